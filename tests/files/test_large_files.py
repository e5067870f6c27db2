"""Long tables are read by a quick way that changes nothing, and too long ones are refused early."""

import io
import random
import tracemalloc
import zipfile
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kuramoto_dash import InputError
from kuramoto_dash.files import numbers
from kuramoto_dash.files.tables import regular, spelling, text
from kuramoto_dash.model.numbers import MAX_SITES
from tests.files.making import npy, npz, workbook

HEIGHT = regular.HEAD + 30
CELLS = {
    "index": lambda n, dice: str(n),
    "quoted index": lambda n, dice: f'"{n + 1}"',
    "index that stops counting": lambda n, dice: str(n + (n > regular.HEAD + 5)),
    "label": lambda n, dice: f"cell{n}",
    "label like a slip": lambda n, dice: f"O{n}",
    "whole": lambda n, dice: str(dice.randint(1, 999)),
    "three digits": lambda n, dice: str(dice.randint(100, 999)),
    "decimal": lambda n, dice: f"{dice.gauss(0, 9):.3f}",
    "padded": lambda n, dice: f"{dice.gauss(0, 9):9.2f}",
    "exponent": lambda n, dice: f"{dice.gauss(0, 9):.4e}",
    "decimal comma": lambda n, dice: f"{dice.gauss(0, 9):.2f}".replace(".", ","),
    "comma or none": lambda n, dice: f"{dice.randint(2, 40) / 2:g}".replace(".", ","),
    "counting commas": lambda n, dice: f"{n},{dice.randint(1, 9)}",
}
ODD_LINES = [
    *("", "w", "i,w", "a;b", "a\tb", "a b c", "a,b,c,d", "f, Hz", "Run 2, 3 May", "0", "0,1,2"),
    *("# a b", "#2.5", "1.5 # 2", "-", "-----", '""', '"open', '"x"', "NaN", "1.5", "1 250,5"),
    *("Mean,3", "Mean 3", "1,05", "7 012", "1e-5", "1;2", "1.5,2.5", "1.5 2.5", "12:30", "1e999"),
]


def outcome(data, **options):
    try:
        found = numbers.read_bytes(data, "f", **options)
    except InputError as error:
        return type(error), str(error), vars(error)
    return found


def careful_outcome(data, **options):
    with (
        mock.patch.object(numbers, "regular_columns", return_value=None),
        mock.patch.object(spelling, "_plain_numbers", return_value=None),
        mock.patch.object(text, "_COMMENT_MARKS", [""]),
    ):
        return outcome(data, **options)


def table(kinds, separator, seed=0, height=HEIGHT):
    dice = random.Random(seed)
    return [separator.join(CELLS[kind](n, dice) for kind in kinds) for n in range(height)]


@st.composite
def tables(draw):
    kinds = draw(st.lists(st.sampled_from(list(CELLS)), min_size=1, max_size=4))
    separator = draw(st.sampled_from([",", ", ", ";", "\t", " ", "|"]))
    end = draw(st.sampled_from(["", "", "", separator]))
    lines = [line + end for line in table(kinds, separator, draw(st.integers(0, 9)))]
    odd = st.sampled_from(ODD_LINES)
    places = st.sampled_from([5, regular.PREAMBLE - 1, regular.HEAD - 1, regular.HEAD + 9, HEIGHT])
    if draw(st.booleans()):
        lines.insert(draw(places), draw(odd))
    lines[:0] = draw(st.lists(odd, max_size=2))
    newline = draw(st.sampled_from(["\n", "\r\n"]))
    return (newline.join(lines) + newline * draw(st.integers(0, 2))).encode()


@settings(max_examples=400)
@given(tables(), st.sampled_from([None, 1, 2, "all", "row 320"]), st.sampled_from([None, "hours"]))
def test_the_quick_way_gives_the_same_numbers_notes_columns_and_refusals(data, column, unit):
    assert outcome(data, column=column, unit=unit) == careful_outcome(
        data, column=column, unit=unit
    )


@pytest.mark.parametrize("odd", ODD_LINES)
@pytest.mark.parametrize(
    ("header", "kinds", "separator"),
    [
        ("w", ["decimal"], ""),
        ("w", ["decimal comma"], ""),
        ("a,b", ["whole", "whole"], ","),
        ("", ["whole", "three digits"], " "),
    ],
)
def test_one_odd_line_far_down_counts_as_it_does_on_top(header, kinds, separator, odd):
    for place in (HEIGHT - 9, HEIGHT):
        (lines := table(kinds, separator)).insert(place, odd)
        data = "\n".join([header, *lines]).encode()
        assert outcome(data) == careful_outcome(data)


@given(st.lists(st.text("0159.,+-eE_ ", min_size=1, max_size=4), min_size=1, max_size=2))
def test_the_quick_way_accepts_only_the_cells_that_the_careful_way_does(cells):
    data = ";".join(["1", "2", "3", *cells]).encode()
    assert outcome(data) == careful_outcome(data)


