"""Slow every live view down together when steering alone would fill the processor."""

import threading
from time import monotonic

SHORTEST_PERIOD, LONGEST_PERIOD = 0.1, 2.0
# Ticks in progress, on average. Python runs one at a time, so more would only queue.
TARGET_LOAD = 0.4
SERVER_OVERHEAD = 0.0004  # seconds per request that are spent outside the route
LONGEST_COUNTED = 0.025  # One huge ring, or a kernel that is loading, is no sign of a crowd.
WINDOW = 0.5


class Pacer:
    def __init__(self) -> None:
        self.period = SHORTEST_PERIOD
        """The seconds that a page should leave between its requests."""
        self._lock = threading.Lock()
        self._since, self._busy = monotonic(), 0.0

    def record(self, seconds: float) -> None:
        """Count a tick by the clock, so that its waits for a core or for the GIL count too."""
        with self._lock:
            self._busy += min(seconds, LONGEST_COUNTED) + SERVER_OVERHEAD
            elapsed = monotonic() - self._since
            if elapsed >= max(WINDOW, self.period):
                # The root damps the correction, since pages learn of it only one period later.
                period = self.period * (self._busy / elapsed / TARGET_LOAD) ** 0.5
                self.period = min(LONGEST_PERIOD, max(SHORTEST_PERIOD, period))
                self._since, self._busy = self._since + elapsed, 0.0
