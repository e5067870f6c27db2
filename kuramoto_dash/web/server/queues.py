"""Decide in which order requests reach Flask, so that a student's answer never waits for long.

Every request waits in one of four queues, and each queue has its own share of the threads:

- `urgent` holds a student's work and everything that the teacher's page asks for.
- `poll` holds the regular questions "Is there any news?" from jobs and from students in a class.
- `cached` holds requests that the `ResponseCache` can answer without Flask.
- `normal` holds the rest, such as first visits and the starts of jobs.
"""

import asyncio
import contextlib
from collections.abc import AsyncIterator
from typing import Literal

from aiohttp import web

Queue = Literal["urgent", "normal", "poll", "cached"]

HEADER = "Request-Queue"
"""The page names a request's queue in this header. A visitor who misuses it gains only an earlier
turn, so the server does not check it."""
NAMED_BY_PAGE: dict[str, Queue] = {"urgent": "urgent", "poll": "poll"}
# No request waits for a job, so more threads would only compete for the GIL.
THREADS: dict[Queue, int] = {"urgent": 2, "normal": 3, "poll": 2}
# More than this in one turn of the event loop would delay every other request, since each of those
# needs several turns.
CACHED_AT_ONCE = 6
LONGEST_YIELD_SECONDS = 0.1


def queue_of(request: web.BaseRequest) -> Queue:
    """Choose the queue for a request that Flask must answer."""
    if "cacheKey" in request.query:  # Dash is polling a job.
        return "poll"
    return NAMED_BY_PAGE.get(request.headers.get(HEADER, ""), "normal")


class RequestQueues:
    """Gives each request its turn. The other queues pause briefly while an urgent one is handled.

    The pause is needed because sqlite3 releases the GIL about seventy times to store one answer.
    Among busy threads that takes a tenth of a second, and the whole class waits for the database
    meanwhile.
    """

    def __init__(self) -> None:
        places: dict[Queue, int] = THREADS | {"cached": CACHED_AT_ONCE}
        self._places = {queue: asyncio.Semaphore(count) for queue, count in places.items()}
        self._urgent, self._none_urgent = 0, asyncio.Event()

    @contextlib.asynccontextmanager
    async def turn(self, queue: Queue) -> AsyncIterator[None]:
        """Wait for a free place in the queue, and hold it until the block ends."""
        self._count(queue, +1)
        try:
            async with self._places[queue]:
                if self._urgent and queue != "urgent":
                    with contextlib.suppress(TimeoutError):
                        await asyncio.wait_for(self._none_urgent.wait(), LONGEST_YIELD_SECONDS)
                yield
        finally:
            self._count(queue, -1)

    def _count(self, queue: Queue, change: int) -> None:
        if queue == "urgent":
            self._urgent += change
            (self._none_urgent.clear if self._urgent else self._none_urgent.set)()
