"""The Share dialog, which gives a link as text, as a QR code and as a frame for a course page."""

import re
from urllib.parse import urlsplit

import segno
from dash import Dash, Input, html
from dash.development.base_component import Component
from markupsafe import Markup
from pydantic import BaseModel, HttpUrl, field_validator

from kuramoto_dash.web.components.parts import copyable, dialog, dialog_callback, text
from kuramoto_dash.web.jobs.calls import checked

OWN_MACHINE = re.compile(r"(.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|::1?")
ONLY_HERE = (
    "This address works only on this computer. For a class, start the server with --host 0.0.0.0 "
    "and use this computer's network address."
)
NO_OWN_NUMBERS = "Your own frequencies and phases are not part of the link."
NO_FRAME_IN_HTTPS = (
    "A course site on HTTPS will not show a frame from this server, which uses plain HTTP. Use the "
    "link instead, or serve the dashboard over HTTPS."
)
FRAME = Markup('<iframe src="{}" title="kuramoto-dash" width="100%" height="560"></iframe>')


class Shared(BaseModel):
    """What a script puts into the store `shared` when the user presses Share."""

    link: str
    embedded: str | None = None
    has_own_numbers: bool = False

    @field_validator("link")
    @classmethod
    def _is_an_address(cls, link: str) -> str:
        HttpUrl(urlsplit(link)._replace(query="").geturl())
        return link


def works_only_here(link: str) -> bool:
    """Whether a link points to the local computer, so that no other device can open it."""
    return bool(OWN_MACHINE.fullmatch(urlsplit(link).hostname or ""))


def qr_code(link: str, label: str = "A QR code of the link") -> Component:
    """An image of the link's QR code, or a message if the link is too long for one."""
    try:
        code = segno.make_qr(link, error="l")
    except segno.DataOverflowError:
        return text("This link is too long for a QR code.")
    return html.Img(src=code.svg_data_uri(scale=6, light="#fff"), alt=label, className="qr")


def register(app: Dash) -> None:
    """Add the callback that opens the dialog "Share this set-up"."""

    @dialog_callback(app, Input("shared", "data"))
    @checked
    def share(shared: Shared) -> Component:
        notes = {ONLY_HERE: works_only_here(shared.link), NO_OWN_NUMBERS: shared.has_own_numbers}
        shown = [text(note, classes="note") for note, applies in notes.items() if applies]
        return share_dialog(shared.link, shared.embedded, *shown, qr_code(shared.link))


def share_dialog(link: str, embedded: str | None, *between: Component) -> Component:
    """The dialog, with the link first and the frame for a course page last."""
    return dialog(
        "Share this set-up",
        copyable("Link", link, "Copy link"),
        *between,
        *(_embedding(embedded) if embedded else ()),
    )


def _embedding(link: str) -> list[Component]:
    caution = [text(NO_FRAME_IN_HTTPS, classes="note")] if link.startswith("http:") else []
    return [copyable("Embed in a course page", str(FRAME.format(link))), *caution]
