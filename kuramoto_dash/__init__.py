"""The Kuramoto model with mean-field and nearest-neighbour coupling on a ring.

Describe an experiment, such as `Ramp(K=-0.21)`, and pass it to `run`. Then `plot` or `save` the
result. To read the code, start with `api.py` and `docs/architecture.md`.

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
    from kuramoto_dash.web.panels import create_app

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
    "create_app",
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
        home = "web.panels" if name == "create_app" else "api"
        return getattr(importlib.import_module(f"kuramoto_dash.{home}"), name)

    def __dir__() -> list[str]:
        return __all__
