"""Limit how often a visitor may do something, such as guessing a password.

Each web process keeps its own counts. A request past a limit is refused at once, with the status
429 (Too Many Requests), so that it holds no thread.
"""

import math
import threading
import time

import flask
from werkzeug.exceptions import TooManyRequests

MOST_REMEMBERED = 20_000
SETTLED_SECONDS = 5


class RateLimit:
    """Allows each name `burst` actions at once, and after that one action every `seconds`.

    This is a token bucket. Each action spends a token, and the tokens come back at a steady rate.
    """

    def __init__(self, burst: int, seconds: float) -> None:
        self._burst, self._seconds = burst, seconds
        self._full_at: dict[str, float] = {}
        self._lock = threading.Lock()

    def wait(self, name: str) -> float:
        """Return the seconds until this name has a token, or 0 if it has one already."""
        owed = self._full_at.get(name, -math.inf) - time.monotonic()
        return max(0.0, owed - (self._burst - 1) * self._seconds)

    def spend(self, name: str) -> None:
        """Spend one of this name's tokens, without checking that it has one."""
        with self._lock:
            full_at = max(self._full_at.pop(name, -math.inf), time.monotonic())
            self._full_at[name] = full_at + self._seconds
            if len(self._full_at) > MOST_REMEMBERED:
                del self._full_at[next(iter(self._full_at))]

    def require(self, name: str, what: str) -> None:
        """Spend a token, or raise `TooManyRequests` with a message that starts with `what`."""
        _refuse_for(self.wait(name), what)
        self.spend(name)


class GuessLimit:
    """Slows down the guessing of a secret, such as a password or a class code.

    After too many wrong guesses, a visitor must wait. Even a right guess is refused during the
    wait, or the guesser could simply go on trying. There are three allowances of wrong guesses:

    - Each browser has its own, because a class may share one network address with the guesser.
    - Each network address has one too, because a script can drop its cookie and seem to be a new
      browser.
    - Each address also has a reserve, for when its allowance is spent. Only browsers that have kept
      their cookie for a few seconds may use it.
    """

    def __init__(self, what: str) -> None:
        self._what = f"Too many wrong {what}"
        self._browsers = RateLimit(8, 10)
        self._addresses = RateLimit(30, 1)
        self._reserves = RateLimit(600, 1)

    def admit(self) -> None:
        """Raise `TooManyRequests` if this visitor must wait. Call it before judging a guess."""
        browser, address = flask.session.get("visitor", ""), flask.request.remote_addr or ""
        reserve = max(self._unsettled(), self._reserves.wait(address))
        shared = min(self._addresses.wait(address), reserve)
        _refuse_for(max(self._browsers.wait(browser), shared), self._what)

    def count_wrong(self) -> None:
        """Charge a wrong guess to this visitor's browser and network address."""
        address = flask.request.remote_addr or ""
        if browser := flask.session.get("visitor"):
            self._browsers.spend(browser)
        use_reserve = self._addresses.wait(address) and not self._unsettled()
        (self._reserves if use_reserve else self._addresses).spend(address)

    def _unsettled(self) -> float:
        """Return the seconds until this browser's cookie is old enough to use the reserve."""
        if "visitor" not in flask.session:
            return math.inf
        return max(0.0, float(flask.session.get("since", 0)) + SETTLED_SECONDS - time.time())


def _refuse_for(wait: float, what: str) -> None:
    if seconds := math.ceil(wait):
        raise TooManyRequests(f"{what}. Try again in {seconds} s.", retry_after=seconds)
