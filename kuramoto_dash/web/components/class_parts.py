"""Components that the Join page and the Teach page both use."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from kuramoto_dash.figures.parts import Figure
from kuramoto_dash.web.components.parts import Child, div, element
from kuramoto_dash.web.components.plots import key_of, on_page, plot

Props = dict[str, Any]
"""The properties of one component, by name."""


def titled_card(id: str, title: str, *content: Child, **props: Any) -> Component:
    """A card with a heading. A script can move the focus to the heading, `<id>-title`."""
    heading = element(html.H2, title, id=f"{id}-title", tabIndex=-1)
    return element(
        html.Section,
        heading,
        *content,
        id=id,
        classes="card",
        aria_labelledby=f"{id}-title",
        **props,
    )


def map_with_key(name: str, figure: Figure) -> Component:
    """A class's shared map, with the key to its symbols as a line of text."""
    key = div(*key_of(figure["data"]), id=f"{name}-key", classes="key")
    return div(plot(name, on_page(figure)), key, classes="class-map")


def map_props(name: str, figure: Figure) -> dict[str, Props]:
    """The props, by component id, that make a `map_with_key` show another figure."""
    return {
        f"{name}-graph": {"figure": on_page(figure)},
        f"{name}-key": {"children": key_of(figure["data"])},
    }
