import dataclasses

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.analysis import lags
from kuramoto_dash.atlas import zigzag, zigzag_tables
from kuramoto_dash.atlas.shipped import shipped_part
from kuramoto_dash.experiments.result import rows_of, where
from kuramoto_dash.experiments.units.zigzag_runs import INTERVAL, reading_of
from kuramoto_dash.theory.response import without_neighbours
from tests.support.processes import ROOT

SHIPPED = shipped_part("gaussian", "zigzag")
FIELDS = SHIPPED.details["fields"]
STAGES = {row["stage"]: row for row in rows_of(SHIPPED.details["stages"])}
PAGE = (ROOT / "docs/physics/response.md").read_text("utf-8").replace("−", "-")


def exceeds(one, other, name):
    """Whether `name` is larger in one row than in the other, by more than both errors together."""
    return one[name] - other[name] > one[f"{name}_error"] + other[f"{name}_error"]


def test_a_zigzag_counts_across_the_mean_wherever_that_points():
    sides = (-1.0) ** np.arange(4000)
    assert reading_of(2 + 0.5 * sides)[:2] == pytest.approx((np.cos(0.5), np.sin(0.5) ** 2))
    shuffled = np.random.default_rng(0).permutation(sides)
    assert abs(reading_of(2 + 0.5 * shuffled).Z) < 0.015


def test_a_zigzag_across_the_field_has_no_part_along_it():
    reading = reading_of(2 + 0.5 * (-1.0) ** np.arange(60))
    across = np.sin(0.5) ** 2
    exact = {"r": np.cos(0.5), "Z": across, "along": 0, "neighbours": np.cos(1), "far": across}
    assert reading._asdict() == pytest.approx(exact)


def test_a_zigzag_along_the_field_has_no_part_across_it():
    # Half of the ring alternates, and the aligned half sets the direction of the field. Of the 80
    # bonds 40 join opposite phases, and only two pairs of second neighbours are opposite.
    flipped = np.concatenate([np.arange(40) % 2, np.zeros(40)])
    exact = {"r": 0.5, "Z": 0, "along": 76 / 80 - 0.5**2, "neighbours": 0, "far": 0}
    assert reading_of(2 + np.pi * flipped)._asdict() == pytest.approx(exact)


def test_far_looks_six_sites_away():
    reading = reading_of(2 + 0.5 * np.tile([1, 0, -1], 20))
    assert (reading.Z, reading.far) == pytest.approx(np.sin(0.5) ** 2 * np.array([-1, 2]) / 3)


def swinging_ring(lag, noise=0.0):
    """Make readings in which r has a period of 200 samples, and Z is r/2 from `lag` samples ago."""
    time = np.arange(4000)
    r, Z = (0.4 + 0.3 * np.sin(2 * np.pi * (time - by) / 200) for by in (0, lag))
    r += np.random.default_rng(0).normal(0, noise, time.size)
    return np.column_stack([r, Z / 2, 1 - r, -r, 0 * r])


def test_the_stages_of_every_whole_cycle_are_found_through_flutter():
    found = lags.stages(swinging_ring(0, noise=0.01)[:, 0])
    exact = 200 * np.arange(19)[:, None] + [150, 200, 250, 300]
    # Noise moves a crossing by about one sample, but a flat extreme by up to ten or so.
    assert found[:, 1::2] == pytest.approx(exact[:, 1::2], abs=3)
    assert found[:, ::2] == pytest.approx(exact[:, ::2], abs=15)


