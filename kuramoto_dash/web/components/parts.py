"""The small HTML pieces of every page: paragraphs, buttons, cards, menus and dialogs.

Strings are always shown as text, and never read as HTML.

Each component on the page makes every update a little slower, so these nest as little as possible.
An icon, for example, is an attribute that the style sheet draws, and not a child.
"""

from collections.abc import Callable
from typing import Any

from dash import Dash, Input, Output, State, html
from dash.development.base_component import Component

from kuramoto_dash.web.components.glossary import glossary

Child = Component | str | None


def element(
    kind: Callable[..., Component], *children: Child, classes: str = "", **props: Any
) -> Component:
    """Make a component of the given `kind`, such as `html.Div`, with the CSS `classes`.

    The props `data_x` and `aria_x` become the attributes `data-x` and `aria-x`. Children and props
    that are None are left out.
    """
    named = {
        name.replace("_", "-") if name.startswith(("data_", "aria_")) else name: value
        for name, value in (props | {"className": classes or None}).items()
        if value is not None
    }
    if "id" in named and kind is not html.Button:
        named["disable_n_clicks"] = True  # Otherwise each click inside it would update the page.
    present = [child for child in children if child is not None]
    return kind(present[0] if len(present) == 1 else present or None, **named)


def div(*children: Child, classes: str = "", **props: Any) -> Component:
    """A plain container."""
    return element(html.Div, *children, classes=classes, **props)


def text(*children: Child, classes: str = "", **props: Any) -> Component:
    """A paragraph."""
    return element(html.P, *children, classes=classes, **props)


def row(*children: Child, classes: str = "", **props: Any) -> Component:
    """A container that puts its children side by side."""
    return div(*children, classes=f"row {classes}".strip(), **props)


def button(
    label: str, action: str | None = None, icon: str | None = None, classes: str = "", **props: Any
) -> Component:
    """A button. Give it an `id` for a callback to answer it, or an `action` for a script to."""
    return element(
        html.Button,
        label,
        classes=classes,
        type="button",
        data_action=action,
        data_icon=icon,
        **props,
    )


def symbol(letters: str) -> Component:
    """A mathematical symbol, with its entry in the glossary as a tooltip."""
    return element(html.I, letters, classes="symbol", data_help=glossary()[letters])


def card(name: str, title: list[Child], tools: list[Child], *body: Child) -> Component:
    """One of Explore's cards, with `tools` beside its title. Links and lessons use its `name`."""
    heading = element(html.H2, *title, id=f"{name}-title")
    head = div(heading, div(*tools, classes="tools"), classes="card-head")
    return element(
        html.Section, head, *body, classes="card", data_panel=name, aria_labelledby=f"{name}-title"
    )


def fold(title: str, *children: Child, **props: Any) -> Component:
    """A section that shows only its title until the user opens it."""
    return element(html.Details, html.Summary(title), *children, classes="fold", **props)


def menu(title: str, *children: Child) -> Component:
    """The ⋯ button, which opens rarely used controls over whatever lies below it."""
    opener = element(html.Summary, title, data_icon="more", data_help=title)
    return element(html.Details, opener, div(*children), classes="menu")


def dialog(title: str, *content: Child) -> Component:
    """A dialog with a title and a Close button. It opens when a `dialog_callback` returns it."""
    heading = element(html.H2, title, id="dialog-title")
    head = div(heading, button("Close", "close"), classes="card-head")
    return element(html.Dialog, div(head, *content), aria_labelledby="dialog-title")


def dialog_callback(app: Dash, *wiring: Input | State) -> Callable[[Callable[..., Any]], Any]:
    """Return a decorator for a callback that opens or closes the page's dialog.

    The callback returns a `dialog` to open it, or None to close the one that is open.
    """
    shown = Output("dialog", "children", allow_duplicate=True)
    return app.callback(shown, *wiring, prevent_initial_call=True)


def copyable(title: str, content: str, label: str = "Copy") -> Component:
    """A titled block of text, such as a link or some code, with a button that copies it."""
    head = row(html.H3(title), button(label, "copy"))
    return div(head, element(html.Pre, content, tabIndex=0), classes="copyable")
