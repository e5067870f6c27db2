"""Simulated students of a class, who send what a real Join page was seen to send, and as often."""

import asyncio
import json
import random
import re
import time
from dataclasses import dataclass, field

from benchmarks.hall import fresh_server
from benchmarks.recording import Relay, Request
from benchmarks.students import run_job
from benchmarks.visitor import Visitor
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.star import JUMP, fall_of
from kuramoto_dash.web.pages.join.ramp import JOB
from tests.support.browser import LAPTOP, Tab

ARRIVAL_SECONDS, WRITING_SECONDS, ANSWERS_EACH = 10, 10, 3
SENTENCE = "A little order decays while much order lasts, so there are two valleys."


def start_class(tab):
    """Gives its code."""
    tab.press("Start a class")
    tab.press("Close")
    return tab.page.inner_text("#class-code")


@dataclass(frozen=True)
class Recording:
    """A student's requests, from opening the link to a lesson's first try. Syncs are left out."""

    code: str
    key: str
    first_load: list
    joining: list
    start: Request
    poll: Request
    judging: list
    opening_lesson: list
    sync: Request
    place: dict
    a_try: dict


def record(browser):
    with fresh_server() as server, Relay(server.port) as relay:
        with browser.new_context(**LAPTOP) as context:
            code = start_class(Tab(context, f"{server.url}/teach"))
        with browser.new_context(**LAPTOP) as context:
            tab = Tab(context, f"{relay.url}/join?code={code}")
            tab.page.locator("#join-code").wait_for()
            tab.until("window.Plotly.react")
            first_load = relay.take()
            for name in ("Join", "Run", "It faded", "Send it in"):
                tab.press(name)
            tab.page.get_by_role("button", name="Take another K").wait_for()
            sent = relay.take(settle=False)
            opening_lesson, place, a_try = _record_lesson(tab, relay)
    sync = next(request for request in sent if request.target.endswith("/sync"))
    sent = [request for request in sent if request.target != sync.target]
    polls = [n for n, request in enumerate(sent) if "cacheKey=" in request.target]
    start = next(
        n for n, request in enumerate(sent) if f'"{JOB.name}.n_clicks"'.encode() in request.body
    )
    joining = sent[:start] + [r for r in sent[start + 1 : polls[-1]] if "cacheKey=" not in r.target]
    key, judging = json.loads(sync.body)["key"], sent[polls[-1] + 1 :]
    ramp = sent[start], sent[polls[0]], judging
    return Recording(code, key, first_load, joining, *ramp, opening_lesson, sync, place, a_try)


def _record_lesson(tab, relay):
    tab.page.get_by_role("link", name="Lessons").click()
    answers = tab.page.locator("#lesson .answers button")
    answers.first.click()  # in the list of lessons
    tab.page.locator("#lesson .answers[role=group]").wait_for()
    with tab.page.expect_response(lambda reply: '"kind":"try"' in (reply.request.post_data or "")):
        answers.first.click()
    sent = relay.take(settle=False)
    syncs = [json.loads(each.body) for each in sent if each.target.endswith("/sync")]
    place = next(each["place"] for each in syncs if each.get("place"))
    a_try = next(message for each in syncs for message in each["messages"].values())
    return [each for each in sent if not each.target.endswith("/sync")], place, a_try


@dataclass
class Sent:
    """When each was sent, by the clock that the browser also reads."""

    points: dict = field(default_factory=dict)
    answers: dict = field(default_factory=dict)
    keys: list = field(default_factory=list)
    errors: list = field(default_factory=list)
    began: float = field(default_factory=time.time)


class Student:
    def __init__(self, port, recording, code, sent, number):
        self.visitor, self.recording, self.code, self.sent = Visitor(port), recording, code, sent
        self.key, self.dice, self.turn = new_key(), random.Random(number), asyncio.Lock()

    def own(self, request):
        for old, new in ((self.recording.key, self.key), (self.recording.code, self.code)):
            request = request.replaced(old.encode(), new.encode())
        return request

    async def replay(self, requests):
        for request in requests:
            await self.visitor.send(self.own(request))

    async def sync(self, *messages, **content):
        """Gives the seconds that the server asks it to wait."""
        letters = {new_key(): message for message in messages}
        body = json.dumps(
            content | {"key": self.key, "messages": letters}, separators=",:"
        ).encode()
        length = b"Content-Length: %d" % len(body)
        head = re.sub(rb"(?i)content-length: \d+", length, self.recording.sync.head)
        queue = b"Request-Queue: urgent" if messages else b"Request-Queue: poll"
        head = re.sub(rb"(?i)request-queue: \w+", queue, head)
        async with self.turn:
            reply = await self.visitor.send(Request(head, body))
        said = json.loads(reply.body)
        assert said["stored"] == list(letters), said["refused"]
        self.state = said["state"]
        return said["wait"] + float(reply.header("poll-after") or 0)

    async def listen(self):
        while True:
            await asyncio.sleep(await self.sync() * self.dice.uniform(0.8, 1.2))

    async def measure(self):
        """It calls a fall of more than `JUMP` a jump."""
        start, poll = map(self.own, (self.recording.start, self.recording.poll))
        async for body in run_job(self.visitor, start, poll, JOB.poll_ms):
            last = body
        outputs = json.loads(last)["response"]
        assert f"{JOB.name}-view" in outputs, outputs
        result = from_json(outputs[f"{JOB.name}-view"]["data"]["document"])
        await self.replay(self.recording.judging)
        ramp = self.state["task"]["ramp"]
        verdict = "jumped" if fall_of(result).size > JUMP else "faded"
        self.sent.points[f"point {ramp}"] = time.time()
        await self.sync({"kind": "point", "ramp": ramp, "verdict": verdict})

    async def write(self):
        """Tries at the first lesson's first step, while the ramps run."""
        await asyncio.gather(*(self.replay([each]) for each in self.recording.opening_lesson))
        await self.sync(place=self.recording.place)
        for number in range(1, ANSWERS_EACH + 1):
            await asyncio.sleep(self.dice.uniform(0.5, 1) * WRITING_SECONDS)
            name = f"Answer {number} of student {self.state['student']}"
            own = {"id": new_key(), "number": number, "answer": f"{name}. {SENTENCE}"}
            self.sent.answers[name] = time.time()
            await self.sync(self.recording.a_try | own)

    async def attend(self, writes):
        await asyncio.sleep(self.dice.uniform(0, ARRIVAL_SECONDS))
        await self.visitor.open([*map(self.own, self.recording.first_load)])
        await self.replay(self.recording.joining)
        self.sent.keys.append(self.key)
        await self.sync()
        self.listening = asyncio.create_task(self.listen())
        await asyncio.gather(self.measure(), *([self.write()] if writes else []))


async def _hold(port, recording, code, size, writes, seconds):
    sent = Sent()
    students = [Student(port, recording, code, sent, number) for number in range(size)]
    tasks = [asyncio.create_task(student.attend(writes)) for student in students]
    await asyncio.wait(tasks, timeout=seconds)
    tasks += [student.listening for student in students if hasattr(student, "listening")]
    sent.errors = [repr(task.exception()) for task in tasks if task.done() and task.exception()]
    return sent


def simulated_class(port, recording, code, size, writes=False, seconds=900):
    """Each opens the link, joins, runs one ramp and sends its point in."""
    return asyncio.run(_hold(port, recording, code, size, writes, seconds))
