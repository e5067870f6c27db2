"""What surrounds the pages. All stay mounted, so moving between them loses nothing."""

from markupsafe import Markup

from kuramoto_dash.teaching.classes.limits import KEEP_DAYS
from kuramoto_dash.web.pages import experiments, explore
from kuramoto_dash.web.pages.markup import button, tag

PAGES = {"": "Explore", "lessons": "Lessons", "experiments": "Experiments"}
PAGES |= {"join": "Join", "teach": "Teach"}


def layout() -> Markup:
    notices = tag("div", id="notices", role="alert")
    # A class's pages are filled by their scripts, which are fetched only for those who use them.
    classes = (
        tag("div", id=name, classes="class-page", data_days=KEEP_DAYS) for name in ("join", "teach")
    )
    main = tag("main", explore.layout(), experiments.layout(), *classes)
    return _header() + notices + main


def _header() -> Markup:
    links = (tag("a", title, href=f"./{path}", data_page=path) for path, title in PAGES.items())
    tools = (
        button("Share", "share", "link", "quiet"),
        button("Projector", "projector", "projector", "quiet"),
        button("Theme", "theme", "theme", "quiet"),
        button("Symbols", "glossary", "help", "quiet"),
    )
    return tag(
        "header",
        tag("h1", "kuramoto-dash"),
        tag("nav", *links, aria_label="Pages"),
        tag("div", *tools, classes="tools"),
        id="top",
    )
