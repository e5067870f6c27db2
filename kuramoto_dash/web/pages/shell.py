"""The frame round the pages: the header, the place for dialogs, and a container for each page."""

from collections.abc import Sequence

from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from kuramoto_dash.settings import Settings
from kuramoto_dash.web.components.parts import button, div, element, menu, text
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.pages import lessons, saving, sharing
from kuramoto_dash.web.pages.experiments import page as experiments
from kuramoto_dash.web.pages.explore import layout as explore
from kuramoto_dash.web.pages.join import page as join
from kuramoto_dash.web.pages.page import Page, Visit
from kuramoto_dash.web.pages.talk import editor as talk_editor
from kuramoto_dash.web.pages.teach import page as teach

FILLED_ON_VISIT = (experiments.PAGE, join.PAGE, teach.PAGE)
TITLES = {"": "Explore", "lessons": "Lessons"} | {page.path: page.title for page in FILLED_ON_VISIT}


def layout(settings: Settings, panels: Sequence[Component]) -> Component:
    """The layout of the whole app, with a user's own `panels` below Explore.

    Explore is always mounted, because the lessons and a class's teacher steer its ring. The other
    pages start as empty containers.
    """
    pages = [div(id=page.path, classes="visited", hidden=True) for page in FILLED_ON_VISIT]
    own_panels = div(*(div(panel, classes="card") for panel in panels), id="panels")
    return div(
        _header(settings.url_prefix),
        element(html.Main, explore.layout(settings.lessons_dir), own_panels, *pages),
        div(id="dialog"),
        *(dcc.Store(id=f"{page.path}-visit") for page in FILLED_ON_VISIT),
        *(part for page in FILLED_ON_VISIT for part in page.resident(settings)),
        *(dcc.Store(id=name) for name in ("announcement", "shared", "redo-recipe")),
        id="pages",
    )


def _header(prefix: str) -> Component:
    links = (
        element(html.A, title, href=prefix + path, data_page=path) for path, title in TITLES.items()
    )
    rarer = (
        button("Projector", "projector", "projector", "quiet"),
        button("Theme", "theme", "theme", "quiet"),
        saving.movie_button(),
        button("Symbols", "glossary", "help", "quiet"),
    )
    tools = (
        button("Lab book", "lab-book", "book", "quiet"),
        button("Share", "share", "link", "quiet"),
        menu("Projector, theme, movie and symbols", *rarer),
    )
    not_you = button("Not you?", "not-you", classes="quiet")
    return element(
        html.Header,
        html.H1("kuramoto-dash"),
        element(html.Nav, *links, aria_label="Pages"),
        text(id="class-delivery", classes="note", role="status"),
        div(element(html.Bdi, id="whose-work"), not_you, id="person"),
        div(*tools, classes="tools"),
        id="top",
    )


def register(app: Dash, settings: Settings) -> None:
    """Add the callbacks of every page and dialog."""
    relay(app, Input("announcement", "data"))
    for module in (explore, lessons, saving, sharing, talk_editor):
        module.register(app)
    for page in FILLED_ON_VISIT:
        _fill_on_visit(app, page)
        page.register(app, settings)


def _fill_on_visit(app: Dash, page: Page) -> None:
    """Add the callback that builds a page when a script writes to its store `<path>-visit`."""

    @app.callback(
        Output(page.path, "children"),
        Input(f"{page.path}-visit", "data"),
        prevent_initial_call=True,
    )
    @checked
    def fill(visit: Visit) -> list[Component]:
        return list(page.layout(visit))
