"""How a page describes itself to the shell, which builds it on its first visit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from dash import Dash
from dash.development.base_component import Component
from pydantic import BaseModel

from kuramoto_dash.settings import Settings


class Visit(BaseModel):
    """The address by which a page was reached."""

    origin: str = ""
    query: dict[str, str] = {}
    fragment: str = ""


@dataclass(frozen=True)
class Page:
    """A page that is built on its first visit: Experiments, Join or Teach.

    It then stays mounted while other pages are shown, so its results and jobs are not lost.
    """

    path: str
    title: str
    layout: Callable[[Visit], Sequence[Component]]
    """Builds the page on the first visit, and again when the address's #fragment changes."""
    register: Callable[[Dash, Settings], None]
    resident: Callable[[Settings], Sequence[Component]] = lambda _: ()
    """Builds the components that are mounted from the start, whichever page is shown."""
