"""The Markdown and LaTeX of a lesson, in their plain and their typeset form."""

import json

import pytest

from kuramoto_dash.teaching.library import read_folder, read_lessons
from kuramoto_dash.teaching.markup.prose import typeset
from kuramoto_dash.teaching.markup.tree import elements, parsed
from tests.support.deno import deno
from tests.support.processes import ROOT

SAMPLES = ROOT / "tests" / "samples"


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        (r"$T_c = \frac{J}{2}$", "T_c = J/2"),
        (r"$\frac{J}{2} r$", "(J/2)r"),
        (r"$a \frac{J}{2}$", "a(J/2)"),
        (r"$\frac{J}{2T} - \frac{a+b}{\sqrt{L}}$", "J/(2T) − (a+b)/√L"),
        (r"$\frac{d\theta_i}{dt} = \sin(\psi - \theta_{i+1})$", "dθ_i/dt = sin(ψ − θ_(i+1))"),
        (r"$K = -0.24$, $10^{-3}$, $e^{2x}$, $\cos^2\theta$", "K = −0.24, 10⁻³, e^(2x), cos² θ"),
        (r"$\dot\theta = \sqrt[3]{x}$", "θ̇ = x^(1/3)"),
        (r"$$\begin{aligned} a &= b \\ c &= d \end{aligned}$$", "a = b; c = d"),
        (r"It costs $5 or $6, in \$ or `$x$`.", "It costs $5 or $6, in $ or $x$."),
        (r"10$^3$, $\pm$5, $ a $, \(N\) and $50% + x$", "10³, ±5, a, N and 50% + x"),
        (r"\[ E = mc^2 \]", "E = mc²"),
        (r"$$a$$ $$b$$", "a   b"),
        (r"\begin{align*} a &= b \\ c &= d \end{align*}", "a = b; c = d"),
        (r"$\overline{x} e^{x} y$", "x\u0305e^x y"),
        ("| $|z|$ | b |\n|---|---|\n| 1 | 2 |", "|z| | b\n1 | 2"),
        ("![A plot](my plot.png) \ue0009\ue001", "[A plot] 9\ue001"),
        ("<b>x</b> <script>1</script>", "<b>x</b> <script>1</script>"),
        ("**One**\nline.\n\n    Indented.", "One line.\n\nIndented."),
        ("3. a\n4. b\n\n- c", "3. a\n4. b\n\n• c"),
        ("| a | b |\n|---|---|\n| 1 | 2 |", "a | b\n1 | 2"),
        ("![Plot of $r$](r.png)", "[Plot of r]"),
    ],
)
def test_the_plain_form_says_the_same(source, plain):
    prose = typeset(source)
    assert (prose, prose.faults) == (plain, [])


def test_html_never_becomes_an_element():
    prose = typeset('<img src="x"> $\\text{<b>}$ ![<i>" x="](a.png) [a](javascript:alert(1))')
    assert [tag for tag, *_ in elements(prose.nodes)] == ["p", "math", "mtext", "img"]
    assert list(elements(prose.nodes))[-1][1] == {"src": "a.png", "alt": '<i>" x="'}


def test_one_line_is_never_taken_for_a_list():
    assert [typeset(text, inline=True) for text in ("- 0.2", "1.", "> 1")] == ["- 0.2", "1.", "> 1"]


def test_braces_in_a_reply_name_a_reading_only_where_latex_does_not_need_them():
    source = r"{r}, $\frac{J}{L} = {std_r}$, $\{x\}$"
    assert typeset(source, readings=True) == "{r}, J/L = {std_r}, { x }"
    measured = r"${r} \le {r} \pm {std_r} = \frac{{K}}{J} = {N}^2$"
    assert typeset(measured, readings=True) == "{r} ≤ {r} ± {std_r} = {K}/J = N²"
    assert typeset("$x = {r}$") == "x = r"


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        (r"$\fraq12$", r'the formula $\fraq12$ cannot be rendered. Unknown command "\fraq"'),
        (r"$\frac{1}$", "Expected argument"),
        (r"${a$", "Expected closing"),
        (r"$\href{https://example.org}{x}$", "Unknown command"),
        (r"$\cancel{x}$", "a line through a term"),
        ("$" + r"\sqrt{" * 70 + "x" + "}" * 70 + "$", "… cannot be rendered"),
        (r"$\newcommand{\a}{\a\a}\a$", "Too many expansions"),
        (r"\emph{very} \sigma", r"\emph is outside any formula"),
        ("Here $T_c = J/2 is critical and $r$ is small.", "the $ in “$T_c = J/2 is critical"),
        ("$$a = b\n\nText.", "has no partner"),
        (r"$$a = b \\ c = d$$", "To start a new line"),
        ("[notes](notes.pdf)", "the link to notes.pdf must begin with https://"),
        (">" * 30 + " deep", "nested too deeply"),
        ("![](a.png)", "the picture a.png has no description"),
        *((f"${eaten}$", "a backslash was lost") for eaten in ("\frac12", "\theta", "2 \nu_1")),
        *((f"${eaten}$", "a backslash was lost") for eaten in ("\beta", "\rho", "\nabla")),
    ],
)
def test_a_mistake_is_named(source, fault):
    (found,) = typeset(source).faults
    assert fault in found


def test_a_formula_that_fails_is_shown_as_it_was_written():
    assert typeset(r"So $\fraq12$").nodes == [["p", {}, "So ", ["code", {}, r"$\fraq12$"]]]


def test_version_1_stays_plain(tmp_path):
    source = (SAMPLES / "lessons-v1" / "7-heat.toml").read_text()
    (tmp_path / "old.toml").write_text(source.replace('"Heat"', r"'*a* $\fraq$ ![b](c.png)'"))
    lessons, problems, *_ = read_folder(tmp_path)
    assert (lessons["old"].title, problems) == (r"*a* $\fraq$ ![b](c.png)", [])
    assert list(lessons["old"].prose()) == []


def test_the_page_lets_through_all_that_python_typesets():
    """The page has its own list of harmless elements, which must not lose part of a formula."""
    formulas = r"""
        $\vec v \hat x \overline{ab} \underbrace{a+b}_{c} \binom12 \big( {}_a^b X \phantom{x} \!$
        $$\sum_{j=1}^L \lim_{x\to0} \mathrm{d} \textbf{a} \textit{b} \color{red} \tfrac12$$
        $$\begin{array}{c|l} a & b \\ \hline c & d \end{array} \begin{cases} a & b \end{cases}$$"""
    lessons = read_lessons(SAMPLES / "lessons-v2").lessons.values()
    texts = [typeset(formulas), *(text for lesson in lessons for _, text in lesson.prose())]
    script = """import { markupOf } from "./assets/js/core/typeset.js";
        const texts = await new Response(Deno.stdin.readable).json();
        console.log(JSON.stringify(texts.map((nodes) => markupOf(nodes, (name) => name))));"""
    shown = json.loads(deno("eval", script, text=json.dumps([text.nodes for text in texts])))

    def outline(nodes):
        added = ("target", "rel")
        return [
            (tag, {name: v.rstrip(";") for name, v in attributes.items() if name not in added})
            for tag, attributes, *_ in elements(nodes)
        ]

    assert texts[0].faults == []
    for text, markup in zip(texts, shown, strict=True):
        assert outline(parsed(markup)) == outline(text.nodes), text
