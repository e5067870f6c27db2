"""A cache for slow functions that many students' requests call at the same moment."""

import functools
import threading
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def computed_once(
    keep: int | None = None,
) -> Callable[[Callable[Arguments, Value]], Callable[Arguments, Value]]:
    """Make a decorator that caches a function's results, and computes each in only one thread.

    `functools.lru_cache` lets every thread that misses compute the value for itself. Here, threads
    with the same arguments wait for the first one, and threads with other arguments do not wait.
    `keep` is the number of results to remember, or None for all of them.
    """

    def decorate(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
        finding = threading.Lock()

        def new_slot(*_arguments: Any, **_named: Any) -> tuple[Any, list[Value]]:
            return threading.Lock(), []

        slot_for: Callable[..., tuple[Any, list[Value]]] = functools.lru_cache(keep)(new_slot)

        @functools.wraps(function)
        def call(*arguments: Arguments.args, **named: Arguments.kwargs) -> Value:
            with finding:
                computing, found = slot_for(*arguments, **named)
            if not found:
                with computing:
                    if not found:
                        found.append(function(*arguments, **named))
            return found[0]

        return call

    return decorate
