"""A saved result of each experiment, which its plots show until the user runs it.

The results are the JSON files in this folder. `python -m tools.examples` makes them.
"""

from pathlib import Path

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.once import computed_once
from kuramoto_dash.web.jobs.views import View, view_of


def path_of(experiment: str) -> Path:
    """Return the path of the file that holds this experiment's example."""
    return Path(__file__).with_name(f"{experiment}.json")


@computed_once()
def example_of(experiment: str) -> View:
    """Load this experiment's example as a view, which is flagged as an example."""
    return view_of(from_json(path_of(experiment).read_bytes())) | {"example": True}
