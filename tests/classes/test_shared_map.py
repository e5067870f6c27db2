"""Handing out ramps, reading them, and what becomes of points and guesses."""

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes import tasks
from kuramoto_dash.web.classes.ramps import run_ramp
from kuramoto_dash.web.jobs.manager import ProgressChannel
from tests.support.classes import small_loop


def test_each_student_has_another_K_and_seed_and_most_are_near_the_star(teacher):
    ramps = [teacher.admit().state["ramps"][0] for _ in range(30)]
    K = np.sort([ramp["K"] for ramp in ramps])
    assert len(set(K)) == len({ramp["seed"] for ramp in ramps}) == 30
    assert K[0] < -0.235 and K[-1] > 0.07
    assert np.diff(K[K < -0.15]).max() < 0.012 < np.diff(K).max() < 0.045


def test_a_later_ramp_fills_the_widest_gap():
    covered = [K for K in np.arange(-0.245, 0.1, 0.005) if not -0.203 < K < -0.177]
    assert tasks.thinnest(covered, covered) == pytest.approx(-0.19, abs=2e-4)


def test_a_hidden_point_and_an_abandoned_ramp_leave_gaps_that_are_filled(later, teacher):
    students = [teacher.admit() for _ in range(7)]
    handed = [student.state["ramps"][0]["K"] for student in students]
    ramps = [student.send_point() for student in students[1:]]

    def next_K(student):
        return student.ask("another-ramp")["ramps"][-1]["K"]

    teacher.ask("hide", ramp=ramps[0], hidden=True)
    assert 0 < abs(next_K(students[2]) - handed[1]) < 0.015
    students[2].send_point()
    later(301)
    assert 0 < abs(next_K(students[3]) - handed[0]) < 0.015


@pytest.mark.parametrize(("K", "border"), [(-0.245, 0.083), (-0.19, 0.23), (0, 0.627), (0.1, 0.73)])
def test_every_ramp_crosses_the_border_in_equal_steps(K, border):
    sigma = np.array(tasks.ramp_at(K, 1).values)
    assert sigma[0] + 0.07 < border < sigma[-1] - 0.09
    assert np.diff(sigma) == pytest.approx(0.02)


@pytest.mark.slow
def test_a_point_is_read_off_the_ramp_that_the_server_ran(app, teacher):
    student = teacher.admit()
    (task,) = student.state["ramps"]
    point = {"kind": "point", "ramp": task["ramp"], "verdict": "faded", "lost": 0.7}
    assert "not been run" in student.post("sync", message=point).text
    values = {"key": student.key, "ramp": task["ramp"], "K": 0.1, "seed": 5}
    with app.test_request_context():
        channel = ProgressChannel(app.extensions["kuramoto"].manager, "key")
        view = run_ramp(channel, {"experiment": "ramp", "values": values})["view"]
        stolen = {"experiment": "ramp", "values": values | {"key": teacher.admit().key}}
        assert run_ramp(channel, stolen)["error"] == "You were not handed that ramp."
    for verdict in ("faded", "faded", "jumped"):
        student.ask("sync", message=point | {"verdict": verdict})
    (found,) = teacher.ask("news")["points"]
    expected = kd.run(tasks.ramp_at(task["K"], task["seed"]))
    assert from_json(view["document"]) == expected
    assert found["verdict"] == "faded"
    assert found["lost"] == pytest.approx(expected.summary["forward_edge"], abs=1e-4)
    shown = teacher.ask("ramp", ramp=task["ramp"])["figure"]["data"]
    (forward,) = (trace["y"] for trace in shown if trace.get("meta") == "forward")
    assert forward == pytest.approx(expected.table["r"][:21], abs=1e-6)


def test_order_that_never_returns_has_no_place_of_return():
    loop = from_json(small_loop())
    assert loop.summary["hysteresis"]
    for reading in tasks.readings(loop).values():
        assert reading["lost"] == pytest.approx(loop.summary["forward_edge"], abs=0.01)
        assert reading["regained"] is None


def test_students_see_the_map_only_to_guess_and_without_names(teacher):
    ada, bo = teacher.admit("Ada"), teacher.admit("Bo")
    ada.send_point()
    teacher.ask("hide", ramp=bo.send_point(), hidden=True)
    assert bo.ask("shared-map") == {"points": []}
    teacher.ask("direct", stage="guesses")
    (point,) = bo.ask("shared-map")["points"]
    assert set(point) == {"K", "verdict", "lost", "regained"}
    assert point["K"] == ada.state["ramps"][0]["K"]


def test_a_guess_may_change_until_the_star_is_shown(teacher):
    early, late = teacher.admit(), teacher.admit()
    early.guess(0.5, 0)
    early.guess(0.3, -0.1)
    teacher.ask("direct", stage="revealed")
    early.guess(0.23, -0.19)
    late.guess(0.23, -0.19)
    guesses = teacher.ask("news")["guesses"]
    assert [(guess["sigma"], guess["late"]) for guess in guesses] == [(0.3, False), (0.23, True)]
