"""Snapshots of the phases, and runs that go on from where others ended."""

import json
from pathlib import Path

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.experiments.units import accumulator
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.figures.phases import MOST_DOTS, MOST_ROWS, MOST_SITES, colour_of
from kuramoto_dash.jobs.packing import pack, unpack
from tests.support.oracle import reference_phases

RING = {"L": 21, "sigma": 0.5, "K": -0.1, "initial": "random", "seed": 3}
DYNAMICS = {
    "rk4": {},
    "heun": {"temperature": 0.2},
    "langevin": {"temperature": 0.2, "inertia": 2},
    "hamiltonian": {"sigma": 0, "inertia": 1, "friction": 0, "energy": 0.8},
    "turning": {"frequencies": 1000 + np.linspace(-1, 1, 21)},
}


def run(dynamics="rk4", **values):
    return kd.run(kd.Trajectory(**RING | DYNAMICS[dynamics] | values))


def apart(one, other):
    return np.abs(np.exp(1j * one) - np.exp(1j * other)).max()


@pytest.fixture
def short_slices(monkeypatch):
    monkeypatch.setattr(accumulator, "SLICE_COST", 1)


@pytest.mark.parametrize("dynamics", ["rk4", "hamiltonian"])
def test_snapshots_are_the_phases_at_evenly_spaced_times(dynamics, short_slices):
    """Sevenths of the duration fall between samples, and between steps."""
    result = run(dynamics, duration=10, dt=0.001, keep_phases=7)
    times, setup = result.details["snapshots"]["t"], kd.Trajectory(**result.parameters).as_setup()
    assert result.phases.shape == (7, 21)
    assert np.abs(result.phases).max() <= np.pi
    assert times == pytest.approx(np.arange(1, 8) * 10 / 7)
    for row in (0, 3, 6):
        assert apart(result.phases[row], reference_phases(setup, times[row])) < 1e-5


@pytest.mark.parametrize("count", [1, 7, 1000])
@pytest.mark.parametrize("dynamics", ["rk4", "heun", "langevin"])
def test_keeping_phases_changes_nothing_else(dynamics, count, short_slices):
    plain, kept = run(dynamics, duration=100), run(dynamics, duration=100, keep_phases=count)
    assert plain.phases is None
    assert plain.summary.items() <= kept.summary.items()
    assert np.array_equal(plain.table["r"], kept.table["r"])
    assert len(np.unique(kept.phases, axis=0)) == count
    assert abs(np.exp(1j * kept.phases[-1]).mean()) == pytest.approx(plain.summary["final_r"])


def test_free_oscillators_turn_at_their_own_frequencies():
    oscillators = run(J=0, K=0, duration=100, keep_phases=1).details["oscillators"]
    assert oscillators["mean_frequency"] == pytest.approx(0.5 * oscillators["omega"])


@pytest.mark.parametrize("dynamics", DYNAMICS)
def test_three_runs_through_files_equal_one(dynamics, tmp_path):
    whole = run(dynamics, duration=15, dt=0.05, keep_phases=3)
    part = run(dynamics, duration=5, dt=0.05, keep_phases=1)
    for expected in whole.phases[1:]:
        kd.save(part, tmp_path / "part.json")
        assert kd.load(tmp_path / "part.json") == part
        part = kd.run(kd.Trajectory.after(kd.load(tmp_path / "part.json")))
        assert apart(part.phases[-1], expected) < 1e-9
    assert part == kd.run(kd.Trajectory(**part.parameters), cache=False)


@pytest.mark.parametrize("forgotten", [{"momenta": None}, {"noise_used": 0}])
def test_a_run_that_forgets_its_momenta_or_noise_goes_elsewhere(forgotten):
    first = run("langevin", duration=5, keep_phases=1)
    right, wrong = (kd.run(kd.Trajectory.after(first, **lost)).phases for lost in ({}, forgotten))
    assert apart(right, wrong) > 0.1


def test_a_run_may_go_on_with_other_dynamics():
    rotors = run("langevin", duration=5, keep_phases=1)
    light = kd.run(kd.Trajectory.after(rotors, inertia=0))
    assert light.table["r"][0] == pytest.approx(rotors.summary["final_r"])
    assert kd.Trajectory.after(light, inertia=1).momenta is None
    assert kd.run(kd.Trajectory.after(rotors, energy=2)).table["energy"][0] == pytest.approx(2)


