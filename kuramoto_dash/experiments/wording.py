"""Format numbers and names for conclusions and for the axes of plots."""

import math
from collections.abc import Iterable

from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import Setup


def number(value: float, digits: int = 3) -> str:
    """Format a number to so many significant digits, with a true minus sign.

    A number with more digits than that before the point is written in full, without decimals.
    """
    text = f"{value:.0f}" if abs(value) >= 10**digits else f"{value + 0.0:.{digits}g}"
    return text.replace("-", "−")


def measured(value: float, error: float | None) -> str:
    """Format `value ± error`, rounded to the error's first two digits.

    Without a finite, positive error, the value is given alone.
    """
    if error is None or not math.isfinite(error) or error <= 0:
        return number(value, 4)
    # Five digits of the value are enough, whatever its unit.
    finest = 4 - math.floor(math.log10(max(abs(value), error)))
    decimals = max(0, min(finest, 1 - math.floor(math.log10(error))))
    return f"{value:.{decimals}f} ± {max(error, 0.1**decimals):.{decimals}f}".replace("-", "−")


def symbol(name: str) -> str:
    """Return a parameter's symbol, such as σ for `sigma`, or its label if it has no symbol.

    A name that is not a parameter of the model is returned unchanged.
    """
    field = fields_of(Setup).get(name)
    return field.name if field else name


def setting(name: str, value: float) -> str:
    """Format a parameter with its value, such as `K = −0.21`."""
    return f"{symbol(name)} = {number(value, 4)}"


def listed(items: Iterable[str]) -> str:
    """Join one or more items in the form `a, b and c`."""
    *most, last = items
    return f"{', '.join(most)} and {last}" if most else last


def duration(seconds: float) -> str:
    """Format a wall-clock time in seconds, minutes or hours."""
    if seconds < 90:
        return f"{max(1, round(seconds))} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"
