"""Students who speak to Flask's test client as their pages do, and their teacher."""

import csv
import functools
import io
import itertools
import json

import kuramoto_dash as kd
from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes import downloads, enrolment, teacher
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.messages import Direction, Joining, Mark
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.app import create_app
from tests.support.client import callback_body

_counter = itertools.count(1)


def new_server(**settings):
    return create_app(Settings(**settings)).server


def database_of(server):
    return server.extensions["classes"].database


@functools.cache
def small_loop():
    return to_json(kd.run(kd.Ramp(K=-0.23, L=200, stop=0.4, dwell=100, seed=1), cache=False))


@functools.lru_cache(1)
def _callbacks_of(server):
    listed = server.test_client().get("/_dash-dependencies").json
    return [each for each in listed if not each["clientside_function"]]


class Person:
    """Its methods give the reply's JSON, and `post` gives the reply whatever its status."""

    def __init__(self, server, key=None):
        self.server, self.key, self.client = server, key or new_key(), server.test_client()

    def post(self, route, **content):
        return self.client.post(f"/_class/{route}", json={"key": self.key} | content)

    def callbacks(self):
        return _callbacks_of(self.server)

    def call(self, changed, values):
        """The callback that `changed` sets off. Both name properties as "id.property"."""
        source = dict(zip(("id", "property"), changed.split("."), strict=True))
        callback = next(each for each in self.callbacks() if source in each["inputs"])
        body = callback_body(callback, values) | {"changedPropIds": [changed]}
        return self.client.post("/_dash-update-component", json=body)

    def join(self, code, **content):
        enrolment.join(database_of(self.server), Joining(key=self.key, code=code, **content))
        return self

    def send(self, *messages, **content):
        return self.post("sync", messages={new_key(): each for each in messages}, **content)

    @property
    def state(self):
        reply = self.send()
        assert reply.status_code == 200, reply.text
        return reply.json["state"]

    @property
    def record(self):
        return Student(database_of(self.server), self.key)

    def answer(self, **content):
        new = {"kind": "try", "id": new_key(), "lesson": "a", "title": "b"}
        return self.send(new | {"number": next(_counter)} | content)

    def guess(self, sigma, K, number=None):
        return self.send(
            {"kind": "guess", "sigma": sigma, "K": K, "number": number or next(_counter)}
        )

    def send_point(self, verdict="jumped"):
        """With a small ramp in place of the one that was handed out."""
        self.record.take_ramp()
        ramp = self.state["task"]["ramp"]
        self.record.keep_result(ramp, small_loop())
        assert self.send({"kind": "point", "ramp": ramp, "verdict": verdict}).json["stored"]
        return ramp


class Teacher(teacher.Teacher):
    """Starts a class, unless the key is that of one."""

    def __init__(self, server, key=None, asks_id=False):
        self.server, self.key = server, key or new_key()
        teacher.Teacher.start(database_of(server), self.key, asks_id)
        super().__init__(database_of(server), self.key)
        self.code = self.room["code"]

    def admit(self, name="", **content):
        return Person(self.server).join(self.code, name=name, **content)

    def give(self, student, try_id, points, **more):
        self.mark([Mark(student=student, try_id=try_id, kind="sentence", points=points, **more)])

    def order(self, **direction):
        self.direct(Direction(**direction))

    def download(self, what, lessons=None):
        text = downloads.file_of(self, read_lessons(lessons).lessons, what)[1]
        if what == "everything":
            return json.loads(text)
        assert text.startswith("\ufeff")
        return list(csv.DictReader(io.StringIO(text[1:], newline="")))

    def answers(self):
        return [(row["choice"], row["answer"]) for row in self.download("everything")["answers"]]
