"""Tables as programs write them: the right column, a question, or a note on each guess."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kuramoto_dash import InputError
from kuramoto_dash.files.numbers import ColumnNeeded, read_bytes
from tests.files.making import computed, npy, npz, workbook

OMEGA, THETA = [0.75, -2.5, 6e-05, 1.125], [0.1, 0.2, 0.4, 0.3]
FRAME = pd.DataFrame({"channel": ["O1", "O2", "Pz", "T7"], "omega": OMEGA})
BOTH = FRAME.assign(theta=THETA)


def reading(data, column=None):
    return read_bytes(data if isinstance(data, bytes) else data.encode(), "f", column=column)


def read(data, column=None):
    return reading(data, column).numbers.values.tolist()


def savetxt(array, **options):
    np.savetxt(text := io.StringIO(), array, **options)
    return text.getvalue()


CELLS = "cell,period\na,23.5\nb,24\nc,25\n"
ONE_LIST = {
    "index and labels": FRAME.to_csv(),
    "labels like numbers": FRAME.to_csv(index=False),
    "a label that is a number": "a,0.75\nb,-2.5\n7,6e-05\nd,1.125",
    "a label like a gap": "EU,0.75\nAS,-2.5\nAF,6e-05\nNA,1.125",
    "labels after": FRAME[["omega", "channel"]].to_csv(index=False),
    "labels after, no header": FRAME[["omega", "channel"]].to_csv(index=False, header=False),
    "semicolons": FRAME.to_csv(sep=";", decimal=","),
    "filtered rows": FRAME.set_axis([3, 8, 9, 20]).to_csv(),
    "dates": FRAME.set_axis(pd.date_range("2020-02-28", periods=4)).to_csv(),
    "label of two lines": FRAME.replace("O1", "left\nside").to_csv(),
    "printed frame": str(FRAME),
    "printed series": str(FRAME.omega),
    "printed unnamed frame": str(pd.DataFrame(OMEGA)),
    "Markdown": "| i | w |\n|--:|--:|\n" + "".join(f"| {i} | {w} |\n" for i, w in enumerate(OMEGA)),
    "settings on top": "Rate,250\nGain,1.5\n" + FRAME.to_csv(index=False),
    "row of units": "name,omega\n,Hz\n" + FRAME.to_csv(index=False, header=False),
    "a dash for a unit": "omega\n–\n0.75\n-2.5\n6e-05\n1.125",
    "dashes among units": "name,omega\n-,-\n" + FRAME.to_csv(index=False, header=False),
    "a dash in brackets": "omega\n[-]\n0.75\n-2.5\n6e-05\n1.125",
    "row of means": FRAME.to_csv(index=False) + "Mean,-0.156\n",
    "spaces and decimal commas": "a 0,75\nb -2,5\nc 0,00006\nd 1,125",
    "a unit after a comma": "Frequency, Hz\n0,75\n-2,5\n0,00006\n1,125",
    "savetxt with an index": savetxt(np.c_[range(4), OMEGA], header="n w"),
    "savetxt of two rows": savetxt([range(4), OMEGA]),
    "R's row": '"a" "b" "c" "d"\n"1" 0.75 -2.5 6e-05 1.125',
    "R's column": '"x"\n"1" 0.75\n"2" -2.5\n"3" 6e-05\n"4" 1.125',
    "R's print": "[1]  0.75000 -2.50000  0.00006\n[4]  1.12500",
    "R's c": "w <- c(0.75, -2.5, 6e-05, 1.125)",
    "assignment": "omega = 0.75, -2.5, 6e-05, 1.125",
    "NumPy's column": str(np.c_[OMEGA]),
    "NumPy's repr": repr(np.array([OMEGA], dtype=np.float32)),
    "NumPy's scalars": str(list(np.array(OMEGA))),
    "MATLAB's column": "w = [0.75;-2.5;6e-05;1.125];",
    "MATLAB's blocks": "w =\n\n  Columns 1 through 3\n\n 0.75 -2.5 0.00006\n\n  Column 4\n\n 1.125",
    "MATLAB's factor": "w =\n\n   1.0e+02 *\n\n   0.0075  -0.0250   0.0000006   0.01125\n",
    "Julia's typed list": "Float32[0.75, -2.5, 6.0f-5, 1.125]",
    "Julia's compound type": "w = Union{Missing, Float64}[0.75, -2.5, 6.0e-5, 1.125]",
    "Julia's typed column": "Float32[0.75; -2.5; 6.0f-5; 1.125;;]",
    "Julia's display": "4-element Vector{Float32}:\n  0.75\n -2.5\n  6.0f-5\n  1.125",
    "Mathematica": "{0.75, -2.5, 6.*^-5, 1.125}",
    "Fortran": "  0.750000  -2.50000   6.000000E-05\n   1.12500\n",
    "JSON": json.dumps({"note": "run #2", "L": 4, "data": {"w": OMEGA}}),
    "JSON by columns": FRAME.to_json(),
    "JSON by records": FRAME.to_json(orient="records"),
    "JSON by lines": FRAME.to_json(orient="records", lines=True),
    "dictionary": str({"w": OMEGA}),
    "npz": npz(anything=OMEGA, seed=3),
    "npy with an index": npy(np.c_[range(1, 5), OMEGA]),
    "npy of records": npy(np.array([*enumerate(OMEGA)], dtype=[("i", int), ("w", float)])),
    "sheet": workbook([["Title"], [], list(FRAME), *FRAME.values.tolist()]),
    "sheet with a remark": workbook([["w"], [0.75, None, "mean", 3], [-2.5], [6e-05], [1.125]]),
    "sheet with a total": computed(workbook([*zip(OMEGA), ["=SUM(A1:A4)"]]), 9),
    "computed formula": computed(workbook([[0.75], [-2.5], [6e-05], ["=9/8"]]), 1.125),
    "formula to one side": workbook([[0.75, "=A1*2"], [-2.5], [6e-05], [1.125]]),
}
TWO_LISTS = {
    "csv": BOTH.to_csv(),
    "printed": str(BOTH),
    "savetxt": savetxt(np.c_[OMEGA, THETA], header="omega theta"),
    "rows": BOTH[["omega", "theta"]].T.to_csv(header=False),
    "JSON": BOTH.to_json(orient="records"),
    "npz": npz(omega=OMEGA, theta=THETA),
    "sheet": workbook([list(BOTH), *BOTH.values.tolist()]),
    "sheets": workbook([["omega"], *zip(OMEGA)], [["theta"], *zip(THETA)]),
}


@pytest.mark.parametrize("form", ONE_LIST)
def test_the_one_list_of_numbers_is_found(form):
    assert read(ONE_LIST[form]) == OMEGA


@pytest.mark.parametrize("form", TWO_LISTS)
def test_of_two_lists_neither_is_guessed_and_each_can_be_chosen(form):
    data = TWO_LISTS[form]
    with pytest.raises(ColumnNeeded, match=r"several lists of numbers: .*omega.*theta") as asked:
        read(data)
    assert (read(data, "omega"), read(data, "THETA")) == (OMEGA, THETA)
    offered = [read(data, column.position) for column in asked.value.columns]
    assert offered[-2:] == [OMEGA, THETA]


@pytest.mark.parametrize(
    "data",
    [
        "w\n1 250,5\n980,25\n-12 000",
        "1\u202f250,5\n980,25\n-12\xa0000",
        "id;w\na;1 250,5\nb;980,25\nc;-12 000",
        'w\n"1 250,5"\n"980,25"\n"-12 000"',
        "1'250.5\n980.25\n-12'000",
        workbook([["1\xa0250,5"], ["980,25"], ["–12 000"]]),
    ],
    ids=range(6),
)
def test_thousands_may_be_set_apart(data):
    assert read(data) == [1250.5, 980.25, -12000]


def test_unbreakable_spaces_may_part_columns_too():
    assert read("230\xa0274\xa00.5\n771\xa0639\xa0-2.5\n78\xa0237\xa01.5", 2) == [274, 639, 237]


def test_a_name_that_could_be_a_unit_still_chooses_its_column():
    data = "My,data\nmin,s\n1.5,655\n2.5,206\n3.5,732"
    assert read(data, "s") == read(data, "data") == [655, 206, 732]


LOADS = pd.DataFrame(
    [[0.5, -0.25, 0.1], [1.5, -0.5, -1.0], [2.5, -1.5, 7.5], [1.0, -0.5, 0.3]],
    index=["night", "morning", "noon", "evening"],
    columns=["bus1", "bus2", "bus3"],
)


@pytest.mark.parametrize(
    ("data", "label"),
    [
        (LOADS.to_csv(), "Noon"),
        (LOADS.reset_index().to_csv(sep=";", decimal=","), "noon"),
        (LOADS.reset_index().to_json(orient="records"), "noon"),
        (LOADS.to_csv(header=False), "noon"),
        (LOADS.set_axis(["00:00", "06:00", "12:00", "18:00"]).to_csv(), "12:00"),
        (LOADS.set_axis([0.25, 0.5, 0.75, 1.5]).rename_axis("load").to_csv(), "0.75"),
        (workbook([["when", *LOADS], *LOADS.reset_index().values.tolist()]), "noon"),
        (LOADS.assign(when=LOADS.index).to_csv(index=False), "noon"),
        (LOADS.assign(remark="")[["bus1", "remark", "bus2", "bus3"]].to_csv(), "noon"),
        (npy(LOADS.values), "row 3"),
    ],
    ids=range(10),
)
def test_a_row_is_chosen_by_its_label_or_its_count(data, label):
    with pytest.raises(ColumnNeeded, match="A row can be read too") as asked:
        read(data)
    assert read(data, label) == read(data, asked.value.rows[2].key) == [2.5, -1.5, 7.5]


def test_a_column_can_be_chosen_where_the_lists_are_rows():
    data = savetxt(np.arange(30).reshape(3, 10) + 0.5)
    assert read(data, "row 2") == read(data, 2) == [n + 10.5 for n in range(10)]
    assert read(data, "column 2") == [1.5, 11.5, 21.5]


def test_a_row_tells_of_a_column_that_it_leaves_out():
    data = LOADS.assign(bus9=[None, None, 4.0, None])[["bus1", "bus9", "bus2", "bus3"]].to_csv()
    assert "without column 3 “bus9”" in reading(data, "noon").doubts[0]


def test_a_label_that_two_rows_share_is_not_guessed():
    with pytest.raises(ColumnNeeded, match="any of row 1 “noon”, row 3 “noon”"):
        read(LOADS.to_csv().replace("night", "noon"), "noon")


def test_a_header_comes_before_a_position_only_if_it_is_given_as_text():
    data = pd.DataFrame(np.c_[OMEGA, THETA]).to_csv(index=False)
    assert read(data, 1) == read(data, "0") == OMEGA
    assert read(data, 2) == read(data, "1") == read(data, "2") == THETA


def test_a_block_without_a_header_can_be_read_line_by_line():
    data = "1.5 2.5 3.5\n4.5 5.5 6.5\n7.5 8.5 9.5"
    assert read(data, 2) == [2.5, 5.5, 8.5]
    assert read(data, "all") == [n + 0.5 for n in range(1, 10)]


def test_a_header_tells_two_whole_numbers_from_a_decimal_comma():
    assert read("id,rate\n207,61\n208,75\n215,59") == [61, 75, 59]
    assert read("age,rate\n27,61\n45,75\n31,59", "rate") == [61, 75, 59]
    assert read("rate\n27,61\n45,75\n31,59") == [27.61, 45.75, 31.59]
    assert read("f,Hz\n0,5\n1,25\n2,75") == [0.5, 1.25, 2.75]


def test_values_that_happen_to_count_are_not_dropped_as_an_index():
    assert read("a,1\nb,2\nc,3") == read("i,w\n0,1\n1,2\n2,3") == [1, 2, 3]
    with pytest.raises(ColumnNeeded):
        read("omega,theta\n1,0.5\n2,0.1\n3,0.7")


@pytest.mark.parametrize(
    ("data", "count", "doubt"),
    [
        (
            workbook([["w"], [1.5], [], [2.5], [3.5]]),
            3,
            "Row 3 is empty. It was skipped, so the oscillators on either side become neighbours",
        ),
        ("1.5\n2.5\n\n3.5\n\n4.5", 4, "Lines 3, 5 are empty"),
        (pd.Series(OMEGA).to_csv(index=False), 5, "may be the header that pandas"),
        (pd.Series([61, 75, 59]).to_csv(index=False), 4, "header=False"),
        ("3\n1.5\n2.5\n3.5", 4, "may be a count"),
        ("1.5\n#2.5\n3.5\n4.5", 3, "number in a comment on line 2"),
        ("T = 0.5\n1.5\n2.5\n3.5", 3, "down to “T = 0.5”"),
        ("27,61\n45,75\n31,59", 3, "27,61 is 27.61"),
        ("theta/pi\n0.5\n1.5\n1", 3, "were not multiplied"),
        ("1.5 kHz\n800 Hz\n2.5 kHz", 3, "units beside the numbers differ"),
        ("500 ms\n0.6 s\n450 ms", 3, "units beside the numbers differ"),
        (CELLS + "Mean,24.17\nSEM,0.44\nn,3", 3, "Skipped line 7, “n 3”"),
        (CELLS + "Min,23.5\nMax,25\nStd. Dev.,0.76", 3, "Skipped line 5, “Min 23.5”"),
        ("23.5,a\n24,b\n25,c\n24.17,Mean\n0.44,SEM", 3, "Skipped line 4, “24.17 Mean”"),
        ("23.5,mean\n24,mean\n25,mean\n22,mean\n21,mean\n\n26,mean", 6, "empty"),
        (CELLS + "n,24.5\nMean,24.25", 4, "Skipped line 6, “Mean 24.25”"),
        (CELLS + "Mean,24.17\nIQR,0.75", 5, "Kept line 5, “Mean 24.17”"),
        (ONE_LIST["index and labels"], 4, "column 1, which numbers the oscillators"),
        (ONE_LIST["row of means"], 4, "Skipped line 6, “Mean -0.156”"),
        (ONE_LIST["a dash for a unit"], 4, "Took line 2, “-”, for the header's units"),
        ("980,2\n1 250,5\n3,5", 3, "space in 1 250,5 as a thousands separator"),
        (ONE_LIST["R's row"], 4, "Skipped the index 1"),
        (ONE_LIST["MATLAB's factor"], 4, "by 1.0e+02"),
        (ONE_LIST["Fortran"], 4, "as one list"),
        (ONE_LIST["sheet with a remark"], 4, "column 4, which holds too few numbers"),
        (ONE_LIST["sheet with a total"], 4, "Skipped cell A5"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_each_guess_and_each_dropped_number_is_told(data, count, doubt):
    found = reading(data)
    assert len(found.numbers) == count
    assert doubt in " ".join(found.doubts)


@pytest.mark.parametrize("data", ["1.5\n\n2.5\n\n3.5\n\n", FRAME.to_csv(index=False), npy(OMEGA)])
def test_a_plain_file_raises_no_doubt(data):
    assert reading(data).doubts == []


def test_a_column_may_be_shorter_than_its_neighbour_but_not_than_its_labels():
    shorter = reading("a,b\n1.5,7.5\n2.5,8.5\n3.5,9.5\n4.5,", "b")
    assert (len(shorter.numbers), shorter.doubts) == (
        3,
        ["This column ends at line 4, before the others."],
    )
    with pytest.raises(InputError, match="line 5: a value is missing"):
        read("name,b\nw,7.5\nx,8.5\ny,9.5\nz,")


@pytest.mark.parametrize(
    ("data", "column", "message"),
    [
        (workbook([[1.5], ["=A1*2"], [3.5], [4.5]]), None, "cell A2 is a formula with no stored"),
        (workbook([[n, "=RAND()"] for n in (1, 2, 3)]), None, "cell B1 is a formula"),
        (computed(workbook([["=RAND()"]] * 3), 0), None, "cell A1 is a formula"),
        *[
            (f"{top}\n0\n1.5\n2.5", None, "line 1: .* looks like a value")
            for top in ("pi/4", "-π", "2*np.pi", "sqrt(2)", "1/3", "~0.5")
        ],
        ("title\n1st", None, "“1st”"),
        ("pi,0,1.5,2.5", None, "“pi” looks like a value"),
        ("0.5 first\n1.5\n2.5\n3.5", None, "could be a label or a value"),
        ("left eye 0.5\nnose 1.5\near 2.5\nchin 3.5", None, "could be a label or a value"),
        ("name,w\na,about 0.5\nb,1.5\nc,2.5\nd,3.5", None, "line 2: “about 0.5”"),
        ("name,w\na,\nb,1.5\nc,2.5\nd,3.5", None, "line 2: a value is missing"),
        ("0,broken\n1,1.5\n2,2.5\n3,3.5", None, "line 1: “broken”"),
        ("i,w\n1,NaN\n2,NaN\n3,NaN", None, "line 2: “NaN”"),
        ("k,w\n5,0.5\n9,1.5\n7,2.5", None, "several lists"),
        ("1,a\n2,b\n3,c", None, "seem to count the rows"),
        ("age,w\n27,0.5Hz\n45,1.5Hz\n31,2.5Hz", None, "several lists"),
        ("0.5\n1 23.5\n2.5\n3.5", None, "line 2: “1 23.5” has 2 cells"),
        ("1 250,5\n1 300,2\n2 100,0", None, "If 1 250,5 is one number, remove the spaces"),
        ("id w\n336 470\n789\n438 323", "w", "line 3: a value is missing"),
        ("834,4\n2 935,2\n3 662,0\n4 152,1", 2, "line 1: a value is missing"),
        ("w\n-\n1.5\n-\n2.5\n3.5", None, "line 2: “-” is not a finite"),
        ("name,w\na,-\nb,1.5\nc,2.5\nd,3.5", None, "line 2: “-” is not a finite"),
        ("1.5 2.5\n3.5 4.5\n5.5", None, "several lists"),
        ("[0,5 1,25 3,5]", None, "could mark decimals or separate numbers"),
        (str(np.arange(2000.0)), None, "left out in printing"),
        ('{"w": [1, 2, 3,]}', None, "not valid JSON"),
        ('{"w": [1, null, 3, 4]}', None, "“null” is not a finite number .number 2"),
        (npy(np.ones(3, complex)), None, "complex128"),
        (FRAME.to_csv(), "theta", "no column “theta”, only column 1, column 2 “channel”, column 3"),
        (FRAME.to_csv(), 4, "no column “4”"),
        (FRAME.to_csv(), "channel", "line 2: “O1”"),
        ("w,w\n1.5,2.5\n3.5,4.5\n5.5,6.5", "w", "could mean any of column 1 “w”, column 2 “w”"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_what_cannot_be_used_is_refused_for_its_true_reason(data, column, message):
    with pytest.raises(InputError, match=f"^f: .*{message}"):
        read(data, column)


@given(
    st.lists(st.floats(-1e6, 1e6).filter(lambda x: x % 1), min_size=3, max_size=8),
    st.permutations(["i", "name", "value"]),
    st.sampled_from(",;\t |"),
    st.booleans(),
)
def test_the_order_of_the_columns_and_their_separator_do_not_matter(values, order, mark, header):
    rows = [{"i": str(n), "name": f"cell{n}", "value": repr(x)} for n, x in enumerate(values)]
    lines = [order] * header + [[row[name] for name in order] for row in rows]
    assert read("\n".join(map(mark.join, lines))) == values
