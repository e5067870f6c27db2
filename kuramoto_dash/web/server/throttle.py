"""Limits on how often something may be done. They count in each process, and hold no thread."""

import math
import threading
import time

import flask
from werkzeug.exceptions import TooManyRequests

MOST_REMEMBERED = 20_000
SETTLED_SECONDS = 5


class RateLimit:
    """A token bucket for each name: `burst` at once, and then one every `seconds`."""

    def __init__(self, burst: int, seconds: float) -> None:
        self._burst, self._seconds = burst, seconds
        self._full_at: dict[str, float] = {}
        self._lock = threading.Lock()

    def wait(self, name: str) -> float:
        """The seconds until there is one to spend."""
        owed = self._full_at.get(name, -math.inf) - time.monotonic()
        return max(0.0, owed - (self._burst - 1) * self._seconds)

    def spend(self, name: str) -> None:
        with self._lock:
            full_at = max(self._full_at.pop(name, -math.inf), time.monotonic())
            self._full_at[name] = full_at + self._seconds
            if len(self._full_at) > MOST_REMEMBERED:
                del self._full_at[next(iter(self._full_at))]

    def require(self, name: str, what: str) -> None:
        _refuse_for(self.wait(name), what)
        self.spend(name)


class GuessLimit:
    """Slows wrong guesses of a secret. While one must wait, a right guess is not judged either.

    A class shares one address with whoever is guessing, so each browser has an allowance of its
    own. A script can drop its cookie, so the address has one too, and behind that a reserve which
    only browsers that have kept their cookie for a few seconds may draw on.
    """

    def __init__(self, what: str) -> None:
        self._what = f"Too many wrong {what}"
        self._browsers = RateLimit(8, 10)
        self._addresses = RateLimit(30, 1)
        self._reserves = RateLimit(600, 1)

    def admit(self) -> None:
        """Call this before a guess is judged."""
        browser, address = flask.session.get("visitor", ""), flask.request.remote_addr or ""
        reserve = max(self._unsettled(), self._reserves.wait(address))
        shared = min(self._addresses.wait(address), reserve)
        _refuse_for(max(self._browsers.wait(browser), shared), self._what)

    def count_wrong(self) -> None:
        address = flask.request.remote_addr or ""
        if browser := flask.session.get("visitor"):
            self._browsers.spend(browser)
        use_reserve = self._addresses.wait(address) and not self._unsettled()
        (self._reserves if use_reserve else self._addresses).spend(address)

    def _unsettled(self) -> float:
        if "visitor" not in flask.session:
            return math.inf
        return max(0.0, float(flask.session.get("since", 0)) + SETTLED_SECONDS - time.time())


def _refuse_for(wait: float, what: str) -> None:
    if seconds := math.ceil(wait):
        raise TooManyRequests(f"{what}. Try again in {seconds} s.", retry_after=seconds)
