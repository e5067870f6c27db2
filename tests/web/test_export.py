"""What `kuramoto-dash export` writes. `tests/browser/test_static_copy.py` uses it in a browser."""

import json
import re
import shutil
import sys
import zipfile

import numpy as np
import pytest
from scipy import stats

import kuramoto_dash as kd
from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.model.frequencies import frequency_spread, natural_frequencies
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.teaching.lesson import items_of
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.export.destination import LABEL, Label, earlier_export, write_copy
from kuramoto_dash.web.export.lessons import adapted, doubts_about
from kuramoto_dash.web.export.plan import Plan
from kuramoto_dash.web.export.stand_ins import quantile_table
from tests.support.copies import DOT, OWN_LESSON, PASSWORD, SECRET, export
from tests.support.deno import deno
from tests.support.processes import ROOT

MADE = Label(name="a", seeds=3)


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def own_lesson(folder, text=OWN_LESSON):
    (folder / "ours.toml").write_text(text)
    (folder / "dot.svg").write_text(DOT)
    return read_lessons(folder).lessons["ours"]


def recorded(copy, name):
    config = re.search(r'id="config">(.*?)</script>', (copy / "index.html").read_text("utf-8"))[1]
    return json.loads((copy / json.loads(config)["recording"][name]).read_bytes())


def test_a_copy_holds_nothing_of_the_machine_and_no_name_that_a_host_hides(static_copy):
    files = files_in(static_copy)
    private = (PASSWORD, SECRET, "behind-a-proxy", ROOT, static_copy.parent, sys.prefix, 'end_id":')
    for word in map(str, private):
        forms = (word.encode(), word.replace("/", "\\u002f").encode())
        assert [name for name, held in files.items() if any(f in held for f in forms)] == [], word
    assert [
        n for n in files if not re.fullmatch(r"([a-z0-9][\w.-]*/)*[a-z0-9][\w.-]*\.\w+", n, re.I)
    ] == []
    assert not (static_copy.parent / "classes").exists()
    assert re.search(
        r"Computing (\d+) of \1 results", (static_copy.parent / "progress.txt").read_text()
    )


def test_a_recorded_ramp_is_the_one_that_python_computes(static_copy):
    wanted = {"L": "60", "K": "-0.06", "seed": "2"}
    _, path = next(
        row
        for row in recorded(static_copy, "ramp")
        if wanted.items() <= row[0].get("texts", {}).items()
    )
    view = json.loads((static_copy / path).read_bytes())["response"]["ramp-view"]["data"]
    ramp = kd.Ramp(L=60, K=-0.06, seed=2, start=0.1, stop=0.8, points=4, dwell=20)
    assert json.loads(view["document"])["table"]["r"] == list(kd.run(ramp).table["r"])


def test_a_second_export_keeps_the_options_and_reuses_the_cache(static_copy, tmp_path):
    made = static_copy.parent
    cache = shutil.copytree(made / "cache", tmp_path / "cache")
    units = {path.name for path in cache.rglob("*")}
    target = tmp_path / "course.zip"
    write_copy(target, {}, earlier_export(static_copy))
    assert "holds lessons of your own: ours." in export(target, cache_dir=cache).stderr
    done = export(target, lessons_dir=made / "lessons", cache_dir=cache)
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(target) as archive:
        files, first = {n: archive.read(n) for n in archive.namelist()}, files_in(static_copy)
        assert [name for name in files | first if files.get(name) != first.get(name)] == []
        assert {entry.external_attr >> 16 & 0o777 for entry in archive.infolist()} == {0o644}
    added = {path.name for path in cache.rglob("*") if not path.name.startswith("cache.db")}
    assert added - units == set()


