"""The numbers that the lessons print are the atlas's, or exact."""

import re

import numpy as np
import pytest

from kuramoto_dash.atlas import zigzag
from kuramoto_dash.atlas.shipped import gain_table, shipped_part
from kuramoto_dash.experiments.result import rows_of
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.theory.mean_field import critical_sigma

STEPS = {step.title: step for each in read_lessons(None).lessons.values() for step in each.steps}
GAIN, ZIGZAG = gain_table("gaussian"), shipped_part("gaussian", "zigzag").details
ROUNDING = 0.00501


def table_in(title):
    rows = [line.split(" | ")[1:] for line in STEPS[title].text.splitlines() if " | " in line]
    return np.array(rows, float)


@pytest.mark.parametrize("title", ["Does order grow or decay?", "Why there is one valley"])
def test_a_table_of_the_gain_is_that_of_the_steps_own_ring(title):
    (r, order, gain), setup = table_in(title), STEPS[title].setup
    measured = GAIN.gain(setup["sigma"], setup.get("K", 0), r)
    assert gain == pytest.approx(measured, abs=ROUNDING)
    assert order == pytest.approx(r * measured, abs=ROUNDING / 10)


def test_the_gain_only_falls_unless_neighbours_repel():
    r = np.linspace(0.1, 1, 10)
    for sigma in np.linspace(0.1, 0.9, 9):
        for K in (0, 0.1, 0.2):
            assert (np.diff(GAIN.gain(sigma, K, r)) < 0).all(), (sigma, K)
    attracted = ", ".join(f"{each:.2f}" for each in GAIN.gain(0.7, 0.1, np.array([0.2, 0.4, 0.8])))
    assert attracted in STEPS["Why there is one valley"].outcomes[0].says.replace(" and", ",")
    described = re.search(
        r"starts at (\S+), rises to (\S+)", STEPS["A second valley"].outcomes[0].says
    )
    repelled = GAIN.gain(0.1, -0.215, r)
    assert np.array(described.groups(), float) == pytest.approx(
        [repelled[0], repelled.max()], abs=ROUNDING
    )


def test_the_zigzag_is_described_as_it_was_measured():
    rows = {row["h"]: row for row in rows_of(ZIGZAG["fields"])}
    text = STEPS["The zigzag in a fixed field"].text
    expected = "It is {:.2f} without a field, {:.2f} in a field of 0.4, and {:.2f} in a field of 1."
    assert expected.format(*(rows[h]["Z"] for h in (0, 0.4, 1))) in text
    step, text = rows_of(ZIGZAG["steps"])[0], STEPS["A delayed response"].text
    rises = [f"{step[f'{when}_gain'] * np.ptp(zigzag.FIELDS):.3f}" for when in ("early", "late")]
    assert re.findall(r"0\.\d{3}", text) == rises
    top = next(row for row in rows_of(ZIGZAG["stages"]) if row["stage"] == "top")
    assert f"turns back, at about {top['r']:.2f}" in STEPS["The cycle in four stages"].text
    assert np.sign(ZIGZAG["stages"]["excess"][[1, 3]]).tolist() == [-1, 1]
    weak, valley, strong = GAIN.gain(0.225, -0.196, np.array([0.1, 0.3, top["r"]]))
    assert weak > 1 > strong and valley == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("title", ["Only ratios matter", "The critical temperature"])
def test_a_calculated_critical_point_is_the_exact_one(title):
    ask = STEPS[title].ask
    J = float(re.search(r"for J = ([\d.]+)\.$", ask.prompt)[1])
    exact = J / 2 if "T_c" in ask.prompt else J * critical_sigma("gaussian")
    assert ask.expect == pytest.approx(exact, abs=ask.within / 10)
