"""Measure how far the server is behind with its requests."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable


class Backlog:
    """Tracks the requests that are waiting for their turn, so that a busy server can shed load.

    The `Gateway` reports each request here. Under another WSGI server nothing does, so the backlog
    stays at zero.
    """

    def __init__(self) -> None:
        self._arrivals: OrderedDict[object, float] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def seconds(self) -> float:
        """How long the oldest waiting request has waited, or 0 if none is waiting."""
        with self._lock:
            now = time.monotonic()
            return now - next(iter(self._arrivals.values()), now)

    def join(self) -> Callable[[], None]:
        """Count one more request as waiting, and return the function that ends its wait."""

        def leave() -> None:
            with self._lock:
                del self._arrivals[leave]

        with self._lock:
            self._arrivals[leave] = time.monotonic()
        return leave
