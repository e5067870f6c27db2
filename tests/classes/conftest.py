import time

import pytest

from tests.support.classes import Teacher, new_server


@pytest.fixture
def app():
    return new_server()


@pytest.fixture
def teacher(app):
    return Teacher(app)


@pytest.fixture
def later(monkeypatch):
    """The clocks of the throttle, the sessions and the classes stand still until this is called."""

    class Clock:
        now = elapsed = time.time()

        def time(self):
            return self.now

        def monotonic(self):
            return self.elapsed

        def advance(self, seconds):
            self.now += seconds
            self.elapsed += max(0, seconds)

    clock = Clock()
    for module in ("server.throttle", "server.guard", "classes.service"):
        monkeypatch.setattr(f"kuramoto_dash.web.{module}.time", clock)
    for module in ("attendance", "database", "enrolment", "keys", "student", "teacher"):
        monkeypatch.setattr(f"kuramoto_dash.teaching.classes.{module}.time", clock)
    return clock.advance
