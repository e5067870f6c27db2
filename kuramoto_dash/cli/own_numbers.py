"""The options that read a user's own frequencies and phases from files."""

from pathlib import Path
from typing import Any

import click
import numpy as np

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.angles import UNITS, sign_of_degrees
from kuramoto_dash.model.numbers import Numbers


def options_beside(name: str, hidden: bool) -> list[click.Option]:
    """What goes with `--frequencies` or `--phases`."""
    text = f"Which column of --{name} to read: its header, or its position from 1."
    options = [click.Option([f"--{name}-column"], metavar="NAME|N", help=text, hidden=hidden)]
    if name == "phases":
        text = "The unit of --phases.  [default: radians]"
        unit = click.Choice(UNITS)
        options.append(click.Option(["--phases-unit"], type=unit, help=text, hidden=hidden))
    return options


def take_numbers(name: str, options: dict[str, Any]) -> Numbers | None:
    """Read the file for `name`, and remove the options beside it from `options`."""
    from kuramoto_dash.files.numbers import ColumnNeeded, read_file

    column, unit = options.pop(f"{name}_column"), options.pop(f"{name}_unit", None)
    if options[name] is None:
        if column is not None or unit is not None:
            flag = f"--{name}-{'unit' if column is None else 'column'}"
            raise InputError({name: f"{flag} needs a file: add --{name} FILE."})
        return None
    try:
        reading = read_file(Path(options[name]), column)
    except ColumnNeeded as error:
        advice = f"Choose one with --{name}-column, by its header or its position."
        raise error.advising(advice) from None
    click.echo(" ".join([f"Read {len(reading.numbers)} {name}.", *reading.notes]), err=True)
    values = reading.numbers.values
    if name == "phases" and unit is None and (sign := sign_of_degrees(values, reading.header)):
        click.echo(
            f"Warning: the phases are used as radians, but seem to be in degrees: {sign}. "
            "Add --phases-unit degrees to convert them, or --phases-unit radians if they are.",
            err=True,
        )
    return Numbers(np.radians(values)) if unit == "degrees" else reading.numbers
