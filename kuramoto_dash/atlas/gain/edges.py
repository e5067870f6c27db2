"""Find the edges and special points of the phase diagram from one estimate of the gain.

The gain is measured at one point (σ, K) of each ray (see `plan`). If a field h has the gain G
there, then the real ring with J = 1 has a stationary state with r = G·h at (Gσ, GK). So an edge is
given by one number on each ray, its `reach`, which is the value of σ + 4|K| at the edge. A reach is
NaN where the edge is not defined.

G(h) can have two humps: a low one in weak fields, and a second one near h = 4|K|, where the field
overcomes the repulsion between neighbours.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kuramoto_dash.analysis.smoothing import smoother, zeros
from kuramoto_dash.arrays import Floats
from kuramoto_dash.atlas.gain.plan import WOBBLED_FIELDS
from kuramoto_dash.atlas.gain.readings import FIELDS, Surface

SMALLEST_REACH = 2e-6
WEAK = FIELDS <= 0.2
STRONG = (FIELDS >= 0.2) & (FIELDS <= 1.0)
_SLOPE = smoother(FIELDS, FIELDS[STRONG], 0.04, derivative=1)
_WOBBLED = np.array(WOBBLED_FIELDS)


def place(ray: Floats | float, reach: Floats | float) -> Floats:
    """Convert a ray and a reach to the point σ = (1 − |ray|)·reach, K = ray·reach/4."""
    return np.array(((1 - np.abs(ray)) * reach, np.asarray(ray) / 4 * reach))


def ray_and_reach(sigma: Floats | float, K: Floats | float) -> Floats:
    """Convert σ and K to a ray and a reach. The origin is put on the ray K = 0."""
    reach = np.maximum(sigma + 4 * np.abs(K), SMALLEST_REACH)
    return np.array((4 * K / reach, reach))


@dataclass(frozen=True)
class Edges:
    """The edges of the phase diagram, each as an array of its reach, σ + 4|K|, on every ray."""

    surface: Surface

    @property
    def onset(self) -> Floats:
        """The edge at which incoherence becomes unstable, where J·G(0) = 1."""
        return self.surface.lowered[:, 0]

    @property
    def weak_order_lost(self) -> Floats:
        """The edge at which weak order ends, given by the top of the first hump of G.

        Where it lies beyond the onset, the transition has a small jump.
        """
        return np.asarray(self.surface.raised[:, WEAK].max(axis=1))

    @property
    def strong_order_gained(self) -> Floats:
        """The edge at which a ring that comes from incoherence jumps to strong order.

        Inside it J·G > 1 in every weak field, so no weakly ordered state is left.
        """
        return np.asarray(self.surface.raised[:, WEAK].min(axis=1))

    @cached_property
    def strong_order_lost(self) -> Floats:
        """The edge at which steady strong order ends.

        It is given by the top of the second hump of G or, if that comes first, by where the state
        starts to oscillate. Past the cusp there is no hump, and this is the inner edge of the
        oscillating region.
        """
        top, swings_below = self._top, self.swinging[1]
        has_hump = self._slopes.max(axis=1) > 0
        first = np.where(has_hump, np.maximum(top, swings_below), swings_below)
        return self._gain_at(np.where(np.isnan(swings_below), top, first))

    @cached_property
    def swinging(self) -> Floats:
        """The lowest and the highest field whose state oscillates, as two rows over the rays."""
        surface, ends = self.surface, np.full((2, self.surface.rays.size), np.nan)
        for ray, size in zip(surface.wobbled_rays, surface.wobble_gain, strict=True):
            ends[:, surface.rays.searchsorted(ray)] = _span_above_one(size)
        return ends

    @property
    def oscillation(self) -> Floats:
        """The outer edge of the oscillating region. Beyond it, some weaker state is steady."""
        lowest = self.swinging[0]
        weaker = np.where(lowest[:, None] > FIELDS, self.surface.lowered, np.inf)
        return np.asarray(np.minimum(self._gain_at(lowest), weaker.min(axis=1)))

    @property
    def cusp(self) -> Floats:
        """The ray, reach and r at which the second hump flattens out."""
        ray = _first(zeros(self.surface.rays[1:], self._slopes.max(axis=1)[1:]))
        h = FIELDS[STRONG][self._slopes.argmax(axis=1)]
        reach = self._on(ray, self._gain_at(h))
        return np.array((ray, reach, self._on(ray, h) * reach))

    @property
    def meeting(self) -> Floats:
        """The ray and reach at which the onset meets the loss of strong order."""
        return self._where_equal(self.onset, self.strong_order_lost)

    @property
    def loop_closes(self) -> Floats:
        """The ray and reach at which the two edges of the hysteresis loop meet."""
        return self._where_equal(self.strong_order_gained, self.strong_order_lost)

    @property
    def oscillation_tip(self) -> Floats:
        """The ray, reach and field of the last state about which an oscillation grows."""
        surface = self.surface
        sizes = surface.wobble_gain[:, 1:]
        ray = _first(zeros(surface.wobbled_rays, sizes.max(axis=1) - 1))
        h = float(np.interp(ray, surface.wobbled_rays, _WOBBLED[1:][sizes.argmax(axis=1)]))
        return np.array((ray, self._on(ray, self._gain_at(np.full(surface.rays.size, h))), h))

    @cached_property
    def _slopes(self) -> Floats:
        """dG/dh over the strong fields, as [ray, field]."""
        return np.asarray(self.surface.lowered @ _SLOPE.T)

    @property
    def _top(self) -> Floats:
        """The field at the last maximum of G or, without one, where G falls least."""
        fields, tops = FIELDS[STRONG], []
        for slope in self._slopes:
            turns = zeros(fields, slope)
            tops.append(turns[-1] if turns.size else fields[slope.argmax()])
        return np.array(tops)

    def _gain_at(self, fields: Floats) -> Floats:
        rows = zip(fields, self.surface.lowered, strict=True)
        return np.array([np.interp(h, FIELDS, gain) for h, gain in rows])

    def _on(self, ray: float, values: Floats) -> float:
        return float(np.interp(ray, self.surface.rays, values))

    def _where_equal(self, one: Floats, other: Floats) -> Floats:
        ray = _first(zeros(self.surface.rays, one - other))
        return np.array((ray, self._on(ray, other)))


def _first(values: Floats) -> float:
    return float(values[0]) if values.size else np.nan


def _span_above_one(size: Floats) -> tuple[float, float]:
    """Return the range of fields about the largest wobble gain in which that gain exceeds 1.

    The weakest field is too noisy to count as the largest. Both ends are NaN if the gain at the
    peak does not exceed 1.
    """
    peak = 1 + int(size[1:].argmax())
    if size[peak] <= 1:
        return np.nan, np.nan
    ends = np.concatenate((_WOBBLED[:1], zeros(_WOBBLED, size - 1), _WOBBLED[-1:]))
    after = int(ends.searchsorted(_WOBBLED[peak]))
    return float(ends[after - 1]), float(ends[after])
