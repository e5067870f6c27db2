"""Have the page's script read links to Explore."""

import functools
import json

from plotly.io.json import to_json_plotly

from kuramoto_dash.settings import Settings
from kuramoto_dash.web.pages.config import page_config
from tests.support.deno import deno


@functools.cache
def _rules():
    config = page_config(Settings())
    return {name: config[name] for name in ("explore", "declarations", "link", "projector")}


def read_all(queries):
    request = to_json_plotly({"config": _rules(), "queries": list(queries)})
    return json.loads(deno("run", "tests/js/links.js", text=request))


def read(query):
    return read_all([query])[0]
