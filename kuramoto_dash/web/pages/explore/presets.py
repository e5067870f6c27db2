"""The presets of the Explore page."""

from dataclasses import dataclass
from typing import Any

from kuramoto_dash.teaching.controls import Panel
from kuramoto_dash.theory.published import TRICRITICAL


@dataclass(frozen=True)
class Scene:
    """A preset of the Explore page. It sets every control of the model and the ramp."""

    title: str
    hint: str
    values: dict[str, Any]
    controls: tuple[str, ...]
    """The controls that the hint mentions. They are shown beside the sliders.

    The hint stays on the page while the user changes only these.
    """
    look: Panel
    """The card that a narrow screen scrolls to."""
    starts_ramp: bool = False


OPENING = {"sigma": 0.14, "K": -0.18, "vary": "K", "start": -0.16, "stop": -0.26}
"""The set-up of a first visit. The ring is scrambled once, so the user sees synchrony arise."""


def _sigma_ramp(stop: float, **others: Any) -> dict[str, Any]:
    return {"vary": "sigma", "start": 0, "stop": stop} | others


SCENES = {
    "classic": Scene(
        "The classic Kuramoto transition",
        "There is no neighbour coupling. Drag σ past 0.63, and r falls to zero.",
        _sigma_ramp(0.9, sigma=0.5, K=0, initial="random"),
        controls=("sigma",),
        look="oscillators",
        starts_ramp=True,
    ),
    "continuous": Scene(
        "A continuous transition",
        "Neighbours repel weakly. Order ends at a smaller σ, and r still falls continuously.",
        _sigma_ramp(0.7, sigma=0.38, K=-0.1),
        controls=("sigma",),
        look="ramp",
        starts_ramp=True,
    ),
    "loop": Scene(
        "A hysteresis loop",
        "Drag K below −0.24, then slowly back: synchrony returns only near −0.19.",
        {
            "sigma": 0.1,
            "K": -0.21,
            "vary": "K",
            "start": -0.14,
            "stop": -0.28,
            "points": 29,
            "speed": "fast",
        },
        controls=("K",),
        look="why",
        starts_ramp=True,
    ),
    "star": Scene(
        "Near the star",
        "The star is the tricritical point, at σ = 0.23. Change σ slightly, and watch r(t).",
        _sigma_ramp(0.4, **TRICRITICAL, speed="fast"),
        controls=("sigma",),
        look="series",
    ),
    "stuck": Scene(
        "Stuck in incoherence",
        "Synchrony is stable here, but a random start never reaches it. Try an aligned start.",
        _sigma_ramp(0.3, sigma=0.05, K=-0.21, initial="random"),
        controls=("initial",),
        look="why",
    ),
    "oscillation": Scene(
        "A collective oscillation",
        "r(t) oscillates, even if you raise L. This is our finding, not the paper's.",
        _sigma_ramp(0.4, sigma=0.245, K=-0.19, sampling="quantile", speed="fast", show="zigzag"),
        controls=("L",),
        look="series",
    ),
}


_HEATING = {"sigma": 0, "vary": "temperature", "dwell": 200}

ROTOR_SCENES = {
    "noise": Scene(
        "Noise melts synchrony",
        "Identical oscillators are in a heat bath. Order is lost at T = 1/2.",
        _HEATING | {"temperature": 0.35, "start": 0.1, "stop": 0.7, "speed": "slow"},
        controls=("temperature",),
        look="oscillators",
        starts_ramp=True,
    ),
    "inertia": Scene(
        "Inertia makes it hysteretic",
        "The classic transition with heavy rotors. Once they spin, they do not lock easily.",
        {"sigma": 0.35, "inertia": 8, "start": 0.05, "stop": 0.75, "show": "momenta"},
        controls=("sigma", "inertia"),
        look="ramp",
        starts_ramp=True,
    ),
    "hamiltonian": Scene(
        "The Hamiltonian mean-field model",
        "There is no friction, so energy is conserved. Order survives up to ε = 3/4.",
        {
            "sigma": 0,
            "inertia": 1,
            "friction": 0,
            "energy": 0.6,
            "initial": "random",
            "speed": "slow",
            "show": "momenta",
            "vary": "K",
            "start": 0,
            "stop": -0.3,
            "dwell": 100,
        },
        controls=("energy",),
        look="oscillators",
    ),
    "equilibrium": Scene(
        "The equilibrium tricritical point",
        "With noise alone, exact theory puts the tricritical point at K = −0.168, T = 0.273.",
        _HEATING
        | {"K": -0.16771, "temperature": 0.27319, "start": 0.2, "stop": 0.35, "speed": "fast"},
        controls=("temperature", "K"),
        look="ramp",
        starts_ramp=True,
    ),
}
