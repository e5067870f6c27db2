"""Output in cp1252, which is what Windows gives a file or a pipe."""

import io
import re
import subprocess
import sys

import pytest

import kuramoto_dash as kd
from kuramoto_dash.cli import main
from kuramoto_dash.console import spell_out_symbols
from kuramoto_dash.files.exports import code_for
from tests.support.processes import ROOT, environment


def narrow(monkeypatch, name, encoding="cp1252"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, name, stream)
    return lambda: stream.buffer.getvalue().decode(encoding)


@pytest.mark.slow
def test_the_readmes_example_and_the_exported_code_print_their_conclusions(warm):
    readme = re.search(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text())[1]
    exported = code_for(kd.Trajectory(L=20, duration=10))["python"]
    unseen = "import plotly.io; plotly.io.show = lambda figure: None"
    done = subprocess.run(
        [sys.executable, "-c", "\n".join((unseen, exported, readme))],
        env=environment(cache_dir=warm) | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        encoding="cp1252",
    )
    assert done.returncode == 0, done.stderr
    assert re.search(r"(?s)Mean r = .* ± .*, chi = .*for K from -0\.", done.stdout)


def test_a_message_spells_its_symbols(monkeypatch):
    said = narrow(monkeypatch, "stderr")
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    monkeypatch.setattr("warnings.formatwarning", None)  # `main` replaces it.
    monkeypatch.setattr(sys, "argv", ["kuramoto-dash", "run", "ramp", "--sigma", "ж"])
    with pytest.raises(SystemExit):
        main()
    assert said() == "Error: --sigma: sigma must be a number from 0 to 100, not \\u0436.\n"


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("cp1252", "omega_i ± 10^-6 -> Sigma"), ("ascii", "omega_i +/- 10^-6 -> Sigma")],
)
def test_only_symbols_are_spelled_and_the_stream_is_otherwise_unchanged(
    monkeypatch, encoding, expected
):
    printed = narrow(monkeypatch, "stdout", encoding)
    spell_out_symbols()
    print("ωᵢ ± 10⁻⁶ → Σ", end="")
    assert printed() == expected
    with pytest.raises(UnicodeEncodeError):
        print("σж")


def test_every_symbol_in_the_help_and_the_conclusions_has_a_spelling(monkeypatch):
    printed = narrow(monkeypatch, "stdout")
    spell_out_symbols(otherwise="backslashreplace")
    for part in ("cli", "experiments", "model", "atlas", "report", "jobs"):
        for path in (ROOT / "kuramoto_dash" / part).rglob("*.py"):
            print(*set(re.findall(r"[^\0-\x7f]", path.read_text(encoding="utf-8"))))
    assert "sigma" in printed()
    assert set(re.findall(r"\\\w+", printed())) == set()
