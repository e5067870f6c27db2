import assert from "node:assert/strict";
import { Pace } from "../../assets/js/live/pace.js";
import { Phasors } from "../../assets/js/model/phasors.js";
import { Random } from "../../assets/js/model/random.js";
import { after, ringOf } from "./rings.js";

const near = (value, expected, tolerance) =>
  assert.ok(Math.abs(value - expected) <= tolerance, `${value} is not ${expected} ± ${tolerance}`);

Deno.test("sines hold to 1e-14 all round the circle", () => {
  const angles = Float64Array.from({ length: 2001 }, (_, index) => (index - 1000) / 100);
  const { cos, sin } = new Phasors(angles);
  angles.forEach((angle, index) => {
    near(cos[index], Math.cos(angle), 1e-14);
    near(sin[index], Math.sin(angle), 1e-14);
  });
});

Deno.test("noise has a Gaussian's moments, no memory, and follows its seed", () => {
  const draw = (seed) => {
    const values = new Float64Array(200_001);
    new Random(seed).fillNormal(values, 2);
    return values;
  };
  const values = draw(5);
  const mean = (read) => values.reduce((sum, x, i) => sum + read(x, i), 0) / values.length;
  near(mean((x) => x), 0, 0.02); // Each tolerance is about four errors.
  near(mean((x) => x ** 2), 4, 0.05);
  near(mean((x) => x ** 4), 48, 1.5);
  near(mean((x, i) => x * values.at(i - 1)), 0, 0.04);
  assert.deepEqual(draw(5), values);
  assert.notEqual(draw(6)[0], values[0]);
});

Deno.test("a loop can be walked by steering, which keeps the state", () => {
  const ring = ringOf({ L: 1600 });
  const r = [-0.21, -0.28, -0.215, -0.15].map((K) => after(ring, 400, { K }));
  assert.deepEqual(r.map((value) => value > 0.5), [true, false, false, true]);
});

Deno.test("exactly equal phases leave a state that has become unstable", () => {
  const ring = ringOf({ sigma: 0 });
  assert.equal(after(ring, 100), 1);
  assert.ok(after(ring, 200, { K: -0.3 }) < 0.1);
  assert.ok(ring.state.phasors.bonds < -0.9);
});

Deno.test("a kick scrambles its share, and the ring recovers, in every scheme", () => {
  for (const values of [{}, { scheme: "adams" }, { temperature: 0.01 }, { inertia: 1 }]) {
    const ring = ringOf(values);
    after(ring, 10);
    ring.kick(0.5);
    near(after(ring, 0), 0.5, 0.1);
    assert.ok(after(ring, 40) > 0.98);
  }
});

Deno.test("cutting a run into frames does not change it", () => {
  for (const values of [{}, { scheme: "adams" }, { temperature: 0.1 }, { inertia: 1 }]) {
    const [whole, cut] = [0, 1].map(() => ringOf({ ...values, K: -0.1 }, (site) => site ** 2));
    whole.advance(42);
    for (let frame = 0; frame < 14; frame++) cut.advance(3);
    assert.deepEqual(cut.state.theta, whole.state.theta);
  }
});

Deno.test("inertia can be switched on and off under way, and dt follows the sliders", () => {
  const ring = ringOf();
  const usual = ring.dt;
  assert.ok(after(ring, 5, { inertia: 2 }) > 0.9);
  assert.ok(ring.state.rotorReadings(ring.setup).kinetic_temperature > 0);
  assert.ok(after(ring, 5, { inertia: 0, K: 5 }) > 0.99);
  assert.equal(ring.state.momentum.length, 0);
  assert.ok(ring.dt < usual / 10);
});

Deno.test("a deadline cuts an advance short, after at least one step", () => {
  const ring = ringOf();
  const { elapsed, samples } = ring.advance(1e12, () => true);
  assert.deepEqual([elapsed, samples.length], [ring.dt, 1]);
});

Deno.test("the pace tells the share of the chosen speed that a device reaches", () => {
  for (const [perFrame, share] of [[5, 1], [0.4, 0.25]]) {
    const pace = new Pace();
    for (let now = 0; now < 7000; now += 16) {
      pace.accrue(now, 100, 0.1);
      pace.pay(Math.min(pace.owed, perFrame));
    }
    near(pace.share, share, 0.01);
    pace.rest();
    pace.accrue(1e6, 100, 0.1);
    assert.equal(pace.owed, 0);
  }
});
