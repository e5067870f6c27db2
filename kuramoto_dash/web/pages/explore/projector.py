"""The row of controls that only the projector has, and its keys."""

from dash import dcc, html
from dash.development.base_component import Component

from kuramoto_dash.web.components.controls import Form
from kuramoto_dash.web.components.parts import button, div, element, menu, text
from kuramoto_dash.web.pages.saving import movie_button

KEYS = {
    "PageDown": "next-scene",
    "PageUp": "previous-scene",
    " ": "play",
    "b": "play",  # A clicker's third button sends B or a full stop.
    ".": "play",
    "r": "restart",
    "k": "kick",
    "h": "ramp",
    "l": "ramp-live",
    "Escape": "projector",
}
"""For each key, the action of the button that it presses. The digits load the presets."""
KEYS_IN_WORDS = (
    "PageDown and PageUp step through the talk. Space plays or pauses, R restarts, K kicks, H "
    "ramps, and L ramps the live ring. The digits load the presets, and Esc leaves."
)


def title() -> Component:
    """The heading that holds the title of the scene that is shown."""
    return element(html.H2, id="talk-title", aria_live="polite", hidden=True)


def controls(form: Form) -> Component:
    """The choice of panels, the talk's buttons, a menu, and the button that leaves."""
    rarer = menu(
        "Keys, theme and movie",
        text(KEYS_IN_WORDS),
        button("Theme", "theme", "theme", "quiet"),
        movie_button(),
    )
    return div(
        form.control("panel"),
        form.control("second_panel"),
        button("‹", "previous-scene", aria_label="Previous scene"),
        text(id="talk-position"),
        button("›", "next-scene", aria_label="Next scene"),
        button("Edit talk", id="edit-talk"),
        rarer,
        button("Leave", "projector"),
        dcc.Store(id="talk"),
        classes="screen-options",
    )
