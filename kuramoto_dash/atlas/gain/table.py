"""Interpolate the gain to any point of the plane, and find the stationary states there."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

import numpy as np

from kuramoto_dash.analysis.smoothing import zeros
from kuramoto_dash.arrays import Floats
from kuramoto_dash.atlas.gain.edges import Edges, ray_and_reach
from kuramoto_dash.atlas.gain.readings import FIELDS

Kind = Literal["steady", "unstable", "oscillating"]
FAR_FIELD = 1e6
COLUMNS, BISECTIONS = 81, 9


class StationaryState(NamedTuple):
    """A stationary state of the infinite ring."""

    r: float
    kind: Kind


@dataclass(frozen=True)
class GainTable:
    """The measured gain, in a form that can be interpolated linearly.

    `need` is 1/G = h/m as [ray, field], which is the J that is needed to sustain that state. Unlike
    G it is always finite, and it is nearly linear in both the ray and the field.
    `assets/js/why/gain.js` reads the same table in the browser.
    """

    rays: Floats
    fields: Floats
    need: Floats
    swinging: Floats
    """Rows for the ray, and the lowest and highest field on it whose state oscillates."""

    @classmethod
    def of(cls, edges: Edges) -> Self:
        """Build the table from a diagram's edges, adding the limits of ray 1 and of huge fields."""
        surface = edges.surface
        # m = 1, and so h/m = h, for identical oscillators that attract (ray 1) in any field.
        # In a huge field, m approaches 1 on every ray.
        need = np.vstack((np.maximum(1 / surface.lowered, FIELDS), FIELDS))
        need = np.column_stack((need, need[:, -1] + FAR_FIELD - FIELDS[-1]))
        tip, _, h = edges.oscillation_tip
        swinging = np.column_stack((np.vstack((surface.rays, edges.swinging)), (tip, h, h)))
        swinging = swinging[:, np.isfinite(swinging).all(axis=0) & ~(swinging[0] > tip)]
        fields = np.append(FIELDS, FAR_FIELD)
        return cls(np.append(surface.rays, 1.0), fields, need.round(4), swinging.round(4))

    def for_page(self) -> dict[str, Any]:
        """Return the table as plain lists, for the page's scripts."""
        names = ("rays", "lowest", "highest")
        arrays = {"rays": self.rays, "fields": self.fields, "need": self.need}
        swinging = dict(zip(names, self.swinging.tolist(), strict=True))
        return {name: each.tolist() for name, each in arrays.items()} | {"swinging": swinging}

    def gain(self, sigma: float, K: float, h: Floats) -> Floats:
        """Return G(h) at this σ and K, as G(h/s)/s on their ray, where s = σ + 4|K|.

        It is infinite at h = 0 for identical oscillators that attract.
        """
        ray, reach = ray_and_reach(sigma, K).tolist()
        with np.errstate(divide="ignore"):
            return np.asarray(1 / (reach * np.interp(h / reach, self.fields, self._row(ray))))

    def states(self, sigma: float, K: float) -> list[StationaryState]:
        """List the stationary states at J = 1 in rising r: r = 0, and each root of G(r) = 1."""
        ray, reach = ray_and_reach(sigma, K).tolist()
        growth = 1 - reach * self._row(ray)
        rays, lowest, highest = self.swinging
        low, high = (
            np.interp(ray, rays, end, 0, 0) if rays.size else 0 for end in (lowest, highest)
        )
        stable = bool(growth[0] <= 0)
        found = [StationaryState(0.0, "steady" if stable else "unstable")]
        for h in zeros(self.fields, growth).tolist():
            stable = not stable
            kind: Kind = "oscillating" if low < h < high else "steady"
            found.append(StationaryState(min(1.0, h * reach), kind if stable else "unstable"))
        return found

    def branches(
        self, place_at: Callable[[float], tuple[float, float]], start: float, stop: float
    ) -> dict[Kind, Floats]:
        """Trace the stationary states along a path, as rows (value, r) for each kind of state.

        `place_at` gives (σ, K) for each value from `start` to `stop`. A row of NaN ends each
        branch.
        """
        found = {v: self.states(*place_at(v)) for v in np.linspace(start, stop, COLUMNS).tolist()}

        def kinds(value: float) -> list[Kind]:
            return [state.kind for state in found[value]]

        for _ in range(BISECTIONS):  # Close in on each fold, so that its two branches join.
            for low, high in itertools.pairwise(sorted(found)):
                if kinds(low) != kinds(high):
                    found[(low + high) / 2] = self.states(*place_at((low + high) / 2))
        rows: dict[Kind, list[tuple[float, float]]] = {}
        for present, group in itertools.groupby(sorted(found), kinds):
            values = list(group)
            for index, kind in enumerate(present):
                branch = [(value, found[value][index].r) for value in values]
                rows.setdefault(kind, []).extend([*branch, (np.nan, np.nan)])
        return {kind: np.array(points) for kind, points in rows.items()}

    def _row(self, ray: float) -> Floats:
        """Interpolate `need` to this ray, for every field."""
        position = float(np.interp(ray, self.rays, np.arange(self.rays.size)))
        below = min(int(position), self.rays.size - 2)
        share = position - below
        return np.asarray((1 - share) * self.need[below] + share * self.need[below + 1])
