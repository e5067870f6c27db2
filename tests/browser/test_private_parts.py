"""The private parts of Dash and plotly that no other test holds. `docs/architecture.md` has all."""

import re

import pytest

from kuramoto_dash.folders import ASSETS

STYLES = "".join(path.read_text() for path in ASSETS.glob("css/*.css"))
DASHS_STYLES = """[...document.styleSheets].filter(({ href }) => !href?.includes("_assets/"))
    .flatMap(({ cssRules }) => [...cssRules].map(({ cssText }) => cssText)).join("")"""


def test_a_held_sliders_thumb_tells_its_value_before_dash_does(visit):
    tab = visit("?sigma=0.1&L=50", plots=False)
    x, y = tab.thumb("Disorder σ")
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x + 100, y, steps=3)
    tab.until("ring.setup?.sigma > 0.4")
    assert tab.read("dash_component_api.getLayout('sigma').props.value") == 0.1


def test_the_classes_and_variables_of_dash_that_we_style_exist(visit):
    tab = visit("?L=50", plots=False)
    tab.thumb("Disorder σ")
    classes, variables = (
        set(re.findall(each, STYLES)) for each in (r"\.dash-[\w-]+", r"--Dash[\w-]+")
    )
    assert classes and variables
    assert [name for name in classes if not tab.page.locator(name).count()] == []
    theirs = tab.read(DASHS_STYLES)
    assert [name for name in variables if name not in theirs] == []


def test_dashs_configuration_says_whether_it_shows_errors(visit):
    tab = visit("?L=50", plots=False)
    assert tab.read("JSON.parse(document.getElementById('_dash-config').textContent).ui") is False


def test_the_overlay_lies_where_plotly_draws(visit):
    tab = visit("?sigma=0.4&K=-0.1&L=50")
    expected = tab.point_on_map(0.4, -0.1)
    # The overlay keeps replacing its shapes, so the marker is found and measured in one step.
    marker = "document.querySelector('#map-plot [data-name=position]')"
    tab.until(marker)
    box = tab.read(f"{marker}.getBoundingClientRect().toJSON()")
    middle = [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]
    assert middle == pytest.approx(expected, abs=1.5)
