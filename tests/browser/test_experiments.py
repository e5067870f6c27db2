import json
import re

import numpy as np
import pytest
from playwright.sync_api import expect

import kuramoto_dash as kd
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.web.pages.experiments.page import LISTED

SMALL = {
    "sweep": ("L=400&points=9&duration=200", "order ends|falls", 2),
    "ramps": ("L=400&points=11&dwell=300&stop=0.6", "There is a loop at", 5),
    "metastability": ("sizes=50,400&realizations=12", "falls with size", 2),
    "scaling": (
        "K=0.04&sizes=100,200,400&start=0.45&stop=0.95&points=9&realizations=16&duration=200",
        "The collapse gives",
        4,
    ),
    "bistability": (
        "K=-0.196&start=0.205&stop=0.235&points=4&duration=4000&refinements=1&sampling=quantile",
        "oscillates",
        3,
    ),
    "theory": ("K=-0.21&L=800&points=6&stop=0.5&realizations=1", "breaks down", 2),
    "equilibrium": ("points=8", "K = −0.16771", 2),
    "response": ("K=0&sigma=0.5&L=800&points=8&duration=200", "steady", 3),
}


def shown(tab, selector):
    return tab.page.locator(f".experiment:visible {selector}")


def finished(visit, name, **options):
    tab = visit(f"experiments?experiment={name}&{SMALL[name][0]}", **options)
    expect(shown(tab, ".row > [role=status]").first).to_contain_text("Takes about")
    tab.press("Run")
    expect(shown(tab, ".conclusion")).to_have_text(re.compile(SMALL[name][1]))
    return tab


def test_each_experiment_leads_with_its_question_and_opens_on_an_example(visit):
    tab = visit("experiments")
    for name in LISTED:
        tab.press(EXPERIMENTS[name].title)
        expect(shown(tab, "h2")).to_have_text(EXPERIMENTS[name].question)
        expect(shown(tab, ".example")).to_contain_text("An example")
        expect(shown(tab, ".js-plotly-plot").first).to_be_visible()
        expect(shown(tab, "figcaption").first).to_be_attached()
        for caption in shown(tab, "figcaption").all_text_contents():
            assert len(caption) > 20
            assert "No points" not in caption


@pytest.mark.parametrize("name", LISTED)
def test_each_experiment_runs_from_a_link_and_concludes(visit, name):
    tab = finished(visit, name, plots=False)
    expect(shown(tab, ".plot")).to_have_count(SMALL[name][2])


def test_a_preset_is_one_click_and_survives_leaving_the_page(visit):
    tab = visit("experiments", plots=False)
    tab.press("Time-averaged theory")
    tab.press("K = −0.21 Fig. 10e")
    expect(tab.field("K", "experiment")).to_have_value("-0.21")
    tab.press("Metastability")
    tab.page.get_by_role("link", name="Explore").click()
    tab.wait_model_time(5)
    tab.page.go_back()
    tab.press("Time-averaged theory")
    expect(shown(tab, ".conclusion")).to_contain_text("breaks down")
    quick = shown(tab, ".row > [role=status]").inner_text()
    tab.press("Paper")
    expect(tab.field("realizations", "experiment")).to_have_value("10")
    expect(shown(tab, ".row > [role=status]")).not_to_have_text(quick)


def test_plots_sharpen_and_cancel_keeps_them(visit, server):
    tab = visit("experiments?experiment=sweep&points=3&realizations=3000&duration=1000")
    tab.press("Run")
    runs = (
        "(({ data }) => !data.example && JSON.parse(data.document).table.realizations[0])"
        "(dash_component_api.getLayout('sweep-job-view').props)"
    )
    tab.until(f"{runs} > 1")
    tab.until(f"{runs} > {tab.read(runs)}")
    tab.press("Cancel")
    server.wait_for_jobs(0)
    expect(shown(tab, ".js-plotly-plot")).to_have_count(2)


def test_an_experiment_without_meaning_does_not_run(visit):
    tab = visit("experiments?experiment=theory")
    expect(tab.field("sigma", "experiment")).to_be_hidden()
    tab.choose("vary", "K, neighbour coupling", "experiment")
    expect(tab.field("start", "experiment")).to_have_value("-0.3")
    expect(tab.field("sigma", "experiment")).to_be_visible()
    tab.press("Save, or show the code")
    expect(tab.page.get_by_role("dialog")).to_contain_text(
        "run theory --sigma 0.3 --K 0 --seed 0 --vary K"
    )
    tab.press("Close")
    tab.type("experiment", temperature=0.2)
    tab.press("Run")
    expect(tab.page.locator("#experiment-form .problem:visible")).to_contain_text("with noise")
    expect(shown(tab, ".job-status")).to_contain_text("no meaning with noise")
    expect(tab.field("temperature", "experiment")).to_have_attribute("aria-invalid", "true")
    tab.type("experiment", temperature=0)
    expect(tab.field("temperature", "experiment")).to_have_attribute("aria-invalid", "false")


def test_collapse_by_hand_needs_no_new_job(visit):
    tab = finished(visit, "scaling")
    score = shown(tab, ".collapse [role=status]")
    expect(score).to_contain_text("Mismatch")
    best, asked = score.inner_text(), len(tab.requests)
    tab.page.get_by_role("slider", name="β").press("Home")
    expect(score).not_to_have_text(best)
    before, after = (
        float(re.search(r"([\d.]+) for r", text)[1]) for text in (best, score.inner_text())
    )
    assert after > 2 * before
    assert not [url for url in tab.requests[asked:] if "cacheKey" in url]
    tab.press("Best fit")
    expect(score).to_have_text(best)


def test_results_download_and_open_again(visit, tmp_path):
    tab = finished(visit, "sweep")
    conclusion = shown(tab, ".conclusion").inner_text()
    tab.press("Save, or show the code")
    saved = {}
    for kind in ("CSV", "JSON", "NPZ", "Synchrony as PNG", "Synchrony as SVG"):
        download = tab.download(tab.page.get_by_role("button", name=kind, exact=True))
        saved[kind[-4:].strip()] = tmp_path / download.suggested_filename
        download.save_as(tmp_path / download.suggested_filename)
    assert np.load(saved["NPZ"])["r"].tolist() == kd.load(saved["JSON"]).table["r"].tolist()
    assert '"seed": 0' in saved["CSV"].read_text()
    assert saved["PNG"].read_bytes().startswith(b"\x89PNG")
    assert "<svg" in saved["SVG"].read_text()
    expect(tab.page.get_by_role("dialog")).to_contain_text(
        "kuramoto-dash run sweep --sigma 0.3 --K 0 --L 400"
    )

    other = visit("experiments?experiment=theory", plots=False)
    text = saved["JSON"].read_text()
    files = {
        "<i>cut.json": (text[:200], "<i>cut.json: .*damaged"),
        "new.json": (json.dumps(json.loads(text) | {"version": 9}), "later"),
    }
    for name, (content, message) in (files | {"good.json": (text, "^$")}).items():
        with other.page.expect_file_chooser() as chooser:
            other.press("Open a saved result…")
        chooser.value.set_files(
            {"name": name, "mimeType": "application/json", "buffer": content.encode()}
        )
        expect(other.page.locator("#notices")).to_have_text(re.compile(message))
    expect(shown(other, ".conclusion")).to_have_text(conclusion)
    expect(other.field("points", "experiment")).to_have_value("9")
    assert not [url for url in other.requests if "cacheKey" in url]
