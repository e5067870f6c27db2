"""Who is asking, and whether they may: visitors, the class password and the URL prefix."""

import hmac
import secrets
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

import flask
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.web.server.services import services

OPEN_ROUTE = "/health"


def protect(server: flask.Flask, settings: Settings) -> None:
    server.config.update(
        MAX_CONTENT_LENGTH=settings.max_request_mb * MEGABYTE,
        SESSION_COOKIE_NAME="kuramoto",
        SESSION_COOKIE_PATH=settings.url_prefix,
        SESSION_COOKIE_SAMESITE="Lax",
    )
    server.wsgi_app = _under_prefix(server.wsgi_app, settings.url_prefix)  # type: ignore[method-assign]
    server.before_request(_refuse_other_sites)
    if settings.password:
        server.before_request(_require_password)
    server.after_request(_finish)
    server.register_error_handler(HTTPException, _plain_refusal)


def visitor() -> str:
    """One browser, known by a cookie, since a whole class may share one address."""
    return str(flask.session.get("visitor") or secrets.token_hex(8))


def _under_prefix(app: Callable[..., Any], prefix: str) -> Callable[..., Any]:
    """Serve the same whether or not the proxy strips the prefix."""
    prefix = unquote(prefix, "latin-1")  # As WSGI gives the path.
    root = prefix.rstrip("/")

    def wrapped(environ: dict[str, Any], start_response: Callable[..., Any]) -> Any:
        path = environ.get("PATH_INFO", "")
        if root and f"{path}/".startswith(prefix):
            environ["PATH_INFO"] = path.removeprefix(root) or "/"
        return app(environ, start_response)

    return wrapped


def _refuse_other_sites() -> None:
    request = flask.request
    if request.method == "POST" and request.headers.get("Sec-Fetch-Site") == "cross-site":
        flask.abort(403, "Only the dashboard's own page may send this.")


def _require_password() -> Any:
    request = flask.request
    if request.path == OPEN_ROUTE or _is_password(flask.session.get("password"), digested=True):
        return None
    if request.authorization and _is_password(request.authorization.password):
        return None
    tried = request.form.get("password") if request.method == "POST" else None
    if _is_password(tried):
        flask.session["password"] = _digest(tried or "")
        page = services().settings.url_prefix + request.full_path.lstrip("/\\").removesuffix("?")
        return flask.redirect(page, 303)
    return flask.render_template("password.html", wrong=tried is not None), 401


def _is_password(given: str | None, digested: bool = False) -> bool:
    if given is None:
        return False
    expected = _digest(services().settings.password or "")
    return hmac.compare_digest(given if digested else _digest(given), expected)


def _digest(password: str) -> str:
    """What the cookie holds, so that a new password signs everybody out."""
    key = str(flask.current_app.secret_key).encode()
    return hmac.new(key, password.encode(errors="replace"), "sha256").hexdigest()


def _finish(response: flask.Response) -> flask.Response:
    if response.mimetype == "text/html" and "visitor" not in flask.session:
        flask.session["visitor"] = visitor()
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _plain_refusal(error: HTTPException) -> flask.Response:
    text = error.description
    if isinstance(error, RequestEntityTooLarge):
        text = f"The request is larger than this server's {services().settings.max_request_mb} MB."
    return flask.Response(text, error.code, mimetype="text/plain")
