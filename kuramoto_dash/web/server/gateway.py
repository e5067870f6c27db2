"""Carry requests from the network to Flask, and carry its replies back.

Flask needs a thread for each request that it is answering. Here one asyncio event loop does all the
waiting for the network, and a request gets a thread only once it has arrived whole. A slow link
therefore holds no thread, and an idle connection costs nothing.
"""

import asyncio
import contextlib
import functools
import logging
import tempfile
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from typing import IO
from wsgiref.types import WSGIApplication

from aiohttp import HttpVersion11, web

from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.web.server import queues
from kuramoto_dash.web.server.backlog import Backlog
from kuramoto_dash.web.server.connections import IDLE_SECONDS
from kuramoto_dash.web.server.guard import COOKIE, too_large
from kuramoto_dash.web.server.response_cache import ResponseCache
from kuramoto_dash.web.server.wsgi import Reply, environ_of, plain_reply, reply_of

logger = logging.getLogger(__name__)

CHUNK = 2**16
LARGEST_IN_MEMORY = MEGABYTE // 2
FULL_SECONDS = 8  # With a backlog this long, new visitors are asked to wait.
COME_BACK_SECONDS = "10"
FULL = plain_reply(
    503,
    "This server is too busy to take new visitors. "
    f"This page tries again by itself in {COME_BACK_SECONDS} s.",
    {"Retry-After": COME_BACK_SECONDS, "Refresh": COME_BACK_SECONDS, "Cache-Control": "no-store"},
)


class Gateway:
    """Answers aiohttp's requests from the response cache, or else by calling Flask in a thread.

    It refuses a request that is too large. While the server is far behind, it also asks new
    visitors to come back later.
    """

    def __init__(self, application: WSGIApplication, settings: Settings, backlog: Backlog) -> None:
        self._application, self._backlog, self._cache = application, backlog, ResponseCache()
        self._largest = settings.max_request_mb * MEGABYTE
        self._too_large = plain_reply(413, too_large(settings))
        self._queues = queues.RequestQueues()
        self._threads = ThreadPoolExecutor(sum(queues.THREADS.values()), "request")

    async def answer(self, request: web.BaseRequest) -> web.StreamResponse:
        """Get the reply to one request and send it. A broken or stalled connection is dropped."""
        try:
            return await _send(request, await self._reply_to(request))
        except (ConnectionError, TimeoutError, web.RequestPayloadError):
            if request.transport:
                request.transport.abort()
            return web.Response(status=408)

    def close(self) -> None:
        """Finish the requests that have begun, and drop the rest, which pages will send again."""
        self._threads.shutdown(cancel_futures=True)

    async def _reply_to(self, request: web.BaseRequest) -> Reply:
        if kept := self._cache.find(request):
            async with self._turn("cached"):
                return await asyncio.sleep(0, kept)
        if self._backlog.seconds > FULL_SECONDS and _is_newcomer(request):
            return FULL
        if (request.content_length or 0) > self._largest:
            return self._too_large
        with tempfile.SpooledTemporaryFile(LARGEST_IN_MEMORY) as body:
            if (length := await _receive(request, body, self._largest)) > self._largest:
                return self._too_large
            queue = queues.queue_of(request)
            async with self._turn(queue):
                # A class asks for the same file together, so it may have been cached meanwhile.
                return self._cache.find(request) or await self._ask(queue, request, body, length)

    @contextlib.asynccontextmanager
    async def _turn(self, queue: queues.Queue) -> AsyncIterator[None]:
        leave_backlog = self._backlog.join()
        async with self._queues.turn(queue):
            leave_backlog()
            yield

    async def _ask(
        self, queue: queues.Queue, request: web.BaseRequest, body: IO[bytes], length: int
    ) -> Reply:
        # A poll whose connection has closed would take a job's result from the mailbox and lose it.
        if queue == "poll" and request.transport is None:
            raise ConnectionResetError
        work = functools.partial(reply_of, self._application, environ_of(request, body, length))
        reply = await asyncio.get_running_loop().run_in_executor(self._threads, work)
        return self._cache.offer(request, reply)


def _is_newcomer(request: web.BaseRequest) -> bool:
    """Whether this is a request for the page from a browser that does not have our cookie yet."""
    wants_page = request.method == "GET" and "text/html" in request.headers.get("Accept", "")
    return wants_page and COOKIE not in request.cookies


async def _receive(request: web.BaseRequest, body: IO[bytes], largest: int) -> int:
    """Copy the request's body into `body`, and return its length. Stop past `largest` bytes."""
    is_expecting = request.headers.get("Expect", "").lower() == "100-continue"
    if is_expecting and request.version == HttpVersion11 and request.transport:
        request.transport.write(b"HTTP/1.1 100 Continue\r\n\r\n")
    length = 0
    while not request.content.at_eof() and length <= largest:
        async with asyncio.timeout(IDLE_SECONDS):
            length += body.write(await request.content.readany())
    body.seek(0)
    return length


async def _next_piece(reply: Reply) -> bytes | None:
    """Make the next piece of a streamed reply, or return None if there is no more.

    This bypasses the request queues, so that a long download keeps no student waiting.
    """
    try:
        return await asyncio.to_thread(next, reply.rest, None) if reply.rest else None
    except Exception as error:
        logger.warning("A download was cut short: %s", error)
        raise ConnectionAbortedError from error  # The browser then knows that it is incomplete.


async def _send(request: web.BaseRequest, reply: Reply) -> web.StreamResponse:
    """Send a reply to the browser.

    A long body is sent in pieces. Otherwise the server would buffer a whole copy of it for each
    student on a slow link.
    """
    is_short = len(reply.body) <= CHUNK and reply.rest is None
    response: web.StreamResponse
    if is_short:
        response = web.Response(status=reply.status, headers=reply.headers, body=reply.body)
    else:
        response = web.StreamResponse(status=reply.status, headers=reply.headers)
        response.content_length = None if reply.rest else len(reply.body)
    response.headers["Server"] = "kuramoto-dash"
    await response.prepare(request)
    piece = None if is_short else reply.body
    while piece is not None:
        for start in range(0, len(piece), CHUNK):
            async with asyncio.timeout(IDLE_SECONDS):
                await response.write(memoryview(piece)[start : start + CHUNK])
        piece = await _next_piece(reply)
    async with asyncio.timeout(IDLE_SECONDS):
        await response.write_eof()
    return response