@pytest.mark.parametrize("name", ["notes/mine.txt", "notes/.git/HEAD", "notes", "notes.zip"])
def test_anything_else_is_refused_and_left_whole(tmp_path, name):
    (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    path.write_text("mine")
    with pytest.raises(kd.InputError, match="was not made by this command"):
        earlier_export(tmp_path / name.split("/")[0])
    assert files_in(tmp_path) == {name: b"mine"}


def test_a_new_export_removes_its_own_old_files_and_keeps_the_users(tmp_path):
    assert earlier_export(tmp_path) is None
    write_copy(tmp_path, {"kuramoto-files/old/a.js": b"1", "index.html": b"1"}, MADE)
    (tmp_path / "CNAME").write_text("mine")
    assert earlier_export(tmp_path) == MADE
    write_copy(tmp_path, {"kuramoto-files/new/a.js": b"2", "index.html": b"2"}, MADE)
    assert set(files_in(tmp_path)) == {LABEL, "CNAME", "index.html", "kuramoto-files/new/a.js"}
    assert not (tmp_path / "kuramoto-files" / "old").exists()


def test_a_released_label_is_read_and_a_later_one_is_refused(tmp_path):
    shutil.copy(ROOT / "tests" / "samples" / "export-v1.json", tmp_path / LABEL)
    assert earlier_export(tmp_path) == Label(name="physics-1", seeds=12, own_lessons=["ours"])
    (tmp_path / LABEL).write_text('{"version": 2, "name": "a", "seeds": 1}')
    with pytest.raises(kd.InputError, match="later version"):
        earlier_export(tmp_path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("minutes = 2", "minutes = 'two'", "the lessons have mistakes.\nours.toml: minutes"),
        ("stop = 0.8", "stop = 0.1", "ours.toml, step 2: "),
    ],
)
def test_a_lesson_that_cannot_work_is_named_and_nothing_is_written(
    static_copy, tmp_path, old, new, message
):
    (tmp_path / "ours.toml").write_text(OWN_LESSON.replace(old, new))
    (tmp_path / "dot.svg").write_text(DOT)
    cache = shutil.copytree(static_copy.parent / "cache", tmp_path / "cache")
    done = export(tmp_path / "out", "--lessons", tmp_path, "--seeds", 1, cache_dir=cache)
    assert (done.returncode > 0, (tmp_path / "out").exists()) == (True, False)
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_a_step_that_watches_a_job_offers_only_what_is_computed(tmp_path):
    lesson = adapted(own_lesson(tmp_path))
    play, ramp = lesson.steps
    assert (play.controls, play.picks) == (["K"], {})
    assert (ramp.controls, ramp.setup) == (["ramp"], play.setup)
    assert ramp.picks == {"K": [-0.16, -0.14, -0.12, -0.1, -0.08, -0.06, -0.04, 0]}
    jobs = [job.when["texts"] for job in Plan({"ours": lesson}, 2).jobs if "ours" in job.origin]
    wanted = {(seed, K) for seed in (0, 1, 2) for K in ramp.picks["K"]}
    assert sorted((int(job["seed"]), float(job["K"])) for job in jobs) == sorted(wanted)


def test_a_slider_with_no_limits_spans_its_usual_range_and_a_lost_control_is_named(tmp_path):
    offers = 'controls = ["sigma", "K", "duration", "run"]'
    text = OWN_LESSON.replace('controls = ["K", "reseed", "ramp"]', offers)
    lesson = own_lesson(tmp_path, text.replace('watch = "ramp"', 'watch = "run"'))
    assert adapted(lesson).steps[1].picks["sigma"] == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
    lost, many = doubts_about(lesson)
    assert lost.startswith("step 2: the copy leaves out the control duration.")
    assert many.startswith("step 2: it needs 64 results for each seed")


def test_a_button_that_a_step_offers_but_does_not_watch_has_its_result(tmp_path):
    lesson = own_lesson(tmp_path, OWN_LESSON.replace('controls = ["K"]', 'controls = ["run"]'))
    jobs = Plan({"ours": adapted(lesson)}, 1).jobs
    assert [job.starter for job in jobs if job.origin == "ours.toml, step 1"] == ["run", "run"]


def test_the_shipped_lessons_keep_their_marks_and_all_but_one_slider():
    changed = []
    for name, lesson in read_lessons(None).lessons.items():
        assert (items_of(adapted(lesson)), list(doubts_about(lesson))) == (items_of(lesson), [])
        pairs = zip(lesson.steps, adapted(lesson).steps, strict=True)
        changed += [(name, new.picks) for old, new in pairs if old != new]
    sigmas = [0.198, 0.203, 0.208, 0.213, 0.218, 0.223, 0.228]
    assert changed == [("6-evidence", {"sigma": sigmas})]


def drawn_in_browser(distribution, **ring):
    ring = {"L": 20_000, "seed": 5, "sampling": "random", "initial": "random"} | ring
    request = {"table": quantile_table(distribution), "ring": ring}
    return json.loads(deno("run", "tests/js/draws.js", text=json.dumps(request)))


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_the_browser_draws_from_the_same_distributions_as_python(name):
    drawn = drawn_in_browser(name)
    theirs = natural_frequencies(Setup(L=20_000, distribution=name))
    assert stats.ks_2samp(drawn["omega"], theirs).pvalue > 0.001
    assert stats.kstest(drawn["theta"], "uniform", (-np.pi, 2 * np.pi)).pvalue > 0.001
    assert stats.kstest(drawn["momenta"], "norm").pvalue > 0.001
    assert drawn_in_browser(name, initial="aligned")["omega"] == drawn["omega"]
    assert drawn_in_browser(name, seed=6)["omega"] != drawn["omega"]
    for L in (400, 20_000):
        even = drawn_in_browser(name, L=L, sampling="quantile", initial="alternating")
        setup = Setup(L=L, distribution=name, sampling="quantile")
        exact = np.sort(natural_frequencies(setup))
        assert np.sort(even["omega"]) == pytest.approx(exact, rel=2e-4, abs=2e-4)
        assert even["spread"]["fastest"] == pytest.approx(frequency_spread(setup).fastest, rel=2e-4)
        ranks = stats.rankdata(even["omega"])
        assert abs(np.corrcoef(ranks[1:], ranks[:-1])[0, 1]) < 4 / np.sqrt(L)
        assert even["theta"][:3] == pytest.approx([0, np.pi, 0], abs=0.01)
