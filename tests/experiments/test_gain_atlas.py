"""The infinite ring's diagram: what ships, what is read off it, and how it is drawn."""

import dataclasses
import gzip
import json

import numpy as np
import pytest
from click.testing import CliRunner

import kuramoto_dash as kd
from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.atlas.catalogue import parts_to_build
from kuramoto_dash.atlas.gain import comparison, measuring, plan
from kuramoto_dash.atlas.gain.regions import Regions
from kuramoto_dash.atlas.gain.table import GainTable
from kuramoto_dash.cli.atlas import atlas as command
from kuramoto_dash.distributions import DISTRIBUTIONS, MAPPED_DISTRIBUTIONS
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import rows_of, where
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.figures import maps, regions
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes.class_map import class_map
from kuramoto_dash.theory import mean_field
from tests.support.processes import ROOT

both = pytest.mark.parametrize("distribution", MAPPED_DISTRIBUTIONS)


def kinds(sigma, K):
    return [state.kind for state in shipped.gain_table("gaussian").states(sigma, K)]


def predicted(ramp):
    figure = figures_of(ramp.result(Findings(), complete=False))["r"]
    return {trace["name"]: trace for trace in figure["data"] if trace.get("meta") == "atlas"}


@both
def test_the_gain_meets_kuramotos_results_unpinned(distribution):
    (onset,) = rows_of(where(shipped.shipped_diagram(distribution).lines["onset"], K=0.0))
    assert (
        0 < abs(onset["sigma"] - mean_field.critical_sigma(distribution)) < onset["error"] < 0.003
    )
    table, fields = shipped.gain_table(distribution), np.array([0.03, 0.11, 0.33, 0.77, 1.0])
    for sigma in (0.05, 0.3, 0.45, 0.9):
        exact = [DISTRIBUTIONS[distribution].gain(h, sigma) for h in fields]
        assert table.gain(sigma, 0, fields) == pytest.approx(exact, rel=0.015)
        r = table.states(sigma, 0)[-1].r
        assert r == pytest.approx(mean_field.stationary_r(distribution, sigma), abs=0.012)


@pytest.mark.parametrize(
    ("K", "sigma", "r"),
    [(0.1, 0.5, 0.842), (-0.04, 0.45, 0.731), (-0.15, 0.32, 0.625), (-0.23, 0.125, 0.841)],
)
def test_the_table_meets_independent_measurements_of_r(K, sigma, r):
    assert shipped.gain_table("gaussian").states(sigma, K)[-1].r == pytest.approx(r, abs=0.012)


def test_the_table_has_each_kind_of_state_where_it_belongs():
    assert kinds(0.8, -0.1) == ["steady"]
    assert kinds(0.3, 0) == kinds(0.29, -0.16) == kinds(0, 0) == kinds(0, 0.2)
    assert kinds(0.3, 0) == ["unstable", "steady"]
    assert kinds(0.1, -0.22) == ["steady", "unstable", "steady"]
    assert kinds(0.245, -0.19) == ["unstable", "oscillating"]
    assert (kinds(0, -0.249)[-1], kinds(0, -0.251)) == ("steady", ["steady"])


@both
def test_the_first_order_line_meets_the_one_by_the_papers_methods(distribution):
    edges = shipped.shipped_diagram(distribution).best
    points = rows_of(shipped.shipped_atlas(distribution).details["first_order"])[1:-1]
    for point in points:
        ours = comparison.crossing(edges, "strong_order_lost", "sigma", point["K"], point["sigma"])
        assert ours == pytest.approx(point["sigma"], abs=0.005)
    assert len(points) > 8


@both
def test_the_real_ring_changes_near_every_edge(distribution):
    """The onset's margin is for finite rings, which order early; the docs give each figure."""
    checks = shipped.gain_findings(distribution)["checks"]
    margins = {"onset": 0.013, "oscillation": 0.016}
    for row in rows_of(checks):
        assert row["ring"] == pytest.approx(row["gain"], abs=margins.get(row["edge"], 0.005)), row
    assert set(checks["edge"]) >= set(shipped.shipped_diagram(distribution).lines)


@both
def test_the_regions_agree_with_the_states(distribution):
    regions = Regions(shipped.shipped_diagram(distribution).best)
    sigma, K = np.random.default_rng(0).uniform((0, -0.3), (0.7, 0.2), (600, 2)).T
    agreeing = []
    for name, *place in zip(regions.names(sigma, K), sigma, K, strict=True):
        states = shipped.gain_table(distribution).states(*place)
        calm, ordered = states[0].kind == "steady", states[-1].r > 0.3
        expected = {"incoherent": calm and not ordered, "synchronized": not calm}
        agreeing.append(expected.get(name, ordered))
    assert np.mean(agreeing) > 0.99


@both
def test_the_shipped_files_are_of_the_present_plan(distribution):
    parts = parts_to_build(("gain", "checks", "sizes"), [distribution])
    for name, experiment in parts.items():
        assert kd.load(shipped.DATA / name).parameters == experiment.model_dump()
    gain = shipped.shipped_part(distribution, "gain")
    assert gain.summary == vars(plan.effort("full", distribution))
    assert np.unique(gain.table["ray"]).tolist() == plan.RAYS[distribution].all


