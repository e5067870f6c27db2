"""A teacher's lesson, as editors save it."""

import json
from pathlib import Path

import pytest

from kuramoto_dash.teaching.library import read_lessons

LESSON = (Path(__file__).parents[1] / "samples" / "lessons-v1" / "7-heat.toml").read_text()


def titled(title, encoding):
    return LESSON.replace('"Heat"', f'"{title}"').encode(encoding)


@pytest.mark.parametrize(
    ("name", "data", "title", "problem"),
    [
        ("mine.TOML", LESSON.encode(), "Heat", ""),
        ("mine.toml", LESSON.replace("version = 1", 'version = "1"').encode(), "Heat", ""),
        ("mine.toml", LESSON.replace("\n", "\r").encode(), "Heat", ""),
        ("mine.toml", titled("Нагрев", "utf-8"), "Нагрев", ""),
        ("mine.toml", titled("Wärme", "cp1252"), "Wärme", "read as Windows-1252"),
        ("mine.toml", titled("Нагрев", "cp1251"), None, "Save it as UTF-8"),
        ("mine.toml", titled("Θερμότητα", "cp1253"), None, "Save it as UTF-8"),
        ("mine.toml", titled("열과 잡음", "cp949"), None, "Save it as UTF-8"),
        ("mine.toml", titled("σ", "utf-8") + b"# \xe9", None, "Save it as UTF-8"),
        ("mine.toml", LESSON.replace('"Heat"', "“Heat”").encode(), None, "straight quotes"),
        ("mine.toml", LESSON.replace("version = 1", 'version = "3"').encode(), None, "version '3'"),
        ("mine.toml", LESSON.replace(" = ", "\xa0=\xa0").encode(), None, "no-break space (U+00A0)"),
        ("mine.toml", LESSON.replace("= 80", "=\u202f80").encode(), None, "narrow no-break space"),
        ("mine.toml", LESSON.replace("\nwait", "\n\u200bwait").encode(), None, "zero width space"),
        ("mine.toml", LESSON.replace("K = 0", "K = –0.1").encode(), None, "a plain minus"),
        ("mine.toml", titled("T\xa0=\xa00.7", "utf-8"), "T\xa0=\xa00.7", ""),
        ("mine.toml", f'language = "pt_BR"\n{LESSON}'.encode(), "Heat", ""),
        ("mine.toml", f'language = "German"\n{LESSON}'.encode(), None, 'such as "de"'),
        ("mine.toml.txt", LESSON.encode(), None, "a name that ends in .toml"),
        ("._mine.toml", b"\0\5\26\7", None, ""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_lesson_loads_as_written_or_says_what_to_do(tmp_path, name, data, title, problem):
    (tmp_path / name).write_bytes(data)
    lessons, problems, *_ = read_lessons(tmp_path)
    assert getattr(lessons.get("mine"), "title", None) == title
    assert [problem in text and text.startswith(name) for text in problems] == [True] * bool(
        problem
    )


def test_two_steps_cannot_share_an_id(tmp_path):
    second = '[[steps]]\nid = "Turn it up"\ntitle = "Again"\ntext = "Look."\n'
    (tmp_path / "mine.toml").write_text(f"{LESSON}\n{second}")
    problem = "mine.toml: step 2: another step has the id or title “Turn it up”"
    assert read_lessons(tmp_path).problems == [problem]


@pytest.mark.parametrize("sample", ["step-ids.json", "step-ids-markdown.json"])
def test_no_shipped_step_loses_the_id_that_its_tries_are_filed_under(sample):
    """When you reword a title, give the step the old title as its `id`."""
    pinned = Path(__file__).parents[1] / "samples" / sample
    lessons = read_lessons(None).lessons
    for name, ids in json.loads(pinned.read_text("utf-8")).items():
        retired = {step.title for step in lessons[name].retired}
        assert set(ids) <= {*lessons[name].step_ids(), *retired}
