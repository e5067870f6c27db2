"""The app factory."""

from collections.abc import Sequence
from typing import Any

import flask
from dash import Dash
from dash.development.base_component import Component

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.folders import ASSETS
from kuramoto_dash.settings import Settings, read_settings
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web import draws, routes
from kuramoto_dash.web.classes import routes as class_routes
from kuramoto_dash.web.classes.service import ClassService
from kuramoto_dash.web.jobs import polls, repeats
from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE
from kuramoto_dash.web.pages import shell
from kuramoto_dash.web.pages.index import Index
from kuramoto_dash.web.server import guard, release, static
from kuramoto_dash.web.server.compression import compress
from kuramoto_dash.web.server.services import Services


class _Dashboard(Dash):
    """Dash, in a document of our own."""

    document: Index

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        return self.document.render(**parts)


def create_app(settings: Settings | None = None, panels: Sequence[Component] = ()) -> Dash:
    settings = settings or read_settings()
    server = flask.Flask(__name__, static_folder=None)
    server.after_request(compress)  # Flask calls these in reverse, so this comes last.
    shared = Services(server, settings)
    ClassService(server, settings)
    guard.protect(server, settings)
    for slip in (InputError, JobError):
        server.register_error_handler(slip, _answer_slip)
    for outage in shared.outages:
        server.register_error_handler(outage, lambda _: ("Redis cannot be reached.", 503))
    for module in (release, repeats, polls, class_routes, draws, routes, static):
        server.register_blueprint(module.blueprint)
    for problem in read_lessons(settings.lessons_dir)[1] if settings.lessons_dir else ():
        server.logger.warning(problem)
    app = _dash(server, settings, shared)
    app.layout = shell.layout(settings, panels)
    shell.register(app, settings)
    static.serialize_once(server)
    static.correct_types()
    shared.start_warming_up()  # Last, so that numba loads while the browser lays the page out.
    return app


def _answer_slip(error: InputError | JobError) -> Any:
    """To a script, a user's slip is an answer and not a failed request."""
    if flask.request.path == CALLBACK_ROUTE:
        return flask.Response(str(error), 400, mimetype="text/plain")
    return {"problems": error.problems} if isinstance(error, InputError) else {"error": str(error)}


def _dash(server: flask.Flask, settings: Settings, shared: Services) -> Dash:
    app = _Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        update_title=None,
        suppress_callback_exceptions=True,  # Pages and dialogs are mounted when they are wanted.
        assets_folder=str(ASSETS),
        include_assets_files=False,
        requests_pathname_prefix=settings.url_prefix,
        routes_pathname_prefix="/",
        background_callback_manager=shared.manager,
        use_async=False,
        shared_storage=None,
        enable_mcp=False,
        add_log_handler=False,
    )
    app.renderer = ""  # `main.js` starts it, once the scripts are ready for it.
    app.document = Index(settings)
    server.extensions["callbacks"] = app.callback_map
    return app
