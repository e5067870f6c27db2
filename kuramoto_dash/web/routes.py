"""The page's short requests, none of which simulates anything."""

import functools
import json
from typing import Annotated, Any, TypeVar

import flask
import segno
from pydantic import BaseModel, Field, ValidationError

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import unreadable
from kuramoto_dash.experiments.scaling import collapse_quality
from kuramoto_dash.figures import curves, maps
from kuramoto_dash.files.exports import code_for, encoder_for, open_result
from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.jobs.callbacks import JobRequest
from kuramoto_dash.web.jobs.views import view_of
from kuramoto_dash.web.pages.links import read_link
from kuramoto_dash.web.server.services import services
from kuramoto_dash.web.server.static import revalidated

blueprint = flask.Blueprint("routes", __name__)

A_DISTRIBUTION = f"<any({','.join(DISTRIBUTIONS)}):distribution>"

Model = TypeVar("Model", bound=BaseModel)
Positive = Annotated[float, Field(ge=0.001, le=100)]


class Guess(BaseModel):
    sigma_c: Positive
    beta: Annotated[float, Field(ge=0, le=5)]
    nu: Annotated[float, Field(ge=0.25, le=10)]
    gamma: Annotated[float, Field(ge=0, le=5)]


@blueprint.get("/health")
def health() -> Any:
    return services().health()


@blueprint.get("/_link")
def link() -> Any:
    return read_link(flask.request.args.to_dict())


@blueprint.post("/_check")
def check() -> Any:
    experiment = _validated(JobRequest, flask.request.get_json()).build()
    services().limits.check_size(experiment)
    estimate = wording.duration(services().seconds_for(experiment))
    return {"estimate": estimate, "code": code_for(experiment)}


@blueprint.get(f"/_gain/{A_DISTRIBUTION}")
def gain(distribution: str) -> Any:
    return revalidated(_compact(shipped.gain_table(distribution).for_page()), "application/json")


@blueprint.get(f"/_atlas/{A_DISTRIBUTION}/<layer>")
def atlas(distribution: str, layer: str) -> Any:
    if layer not in maps.LAYERS:
        flask.abort(404, "The atlas has no such layer.")
    return revalidated(_atlas_json(distribution, layer), "application/json")


@blueprint.post("/_open")
def reopen() -> Any:
    result = open_result(flask.request.get_data())
    if result.experiment not in EXPERIMENTS:
        raise unreadable("it is an atlas, which `kuramoto_dash.load` opens in Python")
    return {"view": view_of(result)}


@blueprint.post("/_export/<suffix>")
def export(suffix: str) -> Any:
    data = encoder_for(f".{suffix}")(open_result(flask.request.get_data()))
    kind = "application/octet-stream" if suffix.lower() == "npz" else "text/plain"
    return flask.Response(data, mimetype=kind)


@blueprint.post("/_collapse")
def collapse() -> Any:
    guess = _validated(Guess, flask.request.args.to_dict()).model_dump()
    result = open_result(flask.request.get_data())
    if result.experiment != "scaling" or not result.complete:
        flask.abort(400, "Only a finished scaling result can be collapsed.")
    return plain(
        {"figures": curves.collapse(result, guess), "quality": collapse_quality(result, guess)}
    )


@blueprint.post("/_qr")
def qr_code() -> Any:
    try:
        code = segno.make_qr(flask.request.get_data(), error="l")
    except segno.DataOverflowError:
        raise InputError({"link": "This link is too long for a QR code."}) from None
    return {"image": code.svg_data_uri(scale=6, light="#fff")}


@blueprint.get("/_lessons")
def lessons() -> Any:
    found, problems = read_lessons(services().settings.lessons_dir)
    dumped = [lesson.model_dump(mode="json") | {"id": name} for name, lesson in found.items()]
    return {"lessons": dumped, "broken": problems}


@functools.cache
def _atlas_json(distribution: str, layer: str) -> str:
    data = shipped.shipped_atlas(distribution)
    names = {"phases": shipped.phases(data), "regions": list(shipped.REGIONS)}
    cusp = shipped.shipped_diagram(distribution).points["cusp"]
    star = shipped.published_star(distribution) or cusp or data.summary["tricritical"]
    return _compact(names | {"figure": maps.phase_diagram(data, layer), "star": star})


def _compact(content: Any) -> str:
    return json.dumps(plain(content), separators=(",", ":"))


def _validated(model: type[Model], content: Any) -> Model:
    try:
        return model.model_validate(content)
    except ValidationError as error:
        flask.abort(400, f"This is not a request that the page sends: {error!s:.200}")
