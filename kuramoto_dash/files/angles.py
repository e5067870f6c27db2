"""Phases are in radians, and people bring degrees."""

import re

import numpy as np

from kuramoto_dash.arrays import Floats

UNITS = ("radians", "degrees")
_DEGREES = re.compile(r"(?i)(?<![a-z])(deg(rees?|s)?|grad(os|i)?|degrés?)(?![a-z])|°(?![CF])|град")
_RADIANS = re.compile(r"(?i)(?<![a-z])rad(ians?|s)?(?![a-z])")
_FULL_TURN = 6.3  # 2π, however it was rounded


class DegreesWarning(UserWarning):
    """Angles that seem to be in degrees are used as radians."""


def header_says_degrees(header: str) -> bool:
    return bool(_DEGREES.search(header))


def sign_of_degrees(values: Floats, header: str = "") -> str | None:
    """Why these numbers, as phases, seem to be in degrees."""
    if header_says_degrees(header):
        return f"they are headed “{header:.40}”"
    largest = float(np.abs(values).max())
    if _FULL_TURN < largest <= 720 and not _RADIANS.search(header):
        return f"they reach {largest:.4g}, and a full turn is 6.28 radians"
    return None
