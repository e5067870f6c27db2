"""`kuramoto-dash mark`, on what course sites, students and spreadsheets make of the files."""

import zipfile

import pytest

from kuramoto_dash.errors import InputError
from kuramoto_dash.teaching.library import read_folder
from kuramoto_dash.teaching.marking import hand_ins
from tests.support.books import SENTENCE, book_html, every_step, zipped
from tests.support.processes import ROOT

VERSION_1 = (ROOT / "tests/samples/lab-book-v1.html").read_bytes()
SENTENCE_POINTS = "lab / Why, at σ = 0? / sentence"
SENTENCE_TEXT = "lab / Why, at σ = 0? / answer (out of 3)"


def test_a_course_sites_zip_and_its_folder_give_the_same_rows(mark, book, tmp_path, out):
    files = {
        "Ada L_11_assignsubmission_file_/lab-book-Ada.html.txt": book("Ada", "007"),
        "Bo Ek_12_assignsubmission_file/final FINAL": book("", of="Bo", steps=1),
        "Çem_13_assignsubmission_file_/work.zip": zipped({"a/b.html": book("Çem", "9")}),
        "dee_LATE_14_99_book.htm": book("Dee").decode().encode("utf-16"),
        "__MACOSX/._book.html": b"\0\5\x16\7",
        "essay.pdf": b"%PDF-1.7 \xff\xfe",
    }
    rows, said = mark(files)
    assert [(row["ID"], row["Name"], row["Total"], row["Unmarked"]) for row in rows] == [
        ("007", "Ada", "3.5", "1"),
        ("no ID", "Bo Ek", "1.5", "0"),
        ("no ID", "Dee", "3.5", "1"),
        ("9", "Çem", "3.5", "1"),
    ]
    assert (rows[0][SENTENCE_TEXT], rows[0][SENTENCE_POINTS]) == (SENTENCE, "")
    assert "essay.pdf: skipped" in said
    assert "MACOSX" not in said
    zipfile.ZipFile(tmp_path / "site.zip").extractall(tmp_path / "folder")
    out.unlink()
    assert mark(tmp_path / "folder")[0] == rows


@pytest.mark.parametrize("right", [False, True])
def test_version_1_is_marked_from_its_words(mark, right):
    agreeing = VERSION_1.replace(b"is more than 0.012 from your", b"agrees with your")
    (row,), _ = mark({"old.html": agreeing if right else VERSION_1})
    assert row["Name"] == "Ada <b>"
    assert row["3-neighbours / Test the count / number"] == str(int(right))
    assert float(row["3-neighbours / Test the count / prediction"]) > 0
    assert row["3-neighbours / Say why: the edge / answer (out of 3)"].startswith("<img src=x")


def test_every_lesson_is_found_by_the_title_that_version_1_knew(mark):
    folder = ROOT / "tests/samples/lessons-v1-first-edition"
    titles = [lesson.title for lesson in read_folder(folder).lessons.values()]
    entries = [{"source": f"{title}, step 1", "title": "Gone"} for title in titles]
    _, said = mark({"a": book_html(entries, "Ada", version=1)})
    assert said.count("no longer has these steps: Gone") == 6


def test_a_stored_version_2_book_is_marked(mark):
    (row,), _ = mark(ROOT / "tests/samples/lab-book-v2.html")
    assert (row["ID"], row["3-neighbours / Test the count / number"]) == ("007", "0")
    assert row["3-neighbours / Say why: the edge / answer (out of 3)"] == "Two push, one pulls."


def test_calculated_numbers_in_a_stored_book_are_marked(mark):
    (row,), _ = mark(ROOT / "tests/samples/lab-book-v3-formulas.html")
    steps = ("The order in a weak field", "The critical temperature")
    assert [row[f"7-noise / {step} / number"] for step in steps] == ["1", "0"]
    assert (row["Total"], row["Unmarked"]) == ("2", "0")


