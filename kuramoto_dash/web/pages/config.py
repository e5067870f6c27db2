"""The constants that the page's scripts need, derived from Python's declarations."""

import dataclasses
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.scope import atlas_requirements
from kuramoto_dash.figures import style
from kuramoto_dash.files.exports import ALWAYS_STATED
from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup
from kuramoto_dash.model.timestep import PAPERS_DT
from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.teaching.controls import SPEEDS, Explore
from kuramoto_dash.web.components.symbols import symbols_dialog
from kuramoto_dash.web.draws import DRAWN_FROM
from kuramoto_dash.web.pages import links, shell
from kuramoto_dash.web.pages.experiments.form import offered
from kuramoto_dash.web.pages.explore import phase_map, presets, projector, ramp, series
from kuramoto_dash.web.pages.explore.ring import PARAMETERS
from kuramoto_dash.web.pages.talk import scenes
from kuramoto_dash.web.pages.talk.link import for_page
from kuramoto_dash.web.server.release import release

COLOURS = {
    "synchrony": style.SYNCHRONY,
    "decay": "#7389b4",
    "oscillating": style.OSCILLATING,
    "faint": style.FAINT,
    "forward": style.FORWARD,
    "backward": style.BACKWARD,
    "family": style.FAMILY,
}


def page_config(settings: Settings) -> dict[str, Any]:
    """Everything that the scripts are told at the start. `index` puts it in the page as JSON."""
    usual = {n: f.parameter.usual for n, f in fields_of(Setup).items() if f.parameter.usual}
    all_scenes = presets.SCENES | presets.ROTOR_SCENES
    controls = {n: value for n, value in defaults_of(Explore).items() if n not in OWN_NUMBERS}
    return {
        "prefix": settings.url_prefix,
        "release": release(),
        "storage": settings.url_prefix,
        "pages": {path: path for path in shell.TITLES},
        "plotly": f"_plotly.js?v={version('plotly')}",
        "link": {
            "version": links.VERSION,
            "laterVersion": links.LATER_VERSION,
            "always": ALWAYS_STATED,
            "ignored": links.IGNORED,
            "declarations": declarations([name for name in controls if name not in PARAMETERS]),
        },
        "largestRequest": settings.max_request_mb * MEGABYTE,
        "setup": PARAMETERS,
        "declarations": declarations(),
        "drawnFrom": DRAWN_FROM,
        "symbols": {name: field.name for name, field in fields_of(Explore).items()},
        "usual": usual,
        "atlasAllows": atlas_requirements(),
        "papersDt": PAPERS_DT,
        "speeds": SPEEDS,
        "explore": controls,
        "opening": presets.OPENING,
        "scenes": {name: dataclasses.asdict(scene) for name, scene in all_scenes.items()},
        "experiments": {
            name: {"title": kind.title, "defaults": offered(name)}
            for name, kind in EXPERIMENTS.items()
        },
        "projector": {
            "keys": projector.KEYS,
            "talk": for_page(scenes.BUILT_IN),
            "actions": list(scenes.ACTIONS),
            "mostScenes": scenes.MOST_SCENES,
            "longestTitle": scenes.LONGEST_TITLE,
        },
        "colours": COLOURS,
        # The scripts must be able to show the following without the server.
        "symbolsDialog": symbols_dialog(),
        "mapMarks": phase_map.marks(),
        "series": {"blanks": series.BLANKS, "hint": series.HINT},
        "ramp": {
            "blanks": ramp.blanks(),
            "hint": ramp.HINT,
            "keys": ramp.keys(),
            "declarations": declarations(ramp.CONTROLS),
        },
    }


def declarations(names: Sequence[str] = PARAMETERS) -> dict[str, Any]:
    """These controls of Explore, so that `model/setup.js` can validate as `Field.check` does."""
    return {
        name: {
            "name": field.name,
            "accepted": field.accepted,
            "choices": field.choices,
            "optional": field.optional,
            "whole": field.kind is int,
            "low": field.parameter.low,
            "high": field.parameter.high,
        }
        for name, field in fields_of(Explore).items()
        if name in names
    }
