"""Plain explanations of the symbols and of the plots' keys, for tooltips and the Symbols dialog.

A parameter is not listed here, because its declaration already explains it.
"""

from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import Setup

QUANTITIES = {
    "θ": "Phase: where an oscillator is in its cycle, as an angle.",
    "ω": "Natural frequency: with no coupling, an oscillator would turn at the rate σω.",
    "r": "The order parameter, which measures synchrony: 1 for equal phases, near 0 if scattered.",
    "ψ": "The mean phase: the direction of the arrow, whose length is r.",
    "t": (
        "Time, in the model's own units. At J = 1, the mean field of a synchronized ring "
        "pulls an oscillator back in about one unit of time."
    ),
    "r(t)": "The order parameter r as time passes.",
    "P(r)": "How often each value of r occurs, after the initial transient has passed.",
    "χ": "Susceptibility: L times the variance of r over time. It peaks at a transition.",
    "η": "The fraction of random starts that reach synchrony.",
    "p": "Momentum: a rotor's inertia times its speed.",
    "σc": "The critical disorder: the value of σ at which r reaches zero in an infinite ring.",
    "β": "The critical exponent of r. Just below σc, r grows as (σc − σ) to the power β.",
    "ν": "The critical exponent of size. The transition's width shrinks as L to the power −1/ν.",
    "γ (exponent)": (
        "The critical exponent of χ, which says how fast χ grows near σc. It is not the friction γ."
    ),
    "★": "The tricritical point, where the transition changes from continuous to first-order.",
}

LANDSCAPE = (
    "We applied a fixed field to a very large ring, and measured the order r that it produced. If "
    "that is more than the r needed to create the field, the gain is above 1, and order grows. "
    "The slope shows which way r moves. The ball has no inertia, and the heights are not energies. "
    "This is our analysis, not the paper's."
)
"""The tooltip of the badge "our analysis" on the Why? card."""

KEY_HELP = {
    "continuous": "A continuous transition: r falls smoothly to zero, and comes back the same way.",
    "first-order": "A first-order transition: r jumps.",
    "weak order": "Weak order: a small r can remain after the jump. It reaches zero on this line.",
    "exact": "A point on the phase boundary that is known exactly.",
    "tricritical point": f"{QUANTITIES['★']} The paper puts it here.",
    "our estimate": "The tricritical point, as we find it by the paper's methods.",
    "yours": "Transitions that you have measured.",
    "predicted": (
        "The stable states of a very large ring (the landscape's valleys), from our analysis."
    ),
    "unstable": (
        "Unstable states (the landscape's hilltops). A ring moves away from them, so no ramp "
        "follows this part."
    ),
    "oscillating": "Here r oscillates around the predicted value.",
    "live": (
        "The live ring. Its marker is hollow until r catches up with the sliders, and it leaves a "
        "dot wherever r has settled."
    ),
}
"""The tooltip of each entry in the keys under the plots, by the name of its trace."""


def glossary() -> dict[str, str]:
    """The explanation of each symbol: first the model's parameters, and then `QUANTITIES`."""
    parameters = (field.parameter for field in fields_of(Setup).values())
    return {p.symbol: f"{p.label}. {p.help}" for p in parameters if p.symbol} | QUANTITIES
