"""Compress text replies with gzip, so that they cross a slow network sooner.

Replies to this same machine are compressed too, because they may be going to a proxy that passes
them on.
"""

import gzip
import threading

import flask

TEXT_TYPES = ("text/", "application/json", "application/javascript", "image/svg+xml")
SMALLEST = 200  # Below this many bytes, gzip's own header cancels the gain.
MOST_KEPT = 400

_kept: dict[tuple[str, str | None, int], bytes] = {}
_lock = threading.Lock()


def compress(response: flask.Response) -> flask.Response:
    """Compress a reply if it is text and the browser accepts gzip. Flask calls this on each reply.

    Partial replies (status 206) and "not modified" replies (304) are not compressed.
    """
    is_text = (response.mimetype or "").startswith(TEXT_TYPES)
    if not is_text or response.status_code == 206 or (response.content_length or 0) < SMALLEST:
        return response
    response.vary.add("Accept-Encoding")
    if response.status_code == 304 or not flask.request.accept_encodings["gzip"]:
        return response
    response.direct_passthrough = False
    etag, _ = response.get_etag()
    is_fixed = etag or response.cache_control.max_age
    data = _compressed_once(response, etag) if is_fixed else gzip.compress(response.get_data(), 5)
    response.close()
    response.set_data(data)
    response.content_encoding = "gzip"
    if etag:
        response.set_etag(etag, weak=True)
    return response


def _compressed_once(response: flask.Response, etag: str | None) -> bytes:
    """Compress a reply whose content is fixed, such as a script, and remember the result."""
    key = flask.request.path, etag, response.content_length or 0
    if (data := _kept.get(key)) is None:
        with _lock:  # A class that arrives together waits for one compression.
            if len(_kept) >= MOST_KEPT:
                _kept.clear()
            data = _kept[key] = _kept.get(key) or gzip.compress(response.get_data())
    return data