@pytest.mark.parametrize("lag", [-12, 0, 30])
def test_a_known_lag_gives_its_excess_at_each_stage(lag):
    settled = {h: np.array([[h, h / 2, 0, 0, 0]] * 2) for h in (0.0, 1.0)}
    table = zigzag_tables.stages(np.array([swinging_ring(lag)] * 2), settled)
    turned = np.pi / 2 * np.arange(4)
    excess = 0.15 * (np.cos(turned) - np.cos(turned - 2 * np.pi * lag / 200))
    assert table["stage"].tolist() == ["bottom", "rising", "top", "falling"]
    assert table["t"] == pytest.approx(INTERVAL * 50 * np.arange(4))
    assert table["period"] == pytest.approx(INTERVAL * 200)
    assert table["r"] == pytest.approx([0.1, 0.4, 0.7, 0.4])
    assert table["steady_Z"] == pytest.approx(table["r"] / 2)
    assert table["excess"] == pytest.approx(excess, abs=1e-6)


def test_the_stretch_begins_shortly_before_the_first_bottom():
    ring = swinging_ring(0)
    ring[:, 1] = np.arange(len(ring))
    stretch = zigzag_tables.cycle(ring)
    assert where(stretch, t=0)["Z"].tolist() == [150]
    assert stretch["t"][[0, -1]] == pytest.approx(INTERVAL * np.array([-30, 270]))


def test_a_ring_that_does_not_oscillate_has_no_stages():
    ring = np.ones((100, 5))
    assert zigzag_tables.cycle(ring) == zigzag_tables.stages(ring[None], {0.0: ring[:1]}) == {}


@pytest.mark.parametrize("lag", [-12, 0, 30])
def test_a_known_lag_gives_its_loop_and_its_delay_through_flutter(lag):
    time, turn = np.arange(4000), 2 * np.pi / 200
    lead, other = np.sin(turn * time), np.sin(turn * (time - lag))
    lead += np.random.default_rng(0).normal(0, 0.05, time.size)
    half_gap = np.sin(turn * lag)
    assert lags.on_the_way(lead, other) == pytest.approx((-half_gap, half_gap), abs=0.03)
    assert lags.delay(lead, other, 50) == pytest.approx((lag, 1), abs=0.01)


def test_one_way_alone_is_no_loop():
    assert np.isnan(lags.on_the_way(np.arange(9.0), np.arange(9.0))).all()


def test_the_step_without_neighbours_gains_the_exact_order():
    (step,) = rows_of(where(SHIPPED.details["steps"], K=0.0))
    orders = [without_neighbours("gaussian", step["sigma"], 0, h) for h in zigzag.FIELDS]
    assert step["late_gain"] == pytest.approx(np.diff(orders)[0] / np.ptp(zigzag.FIELDS), abs=0.01)


def test_the_shipped_file_is_of_the_present_plan():
    places = [tuple(row[name] for name in zigzag.Place._fields) for row in rows_of(SHIPPED.table)]
    assert places == [*zigzag.SWINGING, *zigzag.STEADY]
    assert tuple(FIELDS["h"]) == zigzag.FIXED_FIELDS
    assert SHIPPED.parameters == zigzag.Zigzag().model_dump()


def test_the_manual_quotes_the_shipped_figures():
    loops = [f"{row['gap']:.3f} ± {row['gap_error']:.3f}" for row in rows_of(SHIPPED.table)]
    steps = rows_of(SHIPPED.details["steps"])
    gains = [f"{row['early_gain']:.2f} → {row['late_gain']:.2f}" for row in steps]
    assert [figure for figure in loops + gains if figure.lstrip("-") not in PAGE] == []


def test_the_manual_quotes_the_fixed_fields():
    names = ("r", "neighbours", "Z", "along", "far")
    for row in rows_of(FIELDS):
        cells = [f"{round(row[name], 3) + 0.0:.3f}" for name in names]
        assert f"| {row['h']:.1f} | {' | '.join(cells)} |" in PAGE
    assert "errors are at most 0.001 for r, and 0.004 for the other columns" in PAGE
    assert FIELDS["r_error"].max() <= 0.001
    assert max(FIELDS[f"{name}_error"].max() for name in names) <= 0.004


