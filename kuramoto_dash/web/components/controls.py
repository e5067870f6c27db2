"""Text boxes, lists and sliders, and a `Form` that makes them from declared parameters.

Values are kept as text, exactly as they were typed. The parameter's declaration validates that
text, both on the server and in the live ring.
"""

from collections.abc import Mapping
from typing import Any

from dash import dcc, html, stringify_id
from dash.development.base_component import Component

from kuramoto_dash.figures.maps import LAYERS
from kuramoto_dash.model.declaration import Declared, Field, fields_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.web.components.parts import div, element, text

Id = str | dict[str, str]
"""A component's id. One callback can match many ids by a pattern if they are dictionaries."""

REPLACED_BY = {"distribution": "frequencies", "sampling": "frequencies", "initial": "phases"}
"""For each of these controls, the kind of own data that overrides it and so hides it."""

CHOICE_NAMES = LAYERS | {
    "both": "Both persist",
    "paper": "Paper's methods",
    "why": "Why?",
    "series": "r(t) and P(r)",
    "map": "Phase diagram",
    "history": "Space-time",
}


def select(id: Id, choices: Mapping[str, str], value: str, **props: Any) -> Component:
    """The browser's own list. Callbacks use its `value` as they would a `dcc.Dropdown`'s.

    `choices` maps each value to its label. We avoid `dcc.Dropdown` because it cannot be given a
    name for screen readers, and does not open a phone's own picker.
    """
    options = (html.Option(label, value=choice) for choice, label in choices.items())
    made = element(html.Select, *options, id=id, **props)
    # Dash passes on props that it does not list, and `dash/bridge.js` reports each choice.
    made._prop_names = [*made._prop_names, "value", "readOnly"]
    made.value, made.readOnly = value, True  # type: ignore[attr-defined]
    return made


def box(id: Id, value: str = "", **props: Any) -> Component:
    """A one-line text box, with no spelling check."""
    return dcc.Input(id=id, type="text", value=value, spellCheck=False, **props)


def track(id: Id, label: str, value: float, low: float, high: float, step: float) -> Component:
    """A slider with no box or tick marks.

    `label` is for screen readers. Dash has no prop for it, so `dash/bridge.js` puts it on the
    thumb.
    """
    slider = dcc.Slider(
        low, high, step, id=id, value=value, marks=None, included=False, allow_direct_input=False
    )
    return div(slider, classes="track", data_label=label)


def labelled(label: str, control: Component, classes: str = "", **props: Any) -> Component:
    """A control together with its visible label."""
    name = element(html.Label, label, htmlFor=stringify_id(control.id))  # type: ignore[attr-defined]
    return div(name, control, classes=f"field {classes}".strip(), **props)


def as_text(value: Any) -> str:
    """Write a value as a user would type it: 2.0 as "2", a list with commas, and None as ""."""
    if isinstance(value, list | tuple):
        return ",".join(map(as_text, value))
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return "" if value is None else str(value)


class Form:
    """Makes the controls for the parameters of `kind`, which start with the given `values`.

    `name` is the prefix of the controls' ids.
    """

    locked: tuple[str, ...] = ()
    """The names of the boxes that show a value but cannot be edited."""

    def __init__(self, name: str, kind: type[Declared], values: Mapping[str, Any]) -> None:
        self.name, self.fields, self.values = name, fields_of(kind), values

    def id_of(self, name: str, part: str = "") -> Id:
        """The id of a parameter's control, or of its `part`: "field", "problem" or "twin"."""
        return f"{self.name}-{name}-{part}".removesuffix("-")

    def controls(self, *names: str, terse: bool = False) -> list[Component]:
        """The controls of these parameters, each followed by the line for its error message."""
        return [part for n in names for part in (self.control(n, terse), self.problem(n))]

    def control(self, name: str, terse: bool = False, part: str = "", **props: Any) -> Component:
        """One parameter's label, with a list if it has choices and a text box otherwise.

        With `terse`, a list whose choices are parameters shows only their symbols.
        """
        field, id, value = self.fields[name], self.id_of(name, part), as_text(self.values[name])
        if field.choices:
            nothing = {"": "Nothing"} if field.optional else {}
            control = select(id, nothing | _choices(field, terse), value)
        else:
            empty = "none" if name in ("energy", "family_values") else "auto"
            locked = {"disabled": True} if name in self.locked else {}
            control = box(id, value, placeholder=empty if field.optional else None, **locked)
        label = element(
            html.Label,
            field.parameter.label,
            htmlFor=stringify_id(id),
            data_symbol=field.parameter.symbol or None,
            data_help=field.parameter.help,
        )
        marks = {"data_name": name, "data_replaced_by": REPLACED_BY.get(name)}
        return div(label, control, classes="field", data_form=self.name, **marks, **props)

    def problem(self, name: str, message: str | None = None) -> Component:
        """The line for a parameter's error message.

        While the line holds a message, `dash/bridge.js` marks the control as invalid.
        """
        id, control = self.id_of(name, "problem"), stringify_id(self.id_of(name))
        return text(message, classes="problem", role="alert", id=id, data_about=control)

    def slider(self, name: str) -> Component:
        """A parameter's text box with a slider. The slider's id is the parameter's name."""
        parts = self.control(name), self._track(name), self.problem(name)
        return div(*parts, classes="slider", data_slider=name)

    def twin(self, name: str) -> Component:
        """A second control for a folded option, shown beside σ and K only while it matters."""
        slider = self._track(name) if self.fields[name].parameter.usual else None
        parts = self.control(name, part="twin"), slider, text(classes="problem")
        return div(*parts, classes="slider twin", data_slider=name)

    def _track(self, name: str) -> Component:
        parameter = self.fields[name].parameter
        low, high = parameter.usual or (0, 1)
        label = f"{parameter.label} {parameter.symbol}"
        return track(name, label, self.values[name] or 0, low, high, 0.001)


def _choices(field: Field, terse: bool) -> dict[str, str]:
    """The label of each of a parameter's choices, by its value."""

    def name(choice: str) -> str:
        if varied := fields_of(Setup).get(choice):
            in_full = varied.parameter.usual and not terse
            return f"{varied.name}, {varied.parameter.label.lower()}" if in_full else varied.name
        return CHOICE_NAMES.get(choice, choice.capitalize())

    return {choice: name(choice) for choice in field.choices}
