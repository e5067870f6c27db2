"""A talk's link, and the built-in talk."""

import re

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.atlas.shipped import gain_table
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.pages.explore.ring import PARAMETERS, Inputs
from kuramoto_dash.web.pages.talk.editor import EditedTalk
from kuramoto_dash.web.pages.talk.link import query_of
from kuramoto_dash.web.pages.talk.scenes import BUILT_IN, MOST_SCENES, TalkScene, empty_comparisons
from tests.support.links import read, read_all
from tests.support.processes import ROOT

RELEASED = (ROOT / "tests" / "samples" / "talk-v1.txt").read_text().strip()


def scenes_in(link):
    return [TalkScene(**scene) for scene in link["talk"]["scenes"]]


def test_a_released_link_opens_whole():
    link = read(RELEASED)
    first, second, third = scenes_in(link)
    assert (link["problems"], link["talk"]["position"]) == ([], 2)
    assert first == TalkScene(
        title="Few & <b>fast</b>", action="kick", values={"L": "8", "second_panel": "none"}
    )
    assert (second.title, second.action, second.values["stop"]) == ("σ = 0.1", "live", "-0.275")
    assert (third.title, third.action, third.values["layer"]) == ("", "compare", "two_lines")
    assert link["values"] == second.values | {"view": "projector"}


def test_a_link_opens_whole_after_a_mail_program_has_escaped_it():
    assert read(RELEASED.replace("&", "&amp;")) == read(RELEASED)


def test_a_comparison_needs_two_rings_that_differ_in_more_than_what_is_varied():
    def scene(action, **values):
        return TalkScene.of("", action, values)

    talk = [scene("compare"), scene("compare", sigma=0.4), scene("compare", vary="K")]
    assert list(empty_comparisons(talk)) == [
        "Scene 1 has no previous scene to be compared with.",
        "Scene 2 has nothing to compare. Its ramp varies σ, and scene 1 has the same ring in every "
        "other way.",
    ]
    assert not list(empty_comparisons(BUILT_IN))


def test_a_talk_survives_its_link_and_the_built_in_one_needs_none():
    for scenes in (BUILT_IN[::-1], BUILT_IN * 5, []):
        link = read(query_of(scenes))
        assert (scenes_in(link), link["problems"]) == (scenes, [])
    assert query_of(BUILT_IN) == ""
    assert scenes_in(read("scene=3")) == BUILT_IN
    assert "talk" not in read("sigma=0.2")
    assert read("scene=3&sigma=0.2")["values"] == {"sigma": 0.2}


def test_a_link_that_is_cut_anywhere_keeps_its_whole_scenes_and_says_so():
    scenes = BUILT_IN[:3]
    query = query_of(scenes)
    lengths = range(len("scenes="), query.rindex("3.title") + len("3.titl") + 1)
    cuts = [query[:length] for length in lengths]
    for cut, link in zip(cuts, read_all(cuts), strict=True):
        whole = cut.count(".title=") - 1
        assert link["problems"], cut
        assert scenes_in(link)[: max(0, whole)] == scenes[: max(0, whole)]


@pytest.mark.parametrize(
    ("query", "titles", "problem"),
    [
        ("scenes=4&1.title=a&3.title=c", "ac", "Scenes 2 and 4 are missing."),
        ("1.title=a&2.sigma=-1&2.K=0.1&2.title=b", "ab", "Scene 2: σ must be a number from 0"),
        ("1.action=explode&1.title=a", "a", "Scene 1: There is no action called explode."),
        ("1.title=a&2.K=-0.2", ["a", "Scene 2"], "Scene 2: Its title is missing"),
        ("1.title=" + "a" * 101, ["a" * 100], "shortened to 100 characters"),
        ("scene=2&1.title=a", "a", "The talk has no scene 2."),
        ("scene=²&1.title=a", "a", "The talk has no scene ²."),
        ("1.title=a&9999.title=b", "a", "at most 40 scenes"),
        ("scenes=many", "", "The talk's scenes are missing."),
    ],
)
def test_a_damaged_link_loads_what_it_can_and_names_the_rest(query, titles, problem):
    link = read(query)
    assert [scene.title for scene in scenes_in(link)] == list(titles)
    assert problem in " ".join(link["problems"])


def test_editing_follows_the_scene_that_is_shown_and_can_be_undone():
    present = Inputs(texts={"sigma": "0,2", "K": "-0.1", "view": "projector", "dt": ""})
    talk = EditedTalk(scenes=BUILT_IN[:3], position=2, address="")
    added = talk.after("add", 0, present)
    assert added.scenes[2] == TalkScene(
        title="σ = 0.2, K = −0.1", values={"sigma": "0.2", "K": "-0.1"}
    )
    moved = added.after("up", 2, present)
    assert (added.position, moved.position, moved.scenes[2]) == (3, 2, BUILT_IN[1])
    assert moved.after("down", 1, present).scenes == added.scenes
    assert moved.after("remove", 0, present).position == 1
    assert moved.after("clear", 0, present).after("undo", 0, present).scenes == moved.scenes
    full = EditedTalk(scenes=BUILT_IN[:1] * MOST_SCENES, position=0, address="")
    with pytest.raises(kd.InputError, match="at most 40 scenes"):
        full.after("add", 0, present)


def test_the_guide_has_words_for_every_scene():
    guide = (ROOT / "docs" / "guides" / "teachers.md").read_text()
    assert re.findall(r"(?m)^\| \d\. (.*?) \| \w", guide) == [scene.title for scene in BUILT_IN]


def ramp_of(scene, ring=None):
    controls = Explore(**scene.values).model_dump()
    model = Explore(**(ring or scene).values).model_dump(include=set(PARAMETERS))
    ramp = {name: controls[name] for name in ("vary", "start", "stop", "points", "dwell")}
    return kd.run(kd.Ramp(**model, **ramp))


@pytest.mark.slow
def test_the_scenes_show_what_their_titles_say():
    classic, loop, comparison = (BUILT_IN[number - 1] for number in (3, 6, 7))
    smooth = ramp_of(classic).summary
    assert not smooth["hysteresis"]
    assert smooth["forward_edge"] == pytest.approx(0.6, abs=0.03)
    assert ramp_of(comparison, loop).summary["hysteresis"]
    assert not ramp_of(comparison).summary["hysteresis"]

    # r jumps in the very step in which the landscape loses a valley, in each direction.
    jumps = ramp_of(loop)
    sigma, half_step = jumps.parameters["sigma"], abs(np.diff(jumps.table["value"])[0]) / 2
    K, r = gain_table("gaussian").branches(lambda K: (sigma, K), -0.3, -0.1)["unstable"].T
    folds = K[r > 0.05].min(), K[r > 0.05].max()
    edges = jumps.summary["forward_edge"], jumps.summary["backward_edge"]
    assert edges == pytest.approx(folds, abs=half_step)
