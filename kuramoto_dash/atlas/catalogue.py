"""The parts of the atlas, by the name that their saved results carry."""

from kuramoto_dash.atlas.builder import Atlas
from kuramoto_dash.atlas.gain.checks import Checks
from kuramoto_dash.atlas.gain.measuring import GainMeasurement
from kuramoto_dash.atlas.gain.sizes import Sizes
from kuramoto_dash.experiments.base import Experiment

PARTS: dict[str, type[Experiment]] = {
    part.name: part for part in (Atlas, GainMeasurement, Checks, Sizes)
}
