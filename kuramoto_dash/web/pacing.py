"""Slow every live view down together when steering alone would fill the processor."""

import threading
from time import monotonic

SHORTEST_PERIOD, LONGEST_PERIOD = 0.1, 2.0
# Python runs on one core at a time. Leaving it mostly idle keeps each reply quick.
TARGET_LOAD = 0.4
SERVER_OVERHEAD = 0.0006  # seconds per request that are spent outside the route
WINDOW = 0.5


class Pacer:
    def __init__(self) -> None:
        self.period = SHORTEST_PERIOD
        """The seconds that a page should leave between its requests."""
        self._lock = threading.Lock()
        self._since, self._busy = monotonic(), 0.0

    def record(self, seconds: float) -> None:
        with self._lock:
            self._busy += seconds + SERVER_OVERHEAD
            elapsed = monotonic() - self._since
            if elapsed >= max(WINDOW, self.period):
                # The root damps the correction, since pages learn of it only one period later.
                period = self.period * (self._busy / elapsed / TARGET_LOAD) ** 0.5
                self.period = min(LONGEST_PERIOD, max(SHORTEST_PERIOD, period))
                self._since, self._busy = self._since + elapsed, 0.0
