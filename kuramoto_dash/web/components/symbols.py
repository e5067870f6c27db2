"""The dialog that explains the equation and every symbol."""

from dash import html
from dash.development.base_component import Component

from kuramoto_dash.web.components.glossary import glossary
from kuramoto_dash.web.components.parts import dialog, element, text

IN_WORDS = (
    "This is the Kuramoto model, with coupling between neighbours. Each oscillator turns at its "
    "natural frequency, is pulled by the mean field, and is attracted or repelled by its two "
    "neighbours:"
)
# Underscores enclose subscripts.
EQUATION = "dθ_i_/dt = σω_i_ + Jr sin(ψ − θ_i_) + K [sin(θ_i+1_ − θ_i_) + sin(θ_i−1_ − θ_i_)]"


def symbols_dialog() -> Component:
    """The Symbols dialog: the equation in words and in symbols, followed by the glossary."""
    terms = (html.Sub(part) if n % 2 else part for n, part in enumerate(EQUATION.split("_")))
    entries = (
        part
        for letters, meaning in glossary().items()
        for part in (html.Dt(letters, className="symbol"), html.Dd(meaning))
    )
    equation = text(*terms, classes="symbol equation")
    return dialog("Symbols", text(IN_WORDS), equation, element(html.Dl, *entries, tabIndex=0))
