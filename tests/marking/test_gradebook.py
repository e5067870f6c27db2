import csv
import io

import pytest

from kuramoto_dash.teaching.marking.gradebook import canvas_table, moodle_table, to_csv
from kuramoto_dash.teaching.marking.scores import Work, columns_of, score

WHY = "Why, at σ = 0?"
RIGHT = {"answer": "0.5", "answer_right": True}
WRONG = {"answer": "9", "answer_right": False}


def tried(title, number=1, **fields):
    return {"lesson": "lab", "step_id": title, "number": number} | fields


def table(make, works, lessons):
    text = to_csv(make(works, columns_of(lessons, works)))
    assert text.startswith("\ufeff")
    return list(csv.reader(io.StringIO(text[1:], newline="")))


@pytest.mark.parametrize(
    ("tries", "points"),
    [
        ([], 0),
        ([tried("Edge", **RIGHT), tried("Edge", 2, **WRONG)], 1),
        ([tried("Edge", 2, **RIGHT), tried("Edge", **WRONG)], 0),
        ([tried("Edge", **WRONG), tried("Edge", **RIGHT)], 0),  # A second device counts anew.
        ([tried("Edge", prediction="No"), tried("Edge", 2, **RIGHT)], 1),
        ([tried("Edge", help="Do it for me", **RIGHT)], 1),
        ([tried("Edge", answer_shown=True), tried("Edge", 2, **RIGHT)], 0),
        ([tried("Edge", **RIGHT), tried("Edge", 2, made_for="assignment", **WRONG)], 0),
        ([tried("Edge", answer="0.5")], None),
        ([tried("Quiz", **RIGHT)], 0),
    ],
)
def test_a_number_scores_from_the_first_try_that_gives_one(lessons, tries, points):
    column = next(column for column in columns_of(lessons, [], ["lab"]) if column.kind == "number")
    assert score(Work("Ada", None, tries), column) == points


@pytest.fixture
def works():
    ada = [
        tried("Edge", prediction="No", prediction_right=False, **RIGHT),
        tried("Quiz", prediction="That"),
        tried(WHY, answer="Because."),
    ]
    bo = [tried("Quiz", prediction="This", prediction_right=False), tried(WHY, answer="Hm.")]
    return [Work("Zoë, Ada", "007", ada, {("lab", WHY, "sentence"): 1.5}), Work("Bo", None, bo)]


def test_the_plain_gradebook_has_no_empty_id_and_only_lessons_that_were_tried(lessons, works):
    items = ["Edge / prediction", "Edge / number", "Quiz / prediction", f"{WHY} / sentence"]
    assert table(moodle_table, works, lessons) == [
        ["ID", "Name", *(f"lab / {item}" for item in items), "Total", "Unmarked"],
        ["007", "Zoë, Ada", "0.5", "1", "2", "1.5", "5", "0"],
        ["no ID", "Bo", "0", "0", "0", "", "0", "1"],
    ]


def test_canvas_gets_its_own_columns_and_one_assignment(lessons, works):
    header, possible, ada, bo = table(canvas_table, works, lessons)
    assert header[:6] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Kuramoto lab"]
    assert [heading.endswith(" Current Points") for heading in header[6:]] == [True] * 4
    assert possible[:6] == ["Points Possible", "", "", "", "", "6.5"]
    assert ada == ["Zoë, Ada", "", "007", "007", "", "5", "0.5", "1", "2", "1.5"]
    assert bo[:6] == ["Bo", "", "", "", "", "0"]
    assert to_csv(canvas_table([Work("Points Possible", "", [])], [])).count("Points Possible") == 1


@pytest.mark.parametrize("write", [moodle_table, canvas_table])
def test_text_is_never_a_formula(lessons, write):
    row = table(write, [Work('=1+1;@A1\r-2"', "+7", [])], lessons)[-1]
    assert {"'=1+1;'@A1\r'-2\"", "'+7"} <= set(row)


@pytest.mark.parametrize("name", ["Ada, \\", 'a \\" b', "Ada \\"])
def test_no_backslash_comes_before_a_quote_or_ends_a_cell(name):
    """PHP, and so Moodle, reads such a backslash as an escape."""
    text = to_csv(moodle_table([Work(name, "1", [])], []))
    assert "\\ " in text and '\\"' not in text and "\\," not in text
