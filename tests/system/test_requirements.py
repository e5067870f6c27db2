"""On each kind of machine, the pinned versions are ones that have wheels there."""

import tomllib

import pytest
from packaging.requirements import Requirement

from tests.support.processes import ROOT


def applying(lines, machine):
    requirements = (Requirement(line) for line in lines if not line.startswith("#"))
    return [each for each in requirements if not each.marker or each.marker.evaluate(machine)]


def test_the_packages_whose_private_parts_we_use_are_capped():
    ranges = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    capped = {each.name for each in map(Requirement, ranges) if "<" in str(each.specifier)}
    assert {"dash", "numba", "plotly"} <= capped


@pytest.mark.parametrize(
    ("system", "processor", "python", "wheels"),
    [
        ("linux", "x86_64", "3.11", {"numpy": "<2.5", "scipy": "<1.18"}),
        ("darwin", "arm64", "3.14", {"numba": ">=0.63"}),
        ("darwin", "x86_64", "3.13", {"numba": "<0.63", "llvmlite": "<0.46", "numpy": "<2.4"}),
        ("win32", "AMD64", "3.15", {"numpy": ">=2.5", "scipy": ">=1.18"}),
    ],
)
def test_each_package_has_one_pin_within_its_range(system, processor, python, wheels):
    machine = {"sys_platform": system, "platform_machine": processor, "python_version": python}
    pins = applying((ROOT / "requirements.txt").read_text().splitlines(), machine)
    versions = {pin.name: next(iter(pin.specifier)).version for pin in pins}
    assert len(versions) == len(pins)
    ranges = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    for wanted in applying([*ranges, *map("".join, wheels.items())], machine):
        assert versions[wanted.name] in wanted.specifier, wanted
