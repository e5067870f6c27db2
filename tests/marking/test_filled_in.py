"""The table of marks, after a teacher has typed into it and a spreadsheet has saved it."""

import csv
import shutil
from datetime import datetime

import openpyxl
import pytest

from kuramoto_dash.errors import InputError
from tests.marking.test_mark import SENTENCE_POINTS, SENTENCE_TEXT
from tests.support.books import SENTENCE
from tests.support.processes import ROOT

FIRST_FORM = ROOT / "tests/samples/class-and-browser-v2"
RUSSIAN, JAPANESE = "Два соседа толкают вчетверо сильнее.", "両隣が四倍の力で押すからです。"


def saying(book, sentence):
    escaped = (text.encode("unicode_escape") for text in (SENTENCE, sentence))
    return book.replace(*escaped)


def in_form(rows, form):
    """The first form of the table had no keys."""
    return [{h: cell for h, cell in row.items() if h != "Key" or form == 2} for row in rows]


def save_as_a_spreadsheet(rows, out, encoding="utf-8", delimiter=","):
    with out.open("w", encoding=encoding, errors="replace", newline="") as file:
        writer = csv.DictWriter(file, [*rows[0]], delimiter=delimiter)
        writer.writeheader()
        writer.writerows(reversed(rows))


@pytest.mark.parametrize("form", [1, 2])
@pytest.mark.parametrize("saved_as", [("utf-8", ","), ("cp1252", ";"), ("utf-16", "\t")])
def test_typed_points_and_ids_are_kept_and_totalled(mark, book, out, saved_as, form):
    files = {"a": book("Ada", "007"), "b": book("Łukasz", steps=1), "c": book("李")}
    ada, lukasz, li = rows = mark(files)[0]
    ada |= {SENTENCE_POINTS: "1,5", "ID": "7"}
    lukasz |= {"lab / Quiz / prediction": "1", "ID": "l42"}
    li |= {SENTENCE_POINTS: "3"}
    save_as_a_spreadsheet(in_form(rows, form), out, *saved_as)
    typed, canvas = out.read_bytes(), out.with_stem("canvas")
    for _ in range(2):
        rows, _ = mark(files | {"d": book("Dee")}, "--canvas", canvas)
        assert [(row["ID"], row["Total"], row["Unmarked"]) for row in rows] == [
            ("007", "5", "0"),
            ("no ID", "3.5", "1"),
            ("l42", "2.5", "0"),
            ("no ID", "6.5", "0"),
        ]
    assert "Ada,,007,007,,5," in canvas.read_text("utf-8")
    assert [path.read_bytes() for path in out.parent.glob("*-old-*")] == [typed]


def test_a_name_may_be_typed_in_for_a_book_that_has_none(mark, book, out):
    files = {"a": book("", of="Ada"), "b": book("Bo")}
    rows, said = mark(files)
    assert "a: it has no name" in said
    rows[0] |= {"Name": "Ada", SENTENCE_POINTS: "2"}
    save_as_a_spreadsheet(rows, out)
    totals = [(row["Name"], row["Total"]) for row in mark(files)[0]]
    assert totals == [("Ada", "5.5"), ("Bo", "3.5")]


def test_points_never_go_to_another_answer_and_a_slip_is_named(mark, book, out):
    rows, _ = mark({"a": book("Ada"), "b": book("Bo", steps=1), "c": book("Cy")})
    rows[0][SENTENCE_POINTS] = "30"
    save_as_a_spreadsheet(rows, out)
    with pytest.raises(InputError, match=r"“30” in the row of “Ada”.*from 0 to 3"):
        mark({"a": book("Ada")})
    rows[0][SENTENCE_POINTS] = "3"
    save_as_a_spreadsheet(rows, out)
    other = book("Ada").replace(b"Each neighbour", b"No idea. " * 20)
    rows, said = mark({"a": other, "b": book("Bo")})
    assert [(row["Total"], row["Unmarked"]) for row in rows] == [("3.5", "1")] * 2
    assert f"Ada: the answer in {SENTENCE_POINTS} may have changed" in said
    assert "“Cy” does not match exactly one lab book" in said


