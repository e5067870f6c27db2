"""Start an app of our own, and record it as the files of a static copy."""

import contextlib
import secrets
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path

from dash import Dash

from kuramoto_dash.errors import InputError
from kuramoto_dash.jobs.running import progress_bar
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.lesson import Lesson
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.app import create_app
from kuramoto_dash.web.export import replies
from kuramoto_dash.web.export.destination import Label
from kuramoto_dash.web.export.lessons import adapted, doubts_about
from kuramoto_dash.web.export.pages import DashParts, page_files
from kuramoto_dash.web.export.plan import Plan
from kuramoto_dash.web.export.recording import Recording
from kuramoto_dash.web.export.stand_ins import add_stand_ins
from kuramoto_dash.web.export.visitor import Visitor

KEPT_SETTINGS = {"workers", "cache_dir", "cache_mb", "lessons_dir"}
"""The settings that an export uses. The others concern a server, and must not reach the copy."""


def files_of_copy(settings: Settings, label: Label) -> dict[str, bytes]:
    """Compute a copy, with a progress bar on standard error, and return its files by path."""
    lessons = _adapted_lessons(settings)
    plan, recording, parts = Plan(lessons, label.seeds), Recording(), DashParts()
    jobs = plan.jobs
    with _private_app(settings) as app:
        app.document = parts  # type: ignore[attr-defined]
        visitor = Visitor(app.server)
        replies.record_page(recording, visitor)
        replies.record_map(recording, visitor)
        replies.record_lessons(recording, visitor, lessons, label.seeds)
        replies.record_rings(recording, visitor, plan)
        app.server.extensions["kuramoto"].ready.wait()  # Compiling would spoil the time estimate.
        # A ramp uses only one core, and one more job keeps the cores busy between two ramps.
        finished = replies.record_jobs(recording, visitor, jobs, settings.cores + 1)
        bar = progress_bar("Computing {n} of {total} results ", len(jobs))
        with bar, contextlib.closing(finished):
            for _ in finished:
                bar.update()
        add_stand_ins(recording)
        with app.server.app_context():
            return page_files(recording, visitor, parts, label.name)


def _adapted_lessons(settings: Settings) -> Mapping[str, Lesson]:
    library = read_lessons(settings.lessons_dir)
    if library.problems:
        lines = ["Nothing was exported, because the lessons have mistakes.", *library.problems]
        raise InputError({"lessons": "\n".join(lines)})
    for name, lesson in library.lessons.items():
        for doubt in doubts_about(lesson):
            warnings.warn(f"{name}.toml, {doubt}", stacklevel=1)
    return {name: adapted(lesson) for name, lesson in library.lessons.items()}


@contextlib.contextmanager
def _private_app(settings: Settings) -> Iterator[Dash]:
    """An app that shares the user's cache, but has no password and none of their classes."""
    with tempfile.TemporaryDirectory() as classes:
        kept = settings.model_dump(include=KEPT_SETTINGS)
        kept |= {"classes_dir": Path(classes), "secret": secrets.token_hex(16)}
        app = create_app(Settings.model_construct(**kept))
        with contextlib.closing(app.server.extensions["kuramoto"]):
            yield app
