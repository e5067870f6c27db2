"""Turn the edges of the phase diagram into curves to draw, and name the region at any point."""

from dataclasses import dataclass

import numpy as np

from kuramoto_dash.arrays import Array, Floats
from kuramoto_dash.atlas.gain.diagram import LAST_RAY
from kuramoto_dash.atlas.gain.edges import Edges, place, ray_and_reach

STEPS = 70


@dataclass(frozen=True)
class Regions:
    """The lines and regions of the infinite ring's phase diagram.

    Each curve or closed outline is an array with one row for σ and one for K.
    """

    edges: Edges

    @property
    def continuous(self) -> Floats:
        """The continuous line, from where it meets the first-order line up to `LAST_RAY`."""
        return self._curve(self.edges.onset, self.edges.meeting[0], LAST_RAY)

    @property
    def first_order(self) -> Floats:
        """The first-order line, from σ = 0 to the cusp."""
        return self._curve(self.edges.strong_order_lost, -1, self.edges.cusp[0])

    @property
    def lower_edge(self) -> Floats:
        """The edge of the region with two states at which a ring gains strong order."""
        return self._curve(self.edges.strong_order_gained, -1, self.edges.loop_closes[0])

    @property
    def outlines(self) -> dict[str, Floats]:
        """The outline of each region, in the order of drawing: later ones cover earlier ones."""
        edges, closes, meets = self.edges, self.edges.loop_closes[0], self.edges.meeting[0]
        lost = edges.strong_order_lost
        border = (self.lower_edge, self._curve(lost, closes, meets), self.continuous)
        corner = [[0.0], [self.continuous[1, -1]]]
        return {
            "synchronized": np.hstack((*border, corner)),
            "both": np.hstack((self.lower_edge, self._curve(lost, closes, -1))),
            "oscillating": np.hstack([place(*side) for side in self.oscillating_sides]),
        }

    def small_jump(self, last_ray: float) -> Floats:
        """Return the outline of the strip beyond the onset in which weak order persists."""
        edges, first = self.edges, self.edges.meeting[0]
        outer = self._curve(edges.weak_order_lost, last_ray, first)
        return np.hstack((self._curve(edges.onset, first, last_ray), outer))

    def names(self, sigma: Floats, K: Floats) -> Array:
        """Name the region at each point: oscillating, both, synchronized or incoherent."""
        edges, (ray, reach) = self.edges, ray_and_reach(sigma, K)
        onset, lost, gained = (
            np.interp(ray, edges.surface.rays, each)
            for each in (edges.onset, edges.strong_order_lost, edges.strong_order_gained)
        )
        outer, inner = self.oscillating_sides
        tests = {
            "oscillating": (reach < np.interp(ray, outer[0], outer[1], 0, 0))
            & (reach > np.interp(ray, *inner[:, ::-1])),
            "both": (ray < edges.loop_closes[0]) & (gained < reach) & (reach < lost),
            "synchronized": reach < np.where(ray < edges.meeting[0], lost, onset),
        }
        return np.select(list(tests.values()), list(tests), "incoherent")

    @property
    def oscillating_sides(self) -> tuple[Floats, Floats]:
        """The outer and the inner edge of the oscillating region, as rows for ray and reach.

        The inner edge runs backwards, so that the two join into a closed outline.
        """
        edges, rays = self.edges, self.edges.surface.rays
        first, last = edges.loop_closes, edges.oscillation_tip[:2]
        between = (rays > first[0]) & (rays < last[0])
        between &= edges.oscillation > edges.strong_order_lost
        outer, inner = (
            np.column_stack((first, np.array((rays, reach))[:, between], last))
            for reach in (edges.oscillation, edges.strong_order_lost)
        )
        return outer, inner[:, ::-1]

    def _curve(self, reach: Floats, first: float, last: float) -> Floats:
        measured, (low, high) = self.edges.surface.rays, sorted((first, last))
        even = np.linspace(low, high, 2 + int(STEPS * np.nan_to_num(high - low)))
        rays = np.union1d(even, measured[(measured > low) & (measured < high)])
        curve = place(rays, 1 / np.interp(rays, measured, 1 / reach))
        return curve if first < last else curve[:, ::-1]
