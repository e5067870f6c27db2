"""Draw the coupling scheme of the model, which is the subject of the paper's Fig. 1."""

import numpy as np

from kuramoto_dash.figures import style
from kuramoto_dash.figures.parts import Figure, figure, scatter

SITES = 12


def coupling_scheme() -> Figure:
    """Draw the couplings of one site on a ring: J/L to every other, and K to its neighbours."""
    sites = 1j * np.exp(2j * np.pi * np.arange(SITES) / SITES)
    spokes = np.ravel([(sites[0], site, complex(np.nan, np.nan)) for site in sites[1:]])
    along = np.linspace(-1, 1, 41)
    hops = 1j * np.exp(2j * np.pi * along / SITES) * (1 + 0.3 * np.abs(np.sin(np.pi * along)))
    thick = {"color": style.FIRST_ORDER, "width": 3}
    traces = [
        scatter(spokes.real, spokes.imag, "J/L, to every site", line={"width": 0.8}),
        scatter(hops.real, hops.imag, "K, to two neighbours", line=thick),
        scatter(sites.real, sites.imag, mode="markers", marker={"size": 10}),
    ]
    summary = "Sites on a ring. One is coupled to all others, and also to its two neighbours."
    hidden = {"visible": False, "range": [-1.15, 1.35]}
    return figure(
        "The couplings of one site", summary, traces, hidden, hidden | {"scaleanchor": "x"}
    )
