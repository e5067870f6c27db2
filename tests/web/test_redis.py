"""Redis as labs have it: old, hanging, encrypted, and between machines whose clocks differ."""

import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from celery import Celery
from kombu.exceptions import KombuError
from redis import RedisError

import kuramoto_dash as kd
from kuramoto_dash.jobs import celery_engine, redis_link
from kuramoto_dash.jobs.running import run_to_end
from tests.support.client import Student
from tests.support.processes import Process, Redis, Server, Worker, free_port, wait_until

pytestmark = pytest.mark.slow


class CustomRedis(Redis):
    def __init__(self, *options, tls=False):
        self.port = free_port()
        self.url = f"{'rediss' if tls else 'redis'}://127.0.0.1:{self.port}/0"
        ports = ("--port", 0, "--tls-port", self.port) if tls else ("--port", self.port)
        Process.__init__(
            self, ["redis-server", "--bind", "127.0.0.1", "--save", "", *ports, *options]
        )


def test_a_redis_with_the_commands_of_version_5_serves_jobs_and_its_hanging_holds_up_no_page(warm):
    with (
        CustomRedis("--rename-command", "GETDEL", "", "--rename-command", "HELLO", "") as redis,
        Worker(warm, redis),
        Server(warm, redis_url=redis.url) as server,
        ThreadPoolExecutor(30) as pool,
    ):
        student = Student(server.url)
        job = student.start("ramp", L=50, points=3, dwell=5)
        assert "view" in job.until(lambda: False, 30).ending
        redis.process.send_signal(signal.SIGSTOP)
        # Five times the server's threads: were each to wait for 10 s, `health` would give up.
        polls = [pool.submit(job._call) for _ in range(30)]
        wait_until(lambda: all(poll.running() or poll.done() for poll in polls), "the polls")
        assert server.health()["status"] == "ok"
        assert {poll.result().status_code for poll in polls} == {503}
        redis.process.send_signal(signal.SIGCONT)
        wait_until(lambda: job._call().ok, "Redis to be used again", 30)


def test_while_redis_hangs_only_one_caller_waits_for_it(monkeypatch):
    monkeypatch.setattr(redis_link, "PROMPT_SECONDS", 0.2)
    with Redis() as redis:
        promptly = redis_link.PromptRedis(redis.url)
        redis.process.send_signal(signal.SIGSTOP)
        with pytest.raises(RedisError, match="Timeout"), promptly() as client:
            client.ping()
        with promptly(), pytest.raises(RedisError, match="not answering"), promptly():
            pass
        redis.process.send_signal(signal.SIGCONT)
        with promptly() as first, promptly() as second:  # One got through, so all may.
            assert first.ping() and second.ping()


def test_tasks_expire_by_the_clock_of_redis_and_not_of_the_sender(warm, monkeypatch):
    stale, fresh = (kd.Trajectory(L=10, duration=5, seed=seed) for seed in (1, 2))
    with Redis() as redis:
        engine, client = celery_engine.CeleryEngine(redis.url), celery_engine.connect(redis.url)
        with monkeypatch.context() as impatient:
            impatient.setattr(celery_engine, "PATIENCE_SECONDS", 1)
            impatient.setattr(celery_engine, "LEASE_SECONDS", 1)
            with pytest.raises(kd.JobError, match="No worker answered"):
                run_to_end(stale, engine)
        wait_until(lambda: not client.keys("*:awaited"), "the task to expire")
        monkeypatch.setattr(Celery, "now", lambda app, now=Celery.now: now(app) - timedelta(0, 30))
        with Worker(warm, redis):
            assert run_to_end(fresh, engine).summary == kd.run(fresh).summary
        assert len(client.keys("kuramoto:unit:*")) == 1


@pytest.mark.parametrize(
    ("host", "query", "refusal"),
    [
        ("127.0.0.1", "?ssl_ca_certs={certificate}", None),
        ("127.0.0.1", "", "self.signed"),
        ("localhost", "?ssl_ca_certs={certificate}", "mismatch"),
        ("127.0.0.1", "?ssl_cert_reqs=none&ssl_check_hostname=false", None),
    ],
    ids=["trusted", "unknown signer", "another name", "the check turned off"],
)
def test_tasks_go_only_to_a_redis_whose_certificate_holds(tmp_path, host, query, refusal):
    certificate, key = tmp_path / "certificate", tmp_path / "key"
    request = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1"
    names = ("-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1")
    command = [*request.split(), *names, "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    files = ("--tls-cert-file", certificate, "--tls-key-file", key)
    with CustomRedis(*files, "--tls-auth-clients", "no", tls=True) as redis:
        url = f"rediss://{host}:{redis.port}/0{query.format(certificate=certificate)}"
        with celery_engine._celery(url).connection_for_write() as broker:
            if refusal:
                with pytest.raises(KombuError, match=refusal):
                    broker.ensure_connection(max_retries=0)
            else:
                assert broker.default_channel.client.ping()
                assert celery_engine.connect(url).ping()
