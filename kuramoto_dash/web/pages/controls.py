"""Controls made from declarations, and the few other pieces that every page uses."""

from typing import Any

from dash import html
from dash_mantine_components.SegmentedControl import SegmentedControl
from dash_mantine_components.Select import Select
from dash_mantine_components.Slider import Slider
from dash_mantine_components.TextInput import TextInput

from kuramoto_dash.figures.maps import LAYERS
from kuramoto_dash.model.declaration import Declared, Field, fields_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.web.pages.glossary import glossary

CHOICE_NAMES = LAYERS | {"series": "r(t) and P(r)", "map": "Phase diagram", "history": "Space-time"}


def tag(name: str, *children: Any, classes: str = "", **attributes: Any) -> Any:
    """An HTML element. `data_x` and `aria_x` become `data-x` and `aria-x`."""
    named = {key.replace("_", "-"): value for key, value in attributes.items()}
    content = list(children) or None
    return getattr(html, name)(content, className=classes or None, disable_n_clicks=True, **named)


def button(label: str, action: str, icon: str = "", classes: str = "", **attributes: Any) -> Any:
    content = [tag("Span", classes=f"icon {icon}")] if icon else []
    content.append(tag("Span", label, classes="label"))
    return tag("Button", *content, classes=classes, type="button", data_action=action, **attributes)


def symbol(text: str) -> Any:
    return tag("I", text, classes="symbol", data_help=glossary()[text])


def plot(name: str) -> Any:
    return tag("Figure", classes="plot", id=name)


def fold(title: str, *children: Any, **attributes: Any) -> Any:
    return tag("Details", tag("Summary", title), *children, classes="fold", **attributes)


def job_status(slot: str, hint: str) -> Any:
    bar = tag("Progress", max=1, hidden=True, aria_label="Progress")
    return tag(
        "Div",
        bar,
        tag("P", role="status", data_hint=hint),
        classes="job-status",
        id=f"{slot}-status",
    )


class Form:
    """The controls of one declared model. The page's scripts know them by the form's name."""

    def __init__(self, name: str, kind: type[Declared], values: dict[str, Any]) -> None:
        self._name, self._fields, self._values = name, fields_of(kind), values

    def controls(self, *names: str) -> list[Any]:
        """Each control, followed by the place for its message."""
        return [part for name in names for part in (self.control(name), self._problem(name))]

    def control(self, name: str, labelled: bool = True) -> Any:
        field, value = self._fields[name], _as_text(self._values.get(name))
        shared = {
            "size": "xs",
            "label": _label(field),
            "labelProps": {"className": "" if labelled else "unseen"},
        }
        if not field.choices:
            empty = "none" if name in ("energy", "family_values") else "auto"
            shared |= {"placeholder": empty if field.optional else "", "autoComplete": "off"}
            return self._wrap(TextInput(id=self._id(name, "box"), value=value, **shared))
        data = [{"value": "", "label": "Nothing"}] * field.optional + _options(field)
        shared |= {
            "allowDeselect": False,
            "checkIconPosition": "right",
            "comboboxProps": {"width": 190, "position": "bottom-start"},
        }
        return self._wrap(Select(id=self._id(name, "choice"), data=data, value=value, **shared))

    def slider(self, name: str) -> Any:
        field = self._fields[name]
        low, high = field.parameter.usual or (0, 1)
        slider = Slider(
            id=self._id(name, "slider"),
            min=low,
            max=high,
            step=0.001,
            precision=3,
            value=self._values[name],
            label=None,
            size="sm",
            thumbSize=18,
            thumbLabel=f"{field.parameter.label} {field.parameter.symbol}",
        )
        return tag("Div", self.control(name), slider, self._problem(name), classes="slider")

    def tabs(self, name: str) -> Any:
        field = self._fields[name]
        described = {"aria-label": field.parameter.label}
        control = SegmentedControl(
            id=self._id(name, "choice"),
            data=_options(field),
            value=self._values[name],
            size="xs",
            transitionDuration=0,
            withItemsBorders=False,
            **described,
        )
        return self._wrap(control)

    def _id(self, name: str, part: str) -> dict[str, str]:
        return {"form": self._name, "name": name, "part": part}

    def _wrap(self, control: Any) -> Any:
        marks = {f"data_{key}": value for key, value in control.id.items()}
        return tag("Div", control, classes="field", **marks)

    def _problem(self, name: str) -> Any:
        return tag("P", classes="problem", role="alert", id=f"{self._name}-{name}-problem")


def _as_text(value: Any) -> str:
    """As the page's scripts write it."""
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)


def _label(field: Field) -> Any:
    parameter = field.parameter
    letter = [" ", tag("I", parameter.symbol, classes="symbol")] if parameter.symbol else []
    return tag("Span", parameter.label, *letter, data_help=parameter.help)


def _options(field: Field) -> list[dict[str, str]]:
    def name(choice: str) -> str:
        if varied := fields_of(Setup).get(choice):
            return (
                f"{varied.name}, {varied.parameter.label.lower()}"
                if varied.parameter.usual
                else varied.name
            )
        return CHOICE_NAMES.get(choice, choice.capitalize())

    return [{"value": choice, "label": name(choice)} for choice in field.choices]
