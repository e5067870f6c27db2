"""What the page's scripts need to know, derived from the declarations and sent with the page."""

import dataclasses
from importlib.metadata import version
from typing import Any

from kuramoto_dash.arrays import plain
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import PRESETS, SIZES
from kuramoto_dash.experiments.scope import ATLAS_MISFITS
from kuramoto_dash.figures import runs, style
from kuramoto_dash.figures.parts import figure, parameter_axis, r_axis
from kuramoto_dash.figures.scheme import coupling_scheme
from kuramoto_dash.files.exports import ALWAYS_STATED
from kuramoto_dash.model.declaration import Declared, defaults_of, fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup
from kuramoto_dash.model.timestep import PAPERS_DT
from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.teaching.controls import SPEEDS, Explore
from kuramoto_dash.web.draws import DRAWN_FROM
from kuramoto_dash.web.pages import links, presets
from kuramoto_dash.web.pages.glossary import KEY_HELP, glossary
from kuramoto_dash.web.uploads import LARGEST_UPLOAD

COLOURS = {
    "synchrony": style.SYNCHRONY,
    "decay": "#7389b4",
    "oscillating": style.OSCILLATING,
    "faint": style.FAINT,
    "family": style.FAMILY,
}


def page_config(settings: Settings) -> Any:
    usual = {n: f.parameter.usual for n, f in fields_of(Setup).items() if f.parameter.usual}
    all_scenes = presets.SCENES | presets.ROTOR_SCENES
    largest_request = settings.max_request_mb * MEGABYTE
    return plain(
        {
            "prefix": settings.url_prefix,
            "plotly": version("plotly"),
            "link": {"version": links.VERSION, "always": ALWAYS_STATED},
            "largest": {"upload": min(LARGEST_UPLOAD, largest_request), "request": largest_request},
            "setup": list(_defaults(Setup)),
            "declarations": declarations(),
            "drawnFrom": DRAWN_FROM,
            "symbols": {name: field.name for name, field in fields_of(Explore).items()},
            "usual": usual,
            "atlasMisfits": ATLAS_MISFITS,
            "papersDt": PAPERS_DT,
            "speeds": SPEEDS,
            "explore": _defaults(Explore),
            "opening": presets.OPENING,
            "scenes": {name: dataclasses.asdict(scene) for name, scene in all_scenes.items()},
            "experiments": {name: _experiment(name) for name in EXPERIMENTS},
            "glossary": glossary(),
            "keyHelp": KEY_HELP,
            "templates": {theme: style.template(theme) for theme in ("light", "dark")},
            "colours": COLOURS,
            "figures": {
                "coupling": coupling_scheme(),
                "series": runs.time_series(runs.EMPTY),
                "distribution": runs.distribution(runs.EMPTY),
                "ramps": {
                    name: figure("Ramp", "", [], parameter_axis(name), r_axis()) for name in usual
                },
            },
        }
    )


def declarations() -> dict[str, Any]:
    """The model's parameters, for `model/setup.js` to judge a value as `Field.check` does."""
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
        for name, field in fields_of(Setup).items()
        if name not in OWN_NUMBERS
    }


def _defaults(kind: type[Declared]) -> dict[str, Any]:
    hidden = (*OWN_NUMBERS, *getattr(kind, "unused", ()), *getattr(kind, "not_on_page", ()))
    return {name: value for name, value in defaults_of(kind).items() if name not in hidden}


def _experiment(name: str) -> dict[str, Any]:
    kind = EXPERIMENTS[name]
    listed = [
        {"id": key, "title": preset.title} | {size: preset.values(size) for size in SIZES}
        for key, preset in PRESETS.items()
        if preset.experiment == name
    ]
    return {
        "title": kind.title,
        "question": kind.question,
        "defaults": _defaults(kind),
        "presets": listed,
    }
