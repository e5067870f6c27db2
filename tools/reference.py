"""Write docs/reference/parameters.md from the declarations."""

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.model.parameters import Setup, usual_range
from kuramoto_dash.settings import PREFIX, Settings
from kuramoto_dash.teaching.controls import Explore
from tests.support.processes import ROOT

PAGE = ROOT / "docs" / "reference" / "parameters.md"
INTRODUCTION = """# Parameters

This page lists every parameter of the model and of each experiment, and then the server's settings.
A parameter's name is a keyword in Python and a key in a link. It is also an option of
`kuramoto-dash run`, with `-` in place of `_`.

`python -m tools.reference` writes this page from the parameters' declarations."""
IN_LINKS = "A link to Explore can set these controls, besides the model's parameters."
SET_BY = "These are environment variables. With Docker, give each one as `-e NAME=VALUE`."


def shown(value):
    text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value).removesuffix(".0")
    return "" if value is None else f"`{text}`"


def table(kind):
    """What this kind adds to the model's parameters, or changes in them."""
    inherited = defaults_of(Setup).items() if kind is not Setup and issubclass(kind, Setup) else ()
    rows = [
        f"| `{name}` | {shown(default)} | {field.accepted} | {field.parameter.help} |"
        for (name, field), default in zip(
            fields_of(kind).items(), defaults_of(kind).values(), strict=True
        )
        if (name, default) not in inherited
    ]
    return "\n".join(["| Name | Default | Takes | Meaning |", "|---|---|---|---|", *rows])


def settings():
    rows = [
        f"| `{PREFIX}{name.upper()}` | {shown(field.default)} | {field.description} |"
        for name, field in Settings.model_fields.items()
    ]
    return "\n".join(["| Variable | Default | Meaning |", "|---|---|---|", *rows])


def text():
    varied = [name for name, field in fields_of(Setup).items() if field.parameter.usual]
    ranges = ", ".join("`{}` {} to {}".format(name, *usual_range(name)) for name in varied)
    parts = [INTRODUCTION, "## The model", table(Setup), f"The usual ranges are {ranges}."]
    for name, kind in EXPERIMENTS.items():
        unused = f" It ignores `{'` and `'.join(kind.unused)}`." if kind.unused else ""
        parts += [f"## `{name}`", kind.question + unused, table(kind)]
    parts += ["## Links to Explore", IN_LINKS, table(Explore), "## Settings", SET_BY, settings()]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    write_whole(PAGE, text())
