"""A student without a browser, who sends the requests that the page sends."""

import json
import re
import time

import requests

from kuramoto_dash.web.export.visitor import callback_body, callback_from


class Student:
    def __init__(self, url, password=None):
        self.url, self.session, self.callbacks = url, requests.Session(), None
        self.session.trust_env = False
        self.session.auth = password and ("", password)
        page = self.session.get(f"{url}/", timeout=60)
        page.raise_for_status()
        self.page_id = re.search(r'"end_id":\s*"([^"]+)"', page.text)[1]

    def post(self, route, **options):
        return self.session.post(f"{self.url}/{route}", timeout=60, **options)

    def draw(self, **changes):
        ring = {"L": 3200, "seed": 0, "distribution": "gaussian", "sampling": "random"}
        query = ring | {"initial": "aligned"} | changes
        return self.session.get(f"{self.url}/_draw", params=query, timeout=60)

    def call(self, source, values, query=None):
        """The callback whose first input is `source`, given `values` by "id.property"."""
        body = callback_body(self.callback_from(source), values)
        query = {"endId": self.page_id} | (query or {})
        return self.post("_dash-update-component", params=query, json=body)

    def callback_from(self, source):
        if self.callbacks is None:
            self.callbacks = self.session.get(f"{self.url}/_dash-dependencies", timeout=60).json()
        return callback_from(self.callbacks, source)

    def start(self, experiment, **values):
        """Any experiment, as a lesson runs it."""
        recipe = {"experiment": experiment, "values": values}
        return Job(self, "lesson-run", {"lesson-recipe.data": recipe})

    def run(self, experiment, **values):
        return self.start(experiment, **values).finish()


def start_class(url):
    """Press the Teach page's button, and return the teacher's key."""
    pressed = {"teach-new.n_clicks": 1, "teach-asked.value": "name"}
    (changed,) = Student(url).call("teach-new", pressed).json()["response"].values()
    return next(iter(changed.values()))["key"]


def _standing(status):
    line, bar = (part["props"] for part in status)
    return {"words": line["children"], "fraction": float(bar["value"])}


class Job:
    """A `JobSlot`'s job, started with these states.

    `progress` is the latest snapshot's `words`, `fraction` and `view`. `ending` is the `view` and
    `words` of the result, or the `error`, or {} if the job was lost or cancelled.
    """

    def __init__(self, student, slot, states):
        self.student, self.slot, self.progress, self.ending = student, slot, None, None
        started = student.call(slot, states).json()
        self.handles = {name: started[name] for name in ("cacheKey", "job")}

    def _call(self, student=None):
        return (student or self.student).call(self.slot, {}, self.handles)

    def poll(self, student=None):
        """One poll, perhaps by another student. Returns what it said."""
        reply = self._call(student)
        if reply.status_code != 503:
            reply.raise_for_status()
        content = json.loads(reply.text) if reply.status_code == 200 else {}
        if student is None:
            if waiting := content.get("sideUpdate", {}).get(f"{self.slot}-status"):
                self.progress = _standing(waiting["children"])
            if progress := content.get("progress"):
                view = {"view": progress[f"{self.slot}-view.data"]}
                self.progress = _standing(progress[f"{self.slot}-status.children"]) | view
            if "response" in content or reply.status_code == 204:
                self.ending = self._ending(content.get("response"))
        return content

    def _ending(self, response):
        if not response:
            return {}
        words = response[f"{self.slot}-status"]["children"][0]["props"]["children"]
        view = response.get(f"{self.slot}-view")
        return {"view": view["data"], "words": words} if view else {"error": words}

    def until(self, condition, seconds=400):
        deadline = time.monotonic() + seconds
        while not condition() and self.ending is None:
            assert time.monotonic() < deadline, "the job takes too long"
            time.sleep(0.09)
            self.poll()
        return self

    def under_way(self):
        self.until(lambda: self.progress and "view" in self.progress)
        assert self.ending is None, self.ending
        return self

    def finish(self):
        return self.until(lambda: False).ending

    def cancel(self, student=None):
        query = {"cancelJob": self.handles["job"]}
        (student or self.student).call(f"{self.slot}-cancel", {}, query).raise_for_status()
