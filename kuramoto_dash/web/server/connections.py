"""How many connections this machine lets the server hold."""

import contextlib
import select
import sys

CONNECTIONS = 1000  # A browser keeps up to six.
WITHOUT_POLL = 500  # Windows has only `select`, which raises past 512 sockets.
OTHER_FILES = 128  # for libraries, the cache, Redis and uploads
SHORT_IDLE_SECONDS = 5


def connection_options() -> dict[str, int]:
    """For waitress. Past the limit, a new connection waits until another has closed."""
    limit = CONNECTIONS if hasattr(select, "poll") else WITHOUT_POLL
    files = _allow_open_files(2 * CONNECTIONS + OTHER_FILES)  # A large body takes a file as well.
    limit = min(limit, max(files // 2, files - OTHER_FILES))
    if limit == CONNECTIONS:
        return {"connection_limit": limit}
    # With few to go round, idle ones must not keep their places for the usual two minutes.
    return {"connection_limit": limit, "channel_timeout": SHORT_IDLE_SECONDS, "cleanup_interval": 1}


def _allow_open_files(wanted: int) -> int:
    """Raise this process's limit, which is 256 on macOS, and return how many it may now have."""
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
