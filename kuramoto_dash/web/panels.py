"""The public `create_app`, with which users add their own panels to the dashboard."""

from collections.abc import Sequence

from dash import Dash
from dash.development.base_component import Component

from kuramoto_dash.web import app


def create_app(panels: Sequence[Component] = ()) -> Dash:
    """Make the dashboard as a Dash app, to which you can add your own callbacks.

    Three of its ids are public: `sigma` and `K` (`value`), and `setup` (`data`), which holds the
    whole ring, so that `Trajectory(**setup)` works. Settings come from the environment.

    Args:
        panels: Dash components, each shown in a card below Explore's.

    Returns:
        The app. `app.run()` serves it, and `app.server` is its WSGI entry.

    Example:
        >>> from dash import html
        >>> app = kd.create_app(panels=[html.P("Mine", id="mine")])
        >>> app.layout["mine"].children
        'Mine'
    """
    return app.create_app(panels=[panels] if isinstance(panels, Component) else panels)
