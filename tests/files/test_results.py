import csv
import json
from pathlib import Path

import numpy as np
import pytest

import kuramoto_dash as kd
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.web.jobs.views import view_of

SAMPLES = Path(__file__).parents[1] / "samples" / "results-v1"
SAVED = sorted(SAMPLES.glob("*.json"))


@pytest.fixture
def result():
    return kd.run(kd.Ramp(L=30, points=3, dwell=20, seed=7))


def test_there_is_a_stored_sample_of_every_experiment():
    assert {path.stem for path in SAVED} == set(EXPERIMENTS)


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_version_1_files_open_whole(path):
    loaded = kd.load(path)
    assert json.loads(to_json(loaded)) == json.loads(path.read_text())
    assert all(figure.data for figure in kd.plots(loaded).values())
    assert view_of(loaded)["conclusion"] == loaded.conclusion


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_a_result_with_nothing_yet_can_be_drawn_and_saved(name, tmp_path):
    kd.save(EXPERIMENTS[name]().result(Findings(), complete=False), tmp_path / "empty.json")
    assert kd.load(tmp_path / "empty.json").complete is False


def test_csv_and_npz_carry_the_table_the_seed_and_the_version(result, tmp_path):
    for suffix in ("csv", "npz"):
        kd.save(result, tmp_path / f"ramp.{suffix}")
    lines = (tmp_path / "ramp.csv").read_text().splitlines()
    header = {
        key[2:]: json.loads(value)
        for key, _, value in (line.partition(": ") for line in lines if line[0] == "#")
    }
    rows = list(csv.DictReader(line for line in lines if line[0] != "#"))
    arrays = np.load(tmp_path / "ramp.npz", allow_pickle=False)
    assert [float(row["r"]) for row in rows] == arrays["r"].tolist() == result.table["r"].tolist()
    assert header == json.loads(arrays["metadata"].item())
    assert (header["version"], header["parameters"]["seed"]) == (1, 7)


def test_text_from_a_file_stays_text_in_html(result, tmp_path):
    (tmp_path / "in.json").write_text(
        json.dumps(json.loads(to_json(result)) | {"conclusion": "</script><b>bold"})
    )
    kd.save(kd.load(tmp_path / "in.json"), tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text()
    assert "&lt;b&gt;bold" in page
    assert "<b>bold" not in page


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d | {"version": 2}, "format version 2, from a later"),
        (lambda d: d | {"format": "other"}, "not saved by kuramoto-dash"),
        (lambda d: [d], "not saved by kuramoto-dash"),
        (lambda d: d | {"experiment": "magic"}, "no experiment called magic"),
        (lambda d: d | {"table": None}, "its table is missing"),
        (lambda d: d | {"table": d["table"] | {"r": [1.0]}}, "differ in length"),
        (lambda d: d | {"table": {"r": d["table"]["r"]}}, "a part is missing"),
        (lambda d: d | {"parameters": d["parameters"] | {"L": -1}}, "L must be"),
    ],
)
def test_a_file_that_cannot_be_opened_says_why(result, tmp_path, change, message):
    (tmp_path / "bad.json").write_text(json.dumps(change(json.loads(to_json(result)))))
    with pytest.raises(kd.InputError, match=message):
        kd.load(tmp_path / "bad.json")


def test_a_file_cut_short_is_called_damaged(result, tmp_path):
    (tmp_path / "cut.json").write_text(to_json(result)[:-40])
    with pytest.raises(kd.InputError, match="damaged"):
        kd.load(tmp_path / "cut.json")


@pytest.mark.parametrize("suffix", ["csv", "npz", "html"])
def test_the_other_formats_say_that_only_json_opens_again(result, tmp_path, suffix):
    kd.save(result, tmp_path / f"ramp.{suffix}")
    with pytest.raises(kd.InputError, match=r"saved as \.json"):
        kd.load(tmp_path / f"ramp.{suffix}")
