"""The paper's figures, and a few further questions, as named settings in two sizes."""

from dataclasses import dataclass, field
from typing import Any, Literal

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import EXPERIMENTS

Size = Literal["quick", "paper"]
SIZES: tuple[Size, ...] = ("quick", "paper")


@dataclass(frozen=True)
class Preset:
    """Named settings of one experiment, in two sizes.

    `common` holds the parameters that both sizes share. `quick` adds those that show the effect in
    seconds. `paper` adds those for the paper's L, with longer runs or more of them.
    """

    experiment: str
    title: str
    common: dict[str, Any]
    quick: dict[str, Any] = field(default_factory=dict)
    paper: dict[str, Any] = field(default_factory=dict)

    def values(self, size: Size) -> dict[str, Any]:
        """Return the parameters that the preset sets at this size."""
        return self.common | (self.quick if size == "quick" else self.paper)

    def build(self, size: Size, **changes: Any) -> Experiment:
        """Make the experiment at this size, with `changes` overriding the preset."""
        return EXPERIMENTS[self.experiment](**self.values(size) | changes)


def _range(vary: str, start: float, stop: float, **others: Any) -> dict[str, Any]:
    return {"vary": vary, "start": start, "stop": stop} | others


def _family(name: str, *values: float) -> dict[str, Any]:
    return {"family": name, "family_values": values}


def _sweep(title: str, **common: Any) -> Preset:
    quick = {"points": 25, "realizations": 3, "duration": 500}
    return Preset(
        "sweep", title, common, quick, {"points": 49, "realizations": 4, "duration": 1000}
    )


def _noisy_sweep(title: str, **common: Any) -> Preset:
    quick = {"points": 21, "realizations": 1, "duration": 400}
    return Preset("sweep", title, common, quick, {"points": 31, "realizations": 2, "duration": 800})


def _ramps(title: str, points: int = 41, dwell: float = 500, **common: Any) -> Preset:
    quick = {"points": points, "dwell": dwell}
    return Preset("ramps", title, common, quick, {"points": 3 * points // 2, "dwell": 1000})


def _scaling(title: str, **common: Any) -> Preset:
    quick = {"points": 13, "realizations": 24, "duration": 1000}
    paper = {"points": 16, "realizations": 48, "duration": 1000}
    return Preset("scaling", title, common, quick, paper)


def _response(title: str, **common: Any) -> Preset:
    return Preset("response", title, common, {"L": 12_800}, {"L": 51_200, "realizations": 8})


def _theory(panel: str, K: float, stop: float) -> Preset:
    title = f"Fig. 10{panel}: K = {K:g}".replace("-", "−")
    paper = {"points": 31, "realizations": 10, "duration": 800}
    return Preset("theory", title, _range("sigma", 0, stop, K=K), {"realizations": 4}, paper)


PRESETS = {
    "fig3a": _sweep(
        "Fig. 3a: r against K", **_range("K", -0.3, 0.06), **_family("sigma", 0.1, 0.2, 0.35, 0.5)
    ),
    "fig3b": _sweep(
        "Fig. 3b: r against σ", **_range("sigma", 0, 0.84), **_family("K", 0.1, 0, -0.1, -0.23)
    ),
    "noise": _noisy_sweep(
        "Noise melts synchrony",
        sigma=0,
        **_range("temperature", 0.1, 0.7),
        **_family("K", 0.1, 0, -0.1),
    ),
    "noise-and-disorder": _noisy_sweep(
        "Noise and disorder together",
        K=0,
        **_range("sigma", 0, 0.8),
        **_family("temperature", 0, 0.1, 0.25),
    ),
    # These rotors take longer to relax the larger L is, and longest from an aligned start.
    "hamiltonian": Preset(
        "sweep",
        "The Hamiltonian mean-field model",
        _range("energy", 0.51, 0.91, sigma=0, inertia=1, friction=0, initial="random"),
        {"L": 800, "realizations": 1, "duration": 10_000},
        {"realizations": 1, "duration": 30_000},
    ),
    "fig4": _ramps(
        "Fig. 4: σ up and back", **_range("sigma", 0, 0.8), **_family("K", 0.04, -0.1, -0.21, -0.23)
    ),
    "fig6": _ramps(
        "Fig. 6: K down and back", **_range("K", 0.1, -0.3), **_family("sigma", 0.1, 0.5)
    ),
    "fig7": _ramps(
        "Fig. 7: only ratios to J matter",
        sigma=0.1,
        **_range("K", -0.1, -0.3),
        **_family("J", 0.5, 1, 2),
    ),
    "fig11": _ramps(
        "Fig. 11: Lorentzian frequencies",
        points=41,
        dwell=300,
        distribution="lorentzian",
        **_range("sigma", 0, 0.6),
        **_family("K", 0.04, -0.1, -0.23, -0.24),
    ),
    "hasty": Preset(
        "ramps",
        "A true loop, or a hasty one?",
        _range("sigma", 0.15, 0.25, K=-0.202, points=21),
        _family("dwell", 20, 100, 1000),
        _family("dwell", 20, 100, 1000, 10_000),
    ),
    "inertia": _ramps(
        "Inertia makes the classic transition hysteretic",
        points=29,
        dwell=400,
        **_range("sigma", 0.05, 0.75),
        **_family("inertia", 0, 2, 8),
    ),
    "fig5": Preset(
        "metastability",
        "Fig. 5: stuck in incoherence",
        {},
        {"realizations": 100},
        {"realizations": 200, "sizes": (50, 100, 200, 400, 800, 1600, 3200)},
    ),
    "fig8a": _scaling("Fig. 8a, b: K = 0.04", K=0.04, start=0.52, stop=0.82),
    "fig8c": _scaling("Fig. 8c, d: K = −0.1", K=-0.1, start=0.34, stop=0.61),
    "fig9": Preset(
        "bistability",
        "Fig. 9: two peaks at K = −0.202",
        _range("sigma", 0.19, 0.215, K=-0.202),
        {"duration": 12_000},
        {"duration": 30_000, "points": 11},
    ),
    "oscillation": Preset(
        "bistability",
        "The collective oscillation (our observation)",
        _range("sigma", 0.215, 0.265, K=-0.19),
        {"duration": 10_000, "refinements": 1},
        {"duration": 30_000},
    ),
    "response": _response("Why it jumps: three states (our analysis)", K=-0.23, sigma=0.11),
    "response-smooth": _response("Why it is smooth at K = 0", K=0, sigma=0.5),
    "response-oscillation": _response("Why r oscillates (our analysis)", K=-0.19, sigma=0.245),
    "fig10a": _theory("a", 0.1, 0.8),
    "fig10b": _theory("b", 0.04, 0.8),
    "fig10c": _theory("c", -0.04, 0.7),
    "fig10d": _theory("d", -0.1, 0.6),
    "fig10e": _theory("e", -0.21, 0.5),
    "equilibrium": Preset(
        "equilibrium", "The equilibrium tricritical point", {}, {"points": 37}, {"points": 73}
    ),
}