@pytest.mark.parametrize(
    ("top", "kinds", "separator", "newline"),
    [
        ("", ["decimal"], "", "\n"),
        ("ω (rad/s)", ["whole"], "", "\r\n"),
        ("Title\n\nw", ["decimal comma"], "", "\r\n"),
        ("# t w", ["exponent", "exponent"], " ", "\n"),
        ("", ["padded", "padded", "padded"], " ", "\n"),
        ("i,name,w", ["index", "label", "decimal"], ",", "\n"),
        ("i;w", ["index", "decimal comma"], ";", "\r\n"),
        ("i\tw", ["index", "decimal"], "\t", "\n"),
        ('"","x"', ["quoted index", "decimal"], ",", "\n"),
    ],
)
def test_of_an_ordinary_table_only_the_top_is_split_line_by_line(top, kinds, separator, newline):
    data = newline.join([top, *table(kinds, separator, height=2000), ""]).encode()
    with mock.patch.object(text, "split", wraps=text.split) as split:
        found = outcome(data, column=len(kinds))
    assert len(found.numbers) == 2000
    assert split.call_count < regular.HEAD + 10
    assert found == careful_outcome(data, column=len(kinds))


@pytest.mark.parametrize("form", ["{}", "w,{},\n", "[{}]", '{{"w": [{}]}}'])
def test_the_cells_of_one_long_line_are_not_judged_one_by_one(form):
    data = form.format(",".join(table(["decimal"], "", height=20_000))).encode()
    with mock.patch.object(spelling, "_NUMBER", wraps=spelling._NUMBER) as pattern:
        assert len(outcome(data).numbers) == 20_000
    assert pattern.fullmatch.call_count < 5000


def long_sheet(rows):
    data = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook([[1.5]]))) as old,
        zipfile.ZipFile(data, "w", 8) as new,
    ):
        for name in old.namelist():
            more = b"<row><c><v>1.5</v></c></row>" * rows + b"</sheetData>"
            new.writestr(name, old.read(name).replace(b"</sheetData>", more))
    return data.getvalue()


MANY = 3 * MAX_SITES
TOO_LONG = {
    "lines": lambda: "12\n" * MANY,
    "lines with labels and a header": lambda: "name,ω [Hz]\r\n" + "a,12\r\n" * MANY,
    "lines with comments": lambda: "12 #a\n" * MANY,
    "empty lines": lambda: "\n" * 2 * MANY,
    **{f"one line with {mark!r}": lambda mark=mark: f"12{mark}" * MANY for mark in ",;\t| "},
    "one line with decimal commas": lambda: "1,5 " * MANY,
    "one line with quotes": lambda: '"12",' * MANY,
    "wrapped": lambda: "12 13 14 15 16\n" * (MANY // 5) + "17\n",
    "printed list": lambda: "[" + "12, " * MANY + "1]",
    "printed over many lines": lambda: "[" + ("12 " * 25 + "\n") * (MANY // 25) + "1]",
    "printed rows": lambda: "[" + "[12]," * MANY + "[1]]",
    "MATLAB's column": lambda: "[" + "12;" * MANY + "1]",
    "JSON": lambda: '{"w": [' + "12," * MANY + "1]}",
    "JSON by lines": lambda: '{"w":12}\n' * MANY,
    "npy": lambda: npy(np.ones(10 * MANY, np.int8)),
    "npz": lambda: npz(a=np.ones(5 * MANY, np.int8), b=np.ones(5 * MANY, np.int8)),
    "xlsx": lambda: long_sheet(2**20 - 1),
}


@pytest.mark.parametrize("form", TOO_LONG)
def test_too_many_numbers_are_refused_before_each_gets_its_own_memory(form):
    data = TOO_LONG[form]()
    data = data if isinstance(data, bytes) else data.encode()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"^f: it has .*, but a ring takes 3 to 1000000 numb"):
            numbers.read_bytes(data, "f")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50 * MANY  # A cell of text takes 60 bytes, and a line about 300.


@pytest.mark.slow
@pytest.mark.parametrize("cell", ["2.5\n", "2.5,", "2,5; ", "2.5 "])
def test_the_longest_list_is_read_and_one_more_number_is_refused(cell):
    top = "# A comment\n" * 20 + "A title\n"
    assert len(outcome((top + cell * MAX_SITES).encode()).numbers) == MAX_SITES
    assert "a list of 1000001 numbers" in outcome((top + cell * (MAX_SITES + 1)).encode())[1]


@pytest.mark.slow
@pytest.mark.parametrize("form", ["{0}\n{0}", "[[{0}], [{0}]]", '{{"a": [{0}], "b": [{0}]}}'])
def test_the_limit_holds_for_each_list_and_not_for_their_sum(form):
    data = form.format(",".join(["2.5"] * 600_000)).encode()
    assert len(outcome(data, column=2).numbers) == 600_000


def test_a_short_array_can_be_chosen_beside_one_that_is_too_long():
    data = npz(long=np.ones(MANY, np.int8), short=[0.5, 1.5, 2.5])
    assert len(outcome(data, column="short").numbers) == 3
    assert "a list of 3000000 numbers" in outcome(data, column="long")[1]
