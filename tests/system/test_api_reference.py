"""Each public name is documented, its example is right, and docs/reference/api.md is current."""

import doctest
import inspect

import numpy as np
import pytest

import kuramoto_dash as kd
from tools import api_reference

MEMBERS = api_reference.members()
FUNCTIONS = {name: member for name, member in MEMBERS.items() if inspect.isfunction(member)}
DOCUMENTED = MEMBERS | {
    f"{name}.{method}": member
    for name, kind in MEMBERS.items()
    if isinstance(kind, type)
    for method, member in api_reference.methods_of(kind).items()
}


def test_the_reference_is_current():
    assert api_reference.PAGE.read_text(encoding="utf-8") == api_reference.text()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_explains_each_argument_and_what_it_returns(name):
    sections = api_reference.sections(FUNCTIONS[name])
    explained = [argument for argument, text in api_reference.items(sections["Args"]) if text]
    assert explained == list(inspect.signature(FUNCTIONS[name]).parameters)
    assert {"Returns", "Example"} <= sections.keys()


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] if name == "Response" else [])
        for name, member in DOCUMENTED.items()
        if ">>>" in member.__doc__
    ],
)
def test_an_example_prints_what_it_shows(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, report = inspect.getdoc(DOCUMENTED[name]), []
    example = doctest.DocTestParser().get_doctest(text, {"kd": kd, "np": np}, name, None, 0)
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    assert not runner.run(example, out=report.append).failed, "".join(report)
