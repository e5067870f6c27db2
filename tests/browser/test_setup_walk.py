"""Random steps through the page. After each, everything that shows the set-up must agree.

The walker also keeps its own model of the browser's history, so that agreeing on a wrong set-up
fails too. WALKS and STEPS in the environment ask for more.
"""

import os
import random
import re
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.pages.explore.presets import OPENING, ROTOR_SCENES, SCENES
from kuramoto_dash.web.pages.explore.ring import setup_of
from tests.support.processes import serving, warm_cache

LINKS = [
    {"K": -0.1},
    {"sigma": 2.5, "K": -0.4567, "L": 64},  # Beyond the sliders' ends, and between their steps.
    {"sigma": 0.1, "J": 2, "L": 50, "seed": 3, "distribution": "lorentzian"},
]
PROGRAM = f"""
import kuramoto_dash as kd
from dash import Input, Output, dcc, html

queries = {[urlencode(link) for link in LINKS]}
links = [dcc.Link("to", href=f"/?{{query}}", id=f"to-{{n}}") for n, query in enumerate(queries)]
app = kd.create_app([*links, html.Button("Steer", id="steer")])

@app.callback(Output("sigma", "value"), Input("steer", "n_clicks"), prevent_initial_call=True)
def steer(_):
    return 0.7

app.run()
"""
SHOWN = """(() => {
    const text = (id) => document.getElementById(id).value;
    const thumb = (id) => dash_component_api.getLayout(id).props.value;
    const parsed = (value) => (value === "" ? null : isNaN(value) ? value : Number(value));
    const { frequencies = null, ...store } = dash_component_api.getLayout("setup").props.data;
    const names = Object.keys(store);
    const controls = Object.fromEntries(names.map((n) => [n, parsed(text(`explore-${n}`))]));
    const sliders = { ...controls, sigma: thumb("sigma"), K: thumb("K") };
    const own = [frequencies, ring.omega.length === 4 ? [...ring.omega] : null];
    return { ring: ring.setup, store, controls, sliders, own, address: location.href };
})()"""
OWN = [1, 2, 4, 8]


def ring_of(**values):
    return setup_of(Explore(**values))


