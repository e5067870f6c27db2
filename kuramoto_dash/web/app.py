"""The app factory."""

import re
from pathlib import Path
from typing import Any

import flask
from dash import ALL, Dash, Input
from jinja2.utils import htmlsafe_json_dumps

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.folders import ASSETS
from kuramoto_dash.settings import Settings, read_settings
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web import live, routes, uploads
from kuramoto_dash.web.jobs import callbacks
from kuramoto_dash.web.pages import experiments, shell
from kuramoto_dash.web.pages.config import page_config
from kuramoto_dash.web.server import guard, static
from kuramoto_dash.web.server.services import Services, services

CALLBACK_ROUTE = "/_dash-update-component"

# Hands each change to the page's scripts, whether or not they have loaded yet.
RELAY = """() => {
    const detail = dash_clientside.callback_context.triggered;
    window.dispatchEvent(new CustomEvent("dash-change", { detail }));
}"""


class _LeanDash(Dash):
    def interpolate_index(self, *, scripts: str = "", **parts: Any) -> Any:  # type: ignore[override]
        """Leave out the table and the polyfill for old browsers, which costs 0.2 s at each load."""
        needed = re.sub(r"<script[^>]*/(polyfill@|dash_table/)[^>]*></script>", "", scripts)
        return super().interpolate_index(scripts=needed, **parts)  # type: ignore[no-untyped-call]


def create_app(settings: Settings | None = None) -> Dash:
    settings = settings or read_settings()
    server = flask.Flask(__name__, static_folder=None)
    shared = Services(server, settings)
    guard.protect(server, settings)
    server.before_request(_check_callback)
    server.after_request(_pace_polls)
    # A user's slip is an answer, and not a failed request.
    server.register_error_handler(InputError, lambda error: {"problems": error.problems})
    server.register_error_handler(JobError, lambda error: {"error": str(error)})
    for outage in shared.outages:
        server.register_error_handler(outage, lambda _: ("Redis cannot be reached.", 503))
    for blueprint in (live.blueprint, routes.blueprint, uploads.blueprint, static.blueprint):
        server.register_blueprint(blueprint)
    for problem in read_lessons(settings.lessons_dir)[1] if settings.lessons_dir else ():
        server.logger.warning(problem)
    app = _dash(server, settings, shared)
    app.layout = shell.layout()
    _register_callbacks(app)
    shared.start_warming_up()  # Last, so that numba loads while the browser lays the page out.
    return app


def _dash(server: flask.Flask, settings: Settings, shared: Services) -> Dash:
    page = (Path(__file__).parent / "templates" / "index.html").read_text(encoding="utf-8")
    page = page.replace("@MODULES@", _module_hints()).replace("@PREFIX@", settings.url_prefix)
    app = _LeanDash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="kuramoto-dash",
        update_title=None,
        index_string=page.replace("@CONFIG@", htmlsafe_json_dumps(page_config(settings))),
        assets_folder=str(ASSETS),
        assets_ignore=r"\.js$",  # main.js imports the other modules.
        requests_pathname_prefix=settings.url_prefix,
        routes_pathname_prefix="/",
        background_callback_manager=shared.manager,
        suppress_callback_exceptions=True,
        use_async=False,
        shared_storage=None,
        enable_mcp=False,
        add_log_handler=False,
    )
    server.extensions["callbacks"] = app.callback_map
    return app


def _module_hints() -> str:
    """Without these, a browser learns of each module only from the one that imports it."""
    paths = sorted(path.relative_to(ASSETS).as_posix() for path in ASSETS.glob("js/*/*.js"))
    return "\n".join(f'<link rel="modulepreload" href="@PREFIX@assets/{path}">' for path in paths)


def _register_callbacks(app: Dash) -> None:
    callbacks.register(app)
    experiments.register(app)
    relayed: list[Any] = [Input({"form": ALL, "name": ALL, "part": "choice"}, "value")]
    for slot in callbacks.SLOTS:
        relayed += [Input(f"{slot}-{store}", "data") for store in ("progress", "result", "running")]
    for source in relayed:
        app.clientside_callback(RELAY, source, prevent_initial_call=True)  # type: ignore[no-untyped-call]


def _check_callback() -> None:
    """Dash itself answers a malformed call, or one made while Redis is away, with a traceback."""
    if flask.request.path != CALLBACK_ROUTE:
        return
    match flask.request.get_json():
        case {
            "output": str(output),
            "outputs": {"id": str(target), "property": str(changed)},
            "inputs": [{"id": str(), "property": "data"}],
            "changedPropIds": [] | [str()],
            **others,
        } if output == f"{target}.{changed}" and not others.get("state"):
            known = "callback" in flask.current_app.extensions["callbacks"].get(output, {})
        case _:
            known = False
    if not known:
        flask.abort(400, "This is not a callback of this page.")
    services().mailbox.ping()


def _pace_polls(response: flask.Response) -> flask.Response:
    """Dash polls at a fixed rate, so `core/server.js` adds the wait that this header asks for."""
    if flask.request.path == CALLBACK_ROUTE:
        response.headers["Poll-After"] = f"{services().manager.hold:.3f}"
    return response
