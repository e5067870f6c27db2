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
        now = time.time()

        def time(self):
            return self.now

        monotonic = time

        def advance(self, seconds):
            self.now += seconds

    clock = Clock()
    for module in ("server.throttle", "server.guard", "classes.desk"):
        monkeypatch.setattr(f"kuramoto_dash.web.{module}.time", clock)
    for module in ("database", "student", "teacher"):
        monkeypatch.setattr(f"kuramoto_dash.teaching.classes.{module}.time", clock)
    return clock.advance
