"""The coupling scheme, as seen from one site."""

import numpy as np

from kuramoto_dash.figures import style
from kuramoto_dash.figures.parts import Figure, figure, scatter

SITES = 12


def coupling_scheme() -> Figure:
    sites = 1j * np.exp(2j * np.pi * np.arange(SITES) / SITES)
    spokes = np.ravel([(sites[0], site, complex(np.nan, np.nan)) for site in sites[1:]])
    arc = 1j * np.exp(2j * np.pi * np.linspace(-1, 1, 21) / SITES)
    dashed = {"color": style.FIRST_ORDER, "dash": "dash", "width": 3}
    traces = [
        scatter(spokes.real, spokes.imag, "J/L, to every site", line={"width": 0.8}),
        scatter(arc.real, arc.imag, "K, to two neighbours", line=dashed),
        scatter(sites.real, sites.imag, mode="markers", marker={"size": 10}),
    ]
    summary = "Sites on a ring. One is joined to all others, and again to its two neighbours."
    hidden = {"visible": False, "range": [-1.15, 1.15]}
    return figure(
        "The couplings of one site", summary, traces, hidden, hidden | {"scaleanchor": "x"}
    )
