"""Own numbers through the public functions."""

import warnings

import numpy as np
import pandas as pd
import pytest

import kuramoto_dash as kd

DEGREES = [340.0, 350.0, 10.0, 20.0]


@pytest.fixture(autouse=True)
def no_other_warning():
    with warnings.catch_warnings(action="error", category=UserWarning):
        yield


@pytest.fixture
def table(tmp_path):
    (tmp_path / "ring.csv").write_text("i,w,angle (deg)\n1,.5,340\n2,1.5,350\n3,-1,10\n4,2,20\n")
    return tmp_path / "ring.csv"


def first_r(phases):
    return kd.run(kd.Trajectory(phases=phases, sigma=0, J=0, duration=1)).table["r"][0]


def test_several_columns_are_named_and_one_is_taken(table):
    with pytest.raises(kd.InputError, match=r"column 2 “w”, column 3 “angle \(deg\)”.*column="):
        kd.read_numbers(table)
    for column in ("w", 2, np.int64(2)):
        assert kd.read_numbers(table, column=column).tolist() == [0.5, 1.5, -1, 2]


def test_a_guess_is_a_warning_at_the_callers_line(tmp_path):
    (tmp_path / "w.txt").write_text("w\n1.5\n\n2.5\n3.5\n")
    with pytest.warns(UserWarning, match="w.txt: Line 3 is empty") as caught:
        assert kd.read_numbers(tmp_path / "w.txt").tolist() == [1.5, 2.5, 3.5]
    assert [warning.filename for warning in caught] == [__file__]


def test_degrees_are_warned_of_and_converted(table):
    with pytest.warns(UserWarning, match='unit="degrees"'):
        assert kd.read_numbers(table, column=3).tolist() == DEGREES
    assert kd.read_numbers(table, column=3, unit="radians").tolist() == DEGREES
    with pytest.warns(UserWarning, match="seem to be in degrees: they reach 350"):
        assert first_r(DEGREES) == pytest.approx(abs(np.exp(1j * np.array(DEGREES)).mean()))
    converted = kd.read_numbers(table, column=3, unit="degrees")
    assert first_r(converted) == pytest.approx(np.cos(np.radians([10, 20])).mean())
    with pytest.raises(kd.InputError, match="radians, degrees"):
        kd.read_numbers(table, column=3, unit="turns")


@pytest.mark.parametrize(
    "shaped", [np.c_[DEGREES], [DEGREES], pd.Series(DEGREES), pd.DataFrame(DEGREES)]
)
def test_a_table_of_one_column_is_a_list(shaped):
    assert kd.Trajectory(frequencies=shaped) == kd.Trajectory(frequencies=DEGREES)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (pd.DataFrame({"a": DEGREES, "b": DEGREES}), "has the columns a, b"),
        (np.ones((4, 2)), r"the shape \(4, 2\)"),
        (np.array([1j, 2, 3]), "real numbers"),
        (np.ma.masked_equal([1, 2, 3, 4], 2), "number 2 is nan"),
        (pd.Series([1, None, 3, 4]), "number 2 is nan"),
        ("w.csv", "read_numbers"),
    ],
)
def test_what_is_not_one_list_is_refused(values, message):
    with pytest.raises(kd.InputError, match=message):
        kd.Trajectory(frequencies=values)
