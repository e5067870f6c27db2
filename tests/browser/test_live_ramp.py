"""The live ramp, and the curves that are kept for comparison."""

from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

import kuramoto_dash as kd
from kuramoto_dash.analysis.loops import steepest_change

RAMP = "kuramoto.explore.ramp"
LOOP = {"sigma": 0.1, "vary": "K", "start": -0.14, "stop": -0.28, "L": 800}


def expect_labels(tab, *labels):
    expect(tab.page.locator("#compared-key .curve")).to_have_text(labels)


@pytest.mark.parametrize(
    "ramp",
    [
        LOOP | {"points": 29, "dwell": 300, "seed": 1},
        {"K": -0.22, "start": 0, "stop": 0.3, "L": 800, "points": 31, "dwell": 200, "seed": 2},
    ],
    ids=["K", "sigma"],
)
def test_its_edges_lie_within_a_step_of_the_servers(visit, ramp):
    tab = visit(f"?{urlencode(ramp)}", plots=False)
    tab.press("Ramp the live ring")
    tab.until(f"{RAMP}.curve && (window.ended ??= ring.time - ring.age + {ramp['dwell']})")
    curve, measured = tab.read(f"{RAMP}.curve"), kd.run(kd.Ramp(**ramp))
    step = abs(ramp["stop"] - ramp["start"]) / (ramp["points"] - 1)
    assert curve["forward"]["x"] + curve["backward"]["x"] == pytest.approx(
        measured.table["value"], abs=1e-6
    )
    assert tab.read("ended") == pytest.approx(2 * ramp["points"] * ramp["dwell"], abs=1)
    assert measured.summary["forward_edge"]
    for way in ("forward", "backward"):
        edge = steepest_change(np.array(curve[way]["x"]), np.array(curve[way]["y"]))
        assert edge == pytest.approx(measured.summary[f"{way}_edge"], abs=1.001 * step)

    assert tab.read(f"{RAMP}.plot.figure.data.map(({{ name }}) => name)") == ["forward", "backward"]
    tab.press("Keep curve")
    tab.press("Restart")
    tab.until(f"{RAMP}.plot.figure.data[0].x.length === {ramp['points']}")
    expect(tab.page.get_by_role("button", name="Keep curve")).to_be_hidden()


def test_everything_follows_until_a_hand_takes_the_slider(visit):
    tab = visit(f"?{urlencode(LOOP)}&points=41&dwell=1e6")
    tab.press("Ramp the live ring")
    expect(tab.status("ramp")).to_contain_text("41 points, with a dwell of 256")
    tab.until(f"{RAMP}.trail.marks.length > 2")
    tab.press("Pause")
    tab.until("!ring.playing && ring.current")
    K = tab.read("ring.setup.K")
    assert tab.over_frames(10, "ring.setup.K") == [K] * 10
    expect(tab.field("K")).to_have_value(str(K))
    tab.until(f"kuramoto.explore.map.plot.shapes.at(-1).yanchor === {K}")
    tab.until(f"document.getElementById('why').painted.K === {K}")
    tab.press("Play")
    tab.until(f"ring.setup.K < {K}")
    tab.page.mouse.move(*tab.thumb("Disorder σ"))
    tab.page.mouse.down()
    expect(tab.status("ramp")).to_contain_text("The live ramp was stopped")
    tab.page.mouse.up()
    assert tab.read("[ring.course, ring.speed]") == [None, 20]

    tab.press("Ramp the live ring")
    tab.until("ring.course && ring.setup.K < -0.14")
    tab.type(K=0.1)
    tab.until("!ring.course && ring.setup.K === 0.1")


def test_a_range_that_cannot_be_ramped_is_named(visit):
    tab = visit(plots=False)
    for values, problem in (
        ({"start": -0.26}, "The range has no length: it starts and ends at -0.26."),
        ({"start": 500}, "K must be a number from"),
        ({"start": 0, "points": "few"}, "must be a whole number from 2 to 1000, not few."),
    ):
        tab.type(**values)
        tab.press("Ramp the live ring")
        expect(tab.status("ramp")).to_contain_text(problem)
        assert tab.read("ring.course") is None


def test_kept_curves_are_labelled_by_what_sets_them_apart(visit):
    tab = visit(f"?{urlencode(LOOP)}&dwell=50")
    keep = tab.page.get_by_role("button", name="Keep curve")
    expect(keep).to_be_hidden()
    tab.press("Ramp")
    keep.click()
    expect(keep).to_have_attribute("aria-pressed", "true")
    tab.type(sigma=0.5, start=0.1)
    tab.press("Ramp")
    expect_labels(tab, "σ = 0.1", "σ = 0.5")
    expect(tab.page.locator("#ramp-key")).to_be_hidden()
    tab.until("plot('ramp').data && !trace('ramp', 'atlas')")
    assert "σ" not in tab.read("plot('ramp').layout.xaxis.title.text")
    keep.click()
    tab.type(seed=7)
    tab.press("Ramp")
    three = ("σ = 0.1, seed = 0", "σ = 0.5, seed = 0", "σ = 0.5, seed = 7")
    expect_labels(tab, *three)

    tab.follow("Start here")
    tab.until(f"!{RAMP}.plot.figure.data.length")
    tab.page.go_back()
    expect_labels(tab, *three)
    tab.press("Remove kept curves")
    tab.until("trace('ramp', 'atlas')?.visible")
    expect_labels(tab)


def test_a_fifth_curve_replaces_the_oldest_and_the_others_keep_their_colours(visit):
    tab = visit(f"?{urlencode(LOOP)}&dwell=20", plots=False)
    colours = []
    for seed in range(5):
        tab.type(seed=seed)
        tab.press("Ramp")
        tab.until(f"{RAMP}.curve?.parameters.seed === {seed}")
        tab.press("Keep curve")
        colours.append(tab.read(f"{RAMP}.kept.list.map(({{ look }}) => look.color)"))
    expect_labels(tab, *(f"σ = 0.1, seed = {seed}" for seed in range(1, 5)))
    assert len(set(colours[3])) == 4
    assert colours[4] == [*colours[3][1:], colours[3][0]]
