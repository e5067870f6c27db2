"""`kuramoto-dash run EXPERIMENT`, with options made from the experiment's declarations."""

import functools
import warnings
from pathlib import Path
from typing import Any

import click

from kuramoto_dash.cli.own_numbers import options_beside, take_numbers
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import PRESETS, SIZES, Size
from kuramoto_dash.files.conversions import UnitWarning
from kuramoto_dash.model.declaration import Field, defaults_of, fields_of
from kuramoto_dash.model.numbers import Numbers


def command_for(name: str) -> click.Command | None:
    """The command that runs the experiment of this name, or None if there is none."""
    if (kind := EXPERIMENTS.get(name)) is None:
        return None
    defaults = defaults_of(kind)
    options = []
    for key, field in fields_of(kind).items():
        options.append(_option(key, field, defaults[key], key in kind.unused))
        if field.kind is Numbers:
            options += options_beside(key, key in kind.unused)
    if presets := [key for key, preset in PRESETS.items() if preset.experiment == name]:
        options += [
            click.Option(
                ["--preset"],
                type=click.Choice(presets),
                help="Start from this preset's parameters. Other options override them.",
            ),
            click.Option(
                ["--size"],
                type=click.Choice(SIZES),
                default="quick",
                help="The size of the preset: a quick run, or the paper's.",
            ),
        ]
    path = click.Path(dir_okay=False, path_type=Path)
    options.append(
        click.Option(["--out"], type=path, help="Also save as .json, .csv, .npz or .html.")
    )
    run = functools.partial(_run, kind)
    return click.Command(name, params=[*options], callback=run, help=kind.question)


def _option(name: str, field: Field, default: Any, hidden: bool) -> click.Option:
    """Make the command-line option for one parameter.

    Its value stays text, and the experiment parses it. The page and the command line therefore
    refuse a bad value in the same words.
    """
    metavar = "|".join(field.choices) or (
        "FILE" if field.kind is Numbers else "N,N" if field.many else "N"
    )
    shown = ",".join(map(str, default)) if isinstance(default, tuple) else default
    text = field.parameter.help + ("" if default is None else f"  [default: {shown}]")
    return click.Option([_flag(name), name], metavar=metavar, help=text, hidden=hidden)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _run(
    kind: type[Experiment],
    out: Path | None,
    preset: str | None = None,
    size: Size = "quick",
    **options: Any,
) -> None:
    from kuramoto_dash import api
    from kuramoto_dash.experiments.document import to_json
    from kuramoto_dash.files.exports import encoder_for
    from kuramoto_dash.folders import require_writable

    for name, field in fields_of(kind).items():
        if field.kind is Numbers:
            options[name] = take_numbers(name, options)
    given = {name: value for name, value in options.items() if value is not None}
    # `take_numbers` has already warned of a doubtful unit, and has named the flag to use.
    warnings.simplefilter("ignore", UnitWarning)
    if out:
        encoder_for(out.suffix)
        require_writable(out)
    try:
        experiment = kind(**(PRESETS[preset].values(size) if preset else {}) | given)
        result = api.run(experiment, progress=True)
    except InputError as error:
        named = {
            n: f"{_flag(n)}: {text}" if n in options else text for n, text in error.problems.items()
        }
        raise InputError(named) from None
    click.echo(to_json(result))
    if out:
        api.save(result, out)
