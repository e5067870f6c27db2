"""What surrounds the pages. All stay mounted, so moving between them loses nothing."""

from typing import Any

from dash_mantine_components.MantineProvider import MantineProvider

from kuramoto_dash.figures.style import FONT
from kuramoto_dash.web.jobs import callbacks
from kuramoto_dash.web.pages import experiments, explore
from kuramoto_dash.web.pages.controls import button, tag

PAGES = {"": "Explore", "lessons": "Lessons", "experiments": "Experiments"}


def layout() -> Any:
    notices = tag("Div", id="notices", role="alert")
    main = tag("Main", explore.layout(), experiments.layout())
    theme = {"fontFamily": FONT, "defaultRadius": 6, "respectReducedMotion": True}
    return MantineProvider(
        [_header(), notices, main, *callbacks.stores()],
        id="mantine",
        theme=theme,
        forceColorScheme="light",
    )


def _header() -> Any:
    links = (tag("A", title, href=f"./{path}", data_page=path) for path, title in PAGES.items())
    tools = (
        button("Share", "share", "link", "quiet"),
        button("Projector", "projector", "projector", "quiet"),
        button("Theme", "theme", "theme", "quiet"),
        button("Symbols", "glossary", "help", "quiet"),
    )
    return tag(
        "Header",
        tag("H1", "kuramoto-dash"),
        tag("Nav", *links, aria_label="Pages"),
        tag("Div", *tools, classes="tools"),
        id="top",
    )
