"""A slow server asks for fewer polls, and never takes its own delay for a closed tab."""

import contextlib
import sys
import types

import flask
import pytest

from kuramoto_dash.web.jobs import pace
from kuramoto_dash.web.jobs.mailbox import MemoryMailbox
from kuramoto_dash.web.jobs.manager import SILENCE_SECONDS, ThreadManager
from tests.support.client import Student
from tests.support.processes import Server, wait_until


class WebProcess:
    """A manager whose seconds pass when the test says so, and whose jobs wait to be cancelled."""

    def __init__(self, mailbox):
        self.backlog, self.jobs = types.SimpleNamespace(seconds=0.0), {}
        self.manager = ThreadManager(mailbox, self.backlog)

    def start(self, key):
        def job(channel, _):
            self.jobs[key] = channel
            channel.cancelled.wait(60)

        with flask.Flask(__name__).test_request_context():
            self.manager.call_job_fn(key, job, (), {})
        return wait_until(lambda: self.jobs.get(key), "the job's thread", 30)

    def let_pass(self, seconds):
        for _ in range(seconds):
            self.manager.watch()


@pytest.fixture
def processes():
    mailbox = MemoryMailbox()
    with contextlib.ExitStack() as stack:
        both = WebProcess(mailbox), WebProcess(mailbox)
        for each in both:
            stack.callback(each.manager.cancel_all)
        yield both


def test_a_job_outlives_the_wait_that_its_page_was_asked_for_and_then_its_silence_ends_it(
    processes,
):
    web, _ = processes
    job = web.start("job")
    web.backlog.seconds = 3
    assert web.manager.arrange_poll("job", is_first=False) == 3  # Its plot is still empty.
    job.has_shown = True
    assert web.manager.arrange_poll("job", is_first=False) == 6
    web.backlog.seconds = 0
    web.let_pass(6 + SILENCE_SECONDS)
    assert not job.cancelled.is_set()
    web.let_pass(2)
    assert job.cancelled.is_set()


@pytest.mark.parametrize("slow", [0, 1], ids=["its own", "the one that has its poll"])
def test_no_job_is_dropped_while_a_web_process_is_behind(processes, slow):
    job = processes[0].start("job")
    processes[slow].backlog.seconds = 5
    for _ in range(100):
        for each in reversed(processes):
            each.let_pass(1)
    assert not job.cancelled.is_set()


def test_a_cancel_reaches_a_job_in_another_process_even_if_a_poll_follows_it(processes):
    owner, other = processes
    job = owner.start("job")
    other.manager.terminate_job("job")
    other.manager.arrange_poll("job", is_first=False)
    owner.let_pass(1)
    assert job.cancelled.is_set()


@pytest.mark.parametrize("jobs", [30, 100, 300, 600, 800])
def test_a_crowd_polls_no_more_often_than_a_class(jobs):
    assert jobs / pace.for_running(jobs, running=jobs) < 41
    assert pace.for_first_turn(jobs, ahead=0) == pace.for_running(1, running=1) == 0


def test_a_queued_job_is_seldom_polled_and_still_hears_of_a_cancel_at_once(processes):
    web, _ = processes
    job, woken = web.start("job"), []
    job(["its first points"])
    web.manager.get_progress("job")
    job.queued_seconds, job.wake = 12, lambda: woken.append(True)
    assert web.manager.arrange_poll("job", is_first=False) == 12
    assert job.pause > 5 and not job.wants_news
    web.manager.terminate_job("job")
    assert woken


def test_students_ask_for_news_less_often_while_jobs_or_requests_queue(processes):
    web, _ = processes
    assert web.manager.hold_for_news() == 0
    for number in range(40):
        web.start(f"job {number}")
    assert web.manager.hold_for_news() == 1
    web.backlog.seconds = 2
    assert web.manager.hold_for_news() == 5


def test_a_waiting_student_is_told_a_place_in_the_queue(warm):
    program = (
        "import threading; from kuramoto_dash.experiments.units.ramp_run import RampRun\n"
        "RampRun.advance = lambda *_: threading.Event().wait()\n"
        "from kuramoto_dash.cli import main; main()"
    )
    with Server(warm, command=(sys.executable, "-c", program), workers=1) as server:
        student, said = Student(server.url), []
        for seed, expected in enumerate(("Starting…", "number 1 in", "number 2 in")):
            job = student.start("ramp", seed=seed)
            job.until(lambda: job.progress and expected in job.progress["words"], 60)  # noqa: B023
            said.append(job.progress["words"])
    assert said[2] == "Waiting for a free core: number 2 in the queue."


def test_a_queued_student_has_first_points_and_a_place_and_then_runs(warm):
    program = (
        "import kuramoto_dash.jobs.scheduler as scheduler; scheduler.ACTIVE_PER_CORE = 1\n"
        "from kuramoto_dash.cli import main; main()"
    )
    with Server(warm, command=(sys.executable, "-c", program), workers=1) as server:
        active = Student(server.url).start("ramp", dwell=20_000).under_way()
        waiting = Student(server.url).start("ramp", dwell=40_000).under_way()

        def hears(words):
            waiting.until(lambda: (active.poll(), words in waiting.progress["words"])[1], 60)

        hears("number 1 in the queue")
        assert waiting.progress["fraction"] > 0
        active.cancel()
        hears("% done")
        assert waiting.ending is None