def test_damaged_books_are_named_and_the_rest_are_read(mark, book):
    whole = book("Ada")
    damaged = {
        "cut.html": (whole[:-40], "damaged or cut short"),
        "cut early.html": (VERSION_1[:5000], "cut short"),
        "deep.html": (whole.replace(b'"entries": ', b'"entries": ' + b"[" * 10**5), "damaged"),
        "odd.html": (book_html([None]), "damaged"),
        "new.html": (book_html([], version=4), "version 4"),
        "broken.zip": (zipped({"a": whole})[:-30], "damaged zip"),
        "rare.zip": (zipped({"a": whole}, zipfile.ZIP_BZIP2), "method is not supported"),
        "flipped.html": (book("Flip"), "damaged within the zip"),
        "partial.html": (book("Pat", lacks="It lacks 3."), "It lacks 3."),
        "other.html": (book_html([{"lesson": "heat", "made_for": "assignment"}], "Ott"), None),
    }
    files = {name: data for name, (data, _) in damaged.items()} | {"whole.html": whole}
    rows, said = mark(zipped(files, zipfile.ZIP_STORED).replace(b'"Flip"', b'"Flop"'))
    assert [row["Name"] for row in rows] == ["Ada", "Ott", "Pat"]
    for name, (_, reason) in damaged.items():
        lines = [line for line in said.splitlines() if line.startswith(name)]
        assert [reason in line for line in lines] == [True] * bool(reason), name
    assert "the lesson “heat” is not known" in said


def test_repeats_make_one_row_and_nobody_gets_anothers_work(mark, book):
    rows, said = mark(
        {
            "1 early": book("Ada", steps=1),
            "2 late": book("ada", "7", of="Ada"),
            "3 copied": book("Bo", of="Ada", steps=2),
            "4 namesake": book("Bo", of="another Bo", steps=1),
            "5 same ID": book("Cy", "7", steps=1),
        }
    )
    assert [(row["File"], row["Total"]) for row in rows] == [
        ("1 early | 2 late", "3.5"),
        ("3 copied", "3.5"),
        ("4 namesake", "1.5"),
        ("5 same ID", "1.5"),
    ]
    for remark in ("2 late: repeated", "2 of its tries are in 1 early", "same name", "same ID as"):
        assert remark in said


def test_of_a_student_who_joined_twice_the_earlier_books_answer_counts(mark, lessons):
    def written(answer, seed, time):
        last = every_step({"lab": lessons["lab"]}, answer)[-1]
        return book_html([last | {"answer": answer, "seed": seed, "time": time}], "Ada", "7")

    early, late = written("no idea", 1, "2026-03-02T09:00Z"), written("4K", 2, "2026-03-02T10:00Z")
    (row,), _ = mark({"001-Ada.html": late, "earlier/001-Ada-1.html": early})
    assert row[SENTENCE_TEXT] == "no idea"


def test_text_stays_text(mark):
    entry = {"lesson": "lab", "title": "Why, at σ = 0?", "answer": '=1\n"\ud800\0', "number": "x"}
    rows, said = mark({"=a\x1b[2J": book_html([entry], "@A1", "-1"), "b\x1b[2J": b""})
    cells = [rows[0][heading] for heading in ("Name", "ID", SENTENCE_TEXT, "File")]
    assert cells == ["'@A1", "'-1", "'=1\n\"", "'=a[2J"]
    assert "b[2J: skipped" in said


def test_too_large_an_archive_is_refused_before_anything_is_read(mark, book, monkeypatch, out):
    monkeypatch.setattr(hand_ins, "MB", 100)
    rows, said = mark({"a": book("Ada"), "b": bytes(6000), "c.zip": zipped({"c": bytes(900_000)})})
    assert len(rows) == 1
    assert "b: not read: it is larger than 50 MB" in said
    assert "c.zip: not read: it is too large when unpacked" in said
    monkeypatch.setattr(hand_ins, "_read_member", None)
    with pytest.raises(InputError, match="more than 8000 MB unpacked"):
        mark({"a": book("Ada"), "b": bytes(900_000)})
    with pytest.raises(InputError, match="damaged or cut short"):
        mark(zipped({"a": book("Ada")})[:-30])
    assert "Ada" in out.read_text("utf-8")


