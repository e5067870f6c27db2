"""Arrange Explore's controls and cards. Lessons appear here too, and steer the same ring."""

from pathlib import Path
from urllib.parse import quote

from dash import Dash, Input, dcc, html
from dash.development.base_component import Component

from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.components.controls import Form
from kuramoto_dash.web.components.glossary import LANDSCAPE
from kuramoto_dash.web.components.parts import button, card, div, element, fold, menu, symbol, text
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.pages import lessons
from kuramoto_dash.web.pages.explore import own_data, phase_map, projector, ramp, series
from kuramoto_dash.web.pages.explore.presets import OPENING, ROTOR_SCENES, SCENES, Scene
from kuramoto_dash.web.pages.explore.ring import RING_OPTIONS, ROTOR_OPTIONS, setup_of
from kuramoto_dash.web.pages.saving import picture_button

WHAT_THIS_IS = (
    "This is the Kuramoto model: thousands of oscillators synchronize, while neighbours may repel. "
    "Move the sliders, and watch r, which measures their synchrony."
)
FIRST_LESSON = "1-synchrony"
SLIDERS = ("sigma", "K")
TWINS = ("temperature", "inertia", "energy", "initial", "L")
"""The folded options that have a second control beside the sliders. See `Form.twin`."""


def layout(own_lessons: Path | None) -> Component:
    """The Explore page, with the controls and presets at the side and the cards next to them.

    The cards are Oscillators, Why?, r(t) and P(r), Phase diagram and Hysteresis, and one more for a
    lesson's experiment.
    """
    opening = Explore(**OPENING)
    form = Form("explore", Explore, dict(opening))
    lesson = element(html.Section, id="lesson", classes="card", aria_label="Lesson")
    cards = (
        _oscillators(form),
        _why(),
        series.layout(form),
        phase_map.layout(form),
        ramp.layout(form),
        lessons.experiment_card(),
    )
    return div(
        projector.title(),
        div(_welcome(own_lessons), lesson, _steering(form), _options(form), classes="side"),
        div(*cards, classes="cards"),
        dcc.Store(id="setup", data=setup_of(opening)),
        dcc.Store(id="explore-values"),
        id="explore",
        classes="page",
    )


def register(app: Dash) -> None:
    """Tell the scripts when Dash changes the σ or K slider, and add the callbacks of each card."""
    relay(app, *(Input(name, "value") for name in SLIDERS))
    for module in (own_data, phase_map, ramp, series):
        module.register(app)


def _welcome(own_lessons: Path | None) -> Component:
    # Typesetting the lessons would slow the start, and only a teacher can change their order.
    first = read_lessons(own_lessons).listed[0] if own_lessons else FIRST_LESSON
    start = element(
        html.A,
        "Start here",
        href=f"lessons?lesson={quote(first)}",
        data_page="lessons",
    )
    return div(text(WHAT_THIS_IS), start, id="welcome", classes="card")


def _steering(form: Form) -> Component:
    """The card with the sliders, Pause, Restart, Kick, the speed and the projector's options."""
    transport = (
        button("Pause", "play", "pause", "primary", id="play"),
        button("Restart", "restart", "restart", data_help="Start again from the initial phases"),
        button("Kick", "kick", "kick", data_help="Scramble half of the phases"),
    )
    dock = (
        *map(form.slider, SLIDERS),
        *map(form.twin, TWINS),
        div(*transport, classes="transport"),
    )
    return element(
        html.Section,
        div(*dock, classes="dock"),
        form.control("speed"),
        projector.controls(form),
        id="steering",
        classes="card",
        aria_label="Controls",
    )


def _scene_buttons(scenes: dict[str, Scene]) -> Component:
    buttons = (button(s.title, "scene", data_scene=n, data_help=s.hint) for n, s in scenes.items())
    return div(*buttons, classes="choices")


def _options(form: Form) -> Component:
    """The card with the presets and the folded options."""
    ring = (
        *form.controls(*RING_OPTIONS),
        button(
            "New frequencies",
            "reseed",
            data_help="Draw new random frequencies, with a new seed",
            data_replaced_by="frequencies",
        ),
        button("Paper's dt", "papers-dt", data_help="Use dt = 0.01, as the paper does"),
    )
    rotors = div(*form.controls(*ROTOR_OPTIONS), classes="fields")
    return element(
        html.Section,
        div(id="own-list", classes="own-list"),
        fold("Try a preset", _scene_buttons(SCENES), id="scenes"),
        fold("Ring, start and own data", div(*ring, classes="fields"), own_data.layout()),
        fold("Noise and inertia", rotors, _scene_buttons(ROTOR_SCENES)),
        id="options",
        classes="card",
        aria_label="Presets and options",
    )


def _canvas(name: str) -> Component:
    """An empty canvas and caption, both of which a script fills."""
    canvas = element(html.Canvas, id=name, role="img", aria_label="Starting")
    caption = element(html.Figcaption, id=f"{name}-caption")
    return html.Figure([div(canvas, classes="frame"), caption])


def _oscillators(form: Form) -> Component:
    sound = button(
        "Sound", "sound", "sound", aria_pressed="false", data_help="Hear twelve of the oscillators"
    )
    views = div(_canvas("circle"), _canvas("second"), classes="views")
    hint = text(id="scene-hint", classes="note", role="status")
    pictures = picture_button("oscillators"), picture_button("why", "Save the landscape")
    tools = menu("Other views, sound and pictures", form.control("show"), sound, *pictures)
    return card("oscillators", ["Oscillators"], [tools], views, hint)


def _why() -> Component:
    credit = element(html.Span, "our analysis", classes="badge", data_help=LANDSCAPE)
    tools = menu("Picture of the landscape", picture_button("why"))
    return card("why", ["Why? The landscape of ", symbol("r")], [credit, tools], _canvas("why"))
