"""The claims that the paper makes about its figures, each with the experiment that tests it."""

from functools import partial

from kuramoto_dash.atlas.builder import Atlas
from kuramoto_dash.atlas.shipped import exact_points, shipped_atlas
from kuramoto_dash.experiments.presets import PRESETS, Size
from kuramoto_dash.report import judges
from kuramoto_dash.report.parts import Group, Judge, Part
from kuramoto_dash.theory.published import EXPONENTS, TRICRITICAL

INTRODUCTION = (
    'The paper gives no errors, so "not confirmed" says that we differ by more than our own, and '
    "not who is right. Its text names no values for Fig. 3: we expect a jump where its tricritical "
    "point implies one. Our tricritical point is the end of the first-order line, and another "
    "criterion would move it. The exponents' errors leave out the bias of small rings. Not "
    "tested here: that the two lines meet at one point, and that they do not move with L."
)


def _loops(without: tuple[float, ...], looped: tuple[float, ...]) -> list[Judge]:
    return [partial(judges.loop, member=m, expected=m in looped) for m in without + looped]


def _jumps(smooth: tuple[float, ...], abrupt: tuple[float, ...]) -> list[Judge]:
    return [partial(judges.jump, members=m, expected=m is abrupt) for m in (smooth, abrupt)]


def _exponents(K: float) -> list[Judge]:
    return [partial(judges.exponent, name=n, expected=value) for n, value in EXPONENTS[K].items()]


FINDINGS: dict[str, list[Judge]] = {
    "fig3a": _jumps(smooth=(0.35, 0.5), abrupt=(0.1, 0.2)),
    "fig3b": _jumps(smooth=(0.1, 0, -0.1), abrupt=(-0.23,)),
    "fig4": [
        *_loops(without=(0.04, -0.1), looped=(-0.21, -0.23)),
        partial(judges.stuck, members=(-0.21, -0.23), expected=True),
    ],
    "fig5": [partial(judges.fall_with_size, expected=True)],
    "fig6": _loops(without=(0.5,), looped=(0.1,)),
    "fig7": [],
    "fig8a": _exponents(K=0.04),
    "fig8c": _exponents(K=-0.1),
    "fig9": [partial(judges.equal_peaks, expected=True), partial(judges.switching, expected=True)],
    **{f"fig10{panel}": [partial(judges.deviation, expected=panel in "de")] for panel in "abcde"},
    "fig11": _loops(without=(0.04, -0.1), looped=(-0.23, -0.24)),
}
# Dividing the equation of motion by J leaves only the ratios, so Fig. 7 holds by construction.
CHECKS: dict[str, list[Judge]] = {"fig7": [partial(judges.coincidence, expected=True)]}


def group(size: Size) -> Group:
    """Return the report's parts for the paper's figures, with the presets at this size."""
    presets = (
        Part(PRESETS[name].title, PRESETS[name].build(size), findings, CHECKS.get(name, ()))
        for name, findings in FINDINGS.items()
    )
    parts = [_phase_diagram(size), *presets]
    return Group("The paper's claims", "the paper's", INTRODUCTION, parts)


def _phase_diagram(size: Size) -> Part:
    """Return the part for Fig. 2, which uses the shipped atlas unless the size is "paper".

    An atlas that is quick to compute would have errors so wide that it agrees where it should not.
    """
    kuramotos, no_disorder = exact_points("gaussian")
    return Part(
        "Fig. 2: the phase diagram",
        Atlas() if size == "paper" else shipped_atlas("gaussian"),
        findings=[
            partial(judges.critical_point, line="first_order", name="K", expected=no_disorder["K"]),
            *(partial(judges.tricritical, name=n, expected=v) for n, v in TRICRITICAL.items()),
        ],
        checks=[
            partial(
                judges.critical_point, line="continuous", name="sigma", expected=kuramotos["sigma"]
            )
        ],
        figures=("r_aligned",),
    )
