"""The dialog that loads the user's own frequencies or phases, and previews them before use."""

import base64
import binascii
from collections.abc import Iterator
from typing import Any

import numpy as np
from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, set_props
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from pydantic import BaseModel
from werkzeug.exceptions import BadRequest

from kuramoto_dash.arrays import Floats
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.files.conversions import suspected_unit
from kuramoto_dash.files.numbers import ColumnNeeded, HoursNeeded, Reading, read_bytes
from kuramoto_dash.settings import MEGABYTE
from kuramoto_dash.web.components.controls import labelled, select
from kuramoto_dash.web.components.parts import (
    button,
    dialog,
    dialog_callback,
    div,
    element,
    row,
    text,
)
from kuramoto_dash.web.components.scripts import announce
from kuramoto_dash.web.jobs.calls import NOT_OURS, checked
from kuramoto_dash.web.server.services import services

LARGEST_UPLOAD = 4 * MEGABYTE
WHAT_FITS = (
    "Give one number for each oscillator, in their order around the ring. This sets the size L. "
    f"Use a list or a table, as text, .xlsx, .npy or .npz, up to {LARGEST_UPLOAD // MEGABYTE} MB."
)
KINDS = {
    "frequencies radians": "Frequencies, in radians per unit of time",
    "frequencies hertz": "Frequencies, in hertz",
    "frequencies degrees": "Frequencies, in degrees per unit of time",
    "frequencies period": "Periods",
    "phases radians": "Phases, in radians",
    "phases degrees": "Phases, in degrees",
    "phases hours": "Phases, in hours or clock times",
}
PASTED = "Pasted text"
CELLS_SHOWN, NUMBERS_SHOWN, BARS = 4, 8, 30


class Source(BaseModel):
    """A file that the user has uploaded, or text that they have pasted."""

    name: str
    contents: str
    """The bytes in base64, as `dcc.Upload` gives them."""

    def read(self, column: str = "", unit: Any = None) -> Reading:
        """Read the numbers, convert them from `unit`, and check the server's limit on L."""
        key = int(column) if column.isdecimal() else column or None
        data = uploaded_bytes(self.contents)
        reading = read_bytes(data, self.name[:120], LARGEST_UPLOAD, key, unit)
        services().limits.check_ring(len(reading.numbers), "file")
        return reading


def uploaded_bytes(contents: str) -> bytes:
    """Decode the `contents` of a `dcc.Upload`."""
    try:
        return base64.b64decode(contents.rpartition(",")[2])
    except (binascii.Error, ValueError):
        raise BadRequest(NOT_OURS) from None


def layout() -> Component:
    """The button "Load frequencies or phases…", under "Ring, start and own data"."""
    return button("Load frequencies or phases…", id="load-numbers")


def register(app: Dash) -> None:
    """Add the four callbacks of the dialog "Your own frequencies or phases".

    They open the dialog, take a file or pasted text, preview the chosen column in the chosen unit,
    and pass the numbers to the scripts when the user presses one of the buttons that use them.
    """
    choices = Input("own-column", "value"), Input("own-kind", "value")
    chosen = (State(each.component_id, "value", allow_optional=True) for each in choices)

    @dialog_callback(app, Input("load-numbers", "n_clicks"))
    def open_dialog(_: Any) -> Component:
        return dialog(
            "Your own frequencies or phases",
            text(WHAT_FITS),
            dcc.Upload(button("Choose a file…"), id="own-file"),
            element(html.Label, "Or paste them", htmlFor="own-pasted"),
            dcc.Textarea(id="own-pasted", rows=4, spellCheck=False),
            row(button("Read what is pasted", id="own-paste")),
            div(id="own-reading"),
        )

    @app.callback(
        Output("own-reading", "children"),
        Input("own-file", "contents"),
        Input("own-paste", "n_clicks"),
        State("own-file", "filename"),
        State("own-pasted", "value"),
        prevent_initial_call=True,
    )
    @checked
    def take(contents: str | None, _: Any, name: str | None, pasted: str | None) -> list[Component]:
        if ctx.triggered_id == "own-paste":
            name = PASTED
            contents = base64.b64encode((pasted or "").encode(errors="replace")).decode()
        elif contents is None:
            raise PreventUpdate
        else:
            set_props("own-file", {"contents": None})  # So that the same file can be chosen again.
        return _choices(Source(name=name or "The file", contents=contents or ""))

    @app.callback(Output("own-preview", "children"), *choices, State("own-source", "data"))
    @checked
    def preview(column: str, kind: str, source: Source) -> list[Component]:
        quantity, unit = _parted(kind)
        try:
            return list(_preview(source.name, source.read(column, unit), quantity, unit))
        except ColumnNeeded:
            return []
        except InputError as error:
            return [text(str(error), classes="problem", role="alert")]

    @dialog_callback(
        app,
        Input({"use": ALL}, "n_clicks"),
        *chosen,
        State("own-source", "data", allow_optional=True),
    )
    @checked
    def use(
        clicks: list[int | None], column: str | None, kind: str | None, source: Source | None
    ) -> None:
        if not (any(clicks) and kind and source):
            raise PreventUpdate
        quantity, unit = _parted(kind)
        values = source.read(column or "", unit).numbers.values
        if ctx.triggered_id == {"use": "scaled"} and values.std():
            values = (values - values.mean()) / values.std()
        # The name is used in the middle of sentences.
        name = PASTED.lower() if source.name == PASTED else source.name
        announce("own-chosen", {"kind": quantity, "values": values.tolist(), "name": name})


