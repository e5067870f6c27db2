"""A teacher and students who speak to Flask's test client as their pages do."""

import functools
import itertools
import secrets

import kuramoto_dash as kd
from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.web.app import create_app

_clock = itertools.count(1)


def new_server(**settings):
    return create_app(Settings(**settings)).server


@functools.cache
def small_loop():
    return to_json(kd.run(kd.Ramp(K=-0.23, L=200, stop=0.4, dwell=100, seed=1), cache=False))


class Person:
    """Its methods give the reply's JSON, and `post` gives the reply whatever its status."""

    def __init__(self, server):
        self.server, self.key, self.client = server, secrets.token_hex(16), server.test_client()

    def post(self, route, **content):
        return self.client.post(f"/_class/{route}", json={"key": self.key} | content)

    def ask(self, route, **content):
        reply = self.post(route, **content)
        assert reply.status_code == 200, reply.text
        return reply.json

    def answer(self, **content):
        progress = {"kind": "progress", "lesson": "a", "made": next(_clock)}
        return self.post("sync", message=progress | content)

    def guess(self, sigma, K):
        return self.ask(
            "sync", message={"kind": "guess", "sigma": sigma, "K": K, "made": next(_clock)}
        )

    def send_point(self, verdict="jumped"):
        """With a small ramp in place of the one that was handed out."""
        ramp = self.ask("another-ramp")["ramps"][-1]["ramp"]
        Student(self.server.extensions["classes"].database, self.key).keep_result(
            ramp, small_loop()
        )
        self.ask("sync", message={"kind": "point", "ramp": ramp, "verdict": verdict})
        return ramp


class Teacher(Person):
    def __init__(self, server):
        super().__init__(server)
        self.code = self.ask("start")["code"]

    def admit(self, name=""):
        student = Person(self.server)
        student.state = student.ask("join", code=self.code, name=name)
        return student
