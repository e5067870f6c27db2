import assert from "node:assert/strict";
import { originInWords } from "../../assets/js/dash/origin.js";
import { idInWords, NO_DATA } from "../../assets/js/explore/own-data.js";
import { SetupOwner } from "../../assets/js/explore/setup.js";

const DEFAULTS = {
  sigma: 0.3,
  L: 3200,
  dt: null,
  view: "page",
  panel: "a",
  second_panel: "b",
  layer: "c",
};
const list = (kind, values, name = "a#1.csv") => ({ kind, name, values });
const OWN = NO_DATA.with(list("frequencies", [1, 2, 4]));

const ownerOf = (values, own) =>
  new SetupOwner(DEFAULTS, ({ sigma }) => sigma !== "oops", { values, own });

/** The changes that are announced while `act` runs. */
function changesIn(setup, act) {
  const changes = [];
  const stop = setup.onChange((change) => changes.push(change));
  act();
  stop();
  return changes;
}

Deno.test("only what differs is announced, and own data sets L", () => {
  const setup = ownerOf({ sigma: 1 });
  const changes = changesIn(setup, () => {
    setup.set({ sigma: "1", dt: 0.1 });
    setup.useData(OWN);
    setup.set({ L: 50 });
  });
  assert.deepEqual(changes.map(({ names }) => names), [["dt"], ["L", "own"]]);
  assert.deepEqual(setup.pick(["sigma", "L", "dt", "view"]), {
    sigma: "1",
    L: "3",
    dt: "0.1",
    view: "page",
  });
});

Deno.test("a scene keeps the screen's options, and a link does not", () => {
  const setup = ownerOf({ view: "projector", L: 5 });
  setup.loadScene({ sigma: 0 });
  assert.ok(setup.is({ sigma: 0, view: "projector" }));
  setup.load({ values: { sigma: 0 } });
  assert.equal(setup.values.view, "page");
});

Deno.test("a lesson drops no data, and gives the set-up back", () => {
  const setup = ownerOf({ sigma: 1 }, OWN);
  const changes = changesIn(setup, () => {
    setup.lend();
    setup.loadScene({ L: 5 });
    setup.lend();
    assert.deepEqual([setup.own.size, setup.exploreState.own.size], [0, 3]);
    setup.takeBack();
  });
  assert.deepEqual(changes.map(({ dropped }) => dropped), [[], []]);
  assert.ok(setup.is({ sigma: 1 }, OWN));
});

Deno.test("a list that no longer fits the ring is named as dropped", () => {
  const setup = ownerOf({}, OWN);
  const add = (values) =>
    changesIn(setup, () => setup.useData(setup.own.with(list("phases", values))));
  assert.deepEqual(add([0, 0, 0])[0].dropped, []);
  assert.deepEqual(add([0, 0, 0, 0])[0].dropped.map(({ kind }) => kind), ["frequencies", "phases"]);
});

Deno.test("own data's id tells reordered numbers apart, and is shown without its checksum", () => {
  assert.notEqual(NO_DATA.with(list("frequencies", [2, 1, 4])).id, OWN.id);
  assert.equal(idInWords(OWN.id), "3 frequencies from a#1.csv");
});

Deno.test("a result's origin names only what matters, however a number was typed", () => {
  const parameters = { vary: "K", K: 0, sigma: 0.1, dt: null, sizes: [50, 100], burn_in: 5 };
  const origin = (changes) =>
    originInWords({ parameters, own: "" }, { parameters: { ...parameters, ...changes }, own: "" }, {
      sigma: "σ",
    }).replace("This result is from an earlier set-up, with ", "").replaceAll("\xa0", " ");
  assert.equal(origin({ K: "-1", sigma: "0,10", dt: " ", speed: "fast" }), "");
  assert.equal(origin({ sigma: "oops", dt: "0.1" }), "σ = 0.1, dt = auto.");
  assert.equal(origin({ sizes: [50], burn_in: 6 }), "sizes = 50, 100, burn in = 5.");
});

Deno.test("the set-up to come back to is valid, and has the screen's present options", () => {
  const setup = ownerOf({ sigma: 1 });
  setup.set({ sigma: "oops" });
  setup.useData(OWN);
  setup.lend();
  setup.loadScene({ sigma: 0 });
  setup.set({ view: "projector" });
  setup.takeBack();
  assert.deepEqual([setup.values.sigma, setup.values.view, setup.own], ["1", "projector", OWN]);
});

Deno.test("the same numbers under another name are not dropped", () => {
  const setup = ownerOf({}, OWN);
  const own = NO_DATA.with(list("frequencies", [1, 2, 4], "the lab book"));
  assert.deepEqual(changesIn(setup, () => setup.loadScene({}, { own }))[0].dropped, []);
});
