"""Assemble the dashboard from its Flask server, its routes, its pages and their callbacks."""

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
    """A Dash app that serves our own HTML document in place of Dash's default one."""

    document: Index

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        return self.document.render(**parts)


def create_app(settings: Settings | None = None, panels: Sequence[Component] = ()) -> Dash:
    """Build the Dash app, and start compiling the kernels in the background.

    The settings come from the environment unless they are given. `panels` are a user's own
    components, which are shown on Explore. The Flask application is the result's `server`.
    """
    settings = settings or read_settings()
    server = flask.Flask(__name__, static_folder=None)
    server.after_request(compress)  # Flask runs these hooks in reverse, so this one runs last.
    shared = Services(server, settings)
    ClassService(server, settings)
    guard.protect(server, settings)
    for user_error in (InputError, JobError):
        server.register_error_handler(user_error, _answer_user_error)
    for outage in shared.outages:
        server.register_error_handler(outage, lambda _: ("Redis cannot be reached.", 503))
    for module in (release, repeats, polls, class_routes, draws, routes, static):
        server.register_blueprint(module.blueprint)
    for problem in read_lessons(settings.lessons_dir).problems if settings.lessons_dir else ():
        server.logger.warning(problem)
    app = _dash(server, settings, shared)
    app.layout = shell.layout(settings, panels)
    shell.register(app, settings)
    static.serialize_once(server)
    static.correct_types()
    shared.start_warming_up()  # Last, so that numba loads while the browser lays the page out.
    return app


def _answer_user_error(error: InputError | JobError) -> Any:
    """Turn an error in the user's input, or a refused job, into a reply.

    Our scripts get the message as ordinary JSON, since for them it is an answer and not a failed
    request. A Dash callback gets it as text, with the status 400 (Bad Request).
    """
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
    app.renderer = ""  # `main.js` starts Dash's renderer, once our scripts are ready for it.
    app.document = Index(settings)
    server.extensions["callbacks"] = app.callback_map
    return app
