"""Simulated students, who replay the requests that a real page was seen to send."""

import asyncio
import gzip
import json
import random
import re
import sys
import time
from dataclasses import dataclass, field
from urllib.parse import urlencode

from kuramoto_dash.web.jobs.callbacks import EXPLORE_POLL_MS


@dataclass(frozen=True)
class Recording:
    headers: dict
    start: dict
    poll: bytes

    @property
    def values(self):
        return self.start["inputs"][0]["value"]["values"]


def record(tab):
    """Press Ramp in a real tab, and keep what it sends."""
    with (
        tab.page.expect_request(lambda request: "_dash-update" in request.url) as start,
        tab.page.expect_request(lambda request: "cacheKey" in request.url) as poll,
    ):
        tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view?.complete")
    own = ("cookie", "content-length", "content-type")
    headers = {name: text for name, text in poll.value.all_headers().items() if name not in own}
    return Recording(
        headers,
        start.value.post_data_json,
        poll.value.post_data_buffer,
    )


@dataclass
class Tally:
    pressed: list = field(default_factory=list)
    first_points: list = field(default_factory=list)
    finished: list = field(default_factory=list)
    errors: list = field(default_factory=list)


class Connection:
    """HTTP/1.1 and no more, because a full client would take the processor from the server."""

    def __init__(self, port, headers):
        self.port, self.headers, self.writer = port, headers, None
        self.poll_after = 0.0

    async def ask(self, path, body=None):
        if self.writer is None:
            self.reader, self.writer = await asyncio.open_connection("127.0.0.1", self.port)
        headers = self.headers | (
            {"content-type": "application/json", "content-length": len(body)} if body else {}
        )
        lines = [
            f"{'POST' if body else 'GET'} {path} HTTP/1.1",
            *(f"{k}: {v}" for k, v in headers.items()),
        ]
        self.writer.write("\r\n".join([*lines, "", ""]).encode() + (body or b""))
        async with asyncio.timeout(30):  # wait_for can swallow a student's cancellation.
            head = (await self.reader.readuntil(b"\r\n\r\n")).decode()
        if cookie := re.search(r"(?i)set-cookie: ([^;]*)", head):
            self.headers["cookie"] = cookie[1]
        if wait := re.search(r"(?i)poll-after: (\S+)", head):
            self.poll_after = float(wait[1])
        if not head.startswith("HTTP/1.1 200"):
            raise RuntimeError(head.splitlines()[0])
        body = await self.reader.readexactly(int(re.search(r"(?i)content-length: (\d+)", head)[1]))
        return gzip.decompress(body) if "content-encoding: gzip" in head.lower() else body

    def close(self):
        if self.writer:
            self.writer.close()


async def ramp(connection, recording, tally, page_id, seed, paced):
    start = json.loads(json.dumps(recording.start))
    start["inputs"][0]["value"]["values"]["seed"] = str(seed)
    route, began = f"/_dash-update-component?endId={page_id}", time.perf_counter()
    tally.pressed.append(began)
    started = json.loads(await connection.ask(route, json.dumps(start).encode()))
    route += "&" + urlencode({name: started[name] for name in ("cacheKey", "job")})
    reply, seen = b"", False
    while b"explore-ramp-result" not in reply:
        await asyncio.sleep(EXPLORE_POLL_MS / 1000 + connection.poll_after * paced)
        reply = await connection.ask(route, recording.poll)
        if not seen and (seen := bool(re.search(rb'direction\\":\[\\"forward', reply))):
            tally.first_points.append(time.perf_counter() - began)
    if (
        not json.loads(reply)["response"]["explore-ramp-result"]["data"]
        .get("view", {})
        .get("complete")
    ):
        raise RuntimeError(reply[:200])
    tally.finished.append(time.perf_counter())


async def student(port, recording, tally, seed, pressing=None, paced=True):
    """Opens the page, waits for the others at `pressing`, and starts a ramp within two seconds."""
    connection = Connection(port, dict(recording.headers))
    try:
        page_id = re.search(rb'"end_id":\s*"([^"]+)"', await connection.ask("/"))[1].decode()
        if pressing:
            await pressing.wait()
        await asyncio.sleep(random.Random(seed).uniform(0, 2))
        await ramp(connection, recording, tally, page_id, seed, paced)
    except Exception as error:
        tally.errors.append(repr(error))
        print(f"Student {seed}: {error!r}", file=sys.stderr)
    finally:
        connection.close()
