"""The options that read a user's own frequencies and phases from files."""

from pathlib import Path
from typing import Any, cast

import click

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.conversions import UNITS, Quantity, suspected_unit
from kuramoto_dash.model.numbers import Numbers

_UNIT_HELP = {
    "phases": "24 hours make one turn, and hours may be written as clock times.",
    "frequencies": "A frequency f in hertz becomes 2πf, and a period T becomes 2π/T. "
    "Angles are taken per unit of time.",
}


def options_beside(name: str, hidden: bool) -> list[click.Option]:
    """Make the `-column` and `-unit` options that go with `--frequencies` or `--phases`."""
    text = (
        f"Which column of --{name} to read: its header, or its position from 1. "
        "A row's label, or 'row N', reads that row."
    )
    options = [click.Option([f"--{name}-column"], metavar="NAME|N", help=text, hidden=hidden)]
    if name in UNITS:
        text = f"The unit of --{name}. {_UNIT_HELP[name]}  [default: radians]"
        unit = click.Choice(UNITS[name])
        options.append(click.Option([f"--{name}-unit"], type=unit, help=text, hidden=hidden))
    return options


def take_numbers(name: str, options: dict[str, Any]) -> Numbers | None:
    """Read the file that was given as `--frequencies` or `--phases`, if there is one.

    The matching `-column` and `-unit` options are removed from `options`, because they are not
    parameters of the experiment.
    """
    from kuramoto_dash.files.numbers import ColumnNeeded, HoursNeeded, read_file

    column, unit = options.pop(f"{name}_column"), options.pop(f"{name}_unit", None)
    if options[name] is None:
        if column is not None or unit is not None:
            flag = f"--{name}-{'unit' if column is None else 'column'}"
            raise InputError({name: f"{flag} needs a file: add --{name} FILE."})
        return None
    try:
        reading = read_file(Path(options[name]), column, unit)
    except ColumnNeeded as error:
        advice = f"Choose one with --{name}-column, by its header or its position."
        raise error.advising(advice) from None
    except HoursNeeded as error:
        raise error.advising("They can be read as --phases, with --phases-unit hours.") from None
    click.echo(" ".join([f"Read {len(reading.numbers)} {name}.", *reading.notes]), err=True)
    if unit is None and name in UNITS:
        _warn_of_unit(cast(Quantity, name), reading.numbers, reading.header)
    return reading.numbers


def _warn_of_unit(name: Quantity, numbers: Numbers, header: str) -> None:
    if suspicion := suspected_unit(numbers.values, header, name):
        used = "radians" if name == "phases" else "radians per unit of time"
        advice = suspicion.advice(lambda unit: f"--{name}-unit {unit}")
        text = f"Warning: the {name} are used as {used}, but {suspicion.reason}. {advice}"
        click.echo(text, err=True)
