import assert from "node:assert/strict";
import { announce } from "../../assets/js/core/events.js";
import { Record, sampleSites } from "../../assets/js/live/record.js";

const ring = { time: 0, age: 0, setup: { J: 1, K: 0, sigma: 0.1 }, theta: [] };
const record = new Record(ring);

/** A change, and then ticks of 2 time units along r(age). */
function follow(r, duration) {
  for (ring.age = 2; ring.age <= duration; ring.age += 2) {
    ring.time += 2;
    ring.theta = [0, 0.001 * ring.time, 0, 0.5 * ring.time];
    announce("tick", { samples: [r(ring.age)], elapsed: 2, changed: ring.age === 2 });
  }
  return record.statistics;
}

Deno.test("P(r) leaves out the transient, and starts afresh at each change", () => {
  assert.ok(!follow((t) => 0.955 * Math.min(1, t / 150), 300).density.slice(0, 90).some(Boolean));
  assert.ok(!follow(() => 0.025, 200).density.slice(3).some(Boolean));
  assert.equal(follow(() => 0.5, 20), null);
  assert.equal(follow((t) => t / 400, 300), null);
});

Deno.test("a swing has its mean and deviation, and a slipping site is not locked", () => {
  const { mean, deviation } = follow((t) => 0.4 + 0.3 * Math.sin(t / 9), 3000);
  assert.ok(Math.abs(mean - 0.4) < 0.01 && Math.abs(deviation - 0.3 / Math.SQRT2) < 0.01);
  assert.deepEqual(record.frequencies([0, 1, 2, 3]).locked, [true, true, true, false]);
  assert.ok(record.t.length <= 600);
});

Deno.test("a sample of a zigzag holds both of its halves", () => {
  for (const [L, most] of [[1600, 160], [6400, 3200], [12800, 3200], [4800, 3200], [321, 160]]) {
    const sites = sampleSites(L, most);
    assert.equal(sites.filter((site) => site % 2).length, most / 2);
    assert.equal(new Set(sites.filter((site) => site < L)).size, most);
  }
});
