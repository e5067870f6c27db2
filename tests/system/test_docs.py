"""The manual's examples run, and what it repeats is current."""

import re
import shlex
import subprocess

import plotly.graph_objects
import pytest

from kuramoto_dash.atlas.shipped import shipped_atlas
from kuramoto_dash.teaching.library import read_lessons
from tests.support.processes import COMMAND, ROOT, environment
from tools import reference, try_fields

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(language):
    return [
        block
        for page in PAGES
        for block in re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text())
    ]


def words(path):
    return " ".join((ROOT / path).read_text().split())


# tests/browser/test_panels.py serves the app, and test_new_experiment.py saves the whole modules.
EXAMPLES = [b for b in blocks("python") if "create_app" not in b and not b.startswith('"""')]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda block: block[-50:])
def test_python_examples_run(example, tmp_path, monkeypatch, capsys):
    shown = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plotly.graph_objects.Figure, "show", lambda figure: shown.append(figure))
    exec(example, {"__name__": __name__})
    assert shown or capsys.readouterr().out


@pytest.mark.parametrize("line", re.findall(r"(?m)^kuramoto-dash .*", "".join(blocks("sh"))))
def test_commands_run(line, warm, tmp_path):
    command = [*COMMAND, *shlex.split(line, comments=True)[1:]]
    done = subprocess.run(
        command, env=environment(cache_dir=warm), cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


def test_the_example_lesson_loads(tmp_path):
    (tmp_path / "heat.toml").write_text(blocks("toml")[0])
    assert read_lessons(tmp_path).lessons["heat"].title == "Heat"


def anchors(page):
    """The names by which GitHub links to a page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links():
    for page in PAGES:
        prose = re.sub(r"`!\[.*?`", "", page.read_text())  # An example of Markdown is not a link.
        for path, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]+))?\)", prose):
            yield page, (page.parent / path).resolve() if path else page, anchor


def test_every_link_leads_to_a_file_and_a_heading_that_exist():
    found = list(links())
    assert len(found) > 100
    broken = [
        (page.name, target.name, anchor)
        for page, target, anchor in found
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_index_lists_every_page_and_every_picture_is_shown():
    index = ROOT / "docs" / "README.md"
    assert {target for page, target, _ in links() if page == index} == {*PAGES[1:]} - {index}
    assert {*ROOT.glob("docs/pictures/*")} <= {target for _, target, _ in links()}


def test_every_page_that_the_code_names_exists():
    sources = [ROOT / "Makefile", *ROOT.glob("assets/js/**/*.js")]
    for folder in ("kuramoto_dash", "benchmarks", "tools", "tests"):
        sources += (ROOT / folder).rglob("*.py")
    named = {name for path in sources for name in re.findall(r"docs/[\w/-]+\.md", path.read_text())}
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_every_button_that_a_guide_names_is_on_the_page():
    sources = [*ROOT.glob("assets/js/**/*.js"), *ROOT.glob("kuramoto_dash/**/*.py")]
    code = "".join(path.read_text() for path in sources)
    guides = " ".join(words(page) for page in ROOT.glob("docs/guides/*.md"))
    labels = re.findall(r"(?:[Pp]ress|[Oo]pen|turn on)(?: the)? \*\*([^*⋯]+)\*\*", guides)
    assert len(labels) > 30
    assert [label for label in labels if f'"{label}"' not in code] == []


def test_every_private_part_of_dash_or_plotly_is_listed_with_a_test_that_exists():
    listed = words("docs/architecture.md").partition("## Private parts")[2].partition(" ## ")[0]
    tests = "".join(path.read_text() for path in ROOT.glob("tests/*/test_*.py"))
    named = re.findall(r"`(test_\w+)`", listed)
    assert len(named) > 10
    assert [name for name in named if f"def {name}(" not in tests] == []
    source = "".join(path.read_text() for path in ROOT.glob("kuramoto_dash/**/*.py"))
    scripts = "".join(path.read_text() for path in ROOT.glob("assets/js/**/*.js"))
    imported = re.findall(r"from (?:dash|plotly)[\w.]*\._[\w.]* import (\w+)", source)
    reached = re.findall(r"\w\.(_[a-z]\w*)", scripts)
    assert imported and reached
    assert [name for name in (*imported, *reached) if f"`{name}`" not in listed] == []


def test_the_reference_is_current():
    assert reference.PAGE.read_text() == reference.text()


def test_repeated_figures_match_their_source():
    assert re.search(r"Of the paper's .*? undecided\.", words("docs/physics/validation.md"))[
        0
    ] in words("README.md")
    for distribution in ("gaussian", "lorentzian"):
        assert shipped_atlas(distribution).conclusion.partition(" at ")[2].rstrip(".") in words(
            "docs/physics/atlas.md"
        )


def test_the_pages_list_of_a_trys_fields_is_current():
    assert try_fields.MODULE.read_text() == try_fields.text()
