"""Simulated students of a class, who send what the Join page sends, and as often."""

import asyncio
import json
import random
import re
import secrets
import time
from dataclasses import dataclass, field
from urllib.parse import urlencode

from benchmarks.students import Connection
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes.tasks import largest_drop
from kuramoto_dash.web.classes.ramps import SLOT
from kuramoto_dash.web.jobs.callbacks import POLL_MS
from tests.support.client import callback_body

SYNC_SECONDS, ARRIVAL_SECONDS, WRITING_SECONDS, ANSWERS_EACH = 2, 5, 10, 3
JUMP = 0.3
"""A simulated student calls it a jump if there is a loop, or r falls by this in one step."""


@dataclass
class Sent:
    """When each was sent, by the clock that the browser also reads."""

    points: dict = field(default_factory=dict)
    answers: dict = field(default_factory=dict)
    keys: list = field(default_factory=list)
    errors: list = field(default_factory=list)
    began: float = field(default_factory=time.time)


class Student:
    def __init__(self, port, sent):
        headers = {"host": f"127.0.0.1:{port}", "accept-encoding": "gzip"}
        self.page, self.jobs = Connection(port, headers), Connection(port, headers)
        self.key, self.sent, self.turn = secrets.token_hex(16), sent, asyncio.Lock()

    async def ask(self, route, **content):
        async with self.turn:
            body = json.dumps({"key": self.key} | content).encode()
            return json.loads(await self.page.ask(f"/_class/{route}", body))

    async def join(self, code):
        page = await self.page.ask("/join")
        self.page_id = re.search(rb'"end_id":\s*"([^"]+)"', page)[1].decode()
        self.state = await self.ask("join", code=code)
        self.sent.keys.append(self.key)

    async def listen(self):
        while True:
            await asyncio.sleep(SYNC_SECONDS)
            await self.ask("sync")

    async def measure(self):
        ramp = self.state["ramps"][-1]["ramp"]
        result = from_json((await self._run(ramp))["view"]["document"])
        jumped = result.summary["hysteresis"] or largest_drop(result) > JUMP
        self.sent.points[str(ramp)] = time.time()
        verdict = "jumped" if jumped else "faded"
        await self.ask("sync", message={"kind": "point", "ramp": ramp, "verdict": verdict})

    async def write(self, lesson, dice):
        """Answers to a lesson's first step, each in place of the last, while the ramps run."""
        for number in range(ANSWERS_EACH):
            await asyncio.sleep(dice.uniform(0.5, 1) * WRITING_SECONDS)
            answer = f"Answer {number} of student {self.state['student']}"
            made = self.sent.answers[answer] = time.time()
            progress = {"lesson": lesson, "choice": 1, "answer": answer, "made": made}
            await self.ask("sync", message={"kind": "progress"} | progress)

    async def _run(self, ramp):
        def call(request):
            body = callback_body(f"{SLOT}-result.data", f"{SLOT}-request", request)
            return json.dumps(body).encode()

        route = f"/_dash-update-component?endId={self.page_id}"
        request = {"experiment": "ramp", "values": {"key": self.key, "ramp": ramp}, "token": 1}
        started = json.loads(await self.jobs.ask(route, call(request)))
        route += "&" + urlencode({name: started[name] for name in ("cacheKey", "job")})
        reply = b""
        while f"{SLOT}-result".encode() not in reply:
            await asyncio.sleep(POLL_MS / 1000 + self.jobs.poll_after)
            reply = await self.jobs.ask(route, call(None))
        return json.loads(reply)["response"][f"{SLOT}-result"]["data"]


async def _attend(student, code, lesson, dice):
    await asyncio.sleep(dice.uniform(0, ARRIVAL_SECONDS))
    await student.join(code)
    student.listening = asyncio.create_task(student.listen())
    await asyncio.gather(student.measure(), *([student.write(lesson, dice)] if lesson else []))


async def _hold(port, code, size, lesson, seconds):
    sent = Sent()
    students = [Student(port, sent) for _ in range(size)]
    tasks = [
        asyncio.create_task(_attend(student, code, lesson, random.Random(number)))
        for number, student in enumerate(students)
    ]
    await asyncio.wait(tasks, timeout=seconds)
    tasks += [student.listening for student in students if hasattr(student, "listening")]
    sent.errors = [repr(task.exception()) for task in tasks if task.done() and task.exception()]
    return sent


def simulated_class(port, code, size, lesson=None, seconds=600):
    """They join within five seconds, and each runs one ramp and sends its point in."""
    return asyncio.run(_hold(port, code, size, lesson, seconds))
