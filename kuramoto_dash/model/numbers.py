"""A user's own frequencies or phases, as an immutable value that is cheap to compare."""

import hashlib
import os
from typing import Any, Self

import numpy as np
from pydantic_core import core_schema

MIN_SITES, MAX_SITES = 3, 1_000_000
LARGEST = 1e9  # Beyond this a phase has lost too many digits to mean anything.
_SHORTER_UNIT = (
    " If these are frequencies, use a shorter unit of time, such as nanoseconds for gigahertz: "
    "divide them, and rates such as J and K, by the same factor."
)


class Numbers:
    """A user's own list of numbers, one for each oscillator.

    `values` is a read-only array. Lists are compared and hashed by `digest`, its SHA-256.
    """

    def __init__(self, values: Any) -> None:
        self.values = np.array(values, dtype=np.float64)
        self.values.flags.writeable = False
        self.digest = hashlib.sha256(self.values.tobytes()).hexdigest()

    @classmethod
    def of(cls, values: Any, name: str) -> Self:
        """Check a list or array, and convert it. Error messages begin with `name`."""
        if isinstance(values, cls):
            return values
        numbers = cls(_one_list(values, name))
        array = numbers.values
        if not MIN_SITES <= array.size <= MAX_SITES:
            raise ValueError(
                f"{name} must be one list of {MIN_SITES} to {MAX_SITES} numbers, not {array.size}."
            )
        if (unfit := np.flatnonzero(~(np.abs(array) <= LARGEST))).size:
            value = array[unfit[0]]
            advice = _SHORTER_UNIT if np.isfinite(value) and "phase" not in name else ""
            raise ValueError(
                f"{name} must be finite and within ±{LARGEST:.0e}, "
                f"but number {unfit[0] + 1} is {value:.12g}.{advice}"
            )
        return numbers

    def __len__(self) -> int:
        return self.values.size

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Numbers) and other.digest == self.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"<{len(self)} numbers>"

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: Any, _handler: Any) -> core_schema.CoreSchema:
        def serialize(numbers: Numbers, info: Any) -> Any:
            return numbers.digest if info.context == "digest" else numbers.values.tolist()

        serializer = core_schema.plain_serializer_function_ser_schema(serialize, info_arg=True)
        return core_schema.is_instance_schema(cls, serialization=serializer)


def _one_list(values: Any, name: str) -> Any:
    """Convert a list, or a table of one column or one row, to a flat array."""
    if isinstance(values, str | os.PathLike):
        raise ValueError(f"{name} must be a list of numbers. For a file, use read_numbers(path).")
    if len(headers := list(getattr(values, "columns", ()))) > 1 and len(values) > 1:
        raise ValueError(
            f"{name} must be one list of numbers, but this table has the columns "
            f"{', '.join(map(str, headers)):.200}. Pass one, such as table[{headers[-1]!r}]."
        )
    try:
        if np.asarray(values).dtype.kind in "cmM":  # NumPy would make them real without an error.
            raise TypeError
        array = np.squeeze(np.array(values, dtype=np.float64))
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a list of real numbers.") from None
    if array.ndim > 1:
        raise ValueError(
            f"{name} must be one list of numbers, but has the shape {np.shape(values)}. "
            "Pass one column, such as array[:, 0]."
        )
    if isinstance(values, np.ma.MaskedArray):
        array[np.ma.getmaskarray(values).reshape(array.shape)] = np.nan
    return array
