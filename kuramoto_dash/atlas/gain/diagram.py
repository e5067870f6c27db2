"""The lines and special points of the infinite ring's phase diagram, with their errors."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Array, Floats, Table
from kuramoto_dash.atlas.gain.edges import Edges, place
from kuramoto_dash.atlas.gain.readings import FIELDS, Readings
from kuramoto_dash.experiments.result import Result

LAST_RAY = 0.6
"""The last ray on which the continuous line is drawn.

Beyond it, K/J is far above the range of the map, and clusters of oscillators last longer than the
nudge that measures G(0).
"""
SHALLOWEST = 0.2
"""Where a line's dK/dσ is less than this, its error is given in K."""


class Diagram:
    """The lines and special points, in σ/J and K/J, that follow from a saved gain."""

    def __init__(self, measurement: Result) -> None:
        self.distribution: str = measurement.parameters["distribution"]
        self.readings = Readings(measurement)
        self.rays = self.readings.rays
        self.best = Edges(self.readings.surface(self.readings.batches.mean(axis=0)))

    @cached_property
    def lines(self) -> dict[str, Table]:
        """A table for each line, with `K`, `sigma` and `error` on every ray that crosses it.

        The column `error_in` says whether the error is in σ or in K.
        """
        rays, best = self.rays, self.best
        swings = best.oscillation > best.strong_order_lost
        crossed = {
            "onset": rays <= LAST_RAY,
            "strong_order_lost": (rays > -1) & (rays < best.cusp[0]),
            "strong_order_gained": rays < best.loop_closes[0],
            "oscillation": swings,
        }
        return {name: self._line(name, chosen) for name, chosen in crossed.items()}

    @cached_property
    def points(self) -> dict[str, dict[str, float] | None]:
        """The special points by name, each with `sigma`, `K` and their errors.

        A point is None if the measurement is too rough to locate it.
        """
        names = ("cusp", "meeting", "loop_closes", "oscillation_tip")
        return {name: self._point(name) for name in names}

    def estimate(self, reading: Callable[[Edges], Any], starts: bool = False) -> tuple[Any, Any]:
        """Return the quantity that `reading` takes from the edges, and its error.

        The error is twice the jackknife's standard error, 2√(n − 1)·s, where s is the standard
        deviation of the n values that leave out one batch each. With `starts`, the shift on
        averaging the gains from the aligned and the random start is added in quadrature.
        """
        value = np.asarray(reading(self.best), float)
        partial = np.ma.masked_invalid([reading(edges) for edges in self._leaving_one_out])
        error = 2 * np.sqrt(len(partial) - 1) * np.ma.filled(partial.std(axis=0), np.nan)
        shift = np.nan_to_num(reading(self._both_starts) - value) if starts else 0.0
        return value, np.hypot(error, shift)

    @cached_property
    def small_jump(self) -> Table:
        """A table of how far G in weak fields exceeds G(0), along the continuous line.

        If G rises from h = 0, the onset of order hides a small jump. From the unsmoothed gain,

            rise = (G(0.02) + 2·G(0.04)) / (3·G(0)) − 1.

        The stronger field has more weight because its gain is less noisy.
        """
        weights = self.readings.batches
        gains = np.array([self.readings.gain(each, "random") for each in weights])
        rises = (gains[:, :, 1] + 2 * gains[:, :, 2]) / 3 / gains[:, :, 0] - 1
        error = 2 * rises.std(axis=0, ddof=1) / np.sqrt(len(weights))
        sigma, K = place(self.rays, self.best.onset)
        top = FIELDS[self.best.surface.raised[:, FIELDS <= 0.2].argmax(axis=1)]
        columns = {"ray": self.rays, "K": K, "sigma": sigma, "rise": rises.mean(axis=0)}
        columns |= {"error": error, "r_at_top": top * self.best.weak_order_lost}
        chosen = (self.rays > self.best.meeting[0]) & (self.rays <= LAST_RAY)
        return {name: column[chosen].round(5) for name, column in columns.items()}

    @property
    def small_jump_ends(self) -> float:
        """The last ray with K < 0 on which the rise exceeds 1.5 times its error."""
        table = self.small_jump
        clear = table["ray"][(table["rise"] > 1.5 * table["error"]) & (table["ray"] < 0)]
        return float(clear.max(initial=self.best.meeting[0]))

    @cached_property
    def _leaving_one_out(self) -> list[Edges]:
        batches = self.readings.batches
        return [Edges(self.readings.surface(row)) for row in (1 - batches) / (len(batches) - 1)]

    @cached_property
    def _both_starts(self) -> Edges:
        surface = self.best.surface
        mean = (surface.lowered + surface.raised) / 2
        return Edges(replace(surface, lowered=mean, raised=mean))

    def _line(self, name: str, chosen: Array) -> Table:
        # The loss of strong order is reached from one side only, so its start is not in doubt.
        reach, error = self.estimate(lambda edges: getattr(edges, name), name == "oscillation")
        share = _pooled((error / reach)[chosen])
        sigma, K = place(self.rays[chosen], reach[chosen])
        if sigma.size < 2:
            return {column: np.empty(0) for column in ("K", "sigma", "error", "error_in")}
        # The error lies along the ray. Convert it to an error in σ, or in K where the line is flat.
        d_sigma, d_K = np.gradient(sigma), np.gradient(K)
        steep = np.abs(d_K) > SHALLOWEST * np.abs(d_sigma)
        error = share * np.abs((sigma * d_K - K * d_sigma) / np.where(steep, d_K, d_sigma))
        columns = {"K": K.round(5), "sigma": sigma.round(5), "error": error.round(5)}
        return columns | {"error_in": np.where(steep, "sigma", "K")}

    def _point(self, name: str) -> dict[str, float] | None:
        value, error = self.estimate(lambda edges: place(*getattr(edges, name)[:2]), name == "cusp")
        if not np.isfinite([value, error]).all():
            return None
        (sigma, K), (sigma_error, K_error) = value.round(5).tolist(), error.round(5).tolist()
        return {"sigma": sigma, "sigma_error": sigma_error, "K": K, "K_error": K_error}


def _pooled(errors: Floats) -> Floats:
    """Replace each error by the root mean square of itself and those of the two adjacent rays.

    An error from only a few batches is itself too rough to use alone.
    """
    if not errors.size:
        return errors
    return np.asarray(np.sqrt(np.convolve(np.pad(errors, 1, "edge") ** 2, [1 / 3] * 3, "valid")))
