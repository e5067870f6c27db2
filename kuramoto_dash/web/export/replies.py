"""Record the app's replies: its layout and lessons, the phase diagram, the rings and the jobs."""

import json
from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import PurePosixPath
from typing import Any

from kuramoto_dash.errors import JobError
from kuramoto_dash.experiments.scope import MAPPED_DISTRIBUTIONS
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.teaching.lesson import Lesson
from kuramoto_dash.web.components.parts import text
from kuramoto_dash.web.examples import example_of
from kuramoto_dash.web.export import stand_ins
from kuramoto_dash.web.export.pages import PAGES
from kuramoto_dash.web.export.plan import Plan, PlannedJob, combinations
from kuramoto_dash.web.export.recording import Recording
from kuramoto_dash.web.export.visitor import Visitor
from kuramoto_dash.web.pages.explore.map_figure import ZOOMS
from kuramoto_dash.web.pages.explore.phase_map import COARSE
from kuramoto_dash.web.pages.explore.series import RUN

Props = dict[str, Any]


def record_page(recording: Recording, visitor: Visitor) -> None:
    """Record what Dash draws the page from, the landscapes, and the dialogs that save a plot."""
    recording.add("_dash-layout", _edited(visitor.json("_dash-layout"), _in_copy))
    recording.add("_dash-dependencies", visitor.json("_dash-dependencies"))
    recording.add("health", {"status": "ok"})
    for route in (f"_gain/{name}" for name in MAPPED_DISTRIBUTIONS):
        recording.add(route, visitor.json(route))
    example = {"ramp-view.data": example_of("ramp") | {"document": None}}
    for starter, states, when in (
        ("save-ramp", example, {"example": True}),
        ("save-ramp", {}, None),
        ("save-series", {"explore-values.data": {"texts": {}}}, None),
        ("save-map", {}, None),
    ):
        outputs = visitor.call(starter, {f"{starter}.n_clicks": 1} | states)
        outputs = _edited(outputs, lambda props: props.get("className") != "copyable")
        content = outputs["dialog"]["children"]["props"]["children"]["props"]["children"]
        content.append(text(stand_ins.NO_SAVING, classes="note"))
        recording.add_outputs(starter, outputs, when)


def record_map(recording: Recording, visitor: Visitor) -> None:
    """Record the phase diagram in every state that the page can ask for."""
    looks = {"layer": fields_of(Explore)["layer"].choices, "hidden": (False, True), "zoom": ZOOMS}
    mapped = combinations(looks | {"distribution": MAPPED_DISTRIBUTIONS, "applies": (True, False)})
    any_other_distribution = combinations(looks | {"applies": (False,)})
    for state in (*mapped, *any_other_distribution):
        outputs = visitor.call("map-state", {"map-state.data": state})
        recording.add_outputs("map-state", outputs, state)


def record_lessons(
    recording: Recording, visitor: Visitor, lessons: Mapping[str, Lesson], seeds: int
) -> None:
    """Record the adapted `lessons` and their pictures, and give each the size of the pool."""
    reply = visitor.json("_lessons")
    for entry in reply["lessons"]:
        entry.update(lessons[entry["id"]].model_dump(mode="json"), seeds=seeds)
        for name, address in entry["pictures"].items():
            ending = PurePosixPath(name).suffix.lower()
            entry["pictures"][name] = recording.keep(visitor.get(address), ending)
    recording.add("_lessons", reply)


def record_rings(recording: Recording, visitor: Visitor, plan: Plan) -> None:
    """Record the random numbers with which Python starts each ring."""
    for ring in plan.rings:
        recording.add("_draw", visitor.get("_draw", **ring), ring)


def record_jobs(
    recording: Recording, visitor: Visitor, jobs: Iterable[PlannedJob], at_once: int
) -> Generator[PlannedJob, None, None]:
    """Compute the jobs and record their results, and yield each job when that has been done."""
    threads, loose = ThreadPoolExecutor(at_once), []
    try:
        for job, outputs in threads.map(lambda job: (job, _outputs_of(job, visitor)), jobs):
            recording.add_outputs(job.starter, outputs, job.when)
            if job.also_when:
                loose.append((job.starter, outputs, job.also_when))
            yield job
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
    for reply in loose:  # These come last, so that an exact match wins.
        recording.add_outputs(*reply)


def _outputs_of(job: PlannedJob, visitor: Visitor) -> Props:
    outputs = visitor.call(job.starter, job.sent)
    status = outputs[f"{job.starter}-status"]["children"]
    if not outputs[f"{job.starter}-finished"]["data"]:
        raise JobError(f"{job.origin}: {status[0]['props']['children']}")
    status.append(stand_ins.beforehand())
    if job.starter == RUN.name:
        # A run's table is most of its size, and only the server can save it.
        view = outputs[f"{RUN.name}-view"]["data"]
        view["document"] = json.dumps({"parameters": json.loads(view["document"])["parameters"]})
    return outputs


def _in_copy(props: Props) -> bool:
    """Whether a component of the layout belongs in a copy. A link gets its page's file name."""
    if (page := props.get("data-page")) is None:
        return props.get("id") != COARSE.name
    _, mark, query = props["href"].partition("?")
    props["href"] = PAGES.get(page, "") + mark + query
    return page in ("", "lessons")


def _edited(tree: Any, keeps: Callable[[Props], bool]) -> Any:
    """Dash's JSON without the components that `keeps` rejects. It may also change their props."""
    if isinstance(tree, dict):
        return {name: _edited(value, keeps) for name, value in tree.items()}
    if not isinstance(tree, list):
        return tree
    is_kept = (not isinstance(each, dict) or keeps(each.get("props", {})) for each in tree)
    return [_edited(each, keeps) for each, kept in zip(tree, is_kept, strict=True) if kept]