@pytest.mark.slow
def test_a_tiny_build_finds_the_first_order_line(tmp_path, monkeypatch):
    rays = plan.Rays((-0.88, -0.85, -0.8), (-1.0, -0.45, 0.0, 0.5), (-0.85, -0.8), (0.0,))
    monkeypatch.setitem(measuring.plan.RAYS, "gaussian", rays)
    options = f"build --grid tiny --distribution gaussian --part gain --out {tmp_path}"
    assert CliRunner().invoke(command, options).exit_code == 0
    (path,) = tmp_path.glob("*.json")
    result = kd.load(path)
    row = where(result.table, ray=-0.88, h=0.75)
    assert (row["m_0"] + row["m_1"]) / 2 / 0.75 == pytest.approx([1.053], abs=0.02)
    assert "gain" in kd.plots(result)


@both
def test_show_keeps_its_keys_and_has_the_special_points(distribution):
    shown = json.loads(CliRunner().invoke(command, f"show --distribution {distribution}").output)
    old = {"tricritical", "continuous", "first_order", "weak_order", "exact", "parameters", "map"}
    assert old | {"methods", "format", "version", "distribution"} <= shown.keys()
    page = " ".join((ROOT / "docs/physics/response.md").read_text("utf-8").split())
    for point in (shown["meeting"], shown["cusp"]):
        for name in ("sigma", "K"):
            assert 0 < point[f"{name}_error"] < 0.012
            assert wording.measured(point[name], point[f"{name}_error"]) in page
    assert shown["meeting"]["sigma"] < shown["cusp"]["sigma"]


@both
def test_the_default_map_is_plain_and_every_layer_is_light(distribution):
    atlas = shipped.shipped_atlas(distribution)
    layers = {layer: maps.phase_diagram(atlas, layer) for layer in maps.LAYERS}
    named = {layer: [t["name"] for t in f["data"] if t.get("name")] for layer, f in layers.items()}
    star = ["tricritical point"] * (distribution == "gaussian")
    assert named["r_aligned"] == ["continuous", "first-order", *star]
    assert {"exact", "our estimate"} <= set(named["paper"])
    layout = layers["r_aligned"]["layout"]
    assert {label["name"] for label in layout["annotations"]} == set(shipped.REGIONS)
    assert {"cusp", "lines meet"} <= {trace["name"] for trace in layout["meta"]["zoom"]["data"]}
    for figure in layers.values():
        assert len(gzip.compress(json.dumps(plain(figure)).encode())) < 20_000


def labels_off_the_map(layout, labels):
    """The labels whose text, or whose pointer's tip, lies outside the axes."""
    return [
        label["name"]
        for label in labels
        for on in "xy"
        for place in (label[on], label.get(f"a{on}", label[on]))
        if not layout[f"{on}axis"]["range"][0] <= place <= layout[f"{on}axis"]["range"][1]
    ]


@both
def test_every_region_is_labelled_within_the_map_and_its_close_up(distribution):
    overview = maps.phase_diagram(shipped.shipped_atlas(distribution), "r_aligned")
    for layout in (overview["layout"], regions.zoomed(overview)["layout"]):
        assert labels_off_the_map(layout, layout["annotations"]) == []


def test_every_region_is_labelled_within_the_class_map():
    layout = class_map([], revealed=True)["layout"]
    assert {label["name"] for label in layout["annotations"]} == set(shipped.REGIONS)
    assert labels_off_the_map(layout, layout["annotations"]) == []


def test_a_ramp_shows_the_s_curve_in_its_own_units():
    curves = predicted(kd.Ramp(K=-0.42, J=2, start=0, stop=0.8))
    steady, unstable = curves["predicted"], curves["unstable"]
    assert unstable["line"]["dash"] == "dash"
    fold = np.nanmax(np.where(steady["y"] > 0.5, steady["x"], np.nan))
    assert 2 * 0.18 < fold < 2 * 0.185
    assert np.nanmax(unstable["x"]) == pytest.approx(fold, abs=1e-4)
    assert "oscillating" in predicted(kd.Ramp(K=-0.19))
    assert predicted(kd.Ramp(vary="J", start=0, stop=2))


@pytest.mark.parametrize(
    "values",
    [
        {"temperature": 0.1},
        {"inertia": 1},
        {"J": 0},
        {"frequencies": [1, 2, 3]},
        {"vary": "inertia"},
    ],
)
def test_no_s_curve_is_drawn_where_the_gain_does_not_apply(values):
    assert not predicted(kd.Ramp(**values))


def test_a_full_queue_of_different_ramps_works_out_each_prediction_once(monkeypatch):
    worked_out = []
    monkeypatch.setattr(GainTable, "branches", lambda *_: worked_out.append(1) or {})
    result, count = kd.run(kd.Ramp(L=8, points=2, dwell=10)), Settings().max_queue
    for K in 2 * np.linspace(0.123, 0.124, count).tolist():
        figures_of(dataclasses.replace(result, parameters=result.parameters | {"K": K}))
    assert len(worked_out) == count
