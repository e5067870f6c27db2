"""Accept network connections from browsers, up to the number that this machine can hold."""

import asyncio
import contextlib
import logging
import socket
import sys
import time
from collections.abc import Awaitable, Callable
from typing import NoReturn

from aiohttp import web
from aiohttp.http import HttpProcessingError

CONNECTIONS = 4000  # One browser keeps up to six open.
OTHER_FILES = 128  # Open files that are reserved for libraries, the cache, Redis and uploads.
IDLE_SECONDS = 120
GRACE_SECONDS = 2  # A connection that has been idle for less may be about to send a request.
LONGEST_ADDRESS, LONGEST_HEADER, MOST_HEADERS = 2**18, 2**15, 64

Answer = Callable[[web.BaseRequest], Awaitable[web.StreamResponse]]

logger = logging.getLogger(__name__)
# aiohttp answers malformed HTTP with 400 (Bad Request). That is not our fault, so it is not logged.
logger.addFilter(
    lambda line: not (line.exc_info and isinstance(line.exc_info[1], HttpProcessingError))
)


class Connections(web.Server):
    """An aiohttp server that passes each request to `answer`, and limits the open connections.

    A browser keeps its connections open between requests, and each counts towards the process's
    limit on open files. At that limit, the connection that has been idle longest is closed to make
    room.
    """

    def __init__(self, answer: Answer) -> None:
        super().__init__(
            self._answer_while_busy,
            logger=logger,
            access_log=None,
            auto_decompress=False,
            keepalive_timeout=IDLE_SECONDS,
            max_line_size=LONGEST_ADDRESS,
            max_field_size=LONGEST_HEADER,
            max_headers=MOST_HEADERS,
        )
        self._answer, self._limit = answer, _connection_limit()
        self._open: set[web.RequestHandler] = set()
        self._opening: set[asyncio.Task[None]] = set()
        self._idle_since: dict[web.RequestHandler, float] = {}

    async def accept_from(self, listener: socket.socket) -> NoReturn:
        """Accept connections from a listening socket, until this task is cancelled."""
        listener.setblocking(False)
        while True:
            try:
                accepted, _ = await asyncio.get_running_loop().sock_accept(listener)
            except OSError:  # The client has already gone, or no more files can be opened.
                await asyncio.sleep(0.1)
                continue
            self._opening.add(task := asyncio.create_task(self._take(accepted)))
            task.add_done_callback(self._opening.discard)
            while len(self._open) + len(self._opening) > self._limit:
                await asyncio.sleep(0 if self._close_longest_idle() else 0.05)

    def connection_made(self, handler: web.RequestHandler, transport: asyncio.Transport) -> None:
        super().connection_made(handler, transport)
        transport.set_write_buffer_limits(0)  # So that an idle connection has nothing left to send.
        self._open.add(handler)
        self._idle_since[handler] = time.monotonic()

    def connection_lost(
        self, handler: web.RequestHandler, exc: BaseException | None = None
    ) -> None:
        super().connection_lost(handler, exc)
        self._open.discard(handler)
        self._idle_since.pop(handler, None)

    async def _take(self, accepted: socket.socket) -> None:
        with contextlib.suppress(OSError):
            await asyncio.get_running_loop().connect_accepted_socket(self, accepted)

    async def _answer_while_busy(self, request: web.BaseRequest) -> web.StreamResponse:
        self._idle_since.pop(request.protocol, None)
        try:
            return await self._answer(request)
        finally:
            if request.protocol in self._open:
                self._idle_since[request.protocol] = time.monotonic()

    def _close_longest_idle(self) -> bool:
        handler, since = next(iter(self._idle_since.items()), (None, 0.0))
        if handler is None or time.monotonic() < since + GRACE_SECONDS:
            return False
        del self._idle_since[handler]
        self._open.discard(handler)
        handler.force_close()
        return True


def _connection_limit() -> int:
    files = _allow_open_files(2 * CONNECTIONS + OTHER_FILES)  # A large body takes a file as well.
    return min(CONNECTIONS, max(files // 2, files - OTHER_FILES))


def _allow_open_files(wanted: int) -> int:
    """Try to raise the limit on open files (256 on macOS), and return how many we may use."""
    if sys.platform == "win32":
        return wanted
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= wanted:
        return wanted
    allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    with contextlib.suppress(OSError, ValueError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
        return allowed
    return soft
