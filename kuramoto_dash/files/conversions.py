"""Convert degrees, hours, hertz and periods to radians, and detect numbers that may need this.

Nothing is converted unless the user asks for it. `suspected_unit` only gives advice, and
`in_radians` converts from the unit that it is given.
"""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from kuramoto_dash.arrays import Floats

Quantity = Literal["frequencies", "phases"]
UnitName = Literal["radians", "degrees", "hours", "hertz", "period"]

UNITS: dict[str, tuple[UnitName, ...]] = {
    "phases": ("radians", "degrees", "hours"),
    "frequencies": ("radians", "degrees", "hertz", "period"),
}
"""The units of each quantity. For frequencies, radians and degrees are per unit of time."""

CONVERSIONS = {
    "degrees": "Converted from degrees, 360 to a turn.",
    "hours": "Converted from hours, 24 to a turn.",
    "hertz": "Converted from hertz, as ω = 2πf. A run multiplies them by σ.",
    "period": "Converted from periods, as ω = 2π/T. A run multiplies them by σ.",
}

_FULL_TURN = 6.3  # This is above 2π, however that was rounded.
_DAY = 24
_NOUNS = {"period": "periods", "hertz": "in hertz"}


def _words(pattern: str) -> re.Pattern[str]:
    """Compile a pattern that matches in either case, and only where no letter adjoins it."""
    return re.compile(rf"(?i)(?<![^\W\d_])(?:{pattern})(?![^\W\d_])")


_NOT_PER = r"(?<!/)(?<!/ )(?<!per[ _])"
_NO_INVERSE = r"(?!\^?[-⁻])"
_NAMED: dict[UnitName, re.Pattern[str]] = {  # If several match, the first one counts.
    "degrees": _words(r"deg(rees?|s)?|grad(os|i)?|degrés?|град\w*|\w*°(?![CF])"),
    "radians": _words(r"rad(ians?|s)?|рад"),
    "hertz": _words(r"[kmµμ]?hz|hertz|[кМ]?Гц|[bcr]pm|cps|cycles[ _]?(/\w*|per)"),
    "period": _words(r"p[eé]r[ií]od[eo]?[sn]?|период|(tau|τ)(?=[\W_]+h)|cycle[ _]length"),
    "hours": _words(rf"{_NOT_PER}((?<=.)h|hrs?|hours?|stunden?|heures?|horas?|zt|ct){_NO_INVERSE}"),
}
_OTHER_TIME = _words(rf"{_NOT_PER}((?<=.)m?s|sec(ond)?s?|(?<=.)min|minutes|days){_NO_INVERSE}")
_TURNS = _words("turns|cycles")
_PHASE = _words(r"(acro)?phases?|peak|onset|zt|ct")


class UnitWarning(UserWarning):
    """A warning that numbers are being used as radians although they seem to be in another unit."""


class Suspicion(NamedTuple):
    """The finding that some numbers are probably not in radians."""

    units: tuple[UnitName, ...]
    """The units that they may be in, the likeliest first. It is empty if no conversion fits."""
    reason: str
    """Words to follow "they", such as `seem to be in hertz: they are headed “f (Hz)”`."""

    def advice(self, spelled: Callable[[str], str]) -> str:
        """Tell the user what to do. `spelled` writes a unit as the caller's argument or flag."""
        keep = f"{spelled('radians')} to use them as they are"
        if not self.units:
            return f"Convert them to radians first, or add {keep}."
        return f"Add {' or '.join(map(spelled, self.units))} to convert them, or {keep}."


def in_radians(values: Floats, unit: UnitName | None) -> Floats:
    """Convert phases to radians, or frequencies to radians per unit of time.

    Hours h become 2πh/24, after whole days have been removed if |h| > 24. A frequency f in hertz
    becomes 2πf, and a period T becomes 2π/T, so the file's unit of time becomes the model's. Raises
    `ValueError` for a period below 10⁻⁸.
    """
    match unit:
        case "degrees":
            return np.radians(values)
        case "hours":
            return 2 * np.pi * np.where(np.abs(values) > _DAY, values % _DAY, values) / _DAY
        case "hertz":
            return 2 * np.pi * values
        case "period":
            if (unfit := np.flatnonzero(values < 1e-8)).size:
                raise ValueError(
                    f"a period must be at least 1e-08, but number {unfit[0] + 1} is "
                    f"{values[unfit[0]]:g}."
                    + (" Use a shorter unit of time." if values[unfit[0]] > 0 else "")
                )
            return 2 * np.pi / values
    return values


def _unit_named_by(header: str) -> UnitName | None:
    """The unit that a column's header states, as in `phase_h`, `freqHz` and `angle (°)`."""
    parted = _parted(header)
    return next((unit for unit, words in _NAMED.items() if words.search(parted)), None)


def unit_against(header: str, used: UnitName) -> str | None:
    """Return the unit that a header names if it contradicts the unit `used`, and otherwise None."""
    if named := _unit_named_by(header):
        return None if named == used or (named, used) == ("hours", "period") else named
    other_time = _OTHER_TIME.search(_parted(header)) if used == "hours" else None
    return other_time[0] if other_time else None


def suspected_unit(
    values: Floats, header: str = "", quantity: Quantity | None = None
) -> Suspicion | None:
    """Return the reason to think that these numbers are not in radians, or None if there is none.

    The header is always considered. The size of the numbers is considered only for phases.
    """
    unit, parted = _unit_named_by(header), _parted(header)
    headed = f"they are headed “{header:.40}”"
    if unit == "radians":
        return None
    if quantity == "frequencies" and (unit == "hours" or (not unit and _OTHER_TIME.search(parted))):
        if _PHASE.search(parted):
            return Suspicion((), f"seem to be phases: {headed}")
        unit = "period"
    if unit and quantity and unit not in UNITS[quantity]:
        return Suspicion((), f"seem to be rates or periods: {headed}")
    if unit:
        return Suspicion((unit,), f"seem to be {_NOUNS.get(unit, f'in {unit}')}: {headed}")
    if quantity != "phases":
        return None
    if _OTHER_TIME.search(parted) or _TURNS.search(parted):
        return Suspicion((), f"seem to be times or turns: {headed}")
    return _suspected_from_size(values)


def _parted(header: str) -> str:
    """Put spaces between the words of a header in camel case, such as `freqHz`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)


def _suspected_from_size(phases: Floats) -> Suspicion | None:
    largest = float(np.abs(phases).max())
    if not _FULL_TURN < largest <= 720:
        return None
    units: tuple[UnitName, ...] = ("hours", "degrees") if largest <= _DAY else ("degrees",)
    sign = f"they reach {largest:.4g}, and a full turn is 6.28 radians"
    return Suspicion(units, f"seem to be in {' or '.join(units)}: {sign}")
