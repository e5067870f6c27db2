import assert from "node:assert/strict";
import { behaviourOf } from "../../assets/js/explore/behaviour.js";
import { Trail } from "../../assets/js/explore/trail.js";
import { whereabouts } from "../../assets/js/explore/whereabouts.js";
import { after, ringOf } from "./rings.js";

const { setup: SETUP } = ringOf({ L: 4 });

/** Of a ring whose r has been `r(t)` since a change at t = 0. */
function judged(r, time, setup = SETUP) {
  const t = Array.from({ length: 200 }, (_, index) => ((index + 1) * time) / 200);
  return behaviourOf({ t, r: t.map(r) }, { time, age: time, r: r(time), setup });
}

const swing = judged((t) => 0.375 + 0.325 * Math.sin(t / 29), 900);

Deno.test("rest, a slow creep, one fall and a swing are told apart", () => {
  assert.equal(judged((t) => 0.7 + 0.02 * Math.sin(t), 100).kind, "steady");
  assert.equal(judged(() => 0.7, 30).kind, "settling");
  assert.equal(judged(() => 0.7, 100, { ...SETUP, inertia: 8 }).kind, "settling");
  assert.equal(judged((t) => 0.1 + t / 1000, 100).kind, "settling");
  assert.equal(judged((t) => 0.5 - 0.45 * Math.tanh((t - 200) / 20), 300).kind, "settling");
  assert.equal(swing.kind, "swinging");
});

Deno.test("the map's caption never calls the ring what it is not", () => {
  const at = (r) => judged(() => r, 100);
  assert.equal(whereabouts("synchronized", at(0.9)), "You are at ◎: synchronized.");
  assert.equal(whereabouts("incoherent", at(0.03)), "You are at ◎: incoherent.");
  for (const region of ["synchronized", "incoherent", "both"]) {
    assert.match(whereabouts(region, swing), /very large ring.*varies from 0.05 to 0.70/);
  }
  assert.match(whereabouts("synchronized", at(0.02)), /very large ring.*stays near 0.02/);
  assert.match(whereabouts("incoherent", at(0.4)), /very large ring.*stays near 0.40/);
  assert.match(whereabouts("oscillating", at(0.8)), /very large ring.*stays near 0.80/);
  assert.match(whereabouts("incoherent", judged(() => 0.9, 5)), /not settled yet/);
});

/** Steer a real ring through these stays of [value, time]. Returns its trail and its whole path. */
function walk(values, vary, stays) {
  const [ring, trail, record, path] = [ringOf(values), new Trail(), { t: [], r: [] }, []];
  let time = 0;
  for (const [value, stay] of stays) {
    const changedAt = time;
    ring.steer({ ...ring.setup, [vary]: value });
    while (time < changedAt + stay) {
      const r = after(ring, 2);
      record.t.push(time += 2);
      record.r.push(r);
      const live = { setup: ring.setup, time, changedAt, age: time - changedAt, r };
      trail.follow(live, behaviourOf(record, live), vary, false);
    }
    path.push({ value, r: record.r.at(-1) });
  }
  return { path, marks: trail.marks.map(({ setup, r }) => ({ value: setup[vary], r })) };
}

/** The largest difference in r between two visits to one value. */
const opening = (points) =>
  Math.max(
    ...points.flatMap((one) =>
      points.filter(({ value }) => value === one.value).map(({ r }) => r - one.r)
    ),
  );

const thereAndBack = (values, stay) => [...values, ...values.toReversed()].map((v) => [v, stay]);

Deno.test("dragging σ out and back at K = 0 leaves no loop, fast or slowly", () => {
  const sigmas = [0.3, 0.4, 0.5, 0.55, 0.7, 0.8, 0.9];
  const hurried = walk({ L: 1600 }, "sigma", thereAndBack(sigmas, 8));
  assert.ok(opening(hurried.path) > 0.15);
  assert.deepEqual(hurried.marks, []);
  const patient = walk({ L: 1600 }, "sigma", thereAndBack(sigmas, 80));
  assert.ok(patient.marks.length >= 8);
  assert.ok(opening(patient.marks) < 0.08);
});

Deno.test("a true loop can still be walked by hand", () => {
  const { marks } = walk({ L: 800, sigma: 0.05 }, "K", thereAndBack([-0.225, -0.3], 200));
  assert.ok(opening(marks) > 0.7);
});
