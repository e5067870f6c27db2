"""HTML elements, and the few pieces that every page uses. Text only ever enters as text."""

from typing import Any

from markupsafe import Markup

from kuramoto_dash.web.pages.glossary import glossary

_VOID = ("input", "link")


def tag(element: str, /, *children: str, classes: str = "", **attributes: Any) -> Markup:
    """`data_x` becomes `data-x`. An attribute that is None or False is left out."""
    named = {"class": classes or None} | {
        key.rstrip("_").replace("_", "-"): value for key, value in attributes.items()
    }
    stated = Markup().join(
        Markup(' {}="{}"').format(key, "" if value is True else value)
        for key, value in named.items()
        if value is not None and value is not False
    )
    if element in _VOID:
        return Markup("<{}{}>").format(element, stated)
    return Markup("<{0}{1}>{2}</{0}>").format(element, stated, Markup().join(children))


def button(label: str, action: str, icon: str = "", classes: str = "", **attributes: Any) -> Markup:
    content = [tag("span", classes=f"icon {icon}")] if icon else []
    content.append(tag("span", label, classes="label"))
    return tag("button", *content, classes=classes, type="button", data_action=action, **attributes)


def symbol(text: str) -> Markup:
    return tag("i", text, classes="symbol", data_help=glossary()[text])


def plot(name: str) -> Markup:
    return tag("figure", classes="plot", id=name)


def fold(title: str, *children: str, **attributes: Any) -> Markup:
    return tag("details", tag("summary", title), *children, classes="fold", **attributes)


def job_status(slot: str, hint: str) -> Markup:
    bar = tag("progress", max=1, hidden=True, aria_label="Progress")
    line = tag("p", role="status", data_hint=hint)
    return tag("div", bar, line, classes="job-status", id=f"{slot}-status")