def test_only_the_assignment_counts_and_a_book_without_it_is_named(mark, lessons):
    def written(name, **made_for):
        tries = [
            each | {"made_for": made_for[each["lesson"]]}
            for each in every_step(lessons, name)
            if each["lesson"] in made_for
        ]
        return book_html(tries, name)

    files = {
        "a": written("Ada", lab="assignment"),
        "b": written("Bo", lab="practice", untried="practice"),
    }

    def totals(*options):
        rows, said = mark(files, *options)
        return [row["Total"] for row in rows], said

    found, said = totals()
    assert found == ["3.5", "0"] and "out of 6.5, from lab." in said
    assert "b: it has no try for an assignment" in said and "a: it" not in said
    assert totals("--count", "practice", "--count", "assignment")[0] == ["3.5", "7"]
    found, said = totals("--lesson", "untried")
    assert found == ["0", "3.5"] and "a: it has no try at the lessons that count" in said
    assert "out of 13" in totals("--lesson", "untried", "--lesson", "lab")[1]
    with pytest.raises(InputError, match=r"no lesson called Lab\. The lessons are .*lab, untried"):
        totals("--lesson", "Lab")
    files["c"] = written("Cy", lab="class")
    found, said = totals()
    assert found == ["3.5", "0", "0"] and "Tries for a class or practice are not counted" in said
    assert totals("--count", "class")[0] == ["0", "0", "3.5"]
    del files["a"]
    assert totals()[0] == ["0", "3.5"]


def test_a_try_that_the_page_has_flagged_does_not_count(mark, lessons):
    first, *others = every_step({"lab": lessons["lab"]}, "Ada")
    (row,), said = mark({"a": book_html([first | {"not_counted": True}, *others], "Ada")})
    assert row["Total"] == "2" and "a: 1 of its tries were struck" in said


def test_books_of_version_2_tell_an_assignment_by_its_seed(mark, lessons):
    tries = every_step({"lab": lessons["lab"]}, "Ada")
    old = [{k: v for k, v in each.items() if k not in ("made_for", "step_id")} for each in tries]
    practice = [each | {"seed": None, "id": f"Bo {n}"} for n, each in enumerate(old)]
    books = {"a": book_html(old, "Ada", version=2), "b": book_html(practice, "Bo", version=2)}
    for options in ((), ("--count", "class")):
        assert [row["Total"] for row in mark(books, *options)[0]] == ["3.5", "0"]


def test_two_spellings_of_one_id_or_name_make_one_row(mark, book):
    files = {"a": book("Ada", "Ｂ２０２６００７", of="1"), "b": book("Ada", "B2026007", of="2")}
    files |= {"c": book("Zoe\u0308", of="3"), "d": book("Zoë", of="3")}
    rows = [(row["ID"], row["Name"], row["File"]) for row in mark(files)[0]]
    assert rows == [("B2026007", "Ada", "a | b"), ("no ID", "Zoë", "c | d")]


def test_two_accounts_have_two_rows_whatever_their_books_say(mark, book):
    files = {f"Ada L_{n}_assignsubmission_file_/book.html": book("Ada", "7") for n in (11, 12)}
    rows, said = mark(files)
    assert len(rows) == 2 and "it has the same ID as Ada L_11" in said


def test_canvas_gets_the_number_that_it_put_into_the_files_name(mark, book, out):
    files = {
        "surname_LATE_4712_901_lab-book.html": book("Ada", "s1"),
        "phys_301_2026_x/b.html": book("Bo"),
    }
    mark(files, "--canvas", canvas := out.with_stem("canvas"))
    rows = canvas.read_text("utf-8").splitlines()[2:]
    assert [row.split(",")[:3] for row in rows] == [["Ada", "4712", "s1"], ["Bo", "", ""]]
