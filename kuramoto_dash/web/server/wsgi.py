"""Translate between aiohttp's requests and WSGI, the interface through which Flask is called.

WSGI is Python's standard interface between a web server and an application. The application is a
function that takes a dictionary describing the request, called the *environ*. It reports the status
and headers through a function `start_response`, and returns the body in pieces.
"""

import sys
from collections.abc import Generator, Iterable
from typing import IO, Any, NamedTuple
from urllib.parse import unquote_to_bytes
from wsgiref.types import WSGIApplication, WSGIEnvironment

from aiohttp import web
from multidict import CIMultiDict

STREAMED = "X-Accel-Buffering"
"""With the value "no", this header asks us and nginx to pass a reply on while it is being made."""


class Reply(NamedTuple):
    """An HTTP reply that is ready to be sent: its status code, its headers and its body."""

    status: int
    headers: CIMultiDict[str]
    body: bytes
    rest: Generator[bytes, None, None] | None = None
    """The part of a streamed reply that is still to be made."""


def plain_reply(status: int, text: str, headers: dict[str, str] | None = None) -> Reply:
    """Make a reply of plain text, without calling Flask."""
    kind = {"Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff"}
    return Reply(status, CIMultiDict(kind | (headers or {})), text.encode())


def environ_of(request: web.BaseRequest, body: IO[bytes], length: int) -> WSGIEnvironment:
    """Describe a request, whose body has arrived whole, as a WSGI environ."""
    host, port = request.get_extra_info("sockname", ("", 0))[:2]
    path, query = (
        part.encode(errors="surrogateescape")
        for part in (request.rel_url.raw_path, request.rel_url.raw_query_string)
    )
    return _headers_of(request) | {
        "REQUEST_METHOD": request.method,
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(path).decode("latin-1"),
        "QUERY_STRING": query.decode("latin-1"),
        "CONTENT_LENGTH": str(length),
        "REMOTE_ADDR": _unmapped(request.remote or ""),
        "SERVER_NAME": _unmapped(host),
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": "HTTP/{}.{}".format(*request.version),
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": "http",
        "wsgi.input": body,
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": False,
        "wsgi.run_once": False,
    }


def reply_of(application: WSGIApplication, environ: WSGIEnvironment) -> Reply:
    """Call the application, and collect its reply.

    The whole body is collected, unless the `STREAMED` header asks otherwise. In that case only the
    first piece is made here, and the others are left in the reply's `rest`.
    """
    head: list[Any] = []
    parts: list[bytes] = []

    def start_response(status: str, headers: Any, _error: Any = None) -> Any:
        head[:] = int(status[:3]), CIMultiDict(headers)
        return parts.append

    pieces = _closing(application(environ, start_response))
    parts.append(next(pieces, b""))  # An application may start its response only now.
    if head[1].get(STREAMED) == "no":
        return Reply(head[0], head[1], b"".join(parts), pieces)
    parts.extend(pieces)
    return Reply(head[0], head[1], b"".join(parts))


def _closing(content: Iterable[bytes]) -> Generator[bytes, None, None]:
    """Yield the pieces of a body, and then close it exactly once, as WSGI requires."""
    try:
        # `yield from` would close it a second time.
        for piece in content:  # noqa: UP028
            yield piece
    finally:
        if hasattr(content, "close"):
            content.close()


def _unmapped(address: str) -> str:
    """Return an IPv4 address as a.b.c.d. A socket that also serves IPv6 writes ::ffff:a.b.c.d."""
    return address.removeprefix("::ffff:") if "." in address else address


def _headers_of(request: web.BaseRequest) -> dict[str, Any]:
    found: dict[str, str] = {}
    for raw_name, raw_value in request.raw_headers:
        name, value = raw_name.decode("latin-1").upper(), raw_value.decode("latin-1")
        # WSGI turns "-" into "_", so a name with an underscore could imitate a header that a proxy
        # has checked. Such headers are dropped.
        if "_" not in name and name not in ("CONTENT-LENGTH", "TRANSFER-ENCODING"):
            key = ("" if name == "CONTENT-TYPE" else "HTTP_") + name.replace("-", "_")
            joint = "; " if name == "COOKIE" else ", "
            found[key] = found[key] + joint + value if key in found else value
    return found
