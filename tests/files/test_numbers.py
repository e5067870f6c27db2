import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kuramoto_dash import InputError
from kuramoto_dash.files.numbers import read_bytes
from tests.files.making import npy, workbook

VALUES = [0.5, -1.25, 3.0, 0.125]
CLEAN = "0.5\n-1.25\n3\n0.125\n"
TEXTS = {
    "column": CLEAN,
    "commas": "0.5,-1.25,3,0.125",
    "commas and spaces": "0.5, -1.25, 3, 0.125,\n",
    "semicolons": "0,5;-1,25;3;0,125\r\n",
    "tabs": "0.5\t-1.25\t3\t0.125",
    "spaces": "  0.5  -1.25 3   0.125 ",
    "decimal commas": "0,5\n-1,25\n3\n0,125",
    "decimal commas in a row": "0,5 -1,25 3 0,125",
    "quoted decimal commas": '"0,5","-1,25","3","0,125"',
    "title and header": "Measured on 3 May, room 12; run 2\n\nomega (rad/s)\n-----\n" + CLEAN,
    "quoted gap in the title": 'Title\n""\nomega\n' + CLEAN,
    "a date on top": "2024-05-03\n" + CLEAN,
    "comments": "# made by 1 script\n0.5 # first\n\n-1.25\n% two more\n3\n0.125\n\n\n",
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "typographic minus": CLEAN.replace("-", "−"),
    "exponents": "5e-1\n-1.25E0\n+3.0D+00\n.125",
    "pandas series": ",0\n0,0.5\n1,-1.25\n2,3.0\n3,0.125\n",
    "pandas row": ",0,1,2,3\n0,0.5,-1.25,3.0,0.125\n",
    "pandas row without index": "0,1,2,3\n0.5,-1.25,3.0,0.125\n",
    "R": '"","x"\n"1",0.5\n"2",-1.25\n"3",3\n"4",0.125\n',
    "spreadsheet": "sep=;\nMy data;;\n;;\nNr;ω;\n1;0,5;\n2;-1,25;\n3;3;\n4;0,125;\n;;\n",
    "shifted right": ",,w\n,,0.5\n,,-1.25\n,,3\n,,0.125",
    "labelled row": "omega,0.5,-1.25,3,0.125",
    "label before three": "run 2,0.5,-1.25,3,0.125",
    "labelled column": "name,w\na,0.5\nb,-1.25\nc,3\nd,0.125",
    "printed by NumPy": "[ 0.5   -1.25\n  3.     0.125]",
}


def read(data):
    return read_bytes(
        data if isinstance(data, bytes) else data.encode(), "f.csv"
    ).numbers.values.tolist()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("form", TEXTS)
def test_text_as_people_save_it(form, encoding):
    assert read(TEXTS[form].encode(encoding)) == VALUES


def test_windows_1252():
    assert read("Fréquence (°/s)\n0,5\n–1,25\n3\n0,125".encode("cp1252")) == VALUES


def test_workbooks_and_arrays():
    assert read(workbook([["Title"], [], ["i", "ω"], *enumerate(VALUES, 1)])) == VALUES
    assert read(workbook([VALUES], [["just a note"]])) == VALUES
    assert read(npy(np.array([VALUES], dtype=np.float32).T)) == VALUES


def test_whole_numbers_are_not_taken_for_an_index():
    assert read("0\n1\n2\n3") == read("0,1,2,3") == [0, 1, 2, 3]
    assert read("i,w\n0,5\n1,7\n2,9") == [5, 7, 9]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("0.5\nNaN\n3\n4", "line 2: “NaN” is not a finite number"),
        ("nan\n1\n3\n4", "line 1: “nan”"),
        ("O.5\n1\n3\n4", "line 1: “O.5”"),
        ("w\n1\n2\nbroken\n4", "line 4: “broken”"),
        ("1\n#DIV/0!\n3\n4", "line 2: “#DIV/0!”"),
        ('0.5\n""\n3\n4', "line 2: “NaN”"),
        ("1.5,,3.5,4", "line 1: a value is missing"),
        (",w\n0,1.5\n1,\n2,3.5", "line 3: a value is missing"),
        ("1.5,2.5\n3.5,4.5\n5.5,6.5", "several lists of numbers: column 1, column 2"),
        ("0,5\n1,7\n2,9", "line 1: 0,5 could be one number"),
        ("1,234\n5,678\n9,100", "line 1: the comma in 1,234 could mark"),
        ("0,5;1.5;2,5", "line 1: 1.5 does not use the decimal mark"),
        ("1\n2", "3 to 1000000 numbers, not 2"),
        ("1\n2\n1e999", "number 3 is inf.$"),
        ("6.6e9\n6.7e9\n6.2e9", "number 1 is 6600000000. If .* use a shorter unit of time"),
        ("", "holds no row or column"),
        ("w\nabout 0.5\n1\n2\n3", "line 2: “about 0.5” could be a label or a value"),
        ("i,w\n1,\n2,\n3,", "line 2: the column under the header has no values"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
        (npy(np.zeros((3, 3, 3))), "shape"),
        (npy(np.array([1, "a", None], dtype=object)), "not a plain .npy"),
        (workbook([VALUES], [VALUES]), "several lists of numbers: row 1 “Sheet1”, row 2 “Sheet2”"),
        (workbook([[1], [2], ["oops"], [4]]), "row 3: “oops”"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_what_cannot_be_read_is_named(data, message):
    with pytest.raises(InputError, match=f"^f.csv: .*{message}"):
        read(data)


def test_a_file_past_the_limit_is_refused():
    with pytest.raises(InputError, match="larger than the limit of 1 MB"):
        read_bytes(b"1\n" * 600_000, "big.txt", 2**20)


@given(
    st.lists(st.floats(-1e9, 1e9), min_size=3, max_size=20),
    st.sampled_from(["\n", ",", ";", "\t", " "]),
)
def test_every_float_comes_back_exactly(values, separator):
    assert read(separator.join(map(repr, values))) == values


@given(st.text('0123456789.,;-e"# \t\n[]ax', max_size=40) | st.binary(max_size=40))
def test_anything_is_either_read_or_refused_with_a_message(data):
    try:
        assert len(read(data)) >= 3
    except InputError as error:
        assert str(error).startswith("f.csv: ")
