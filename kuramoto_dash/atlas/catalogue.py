"""The parts of the atlas, by the name that their saved results carry."""

import itertools
from collections.abc import Iterable
from typing import Any

from kuramoto_dash.atlas.builder import Atlas
from kuramoto_dash.atlas.gain.checks import Checks
from kuramoto_dash.atlas.gain.measuring import GainMeasurement
from kuramoto_dash.atlas.gain.sizes import Sizes
from kuramoto_dash.atlas.zigzag import Zigzag
from kuramoto_dash.experiments.base import Experiment

PARTS: dict[str, type[Experiment]] = {
    part.name: part for part in (Atlas, GainMeasurement, Checks, Sizes, Zigzag)
}
GAUSSIAN_ONLY = (Sizes.name, Zigzag.name)


def parts_to_build(
    parts: Iterable[str], distributions: list[str], **values: Any
) -> dict[str, Experiment]:
    """Make the experiments for `atlas build`, keyed by the file in which each is saved.

    The parts in `GAUSSIAN_ONLY` are left out for other distributions.
    """
    wanted: dict[str, Experiment] = {}
    for part, name in itertools.product(parts, distributions):
        if part == "paper":
            wanted[f"{name}.json"] = PARTS[Atlas.name](**values | {"distribution": name})
        elif part not in GAUSSIAN_ONLY:
            wanted[f"{name}-{part}.json"] = PARTS[part](**values | {"distribution": name})
        elif name == "gaussian":
            wanted[f"{name}-{part}.json"] = PARTS[part](**values)
    return wanted
