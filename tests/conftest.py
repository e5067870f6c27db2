import fcntl
import os

import pytest
from hypothesis import HealthCheck, settings

from kuramoto_dash.model import integrator
from tests.support.copies import export_for_tests
from tests.support.processes import Server, compile_kernels, warm_cache

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    for name in [name for name in os.environ if name.startswith("KURAMOTO_")]:
        del os.environ[name]
    if not hasattr(session.config, "workerinput"):
        compile_kernels()
    integrator.warm_up_all()


def pytest_collection_modifyitems(items):
    """A test that starts a browser or another process is slow, without saying so."""
    for item in items:
        if {"browser", "redis", "server", "static_copy", "warm"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """Every test starts with no results and no classes."""
    monkeypatch.setenv("KURAMOTO_CLASSES_DIR", str(tmp_path / "classes"))
    monkeypatch.setenv("KURAMOTO_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def warm(cache):
    """The same cache, with the kernels, for another process."""
    return warm_cache(cache)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(warm_cache(tmp_path_factory.mktemp("server"))) as running:
        yield running
        assert "Traceback" not in running.log


@pytest.fixture(scope="session")
def static_copy(tmp_path_factory, worker_id):
    """The folder of a static copy. It is slow to make, so all the workers of one run share it."""
    base = tmp_path_factory.getbasetemp()
    shared = (base if worker_id == "master" else base.parent) / "export"
    shared.mkdir(exist_ok=True)
    with (shared / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (shared / "copy" / "index.html").exists():
            export_for_tests(shared)
    return shared / "copy"


@pytest.fixture
def wrong_sign_of_K(monkeypatch):
    honest = integrator.batch_for
    monkeypatch.setattr(
        integrator,
        "batch_for",
        lambda state, setup, *rest: honest(state, setup.changed(K=-setup.K), *rest),
    )
