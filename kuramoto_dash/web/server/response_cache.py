"""Cache the replies that never change, such as scripts, and send them without calling Flask.

A first visit asks for about a hundred such files, and a whole class makes its first visits
together.
"""

import hashlib

from aiohttp import web
from werkzeug.http import parse_cache_control_header

from kuramoto_dash.settings import MEGABYTE
from kuramoto_dash.web.server.wsgi import Reply

DAY = 24 * 3600
MOST_BYTES, MOST_VISITORS = 32 * MEGABYTE, 5000
ENTRY_BYTES = 1000  # An estimate of the memory that an entry needs besides its key and body.
# A request with any of these headers goes to Flask. `Authorization` carries a password, which the
# guard must see each time in order to slow guessing. The others ask for a fresh, conditional or
# partial reply.
FOR_FLASK = ("Authorization", "Cache-Control", "If-Modified-Since", "If-None-Match", "Range")


class ResponseCache:
    """Keeps in memory the replies that a browser may keep for a day or more.

    The cache must not bypass the class password. It therefore serves a request only if the guard
    has already let such a reply through for the same host and cookie.
    """

    def __init__(self) -> None:
        self._replies: dict[tuple[str, str], Reply] = {}
        self._admitted: set[bytes] = set()
        self._bytes = 0

    def find(self, request: web.BaseRequest) -> Reply | None:
        """Return the cached reply to this request, or None if Flask must answer it."""
        if any(name in request.headers for name in FOR_FLASK) or request.method != "GET":
            return None
        return self._replies.get(_key(request)) if _visitor(request) in self._admitted else None

    def offer(self, request: web.BaseRequest, reply: Reply) -> Reply:
        """Cache Flask's reply if it is suitable, and return the reply to send.

        If an equal reply is already cached, that one is returned, so that all share one copy.
        """
        if request.method != "GET" or "Authorization" in request.headers or not _lasts(reply):
            return reply
        if len(self._admitted) >= MOST_VISITORS:
            self._admitted.clear()
        self._admitted.add(_visitor(request))
        key = _key(request)
        if (kept := self._replies.get(key)) and kept.body == reply.body:
            return kept
        if self._bytes > MOST_BYTES:
            self._replies, self._bytes = {}, 0
        self._replies[key] = reply
        self._bytes += len(reply.body) + sum(map(len, key)) + ENTRY_BYTES
        return reply


def _key(request: web.BaseRequest) -> tuple[str, str]:
    return request.raw_path, request.headers.get("Accept-Encoding", "")


def _visitor(request: web.BaseRequest) -> bytes:
    told = [request.headers.getall(name, ()) for name in ("Host", "Cookie")]
    return hashlib.blake2s(repr(told).encode()).digest()


def _lasts(reply: Reply) -> bool:
    """Whether the reply is a success that any visitor may be given, and may keep for a day."""
    rules = parse_cache_control_header(reply.headers.get("Cache-Control"))
    is_shared = "Set-Cookie" not in reply.headers and "private" not in rules
    return reply.status == 200 and is_shared and (rules.max_age or 0) >= DAY
