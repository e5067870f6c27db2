"""Plain explanations of the symbols and of the plots' keys, for tooltips and the Symbols dialog.

A parameter is not listed here, because its declaration already explains it.
"""

from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import Setup

QUANTITIES = {
    "θ": "Phase: where an oscillator is in its cycle, as an angle.",
    "ω": "Natural frequency: left alone, an oscillator would turn at σ times its ω.",
    "r": "Synchrony, or the order parameter: 1 when all phases are equal, near 0 when scattered.",
    "ψ": "The mean phase: the direction of the arrow, whose length is r.",
    "t": "Time, in the model's own units. At J = 1, a cluster pulls in a straggler in about 1.",
    "r(t)": "The synchrony r as time passes.",
    "P(r)": "How often each value of r occurs, once the first transient has passed.",
    "χ": "Susceptibility: L times the variance of r over time. It peaks at a transition.",
    "η": "The share of random starts that reach synchrony.",
    "p": "Momentum: a rotor's inertia times its speed.",
    "σc": "The critical disorder, at which an infinite ring loses the last of its order.",
    "β": "How fast r rises from zero: r grows as the distance from σc to the power β.",
    "ν": "How fast the transition sharpens with size: its width shrinks as L to the power −1/ν.",
    "γ (exponent)": "How fast χ grows near σc. It has nothing to do with the friction γ.",
    "★": "The tricritical point, where the continuous line meets the first-order line.",
}

LANDSCAPE = (
    "We held a very large ring in a fixed pull, and measured how much order came back. Where more "
    "comes back than it takes to make that pull, order grows. This is our analysis, not the "
    "paper's. The ground shows which way r goes: its heights are not energies."
)
"""The tooltip of the badge "our analysis" on the Why? card."""

KEY_HELP = {
    "continuous": "A continuous transition: r fades to zero, and comes back the same way.",
    "first-order": "A first-order transition: r jumps.",
    "weak order": "Weak order: a small r can outlast the jump, and fades to zero here.",
    "exact": "A point of the border that is known exactly.",
    "published star": QUANTITIES["★"],
    "our estimate": "The tricritical point, as we find it by the paper's methods.",
    "yours": "Transitions that you have measured.",
    "predicted": "The floors of the landscape's valleys, for a very large ring: our analysis.",
    "unstable": "The landscape's hilltops. A ring rolls off them, so no ramp follows this part.",
    "oscillating": "Here r swings round the predicted value.",
    "live": "The live ring: hollow while it lags, and leaving a dot wherever it has settled.",
}
"""The tooltip of each entry in the keys under the plots, by the name of its trace."""


def glossary() -> dict[str, str]:
    """The explanation of each symbol: first the model's parameters, and then `QUANTITIES`."""
    parameters = (field.parameter for field in fields_of(Setup).values())
    return {p.symbol: f"{p.label}. {p.help}" for p in parameters if p.symbol} | QUANTITIES