@pytest.mark.parametrize("form", [1, 2])
@pytest.mark.parametrize(
    ("own", "saved"),
    [
        ("03-2045", "Mar-45"),
        ("03-2045", "45年3月"),
        ("2021.0450", "2021.045"),
        ("1234567890123456", "1234567890123450"),
        ("202612345678", "2.02612E+11"),
        ("12E345", "1.20E+346"),
        ("SEP21", "21-Sep"),
        ("Ж123", "?123"),
    ],
)
def test_a_books_id_stands_against_what_a_spreadsheet_makes_of_it(
    mark, book, out, own, saved, form
):
    files = {"a": book("Ada", own)}
    (row,), _ = mark(files)
    save_as_a_spreadsheet(in_form([row | {"ID": saved, SENTENCE_POINTS: "2"}], form), out)
    (row,), said = mark(files)
    assert (row["ID"], row[SENTENCE_POINTS]) == (own, "2")
    assert f"{own} (now {saved})" in said


def test_a_typed_id_is_kept_or_named_and_then_outlasts_a_spreadsheet(mark, book, out):
    files = {name: book(name) for name in "ABC"} | {"D": book("D", "S77"), "E": book("E", "007")}

    def ids_after(*typed):
        rows = [row | {"ID": id} for row, id in zip(mark(files)[0], typed, strict=True)]
        save_as_a_spreadsheet(rows, out)
        rows, said = mark(files)
        return [row["ID"] for row in rows], said

    ids, said = ids_after("123", "2.02612E+11", "#00456", "s77", "#008")
    assert ids == ["123", "no ID", "00456", "s77", "008"]
    assert all(words in said for words in ("123 for A", "2.02612E+11 for B", "007 is now 008"))
    assert ids_after("123", "no ID", "456", "s77", "8")[0] == ids


@pytest.mark.parametrize("form", [1, 2])
@pytest.mark.parametrize(
    ("sentence", "encoding"), [(JAPANESE, "shift_jis"), (RUSSIAN, "cp1251"), (RUSSIAN, "cp1252")]
)
def test_points_stay_with_their_answer_in_any_script(mark, book, out, sentence, encoding, form):
    files = {"a": saying(book("Ada"), sentence)}
    (row,), _ = mark(files)
    assert row[SENTENCE_TEXT] == sentence
    typed = in_form([row | {SENTENCE_POINTS: "2"}], form)
    save_as_a_spreadsheet(typed, out, encoding)
    assert mark(files)[0][0][SENTENCE_POINTS] == "2"
    save_as_a_spreadsheet(typed, out, encoding)
    (row,), said = mark({"a": saying(book("Ada"), "Я не знаю.")})
    assert row[SENTENCE_POINTS] == "" and f"{SENTENCE_POINTS} may have changed" in said


def test_namesakes_keep_their_own_points_when_their_files_are_renamed(mark, book, out):
    books = [book("Ли", of=who) for who in ("one", "two")]
    rows, _ = mark(dict(zip("ab", books, strict=True)))
    save_as_a_spreadsheet([rows[0] | {SENTENCE_POINTS: "1"}, rows[1]], out, "cp1252")
    rows, _ = mark(dict(zip("ba", books, strict=True)))
    assert {row["File"]: row[SENTENCE_POINTS] for row in rows} == {"b": "1", "a": ""}


def test_an_automatic_score_may_be_lowered_and_is_never_taken_for_a_typed_one(mark, book, out):
    number = "lab / Edge / number"
    rows, _ = mark({"a": book("Ada"), "b": book("Bo")})
    save_as_a_spreadsheet([rows[0] | {number: "0"}, rows[1]], out)
    wrong = book("Bo").replace(b'"answer_right": true', b'"answer_right": false')
    for _ in range(2):
        assert [row[number] for row in mark({"a": book("Ada"), "b": wrong})[0]] == ["0", "0"]


