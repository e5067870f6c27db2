"""The Explore page. Lessons appear in it too, so that they drive the real simulator."""

from markupsafe import Markup

from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.pages.controls import Form
from kuramoto_dash.web.pages.glossary import LANDSCAPE
from kuramoto_dash.web.pages.markup import button, fold, job_status, plot, symbol, tag
from kuramoto_dash.web.pages.presets import ROTOR_SCENES, SCENES, Scene

RING_OPTIONS = ("L", "seed", "distribution", "sampling", "initial", "J", "scheme", "dt")
ROTOR_OPTIONS = ("temperature", "inertia", "friction", "energy")


def layout() -> Markup:
    form = Form("explore", Explore)
    lesson = tag("section", id="lesson", classes="card", aria_label="Lesson")
    side = tag("div", lesson, _steering(form), _options(form), classes="side")
    cards = (_oscillators(form), _why(), _series(form), _map(form), _ramp(form))
    return tag("div", side, tag("div", *cards, classes="cards"), id="explore", classes="page")


def _card(name: str, title: list[str], tools: list[str], *body: str) -> Markup:
    header = tag(
        "div",
        tag("h2", *title, id=f"{name}-title"),
        tag("div", *tools, classes="tools"),
        classes="card-head",
    )
    return tag(
        "section", header, *body, classes="card", data_panel=name, aria_labelledby=f"{name}-title"
    )


def _save(name: str) -> Markup:
    return button(
        "Save, or show the code",
        f"save-{name}",
        "save",
        "quiet square",
        data_help="Save, or show the code",
    )


def _steering(form: Form) -> Markup:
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
    dock = (
        form.slider("sigma"),
        form.slider("K"),
        *(form.twin(name, slider=True) for name in ("temperature", "inertia", "energy")),
        *(form.twin(name) for name in ("initial", "L")),
        tag("div", *transport, classes="transport"),
    )
    return tag(
        "section",
        tag("div", *dock, classes="dock"),
        form.tabs("speed"),
        tag("div", *screen, tag("p", id="keys", classes="note"), classes="screen-options"),
        id="steering",
        classes="card",
        aria_label="Controls",
    )


def _scene_buttons(scenes: dict[str, Scene]) -> Markup:
    buttons = (
        button(s.title, "scene", data_scene=name, data_help=s.hint) for name, s in scenes.items()
    )
    return tag("div", *buttons, classes="choices")


def _options(form: Form) -> Markup:
    papers_dt = button(
        "Paper's dt", "papers-dt", classes="beside", data_help="Use dt = 0.01, as the paper does"
    )
    ring = tag("div", *form.controls(*RING_OPTIONS), papers_dt, classes="fields")
    rotors = tag("div", *form.controls(*ROTOR_OPTIONS), classes="fields")
    own = (tag("div", id="own-numbers"), button("Load frequencies or phases…", "load-numbers"))
    return tag(
        "section",
        tag("div", tag("h2", "Try"), _scene_buttons(SCENES), id="scenes"),
        fold("Ring and start", ring),
        fold("Noise and inertia", rotors, _scene_buttons(ROTOR_SCENES), id="rotor-fold"),
        fold("Your own data", *own),
        id="options",
        classes="card",
        aria_label="Presets and options",
    )


def _canvas(name: str) -> Markup:
    canvas = tag("canvas", id=name, role="img", aria_label="Starting")
    return tag(
        "figure", tag("div", canvas, classes="frame"), tag("figcaption", id=f"{name}-caption")
    )


def _oscillators(form: Form) -> Markup:
    views = tag("div", _canvas("circle"), _canvas("second"), classes="views")
    hint = tag("p", id="scene-hint", classes="note", role="status")
    return _card("oscillators", ["Oscillators"], [form.tabs("show")], views, hint)


def _why() -> Markup:
    credit = tag("span", "our analysis", classes="badge", data_help=LANDSCAPE)
    return _card("why", ["Why? The landscape of ", symbol("r")], [credit], _canvas("why"))


def _map(form: Form) -> Markup:
    tools: list[str] = [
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
        "div",
        job_status("explore-map", ""),
        button("Map these values", "coarse-map", id="coarse-map"),
        id="map-offer",
        hidden=True,
    )
    key = tag("p", id="map-key", classes="key")
    words = (tag("p", id=f"map-{part}", classes="note") for part in ("detail", "caption"))
    return _card("map", ["Phase diagram"], tools, plot("map-plot"), key, *words, offer)


def _series(form: Form) -> Markup:
    title = [tag("span", "Synchrony ", classes="if-wide"), symbol("r(t)"), " and ", symbol("P(r)")]
    tools: list[str] = [
        button("Back to live", "show-live", id="show-live", hidden=True),
        tag("div", *form.controls("duration"), classes="inline"),
        button(
            "Run",
            "run",
            classes="primary",
            id="run",
            data_help="A long run from the start, with error bars",
        ),
        _save("series"),
    ]
    plots = tag("div", plot("series-plot"), plot("distribution-plot"), classes="pair")
    hint = "This is live. Press Run for the mean r, its error and χ."
    return _card("series", title, tools, plots, job_status("explore-run", hint))


def _ramp(form: Form) -> Markup:
    tools: list[str] = [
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
    steps = form.controls("start", "stop", "points", "dwell")
    bar = tag("div", *form.controls("vary", terse=True), *steps, classes="toolbar")
    hint = "Press Ramp to go there and back. Does the ring return the way it went?"
    body = (bar, plot("ramp-plot"), tag("p", id="ramp-key", classes="key"))
    return _card("ramp", ["Hysteresis"], tools, *body, job_status("explore-ramp", hint))
