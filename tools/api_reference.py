"""Write docs/reference/api.md from the docstrings of the public names."""

import inspect
import re
import textwrap

import kuramoto_dash as kd
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.files.writing import write_whole
from tests.support.processes import ROOT

PAGE = ROOT / "docs" / "reference" / "api.md"
INTRODUCTION = """# Python reference

`python -m tools.api_reference` writes this page from the docstrings, which `help` shows too.
The examples assume `import kuramoto_dash as kd` and `import numpy as np`. To learn by doing, start
with [the guide for Python users](../guides/python.md)."""
HEADINGS = {"Args": "Argument", "Attributes": "Attribute", "Raises": "Raises"}
_SECTION = re.compile(r"(?m)^([A-Z]\w+):\n((?:(?: +.*)?(?:\n|\Z))+)")


def members():
    return {name: getattr(kd, name) for name in kd.__all__}


def methods_of(kind):
    """A class's own methods and properties that are for users, which are those with an example."""
    own = {name: getattr(kind, name) for name in vars(kind) if not name.startswith("_")}
    return {
        name: member
        for name, member in own.items()
        if (inspect.isroutine(member) or isinstance(member, property))
        and "Example:" in (member.__doc__ or "")
    }


def sections(member):
    """A docstring's sections by their titles, without their indent."""
    found = _SECTION.findall(inspect.getdoc(member))
    return {title: textwrap.dedent(body).strip() for title, body in found}


def items(body):
    """Each `name: text`, with the indented lines that continue it."""
    entries = (" ".join(entry.split()) for entry in re.split(r"\n(?=\S)", body))
    return [entry.partition(": ")[::2] for entry in entries]


def section(match):
    title, body = match[1], textwrap.dedent(match[2]).strip()
    if title.startswith("Example"):
        return f"```pycon\n{body}\n```\n\n"
    if title in HEADINGS and all(text for _, text in items(body)):
        rows = [(name, text.replace("|", r"\|")) for name, text in items(body)]
        table = "".join(f"| `{name}` | {text} |\n" for name, text in rows)
        return f"| {HEADINGS[title]} | Meaning |\n|---|---|\n{table}\n"
    return f"**{title}:** {body}\n\n"


def call(name, function):
    """The signature without its types, which the text explains."""
    signature = inspect.signature(function)
    bare = [
        p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"
    ]
    return f"{name}{signature.replace(parameters=bare, return_annotation=signature.empty)}"


def entry(name, member, level="###"):
    parts = [f"{level} `{name}`"]
    if inspect.isroutine(member):
        parts.append(f"`{call(name, member)}`")
    parts.append(_SECTION.sub(section, inspect.getdoc(member)).strip())
    if group_of(member) == "Experiments":
        parts.append(
            f"It takes [its own parameters](parameters.md#{member.name}) as keywords"
            + (
                ", and [the model's](parameters.md#the-model)."
                if "L" in member.model_fields
                else "."
            )
        )
    if isinstance(member, type):
        parts += [entry(f"{name}.{n}", m, "####") for n, m in methods_of(member).items()]
    return "\n\n".join(parts)


def group_of(member):
    if not isinstance(member, type):
        return "Functions"
    if issubclass(member, Experiment):
        return "Experiments"
    return "Errors" if issubclass(member, Exception) else "Results"


def text():
    index, parts = [], []
    for group in ("Functions", "Experiments", "Results", "Errors"):
        own = {name: member for name, member in members().items() if group_of(member) == group}
        index.append(f"- **{group}:** " + ", ".join(f"[`{n}`](#{n.lower()})" for n in own))
        parts += [f"## {group}", *(entry(name, member) for name, member in own.items())]
    return "\n\n".join([INTRODUCTION, "\n".join(index), *parts]) + "\n"


if __name__ == "__main__":
    write_whole(PAGE, text())