def _parted(kind: str) -> tuple[Any, str | None]:
    """Split a key of `KINDS` into the quantity and the unit to convert from (None for radians)."""
    if kind not in KINDS:
        raise BadRequest(NOT_OURS)
    quantity, unit = kind.split()
    return quantity, None if unit == "radians" else unit


def _choices(source: Source) -> list[Component]:
    """The lists that ask for the column and the unit, and the place for the preview."""
    columns, read = _columns_in(source)
    options = ({} if read else {"": "Choose…"}) | columns
    which = select("own-column", options, read)
    return [
        labelled("Which numbers do you mean?", which, hidden=len(options) < 2),
        labelled("These are", select("own-kind", KINDS, next(iter(KINDS)))),
        div(id="own-preview", role="status"),
        dcc.Store(id="own-source", data=dict(source)),
    ]


def _columns_in(source: Source, unit: str | None = None) -> tuple[dict[str, str], str]:
    """The labels of a source's columns and rows by key, and the key read by default, or ""."""
    found: Reading | ColumnNeeded
    try:
        found = source.read(unit=unit)
    except HoursNeeded:
        return _columns_in(source, "hours")
    except ColumnNeeded as error:
        found = error
    except InputError:
        return {}, ""  # The preview says why.
    labels = {
        str(each.key): f"{each.label}: "
        + " · ".join(cell[:24] or "empty" for cell in each.cells[:CELLS_SHOWN])
        for each in (*found.columns, *found.rows)
    }
    read = str(getattr(found, "position", None))
    return labels, read if read in labels else ""


def _preview(name: str, reading: Reading, quantity: str, unit: str | None) -> Iterator[Component]:
    """The first numbers, their histogram, any warnings, and the buttons that use the numbers."""
    values = reading.numbers.values
    first = ", ".join(wording.number(value, 6) for value in values[:NUMBERS_SHOWN])
    yield html.H3(f"{name}: {values.size} numbers")
    yield text(first + ", …" * (values.size > NUMBERS_SHOWN))
    yield _histogram(values)
    yield text(
        " ".join(note for note in reading.notes if note not in reading.doubts), classes="note"
    )
    yield text(
        " ".join([*reading.doubts, *([] if unit else _advice(reading, quantity))]),
        classes="caution",
    )
    use = button(f"Use as {quantity}", id={"use": "as read"}, classes="primary")
    if quantity == "phases" or not values.std():
        yield row(use)
        return
    mean, deviation = wording.number(values.mean(), 4), wording.number(values.std(), 4)
    yield text(
        "A run multiplies frequencies by σ, so σ = 1 keeps them as they are. You can also "
        f"subtract their mean, {mean}, and divide by their standard deviation, {deviation}. Then σ "
        "is their standard deviation.",
        classes="note",
    )
    yield row(use, button("Centre, scale and use", id={"use": "scaled"}))


def _advice(reading: Reading, chosen: str) -> Iterator[str]:
    """Warnings that the numbers seem to be in some other unit than radians."""
    quantities: Any = ("frequencies", "phases")
    for quantity in quantities:
        suspicion = suspected_unit(reading.numbers.values, reading.header, quantity)
        if suspicion and (quantity == chosen or suspicion.units):
            yield f"If these are {quantity}, they {suspicion.reason}."


def _histogram(values: Floats) -> Component:
    low, high = values.min(), values.max()
    shares = (values - low) / (high - low or 1)
    counts, _ = np.histogram(shares, BARS, (0, 1))
    bars = (html.Span(style={"height": f"{count / counts.max():.0%}"}) for count in counts)
    span = f"They range from {wording.number(low, 4)} to {wording.number(high, 4)}."
    return html.Figure([div(*bars, classes="bars"), html.Figcaption(span)])
