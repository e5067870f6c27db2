"""The Explore page. Lessons appear in it too, so that they drive the real simulator."""

from typing import Any

from kuramoto_dash.model.declaration import defaults_of
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.pages.controls import Form, button, fold, job_status, plot, symbol, tag
from kuramoto_dash.web.pages.presets import OPENING, ROTOR_SCENES, SCENES, Scene

RING_OPTIONS = ("L", "seed", "distribution", "sampling", "initial", "J", "scheme", "dt")
ROTOR_OPTIONS = ("temperature", "inertia", "friction", "energy")


def layout() -> Any:
    form = Form("explore", Explore, defaults_of(Explore) | OPENING)
    lesson = tag("Section", id="lesson", classes="card", aria_label="Lesson")
    side = tag("Div", lesson, _steering(form), _options(form), classes="side")
    cards = tag("Div", _oscillators(form), _map(form), _series(form), _ramp(form), classes="cards")
    return tag("Div", side, cards, id="explore", classes="page")


def _card(name: str, title: list[Any], tools: list[Any], *body: Any) -> Any:
    header = tag(
        "Div",
        tag("H2", *title, id=f"{name}-title"),
        tag("Div", *tools, classes="tools"),
        classes="card-head",
    )
    return tag(
        "Section", header, *body, classes="card", data_panel=name, aria_labelledby=f"{name}-title"
    )


def _save(name: str) -> Any:
    return button(
        "Save, or show the code",
        f"save-{name}",
        "save",
        "quiet square",
        data_help="Save, or show the code",
    )


def _steering(form: Form) -> Any:
    transport = (
        button("Pause", "play", "pause", "primary", id="play"),
        button("Restart", "restart", "restart", data_help="Start again from the first phases"),
        button("Kick", "kick", "kick", data_help="Scramble half of the phases"),
        button(
            "New frequencies", "reseed", "dice", "wide", data_help="Draw again, with a new seed"
        ),
        button(
            "Sound",
            "sound",
            "sound",
            aria_pressed="false",
            data_help="Hear twelve of the oscillators",
        ),
    )
    screen = (*form.controls("panel", "second_panel"), button("Leave", "projector"))
    return tag(
        "Section",
        form.slider("sigma"),
        form.slider("K"),
        tag("Div", *transport, classes="transport"),
        form.tabs("speed"),
        tag("Div", *screen, tag("P", id="keys", classes="note"), classes="screen-options"),
        id="steering",
        classes="card",
        aria_label="Controls",
    )


def _scene_buttons(scenes: dict[str, Scene]) -> Any:
    buttons = (
        button(s.title, "scene", data_scene=name, data_help=s.hint) for name, s in scenes.items()
    )
    return tag("Div", *buttons, classes="choices")


def _options(form: Form) -> Any:
    papers_dt = button(
        "Paper's dt", "papers-dt", classes="beside", data_help="Use dt = 0.01, as the paper does"
    )
    ring = tag("Div", *form.controls(*RING_OPTIONS), papers_dt, classes="fields")
    rotors = tag("Div", *form.controls(*ROTOR_OPTIONS), classes="fields")
    own = (tag("Div", id="own-numbers"), button("Load frequencies or phases…", "load-numbers"))
    return tag(
        "Section",
        tag("Div", tag("H2", "Try"), _scene_buttons(SCENES), id="scenes"),
        fold("Ring and start", ring),
        fold("Noise and inertia", rotors, _scene_buttons(ROTOR_SCENES), id="rotor-fold"),
        fold("Your own data", *own),
        id="options",
        classes="card",
        aria_label="Presets and options",
    )


def _canvas(name: str) -> Any:
    canvas = tag("Canvas", id=name, role="img", aria_label="Starting")
    return tag(
        "Figure", tag("Div", canvas, classes="frame"), tag("Figcaption", id=f"{name}-caption")
    )


def _oscillators(form: Form) -> Any:
    views = tag("Div", _canvas("circle"), _canvas("second"), classes="views")
    hint = tag("P", id="scene-hint", classes="note", role="status")
    return _card("oscillators", ["Oscillators"], [form.tabs("show")], views, hint)


def _map(form: Form) -> Any:
    tools = [
        form.control("layer", labelled=False),
        button(
            "Zoom to the star",
            "zoom-star",
            "star",
            "quiet square",
            aria_pressed="false",
            data_help="Zoom to the star",
        ),
        _save("map"),
    ]
    offer = tag(
        "Div",
        job_status("explore-map", ""),
        button("Map these values", "coarse-map", id="coarse-map"),
        id="map-offer",
        hidden=True,
    )
    key = tag("P", id="map-key")
    caption = tag("P", id="map-caption", classes="note")
    return _card("map", ["Phase diagram"], tools, plot("map-plot"), key, caption, offer)


def _series(form: Form) -> Any:
    title = ["Synchrony ", symbol("r(t)"), " and ", symbol("P(r)")]
    tools = [
        button("Back to live", "show-live", id="show-live", hidden=True),
        tag("Div", *form.controls("duration"), classes="inline"),
        button(
            "Run",
            "run",
            classes="primary",
            id="run",
            data_help="A long run from the start, with error bars",
        ),
        _save("series"),
    ]
    plots = tag("Div", plot("series-plot"), plot("distribution-plot"), classes="pair")
    hint = "This is live. Press Run for a long trajectory, with the mean of r, its error and χ."
    return _card("series", title, tools, plots, job_status("explore-run", hint))


def _ramp(form: Form) -> Any:
    tools = [
        button(
            "Keep earlier",
            "keep-ramps",
            aria_pressed="false",
            data_help="Show earlier ramps for comparison",
        ),
        button(
            "Ramp",
            "ramp",
            classes="primary",
            id="ramp",
            data_help="Step the parameter there and back",
        ),
        _save("ramp"),
    ]
    bar = tag("Div", *form.controls("vary", "start", "stop", "points", "dwell"), classes="toolbar")
    hint = "Press Ramp to go there and back. Does the ring return the way it went?"
    return _card(
        "ramp", ["Hysteresis"], tools, bar, plot("ramp-plot"), job_status("explore-ramp", hint)
    )
