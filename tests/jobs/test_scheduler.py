"""The scheduler, with an engine that does one slice each time that the test lets it."""

import contextlib
import queue
import threading

import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments.units.base import Progress
from kuramoto_dash.jobs.limits import Limits
from kuramoto_dash.jobs.scheduler import Scheduler
from tests.support.processes import wait_until


class GatedEngine:
    """A unit takes four slices. `begun` gets the seed of each slice as it starts."""

    def __init__(self, cores=1):
        self.cores, self.begun, self.gate, self.aside = (
            cores,
            queue.Queue(),
            threading.Semaphore(0),
            [],
        )

    def capacity(self):
        return self.cores

    def advance(self, unit, progress):
        self.begun.put(unit.setup.seed)
        self.gate.acquire()
        if unit.setup.seed == 13:
            raise ZeroDivisionError("unlucky")
        return Progress((progress.fraction if progress else 0) + 0.25)

    def set_aside(self, unit, progress):
        self.aside.append(progress.fraction)

    def step(self, count):
        seeds = []
        for _ in range(count):
            seeds.append(self.begun.get(timeout=30))
            self.gate.release()
        return seeds


@pytest.fixture
def pool():
    with contextlib.ExitStack() as stack:

        def make(cores=1, limits=None):
            engine = GatedEngine(cores)
            scheduler = Scheduler(engine, limits)
            stack.callback(scheduler.close)
            stack.callback(engine.gate.release, 10_000)

            def submit(visitor, seed, runs=None):
                experiment = kd.Sweep(seed=seed, points=runs) if runs else kd.Trajectory(seed=seed)
                job = scheduler.submit(experiment, visitor)
                job.wait(0)
                return job

            return engine, scheduler, submit

        yield make


def test_a_long_job_does_not_hold_up_a_short_one(pool, monkeypatch):
    ticks = iter(range(10**6))
    monkeypatch.setattr("kuramoto_dash.jobs.scheduler.perf_counter", lambda: next(ticks))
    engine, _, submit = pool()
    for seed in (1, 2, 3):
        submit("greedy", seed, runs=50)
    engine.step(20)
    short = submit("modest", 9)
    assert engine.step(10).count(9) == 4
    wait_until(lambda: short.wait(0.1), "the short job")


def test_work_is_bounded_by_the_cores_and_a_waiting_job_knows_its_place(pool):
    engine, _, submit = pool(cores=2)
    jobs = [submit(f"student {seed}", seed) for seed in range(5)]
    wait_until(lambda: engine.begun.qsize() == 2, "two slices")
    assert [job.queued and job.queued.position for job in jobs] == [None, None, 1, 2, 3]
    assert engine.begun.qsize() == 2


def test_a_crowd_has_one_turn_each_and_then_queues_shortest_first(pool, monkeypatch):
    monkeypatch.setattr("kuramoto_dash.jobs.scheduler.ACTIVE_PER_CORE", 2)
    engine, scheduler, _ = pool()
    durations = {1: 400, 2: 100, 3: 500, 4: 200, 5: 300}
    jobs = {
        seed: scheduler.submit(kd.Trajectory(seed=seed, duration=duration), f"student {seed}")
        for seed, duration in durations.items()
    }
    twin = scheduler.submit(jobs[2].experiment, "the same as 2")
    for job in (*jobs.values(), twin):
        job.wait(0)
    assert sorted(engine.step(5)) == [1, 2, 3, 4, 5]
    wait_until(engine.begun.qsize, "the next slice")
    queue = [jobs[seed].queued for seed in (4, 5, 1, 3)]
    assert [each.position for each in queue] == [1, 2, 3, 4]
    assert 0 == queue[0].seconds < queue[1].seconds < queue[2].seconds
    assert jobs[2].queued is None and twin.queued is None
    assert engine.step(3) == [2, 2, 2]
    assert sorted(engine.step(12)) == sorted([1, 3, 4, 5] * 3)
    for job in jobs.values():
        wait_until(lambda: job.wait(0.1), "every job")  # noqa: B023


def test_nobody_is_overtaken_while_waiting_for_a_first_turn(pool, monkeypatch):
    """Turns that take less than was charged for them must not favour those who come later."""
    monkeypatch.setattr("kuramoto_dash.jobs.scheduler.perf_counter", lambda: 0.0)
    engine, _, submit = pool()
    arrivals, served = iter(range(20, 40)), []
    for _ in range(10):
        for seed in (next(arrivals), next(arrivals)):
            submit(f"student {seed}", seed)
        served += engine.step(1)
    assert served == list(range(20, 30))


def test_identical_jobs_are_computed_once_and_cancelled_apart(pool):
    engine, _, submit = pool(cores=2)
    leaving, staying = submit("one", 1), submit("two", 1)
    engine.step(2)
    leaving.__exit__()
    engine.step(2)
    wait_until(lambda: staying.wait(0.1), "the other job")
    assert engine.begun.empty()


def test_a_cancelled_job_stops_and_its_unit_is_set_aside(pool):
    engine, scheduler, submit = pool()
    with submit("one", 1):
        engine.step(1)
        engine.begun.get(timeout=30)
    engine.gate.release()
    assert wait_until(lambda: engine.aside, "the unit") == [0.5]
    assert engine.begun.empty()
    assert scheduler.job_count() == 0


def test_a_unit_that_raises_fails_only_its_own_job(pool):
    engine, _, submit = pool()
    unlucky, lucky = submit("one", 13), submit("two", 1)
    engine.step(5)
    with pytest.raises(ZeroDivisionError):
        unlucky.wait(30)
    assert wait_until(lambda: lucky.wait(0.1), "the other job")


def test_limits_refuse_at_once_and_say_what_fits(pool):
    _, scheduler, submit = pool(
        limits=Limits(largest_L=5000, job_core_minutes=1, jobs_per_visitor=1, queue_length=2)
    )
    with pytest.raises(kd.InputError, match="up to 5000"):
        scheduler.submit(kd.Metastability(sizes=(50, 6000)))
    advice = r"It would fit if you divided L, the time, or the number of .* by 5\.\d\.$"
    with pytest.raises(kd.JobError, match=rf"allows 60 s\. {advice}"):
        scheduler.submit(kd.Trajectory(duration=9e6))
    submit("one", 1)
    with pytest.raises(kd.JobError, match="per visitor"):
        submit("one", 2)
    submit("two", 2)
    with pytest.raises(kd.JobError, match="queue is full"):
        submit("three", 3)
