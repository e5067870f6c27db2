"""Identify the visitor behind each request, and refuse the requests that are not allowed.

A visitor is one browser. It is recognized by a cookie, a small value that the browser sends back
with every request. Flask signs that cookie, and presents its content as `flask.session`.

This module also asks for the class password, refuses requests that other websites make a browser
send, and removes the URL prefix under which a proxy serves the app.
"""

import hmac
import ipaddress
import secrets
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote, urlsplit

import flask
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge, TooManyRequests

from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.web.server.services import services
from kuramoto_dash.web.server.throttle import GuessLimit

OPEN_ROUTE = "/health"
COOKIE = "kuramoto"


def protect(server: flask.Flask, settings: Settings) -> None:
    """Install the checks on a Flask server, with the cookie's settings and the size limit."""
    server.config.update(
        MAX_CONTENT_LENGTH=settings.max_request_mb * MEGABYTE,
        SESSION_COOKIE_NAME=COOKIE,
        SESSION_COOKIE_PATH=settings.url_prefix,
        SESSION_COOKIE_SAMESITE="Lax",
    )
    server.wsgi_app = _under_prefix(server.wsgi_app, settings.url_prefix)  # type: ignore[method-assign]
    server.before_request(_refuse_other_sites)
    if settings.password:
        server.extensions["passwords"] = GuessLimit("passwords")
        server.before_request(_require_password)
    server.after_request(_finish)
    server.register_error_handler(HTTPException, _plain_refusal)


def visitor() -> str:
    """Return the id of the browser that sent this request, or a random id if it has no cookie.

    The network address would not do, because a whole class may share one.
    """
    return str(flask.session.get("visitor") or secrets.token_hex(8))


def too_large(settings: Settings) -> str:
    """Word the refusal of a request that exceeds the size limit."""
    return f"The request is larger than this server's {settings.max_request_mb} MB."


def refuse_other_hosts(server: flask.Flask, own_host: str) -> None:
    """Make a server answer only requests that name this machine, for example as `localhost`.

    This protects a private dashboard from DNS rebinding. Any website can point a name of its own at
    127.0.0.1, and the browser would then let that site's pages read ours.
    """

    def check() -> None:
        if not _is_this_machine(flask.request.headers.get("Host", own_host), own_host):
            flask.abort(
                403,
                "This dashboard answers only to this machine's own names, such as localhost. "
                "To reach it by another name, start it with --no-browser.",
            )

    server.before_request_funcs.setdefault(None, []).insert(0, check)


def _is_this_machine(host: str, own_host: str) -> bool:
    try:
        name = (urlsplit(f"//{host}").hostname or "").removesuffix(".")
        is_named = name == own_host.lower() or f".{name}".endswith(".localhost")
        return is_named or ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False


def _under_prefix(app: Callable[..., Any], prefix: str) -> Callable[..., Any]:
    """Wrap a WSGI application so that it works whether or not the proxy strips the URL prefix."""
    prefix = unquote(prefix, "latin-1")  # WSGI gives the path in this encoding.
    root = prefix.rstrip("/")

    def wrapped(environ: dict[str, Any], start_response: Callable[..., Any]) -> Any:
        path = environ.get("PATH_INFO", "")
        if root and f"{path}/".startswith(prefix):
            environ["PATH_INFO"] = path.removeprefix(root) or "/"
        return app(environ, start_response)

    return wrapped


def _refuse_other_sites() -> None:
    """Refuse a request that could change something, if another website made the browser send it.

    Such an attack is known as cross-site request forgery.
    """
    if flask.request.method not in ("GET", "HEAD", "OPTIONS") and not _is_from_our_page():
        flask.abort(403, "Only the dashboard's own page may send this.")


def _is_from_our_page() -> bool:
    """Judge from the browser's headers whether one of our own pages sent this request.

    `Sec-Fetch-Site` says so directly, but browsers do not send it over plain HTTP. Every POST also
    names the site that it came from in `Origin`, so that is compared with our own host.
    """
    request, headers = flask.request, flask.request.headers
    if (site := headers.get("Sec-Fetch-Site")) in ("same-origin", "cross-site"):
        return site == "same-origin"
    source = headers.get("Origin") or headers.get("Referer")
    if source is None:  # The sender is a program, and not a browser.
        return True
    hosts = (request.host, *headers.get("X-Forwarded-Host", "").replace(",", " ").split())
    if _host_of(source) in [host.lower() for host in hosts]:
        return True
    # A proxy may hide our host's name, so two other proofs are accepted. Our scripts add the header
    # `Page-Origin`, which another site cannot do. The password form holds the visitor's id, which
    # another site cannot read.
    if source == headers.get("Page-Origin") != "null":
        return True
    return "visitor" in flask.session and request.form.get("visitor") == visitor()


def _host_of(address: str) -> str | None:
    try:
        return urlsplit(address).netloc.lower()
    except ValueError:
        return None


def _require_password() -> Any:
    """Let a signed-in request through by returning None, and otherwise ask for the password."""
    request = flask.request
    if request.path == OPEN_ROUTE:
        return None
    if _is_password(flask.session.get("password"), digested=True):
        # A second tab may still post the password form, to a page that accepts no POST. Redirect
        # it to that page, so that the user sees no error.
        return _to_the_page() if request.routing_exception and "password" in request.form else None
    try:
        return _ask_for_password()
    except TooManyRequests as refusal:
        return _password_form(refusal.description), 429, {"Retry-After": refusal.retry_after}


def _ask_for_password() -> Any:
    """Accept the password by HTTP Basic authentication or from our form, or else show the form."""
    request = flask.request
    basic = request.authorization.password if request.authorization else None
    if basic is not None and _signs_in(basic):
        return None
    if request.method != "POST" or "password" not in request.form:
        return _password_form(""), 401
    if _signs_in(request.form["password"]):
        return _to_the_page()
    return _password_form("That is not the class password. Ask your teacher."), 401


def _to_the_page() -> Any:
    path = flask.request.full_path.lstrip("/\\").removesuffix("?")
    return flask.redirect(services().settings.url_prefix + path, 303)


def _signs_in(password: str) -> bool:
    guesses: GuessLimit = flask.current_app.extensions["passwords"]
    guesses.admit()
    if not _is_password(password):
        guesses.count_wrong()
        return False
    flask.session["password"] = _digest(password)
    return True


def _password_form(problem: str) -> str:
    _assign_visitor_id()
    return flask.render_template("password.html", problem=problem, visitor=visitor())


def _is_password(given: str | None, digested: bool = False) -> bool:
    if given is None:
        return False
    expected = _digest(services().settings.password or "")
    return hmac.compare_digest(given if digested else _digest(given), expected)


def _digest(password: str) -> str:
    """Hash a password with the server's secret.

    The cookie holds this hash, so changing the password signs everybody out.
    """
    key = str(flask.current_app.secret_key).encode()
    return hmac.new(key, password.encode(errors="replace"), "sha256").hexdigest()


def _assign_visitor_id() -> None:
    """Give a new browser its visitor id in the cookie, with the time at which it was given."""
    if "visitor" not in flask.session:
        flask.session.update(visitor=visitor(), since=time.time())


def _finish(response: flask.Response) -> flask.Response:
    if response.mimetype == "text/html":
        _assign_visitor_id()
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _plain_refusal(error: HTTPException) -> flask.Response:
    """Send an HTTP error as plain text, which the scripts can show, in place of an HTML page."""
    text = error.description
    if isinstance(error, RequestEntityTooLarge):
        text = too_large(services().settings)
    return flask.Response(text, error.code, error.get_headers(), mimetype="text/plain")
