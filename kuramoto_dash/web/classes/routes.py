"""Short requests, which pages repeat. None waits for news, so an idle student holds no thread."""

import functools
import json
from typing import Any

import flask

from kuramoto_dash.arrays import plain
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.teaching.classes import downloads, limits, messages
from kuramoto_dash.teaching.classes.blank_map import blank_map
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.classes.desk import desk, received
from kuramoto_dash.web.server.services import services
from kuramoto_dash.web.server.static import revalidated

blueprint = flask.Blueprint("classes", __name__, url_prefix="/_class")

STATUS = {limits.UnknownError: 404, limits.LimitError: 409, limits.StorageError: 507}


@blueprint.errorhandler(limits.RefusalError)
def refuse(refusal: limits.RefusalError) -> flask.Response:
    return flask.Response(str(refusal), STATUS[type(refusal)], mimetype="text/plain")


@blueprint.get("/blank-map")
def empty_map() -> flask.Response:
    return revalidated(_blank_map_json(), "application/json")


@blueprint.post("/join")
def join() -> Any:
    joining = received(messages.Joining)
    desk().codes.admit()
    try:
        return Student.join(desk().database, joining).state()
    except limits.UnknownError:
        desk().codes.count_wrong()
        raise


@blueprint.post("/sync")
def sync() -> Any:
    sent = received(messages.Sync)
    student = desk().student(sent)
    if sent.message:
        student.send(sent.message)
    return student.state()


@blueprint.post("/another-ramp")
def another_ramp() -> Any:
    student = desk().student(received(messages.Signed))
    student.take_ramp()
    return student.state()


@blueprint.post("/shared-map")
def shared_map() -> Any:
    return {"points": desk().student(received(messages.Signed)).shared_map()}


@blueprint.post("/start")
def start() -> Any:
    key = received(messages.Signed).key
    desk().starts.require(flask.request.remote_addr or "", "Too many new classes")
    return Teacher.start(desk().database, key).news()


@blueprint.post("/news")
def news() -> Any:
    sent = received(messages.Watching)
    return desk().teacher(sent).news(sent.since)


@blueprint.post("/direct")
def direct() -> Any:
    sent = received(messages.Direction)
    desk().teacher(sent).direct(sent)
    return {}


@blueprint.post("/hide")
def hide() -> Any:
    sent = received(messages.Hiding)
    desk().teacher(sent).hide(sent.ramp, sent.hidden)
    return {}


@blueprint.post("/ramp")
def ramp() -> Any:
    sent = received(messages.AboutRamp)
    return plain({"figure": figures_of(desk().teacher(sent).result(sent.ramp))["r"]})


@blueprint.post("/download/<any(answers, points, guesses, everything):table>")
def download(table: str) -> Any:
    teacher = desk().teacher(received(messages.Signed))
    content = downloads.document(teacher, read_lessons(services().settings.lessons_dir)[0])
    if table == "everything":
        return {"suffix": "json", "text": json.dumps(content, ensure_ascii=False)}
    return {"suffix": "csv", "text": downloads.to_csv(content, table)}


@blueprint.post("/delete")
def delete() -> Any:
    desk().teacher(received(messages.Signed)).delete()
    return {}


@functools.cache
def _blank_map_json() -> str:
    return json.dumps(blank_map(), separators=(",", ":"))