def test_a_worker_can_be_sent_the_run_and_its_progress(short_slices):
    first = run("langevin", duration=50, keep_phases=9)
    (unit,) = kd.Trajectory.after(first).units({})
    sent, progress = Observation.model_validate_json(unit.model_dump_json()), None
    while not (progress and progress.finished):
        progress = unpack(pack(sent.advance(progress)))
    assert sent.key == unit.key
    assert np.array_equal(progress.arrays["phases"], kd.run(kd.Trajectory.after(first)).phases)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"L": 100_000, "keep_phases": 101}, r"80.8 MB, and a result may hold 80 MB.* at most 100"),
        ({"keep_phases": -1}, "from 0 to 10000"),
        ({"L": 3, "momenta": [1, 2, 3]}, "need inertia"),
        ({"inertia": 1, "momenta": [1, 2, 3]}, "3 momenta, but L = 3200"),
        ({"L": 3, "inertia": 1, "energy": 1, "momenta": [1, 2, 3]}, "one or the other"),
    ],
)
def test_what_cannot_be_kept_or_used_is_refused(values, cause):
    with pytest.raises(kd.InputError, match=cause):
        kd.Trajectory(**values)


def test_only_kept_phases_can_be_gone_on_from():
    with pytest.raises(kd.InputError, match="keep_phases of at least 1"):
        kd.Trajectory.after(run(duration=1))


@pytest.mark.parametrize(
    "damage",
    [
        lambda d: d["details"].pop("snapshots"),
        lambda d: d["details"]["snapshots"]["theta"][0].pop(),
        lambda d: [row.pop() for row in d["details"]["snapshots"]["theta"]],
        lambda d: d["details"]["snapshots"]["theta"][1].__setitem__(0, float("nan")),
        lambda d: d["details"]["snapshots"].update(theta=["a", "b"]),
        lambda d: d["details"]["oscillators"].pop("momentum"),
        lambda d: d["summary"].pop("noise_used"),
    ],
)
def test_damaged_phases_are_called_so(damage, tmp_path):
    document = json.loads(to_json(run("langevin", duration=1, keep_phases=2)))
    damage(document)
    (tmp_path / "run.json").write_text(json.dumps(document))
    with pytest.raises(kd.InputError, match="damaged"):
        kd.load(tmp_path / "run.json")


def test_a_stored_run_opens_whole_and_can_be_gone_on_from():
    path = Path(__file__).parents[1] / "samples" / "phases-v1" / "rotors.json"
    stored = kd.load(path)
    assert json.loads(to_json(stored)) == json.loads(path.read_text())
    assert apart(kd.run(kd.Trajectory(**stored.parameters)).phases, stored.phases) < 1e-9
    later = kd.run(kd.Trajectory.after(stored))
    assert later.table["energy"][0] == pytest.approx(stored.table["energy"][-1])


def test_npz_holds_the_phases(tmp_path):
    result = run(duration=1, keep_phases=2)
    kd.save(result, tmp_path / "run.npz")
    assert np.array_equal(np.load(tmp_path / "run.npz")["phases"], result.phases)


@pytest.mark.slow
def test_the_figures_show_the_phases_within_a_bounded_size():
    result = run(L=1000, duration=10, keep_phases=500)
    figures = kd.plots(result)
    (cells,), (dots, arrow) = figures["history"].data, figures["circle"].data
    assert np.array(cells.z) == pytest.approx(result.phases[-MOST_ROWS:, :MOST_SITES], abs=0.006)
    places, sites = np.array(dots.x) + 1j * np.array(dots.y), np.array(dots.text, int) - 1
    assert places.size == MOST_DOTS
    assert apart(np.angle(places), result.phases[-1, sites]) < 1e-5
    outwards = result.details["oscillators"]["omega"][sites[np.argsort(np.abs(places))]]
    assert (np.diff(outwards) > 0).all()
    assert np.hypot(arrow.x[1], arrow.y[1]) == pytest.approx(result.summary["final_r"], abs=1e-5)
    assert colour_of(-np.pi) == colour_of(np.pi) != colour_of(0)
