"""Experiments and results behave as values, whatever they have cached."""

import copy
import pickle
from pathlib import Path

import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments import averages
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.model.parameters import Setup

SAVED = sorted((Path(__file__).parents[1] / "samples" / "results-v1").glob("*.json"))
COPIERS = {
    "changed": lambda experiment, changes: experiment.changed(**changes),
    "model_copy": lambda experiment, changes: experiment.model_copy(update=changes),
    "copy": lambda experiment, changes: experiment.copy(update=changes),
    "dict": lambda experiment, changes: type(experiment)(**dict(experiment) | changes),
}


@pytest.mark.parametrize("how", COPIERS)
def test_a_copy_runs_its_own_parameters(how):
    values = {"L": 50, "points": 3, "dwell": 20}
    ramp = kd.Ramp(**values)
    before, after = kd.run(ramp), kd.run(COPIERS[how](ramp, {"K": -0.23}))
    assert after == kd.run(kd.Ramp(K=-0.23, **values), cache=False)
    assert after.table["r"].tolist() != before.table["r"].tolist()
    with pytest.raises(kd.InputError, match="Dwell must be"):
        COPIERS[how](ramp, {"dwell": -1})


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_no_experiment_hands_its_units_to_a_copy(name):
    def keys(experiment):
        return {unit.key for unit in experiment.units(Findings())}

    kind = EXPERIMENTS[name]
    changes, original = {"seed": 1} if issubclass(kind, Setup) else {"points": 5}, kind()
    assert keys(original) != keys(original.changed(**changes)) == keys(kind(**changes))


def test_a_copied_unit_has_its_own_key():
    (unit,) = kd.Trajectory().units({})
    assert unit.key != unit.model_copy(update={"realization": 1}).key


def test_a_unit_keeps_only_the_model_of_the_experiment_that_it_is_given():
    (unit,) = averages.realizations_of(kd.Ramp(K=0.1).changed(), 1, 10, None)
    assert unit.setup == Setup(K=0.1)


def test_experiments_compare_by_their_parameters_after_a_run():
    first, second = (kd.Sweep(L=20, points=2, duration=5) for _ in range(2))
    assert kd.run(first) == kd.run(second)
    assert first == second == copy.deepcopy(first) == pickle.loads(pickle.dumps(first))
    assert len({first, second, first.changed(K=0.0), first.changed(K=0.1)}) == 2


def test_results_compare_by_their_content():
    for i, path in enumerate(SAVED):
        assert kd.load(path) == kd.load(path) != kd.load(SAVED[i - 1])
    result = kd.run(kd.Sweep(L=20, points=2, duration=5, realizations=1))  # χ has no error.
    other = copy.deepcopy(result)
    assert result == other != "a result"
    other.table["r"][0] += 1e-12
    assert result != other
