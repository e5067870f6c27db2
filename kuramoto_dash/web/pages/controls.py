"""Plain HTML controls, made from declarations. `core/form.js` gives them their values."""

from markupsafe import Markup

from kuramoto_dash.figures.maps import LAYERS
from kuramoto_dash.model.declaration import Declared, Field, fields_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.web.pages.markup import tag

CHOICE_NAMES = LAYERS | {
    "both": "Both persist",
    "paper": "Paper's methods",
    "why": "Why?",
    "series": "r(t) and P(r)",
    "map": "Phase diagram",
    "history": "Space-time",
}


class Form:
    """The controls of one declared model. The page's scripts know them by the form's name."""

    def __init__(self, name: str, kind: type[Declared]) -> None:
        self._name, self._fields = name, fields_of(kind)

    def controls(self, *names: str, terse: bool = False) -> list[Markup]:
        """Each control, followed by the place for its message."""
        pairs = ((self.control(name, terse=terse), self._problem(name)) for name in names)
        return [part for pair in pairs for part in pair]

    def control(
        self, name: str, labelled: bool = True, terse: bool = False, suffix: str = ""
    ) -> Markup:
        """If `terse`, a choice among parameters shows their symbols alone."""
        field, own_id = self._fields[name], f"{self._name}-{name}{suffix}"
        label = tag("label", _label(field), classes="" if labelled else "unseen", for_=own_id)
        if field.choices:
            choices = ({"": "Nothing"} if field.optional else {}) | _choices(field, terse)
            options = (tag("option", text, value=value) for value, text in choices.items())
            return self._field(name, label, tag("select", *options, id=own_id))
        empty = "none" if name in ("energy", "family_values") else "auto"
        box = tag(
            "input",
            id=own_id,
            type="text",
            placeholder=field.optional and empty,
            autocomplete="off",
            spellcheck="false",
        )
        return self._field(name, label, box)

    def slider(self, name: str) -> Markup:
        parts = self.control(name), self._track(name), self._problem(name)
        return tag("div", *parts, classes="slider", data_slider=name)

    def twin(self, name: str, slider: bool = False) -> Markup:
        """A second control for a folded option, which is shown only while it matters."""
        track = [self._track(name)] if slider else []
        parts = self.control(name, suffix="-twin"), *track, tag("p", classes="problem")
        return tag("div", *parts, classes="slider twin", data_slider=name)

    def tabs(self, name: str) -> Markup:
        field, group = self._fields[name], f"{self._name}-{name}"
        choices = (
            tag("label", tag("input", type="radio", name=group, value=value), tag("span", text))
            for value, text in _choices(field).items()
        )
        label = field.parameter.label
        return self._field(
            name, tag("div", *choices, classes="tabs", role="radiogroup", aria_label=label)
        )

    def _track(self, name: str) -> Markup:
        parameter = self._fields[name].parameter
        low, high = parameter.usual or (0, 1)
        return tag(
            "input",
            type="range",
            min=low,
            max=high,
            step=0.001,
            aria_label=f"{parameter.label} {parameter.symbol}",
            data_form=self._name,
            data_name=name,
        )

    def _field(self, name: str, *parts: Markup) -> Markup:
        return tag("div", *parts, classes="field", data_form=self._name, data_name=name)

    def _problem(self, name: str) -> Markup:
        return tag("p", classes="problem", role="alert", id=f"{self._name}-{name}-problem")


def _label(field: Field) -> Markup:
    parameter = field.parameter
    letter = [" ", tag("i", parameter.symbol, classes="symbol")] if parameter.symbol else []
    return tag("span", parameter.label, *letter, data_help=parameter.help)


def _choices(field: Field, terse: bool = False) -> dict[str, str]:
    def name(choice: str) -> str:
        if varied := fields_of(Setup).get(choice):
            return (
                f"{varied.name}, {varied.parameter.label.lower()}"
                if varied.parameter.usual and not terse
                else varied.name
            )
        return CHOICE_NAMES.get(choice, choice.capitalize())

    return {choice: name(choice) for choice in field.choices}
