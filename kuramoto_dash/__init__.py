"""The Kuramoto model with mean-field and nearest-neighbour coupling on a ring.

The names in `__all__` are the public API. Submodules are internal and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from kuramoto_dash.api import (
        Bistability,
        CoarseMap,
        Equilibrium,
        InputError,
        JobError,
        Metastability,
        Ramp,
        RampFamily,
        Response,
        Result,
        Scaling,
        Sweep,
        Theory,
        Trajectory,
        dashboard,
        load,
        plot,
        plots,
        read_numbers,
        run,
        save,
    )

__all__ = [
    "Bistability",
    "CoarseMap",
    "Equilibrium",
    "InputError",
    "JobError",
    "Metastability",
    "Ramp",
    "RampFamily",
    "Response",
    "Result",
    "Scaling",
    "Sweep",
    "Theory",
    "Trajectory",
    "dashboard",
    "load",
    "plot",
    "plots",
    "read_numbers",
    "run",
    "save",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Import on first use, so that `kuramoto-dash --help` need not load NumPy."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module("kuramoto_dash.api"), name)

    def __dir__() -> list[str]:
        return __all__
