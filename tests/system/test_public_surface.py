"""What programs may rely on. `samples/surface*.json` may gain entries, and never lose one."""

import inspect
import json
import subprocess
import sys

import click

import kuramoto_dash as kd
from kuramoto_dash.cli import cli
from kuramoto_dash.model.declaration import Declared, defaults_of, fields_of
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.controls import Explore
from tests.support.processes import ROOT, environment

SURFACES = sorted(ROOT.glob("tests/samples/surface*.json"))


def flags(command, path="kuramoto-dash"):
    for option in command.params:
        yield from (f"{path} {flag}" for flag in option.opts)
        if isinstance(option.type, click.Choice):
            yield from (f"{path} {option.opts[0]} {choice}" for choice in option.type.choices)
    for name in command.list_commands(None) if isinstance(command, click.Group) else ():
        yield from flags(command.get_command(None, name), f"{path} {name}")


def parameters(kind):
    for name, default in defaults_of(kind).items():
        yield f"{kind.__name__}.{name} = {default!r}"
        yield from (f"{kind.__name__}.{name}: {choice}" for choice in fields_of(kind)[name].choices)


def surface():
    yield from flags(cli)
    yield from parameters(Explore)
    yield from (f"KURAMOTO_{name.upper()}" for name in Settings.model_fields)
    for name in kd.__all__:
        member = getattr(kd, name)
        if isinstance(member, type) and issubclass(member, Declared):
            yield from parameters(member)
        elif isinstance(member, type) and issubclass(member, Exception):
            yield f"{name}({member.__base__.__name__})"
        else:
            yield from (f"{name}({argument})" for argument in inspect.signature(member).parameters)


def pinned():
    return {entry for path in SURFACES for entry in json.loads(path.read_text())}


def test_nothing_is_lost_and_nothing_is_added_by_accident():
    assert set(surface()) == pinned()


def loaded_by(program, warm):
    program += "; import sys; print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", program],
        env=environment(cache_dir=warm),
        capture_output=True,
        text=True,
        check=True,
    )
    return set(done.stdout.split())


def test_the_api_loads_neither_dash_nor_celery(warm):
    modules = loaded_by(
        "import kuramoto_dash as kd; kd.plot(kd.run(kd.Trajectory(L=9, duration=1)))", warm
    )
    assert "numba" in modules
    assert not modules & {"dash", "flask", "celery", "redis"}


def test_help_loads_nothing_heavy(warm):
    assert not loaded_by("import kuramoto_dash.cli", warm) & {"numpy", "pydantic"}
    assert not loaded_by("import kuramoto_dash.cli.experiment", warm) & {"numba", "scipy", "dash"}
