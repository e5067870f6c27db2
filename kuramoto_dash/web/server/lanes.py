"""Requests queue in lanes, so that a hall's polls and first visits hold up no answer."""

import asyncio
import contextlib
from collections.abc import AsyncIterator
from typing import Literal

Lane = Literal["prompt", "other", "poll", "shelf"]

# No request waits on a job, and more threads would only fight over the GIL.
THREADS: dict[Lane, int] = {"prompt": 2, "other": 3, "poll": 2}
SHELF_WIDTH = 6  # replies in one turn of the event loop, which every request needs a few of
LONGEST_YIELD_SECONDS = 0.1
BYTES_READ = 2**13


def lane_of(target: str, body: bytes) -> Lane:
    """Prompt are a student's work and a teacher's page. Passing for those gains only a turn."""
    if "cacheKey=" in target:
        return "poll"
    if target.endswith("/_class/sync"):
        return "poll" if b'"messages":{}' in body else "prompt"
    return "prompt" if b'"teach-key"' in body or target.endswith("/_class/marks") else "other"


class Lanes:
    """The others briefly yield to the prompt lane.

    sqlite3 gives up the GIL some seventy times to store one answer. Among busy threads that takes
    a tenth of a second, and the whole class waits for the database meanwhile.
    """

    def __init__(self) -> None:
        widths: dict[Lane, int] = THREADS | {"shelf": SHELF_WIDTH}
        self._room = {lane: asyncio.Semaphore(width) for lane, width in widths.items()}
        self._prompt, self._clear = 0, asyncio.Event()

    @contextlib.asynccontextmanager
    async def turn(self, lane: Lane) -> AsyncIterator[None]:
        self._count(lane, +1)
        try:
            async with self._room[lane]:
                if self._prompt and lane != "prompt":
                    with contextlib.suppress(TimeoutError):
                        await asyncio.wait_for(self._clear.wait(), LONGEST_YIELD_SECONDS)
                yield
        finally:
            self._count(lane, -1)

    def _count(self, lane: Lane, change: int) -> None:
        if lane == "prompt":
            self._prompt += change
            (self._clear.clear if self._prompt else self._clear.set)()
