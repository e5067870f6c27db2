"""The Lessons board: who is on which step, the spread of predictions, and the written answers."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from dash import ALL, Dash, Input, State, ctx, html, set_props
from dash.development.base_component import Component

from kuramoto_dash.teaching.classes.answers import standing_answers, step_number, worded
from kuramoto_dash.teaching.classes.class_map import counted
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.messages import Direction, Summons
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.lesson import Lesson, Step
from kuramoto_dash.web.components.controls import labelled, select
from kuramoto_dash.web.components.parts import button, div, element, row, text
from kuramoto_dash.web.pages.teach.acting import (
    Parts,
    Selection,
    action,
    lessons,
    library,
    listed,
    names_of,
    pressed,
)

ENDING = Step(title="Finished", text="Finished")


def layout() -> list[Component]:
    """The board: a lesson and its steps, beside one step's question, predictions and answers."""
    found = library()
    titles = {name: f"{n}. {found.lessons[name].title}" for n, name in enumerate(found.listed, 1)}
    places = div(
        labelled("Lesson", select("class-lesson", titles, next(iter(titles)))),
        element(html.Ol, id="class-steps"),
        text(id="class-elsewhere", classes="note"),
    )
    bring = button("Bring everyone to this step", id="step-bring", classes="primary")
    question = text(id="class-question", classes="question")
    return [places, div(question, row(bring), div(*_folds(), id="class-folds"))]


def parts(teacher: Teacher, view: Selection) -> Parts:
    """What the board should show for the lesson and step that the teacher has chosen."""
    (name, lesson), names = _lesson_in(view), names_of(teacher, view)
    step = dict(enumerate(lesson.steps)).get(view.step, ENDING)
    tries = [] if step is ENDING else teacher.tries(name, lesson.step_ids()[view.step])
    given = standing_answers(worded(tries, lessons()))
    question = step.question or (step.ask.prompt if step.ask else step.title)
    return {
        "class-steps": {"children": _steps(lesson)},
        **_places(teacher.students(), view, names),
        "class-question": {"children": question},
        "step-bring": {"hidden": step is ENDING},
        **_predictions(step, given),
        **_answers(step, given, names),
    }


def register(app: Dash) -> None:
    """Add the callbacks that choose a lesson or a step, and "Bring everyone to this step"."""

    @action(app, Input("class-lesson", "value"), State("class-lesson", "value"))
    def choose_lesson(_: Teacher, view: Selection, name: str) -> None:
        view.lesson = name
        _go_to(view, 0)

    @action(app, Input({"class-step": ALL}, "n_clicks"))
    def choose_step(_: Teacher, view: Selection) -> None:
        match ctx.triggered_id:
            case {"class-step": int(number)}:
                _go_to(view, number)

    @action(app, Input("step-bring", "n_clicks"))
    def bring(teacher: Teacher, view: Selection) -> None:
        summons = Summons(to="step", lesson=_lesson_in(view)[0], step=view.step)
        teacher.direct(Direction(summons=summons))


def _lesson_in(view: Selection) -> tuple[str, Lesson]:
    name = view.lesson if view.lesson in lessons() else next(iter(lessons()))
    return name, lessons()[name]


def _go_to(view: Selection, step: int) -> None:
    """Choose a step, and fold its predictions and answers so that the projector sways nobody."""
    view.step = step
    set_props("class-folds", {"key": f"{view.lesson} {step}"})


def _folds() -> list[Component]:
    return [
        element(
            html.Details,
            element(html.Summary, id=f"class-{kind}-title"),
            element(html.Ul, id=f"class-{kind}-list"),
            id=f"class-{kind}",
            classes="fold",
        )
        for kind in ("predictions", "answers")
    ]


def _steps(lesson: Lesson) -> list[Component]:
    """A button for each step of the lesson.

    `_places` adds the counts separately, so that a button is not rebuilt, and keeps the focus,
    while students move between steps.
    """
    return [
        html.Li(
            [button(step.title, id={"class-step": n}), text(id=f"class-step-{n}", classes="note")]
        )
        for n, step in enumerate([*lesson.steps, ENDING])
    ]


def _places(students: list[Row], view: Selection, names: Mapping[int, str]) -> Parts:
    """How many students are at each step (and who, if names are shown), and where the rest are."""
    (name, lesson), at_step = _lesson_in(view), defaultdict(list)
    for student in students:
        if student["lesson"] == name:
            number = step_number(lesson, student["title"], student["step"])
            at_step[student["step"] if number is None else number].append(
                names.get(student["student"])
            )
    found: Parts = {}
    for n in range(len(lesson.steps) + 1):
        here = at_step[n]
        count = counted(len(here), "student") if here else ""
        found[f"class-step-{n}"] = {"children": ", ".join(map(str, here)) if view.names else None}
        found[f'{{"class-step":{n}}}'] = pressed(n == view.step) | {"data-count": count}
        for id in (f"class-step-{n}", f'{{"class-step":{n}}}'):
            # Another lesson's list is built afresh. This changes the checksum, so it is filled.
            found[id]["data-lesson"] = name
    titles = {name: f"“{each.title}”" for name, each in lessons().items()}
    others = Counter(titles.get(s["lesson"], "no lesson") for s in students if s["lesson"] != name)
    elsewhere = ", ".join(f"{count} in {where}" for where, count in others.items())
    return found | {"class-elsewhere": {"children": elsewhere and f"Elsewhere: {elsewhere}."}}


def _predictions(step: Step, given: list[Row]) -> Parts:
    """A bar for each choice, with the number of students who predicted it.

    Predictions are counted by their text, so the bars stay right if the choices are reordered.
    """
    counts = Counter(dict.fromkeys(step.choices, 0))
    counts.update(row["prediction"] for row in given if row["prediction"])
    bars = [
        html.Li(
            [html.Span(words), html.Strong(count)],
            style={"--share": f"{count / (counts.total() or 1):.1%}"},
        )
        for words, count in counts.items()
    ]
    return {
        "class-predictions": {"hidden": not bars},
        "class-predictions-title": {"children": f"Predictions ({counts.total()})"},
        "class-predictions-list": {"children": bars},
    }


def _answers(step: Step, given: list[Row], names: Mapping[int, str]) -> Parts:
    """The written answers to a step, newest first."""
    answered = sorted((r for r in given if r["answer"] is not None), key=lambda r: -r["received"])
    said = [(str(row["answer"]), names.get(row["student"], "")) for row in answered]
    prompt = f": {step.ask.prompt}" if step.question and step.ask else ""
    return {
        "class-answers": {"hidden": not (step.ask or said)},
        "class-answers-title": {"children": f"Answers ({len(said)}){prompt}"},
        "class-answers-list": {"children": listed(said)},
    }