def test_points_outlast_the_rewording_of_a_step(mark, book, out, lessons_folder):
    files = {"a": book("Ada")}
    save_as_a_spreadsheet([mark(files)[0][0] | {SENTENCE_POINTS: "2"}], out)
    lesson = (lessons_folder / "lab.toml").read_text("utf-8")
    reworded = lesson.replace('title = "Why,', 'title = "Explain"\nid = "Why,')
    (lessons_folder / "lab.toml").write_text(reworded, "utf-8")
    assert mark(files)[0][0]["lab / Explain / sentence"] == "2"


def test_a_stored_table_of_the_first_form_is_read(mark, out):
    shutil.copy(FIRST_FORM / "marks.csv", out)
    with out.open(encoding="utf-8-sig", newline="") as file:
        bo, zoe = csv.DictReader(file)
    sentence = "3-neighbours / Say why: the edge / sentence"
    save_as_a_spreadsheet([bo | {sentence: "3"}, zoe | {sentence: "1", "ID": "7"}], out, "cp1251")
    rows, _ = mark(FIRST_FORM / "books")
    assert [(row["ID"], row["Total"]) for row in rows] == [("s2", "3"), ("007", "1.1")]


def test_practice_that_the_first_form_scored_is_not_taken_for_the_teachers_points(mark, book, out):
    files = {"a": book("Ada"), "b": book("Bo").replace(b'"assignment"', b'"practice"')}
    save_as_a_spreadsheet(in_form(mark(files, "--count=practice", "--count=assignment")[0], 1), out)
    assert [row["Total"] for row in mark(files)[0]] == ["3.5", "0"]


def test_a_workbook_keeps_ids_and_answers_as_text_and_is_read_back(mark, book, tmp_path, out):
    files = {"a": saying(book("Ada", "03-2045"), "=1+1"), "b": book("Bo")}
    options = "--out", (path := tmp_path / "marks.xlsx"), "--moodle", out
    mark(files, *options)
    workbook = openpyxl.load_workbook(path)
    header, *rows = workbook.active.rows
    ada, bo = ({h.value: cell for h, cell in zip(header, row, strict=True)} for row in rows)
    assert (ada["ID"].value, bo["ID"].number_format) == ("03-2045", "@")
    assert (ada[SENTENCE_TEXT].value, ada[SENTENCE_TEXT].data_type) == ("=1+1", "s")
    ada[SENTENCE_POINTS].value, ada["ID"].value, bo["ID"].value = 1.5, "03-2046", "00123"
    workbook.save(path)
    for _ in range(2):
        rows, _ = mark(files, *options)
        assert [(row["ID"], row["Total"]) for row in rows] == [("03-2046", "5"), ("00123", "3.5")]
    workbook = openpyxl.load_workbook(path)
    workbook.active["A2"], workbook.active["A3"] = datetime(2046, 3, 1), 123  # As from a CSV file.
    workbook.save(path)
    assert [row["ID"] for row in mark(files, *options)[0]] == ["03-2046", "00123"]


def test_rows_that_were_sorted_without_their_keys_are_refused(mark, book, out):
    files = {"a": book("Ada"), "b": book("Bo")}
    ada, bo = mark(files)[0]
    save_as_a_spreadsheet([ada | {"Key": bo["Key"]}, bo | {"Key": ada["Key"]}], out)
    with pytest.raises(InputError, match="the row of “Bo” has the key of “Ada”"):
        mark(files)


def test_points_of_a_lesson_that_no_longer_counts_are_named(mark, book, out):
    files = {"a": book("Ada")}
    save_as_a_spreadsheet([mark(files)[0][0] | {SENTENCE_POINTS: "2"}], out)
    assert f"“{SENTENCE_POINTS}” does not count now" in mark(files, "--lesson", "untried")[1]