class Walker:
    def __init__(self, tab, origin, seed):
        self.tab, self.origin, self.dice = tab, origin, random.Random(seed)
        self.ring, self.own = ring_of(**OPENING), None
        """Explore's own set-up."""
        self.entries, self.at = [["explore", self.ring, None]], 0

    @property
    def place(self):
        return self.entries[self.at][0]

    def steps(self):
        anywhere = [self.go_to_page, self.reload, self.open_link]
        anywhere += [self.back] * 3 * (self.at > 0)
        anywhere += [self.forward] * 3 * (self.at < len(self.entries) - 1)
        on_explore = [self.type, self.choose, self.nudge, self.drag, self.preset, self.steer]
        here = {
            "explore": [*on_explore, self.follow_link, self.load_own, self.start_here],
            "list": [self.open_lesson] * 3,
            "lesson": [self.go_to_step, self.all_lessons] * 2,
        }
        return anywhere + here.get(self.place, [])

    def type(self):
        name = self.dice.choice(["sigma", "K", "seed"] + ["L"] * (not self.own))
        value = self.dice.randrange(10, 99) / (100 if name in ("sigma", "K") else 1)
        self.tab.type(**{name: f"{value:g}"})
        self._change(**{name: value})

    def choose(self):
        start = self.dice.choice(["aligned", "random"])
        self.tab.choose("initial", start.capitalize())
        self._change(initial=start)

    def nudge(self):
        self.tab.page.get_by_role("slider", name="Neighbour coupling K").press("Home")
        self._change(K=round(-0.3 * self.ring["J"], 3))

    def drag(self):
        (x, y), mouse = self.tab.thumb("Disorder σ"), self.tab.page.mouse
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + 5, y)
        mouse.move(0, y, steps=3)
        mouse.up()
        self._change(sigma=0)

    def steer(self):
        self.tab.press("Steer")
        self._change(sigma=0.7)

    def preset(self):
        scenes = SCENES | {"noise": ROTOR_SCENES["noise"]}
        name = self.dice.choice(list(scenes))
        self.tab.unfold(self.tab.page.locator(f"[data-scene={name}]")).click()
        self.ring, self.own = ring_of(**scenes[name].values), None

    def load_own(self):
        self.tab.load_own()
        self.own = OWN
        self._change(L=4)

    def follow_link(self):
        number = self.dice.randrange(len(LINKS))
        self.tab.page.locator(f"#to-{number}").click()
        self._enter("explore")
        self.ring, self.own = ring_of(**LINKS[number]), None

    def open_link(self):
        values = self.dice.choice(LINKS)
        self.tab.page.goto(f"{self.origin}/?{urlencode(values)}")
        self._enter("explore")
        self.ring, self.own = ring_of(**values), None

    def go_to_page(self):
        names = {"explore": "Explore", "experiments": "Experiments", "list": "Lessons"}
        here = self.place.replace("lesson", "list")
        place = self.dice.choice([each for each in names if each != here])
        self.tab.follow(names[place])
        self._enter("lesson" if "lesson=" in self.tab.read("location.search") else place)

    def start_here(self):
        self.tab.follow("Start here")
        self._enter("lesson")

    def open_lesson(self):
        self.tab.page.locator("[data-lesson]").nth(self.dice.randrange(4)).click()
        self._enter("lesson")

    def go_to_step(self):
        self.tab.page.get_by_role("button", name=f"Step {self.dice.randint(1, 3)}:").click()

    def all_lessons(self):
        self.tab.press("All lessons")
        self._enter("list")

    def reload(self):
        self.tab.page.reload()

    def back(self):
        self.tab.page.go_back()
        self._return_to(self.at - 1)

    def forward(self):
        self.tab.page.go_forward()
        self._return_to(self.at + 1)

    def check(self):
        """Wait until all agree, and note the set-up with the entry of the history."""
        self.tab.until("true")
        self.entries[self.at][1:] = self.ring, self.own
        heading = {"list": "[data-lesson]", "lesson": ".steps", "experiments": "#experiment-form"}
        expect(self.tab.page.locator(heading.get(self.place, "#welcome")).first).to_be_visible()
        if self.place == "experiments":
            return expect(self.tab.page).to_have_url(re.compile("/experiments.*experiment=sweep"))
        try:
            return self.tab.wait_until(lambda: not self._disagreements(), "all to agree")
        except TimeoutError as timeout:
            raise AssertionError(self._disagreements()) from timeout

    def _disagreements(self):
        shown = self.tab.read(SHOWN)
        address, own = urlsplit(shown.pop("address")), shown.pop("own")
        query = dict(parse_qsl(address.query))
        if self.place == "lesson":  # Its address names the lesson, which sets the ring.
            ring, numbers = shown["controls"], None
            assert set(query) == {"v", "lesson"}
        else:
            ring, numbers = self.ring, self.own
            shown["address"] = ring_of(**{name: query[name] for name in query if name != "v"})
        faults = {name: each for name, each in shown.items() if each != ring}
        return (faults or own != [numbers, numbers]) and (ring, faults, own)

    def _change(self, **values):
        self.ring = self.ring | values

    def _enter(self, place):
        self.at += 1
        self.entries[self.at :] = [[place, self.ring, self.own]]

    def _return_to(self, at):
        self.at = at
        if self.place in ("explore", "list"):
            _, self.ring, self.own = self.entries[at]


@pytest.fixture(scope="module")
def with_panel(server, tmp_path_factory):
    folder = tmp_path_factory.mktemp("panel")
    with serving(PROGRAM, folder, warm_cache(folder / "cache")) as running:
        yield running


@pytest.mark.parametrize("seed", range(int(os.environ.get("WALKS", 2))))
def test_the_controls_the_ring_the_store_and_the_address_always_agree(visit, with_panel, seed):
    walker = Walker(visit(at=with_panel, plots=False), with_panel.url, seed)
    walker.check()
    for _ in range(int(os.environ.get("STEPS", 35))):
        step = walker.dice.choice(walker.steps())
        print(walker.place, step.__name__)
        step()
        walker.check()


def test_a_link_in_a_users_panel_moves_the_ring_and_back_returns(visit, with_panel):
    walker = Walker(visit(at=with_panel, plots=False), with_panel.url, 0)
    walker.check()
    walker.tab.page.locator("#to-0").click()
    walker.tab.until("ring.setup.K === -0.1 && ring.setup.sigma === 0.3")
    walker.tab.page.go_back()
    walker.check()
