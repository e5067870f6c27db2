"""A student without a browser, who sends the requests that the page sends."""

import json
import re
import time

import requests


class Student:
    def __init__(self, url, password=None):
        self.url, self.session = url, requests.Session()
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

    def start(self, experiment, slot="explore-ramp", **values):
        return Job(self, slot, {"experiment": experiment, "values": values, "token": 1})

    def run(self, experiment, **values):
        return self.start(experiment, **values).finish()


def callback_body(output, source, value):
    (component, prop), changed = output.split("."), f"{source}.data"
    return {
        "output": output,
        "outputs": {"id": component, "property": prop},
        "inputs": [{"id": source, "property": "data", "value": value}],
        "changedPropIds": [changed],
        "parsedChangedPropsIds": [changed],
    }


class Job:
    """`progress` is the latest snapshot, and `ending` the last message, or {} if it was lost."""

    def __init__(self, student, slot, request):
        self.student, self.slot, self.progress, self.ending = student, slot, None, None
        self.handles = {}
        started = self._call(request).json()
        self.handles = {name: started[name] for name in ("cacheKey", "job")}

    def _call(self, request=None, student=None):
        student = student or self.student
        body = callback_body(f"{self.slot}-result.data", f"{self.slot}-request", request)
        query = {"endId": student.page_id} | self.handles
        return student.post("_dash-update-component", params=query, json=body)

    def poll(self, student=None):
        """One poll, perhaps by another student. Returns what it said."""
        reply = self._call(student=student)
        if reply.status_code != 503:
            reply.raise_for_status()
        content = json.loads(reply.text) if reply.status_code == 200 else {}
        if student is None:
            self.progress = content.get("progress", {}).get(
                f"{self.slot}-progress.data", self.progress
            )
            if "response" in content or reply.status_code == 204:
                self.ending = (
                    content.get("response", {}).get(f"{self.slot}-result", {}).get("data", {})
                )
        return content

    def until(self, condition, seconds=400):
        deadline = time.monotonic() + seconds
        while not condition() and self.ending is None:
            assert time.monotonic() < deadline, "the job takes too long"
            time.sleep(0.09)
            self.poll()
        return self

    def under_way(self):
        self.until(lambda: self.progress and self.progress["fraction"] > 0)
        assert self.ending is None, self.ending
        return self

    def finish(self):
        return self.until(lambda: False).ending

    def cancel(self, student=None):
        student = student or self.student
        body = callback_body(f"{self.slot}-cancel.id", f"{self.slot}-cancel", 2)
        query = {"endId": student.page_id, "cancelJob": self.handles["job"]}
        student.post("_dash-update-component", params=query, json=body).raise_for_status()
