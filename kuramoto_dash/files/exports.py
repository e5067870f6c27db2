"""Encode a result as a file, open a saved result, and write the code that repeats an experiment."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from kuramoto_dash.atlas.catalogue import PARTS
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import from_json, to_json, unreadable
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.files import results
from kuramoto_dash.model.declaration import defaults_of
from kuramoto_dash.model.parameters import OWN_NUMBERS

ALWAYS_STATED = ("sigma", "K", "seed")
FROM_FILES = (*OWN_NUMBERS, "momenta")


def _to_html(result: Result) -> str:
    from kuramoto_dash.figures.document import render

    return render(
        "result.html",
        title=_class_of(result).title,
        conclusion=result.conclusion,
        figures=figures_of(result).values(),
        parameters=parameters_in_words(result.parameters),
        document=json.loads(to_json(result)),
    )


ENCODERS: dict[str, Callable[[Result], bytes]] = {
    ".json": lambda result: to_json(result).encode(),
    ".csv": lambda result: results.to_csv(result).encode(),
    ".npz": results.to_npz,
    ".html": lambda result: _to_html(result).encode(),
}


def encoder_for(suffix: str) -> Callable[[Result], bytes]:
    """Return the function that encodes a result for a file's ending, such as `.csv`.

    Raises `InputError` for an ending that is not in `ENCODERS`.
    """
    if suffix.lower() not in ENCODERS:
        raise InputError({"out": f"The file's name must end in one of {', '.join(ENCODERS)}."})
    return ENCODERS[suffix.lower()]


def open_result(data: bytes | str) -> Result:
    """Read a result that was saved as JSON.

    Raises `InputError` unless its parameters are valid and its figures can be drawn.
    """
    if isinstance(data, bytes) and data.startswith((b"# format:", b"PK\x03\x04", b"<!doctype")):
        raise unreadable("only a result that was saved as .json can be opened")
    result = from_json(data)
    experiment = _class_of(result)
    try:
        experiment(**result.parameters)
        figures_of(result)
    except InputError as error:
        raise unreadable(f"its parameters are damaged. {str(error).rstrip('.')}") from None
    except (LookupError, TypeError, ValueError, ArithmeticError, AttributeError) as error:
        raise unreadable(f"it is damaged: a part is missing or not valid ({error!s:.60})") from None
    return result


def parameters_in_words(parameters: Mapping[str, Any]) -> str:
    """List the parameters that are not None, as in `sigma = 0.3, frequencies = 5 of your own`."""
    return ", ".join(
        f"{name} = {f'{len(value)} of your own' if name in FROM_FILES else _as_flag(value)}"
        for name, value in parameters.items()
        if value is not None
    )


def code_for(experiment: Experiment) -> dict[str, str]:
    """Return the shell command and the Python code that run this experiment."""
    kind, defaults = type(experiment), defaults_of(type(experiment))
    chosen = {
        name: value
        for name, value in experiment.model_dump(exclude=set(kind.unused), context="digest").items()
        if value != defaults[name] or name in ALWAYS_STATED
    }
    flags = {n: f"{n}.txt" if n in FROM_FILES else _as_flag(v) for n, v in chosen.items()}
    command = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in flags.items())
    arguments = "".join(
        f"    {n}={f'kd.read_numbers({flags[n]!r})' if n in FROM_FILES else repr(value)},\n"
        for n, value in chosen.items()
    )
    python = (
        f"import kuramoto_dash as kd\n\nresult = kd.run(kd.{kind.__name__}(\n{arguments}))\n"
        "print(result.conclusion)\nkd.plot(result).show()"
    )
    return {"command": f"kuramoto-dash run {kind.name} {command}".strip(), "python": python}


def _as_flag(value: Any) -> str:
    if isinstance(value, list | tuple):
        return ",".join(map(_as_flag, value))
    return str(value).removesuffix(".0")


def _class_of(result: Result) -> type[Experiment]:
    known = EXPERIMENTS | PARTS
    if result.experiment not in known:
        raise unreadable(f"this version has no experiment called {result.experiment:.40}")
    return known[result.experiment]