def test_the_manual_quotes_the_stages():
    def quoted(name, digits, rows):
        return " | ".join(f"{r[name]:.{digits}f} ± {r[f'{name}_error']:.{digits}f}" for r in rows)

    rows = list(STAGES.values())
    for name in ("r", "neighbours", "along", "Z", "steady_Z", "excess"):
        assert quoted(name, 3, rows) in PAGE
    assert quoted("t", 0, rows[1:]) in PAGE
    assert f"period of {quoted('period', 0, rows[-1:])}" in PAGE
    assert f"{rows[0]['cycles']} cycles" in PAGE


def test_without_a_field_neighbours_oppose_most_and_the_two_parts_are_equal():
    none, *others = rows_of(FIELDS)
    assert all(exceeds(row, none, "neighbours") for row in others)
    assert none["Z"] == pytest.approx(none["along"], abs=none["Z_error"])
    assert none["along"] > 0.1 and none["far"] + none["far_error"] < 0.05 * none["Z"]


def test_the_sum_of_the_two_parts_only_shrinks_as_the_field_grows():
    losses = -np.diff(FIELDS["Z"] + FIELDS["along"])
    errors = FIELDS["Z_error"] + FIELDS["along_error"]
    assert (losses > 0).all()
    # The first loss, from h = 0 to 0.1, is too small to be sure of.
    assert (losses > errors[1:] + errors[:-1])[1:].all()


def test_a_medium_field_gives_the_largest_Z_and_longer_zigzags():
    rows = rows_of(FIELDS)
    (medium,) = rows_of(where(FIELDS, h=0.4))
    assert all(exceeds(medium, row, "Z") for row in rows if row != medium)
    assert exceeds(medium, rows[0], "far")


def test_Z_is_below_its_steady_value_as_r_rises_and_above_it_as_r_falls():
    for stage, sign in (("rising", -1), ("top", -1), ("falling", 1)):
        row = STAGES[stage]
        assert sign * (row["Z"] - row["steady_Z"]) > row["Z_error"] + row["steady_Z_error"]
    rising, falling = STAGES["rising"], STAGES["falling"]
    assert rising["along"] == pytest.approx(falling["along"], abs=rising["along_error"])


def test_the_zigzag_is_strong_at_the_bottom_and_weakest_at_the_top():
    bottom, rising, top, falling = STAGES.values()
    assert all(exceeds(row, bottom, "neighbours") for row in (rising, top, falling))
    for name in ("Z", "along"):
        assert all(exceeds(row, top, name) for row in (bottom, rising, falling))


def test_a_result_without_the_cycle_still_loads_and_plots(tmp_path):
    older = {name: SHIPPED.details[name] for name in ("trace", "steps", "courses")}
    kd.save(dataclasses.replace(SHIPPED, details=older), tmp_path / "older.json")
    assert list(kd.plots(kd.load(tmp_path / "older.json"))) == ["loop", "order", "zigzag"]
    assert list(kd.plots(SHIPPED)) == ["loop", "order", "zigzag", "cycle"]


@pytest.mark.slow
def test_a_smaller_run_with_other_rings_finds_the_same(monkeypatch):
    monkeypatch.setattr(zigzag, "SWINGING", zigzag.SWINGING[-1:])
    monkeypatch.setattr(zigzag, "STEADY", zigzag.STEADY[-1:])
    monkeypatch.setattr(zigzag, "STEPPED", zigzag.STEPPED[::2])
    monkeypatch.setattr(zigzag, "WATCHED", 2000)
    monkeypatch.setattr(zigzag, "FIXED_FIELDS", (0.0, 0.2, 0.4, 0.8))
    result = kd.run(zigzag.Zigzag(grid="coarse", seed=1))
    swinging, steady = result.table["gap"]
    assert swinging > 0.03 and abs(steady) < 0.01
    near, without = result.details["steps"]["retreat"]
    assert near > without + 0.05
    assert result.details["fields"]["Z"].argmax() == 2
    _, rising, _, falling = result.details["stages"]["excess"]
    assert rising < 0 < falling
    assert len(kd.plot(result).data) == 2
