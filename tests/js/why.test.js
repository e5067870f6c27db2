import assert from "node:assert/strict";
import { Gain } from "../../assets/js/why/gain.js";
import { Landscape } from "../../assets/js/why/landscape.js";
import { inWords, isStranded, Jump } from "../../assets/js/why/story.js";

const SETUP = { J: 1, K: -0.2 };

/** A gain with these values of 1/G, at r evenly spaced from 0 to 1. */
function gainOf(need, swings = [0, 0]) {
  const fields = need.map((_, index) => index / (need.length - 1));
  const [lowest, highest] = swings.map((field) => [field, field]);
  const swinging = { rays: [-1, 1], lowest, highest };
  return new Gain({ rays: [-1, 1], fields, need: [need, need], swinging }, 1, 0);
}

const two = new Landscape(gainOf([1.2, 1.1, 0.9, 0.9, 1.1]));
const onlyLow = new Landscape(gainOf([1.2, 1.1, 1.02, 1.02, 1.1]));
const onlyHigh = new Landscape(gainOf([0.8, 0.8, 0.9, 0.9, 1.1]));
const swinging = new Landscape(gainOf([0.9, 0.95, 1.05, 1.1, 1.2], [0.2, 0.5]));
const listed = ({ states }) => states.map(({ r, kind }) => `${kind} ${r.toFixed(3)}`).join(", ");
const said = (landscape, kind, r, low = r, high = r) =>
  inWords(landscape, { kind, r, low, high }, SETUP, false).join(" ");

Deno.test("the states are where the gain is 1, and a hilltop parts the valleys", () => {
  assert.equal(listed(two), "steady 0.000, unstable 0.375, steady 0.875");
  assert.equal(listed(swinging), "unstable 0.000, oscillating 0.375");
  assert.deepEqual([0.37, 0.38].map((r) => two.valleyOf(r)), two.valleys);
  assert.deepEqual(two.stretches.map(({ grows }) => grows), [false, true, false]);
  assert.ok(two.height(0.375) > Math.max(two.height(0.3), two.height(0.45)));
});

Deno.test("a faint valley beside incoherence is not announced, nor is incoherence miscalled", () => {
  const faint = gainOf([1.01, 0.98, ...Array(19).fill(1.1)]);
  assert.equal(faint.states.length, 3);
  assert.equal(listed(new Landscape(faint)), "steady 0.000");
  const weak = new Landscape(gainOf([1.001, 0.95, 0.95, 0.95, 0.95, ...Array(16).fill(1.05)]));
  assert.equal(listed(weak), "steady 0.225");
});

Deno.test("only the loss of the ring's own valley is called a jump", () => {
  assert.ok(isStranded(two, onlyLow, 0.85, false));
  assert.ok(isStranded(two, onlyHigh, 0.02, false));
  assert.ok(!isStranded(two, onlyLow, 0.02, false));
  assert.ok(!isStranded(onlyHigh, onlyLow, 0.85, false));
  assert.ok(isStranded(onlyLow, onlyLow, 0.5, true));
  assert.ok(!isStranded(onlyLow, onlyLow, 0.03, true));
});

Deno.test("a jump is spoken of until soon after the landing, or until the valley is back", () => {
  const [landed, undone, reversed] = [new Jump(), new Jump(), new Jump()];
  for (const jump of [landed, undone, reversed]) {
    jump.noteChange(two, onlyLow, 0.85);
    assert.ok(jump.isNews(onlyLow, 0.5, 60_000));
  }
  assert.ok(landed.isNews(onlyLow, 0.02, 61_000));
  assert.ok(landed.isNews(onlyLow, 0.02, 62_000));
  assert.ok(!landed.isNews(onlyLow, 0.02, 66_000));
  undone.noteChange(onlyLow, two, 0.2);
  assert.ok(!undone.isNews(two, 0.2, 60_100));
  reversed.noteChange(onlyLow, onlyHigh, 0.3);
  assert.ok(!reversed.isNews(onlyHigh, 0.3, 60_100));
});

Deno.test("the words give way to what the live ring does", () => {
  assert.match(said(two, "steady", 0.86), /^Two valleys/);
  assert.match(said(onlyHigh, "settling", 0.1), /^One valley/);
  assert.match(said(swinging, "swinging", 0.4, 0.1, 0.7), /r overshoots/);
  assert.match(said(onlyHigh, "swinging", 0.4, 0.05, 0.7), /deviates.*varies from 0.05 to 0.70/);
  assert.match(said(onlyHigh, "steady", 0.02), /deviates.*stays near 0.02/);
  assert.match(said(swinging, "steady", 0.38, 0.3, 0.45), /r overshoots/);
  assert.match(said(swinging, "steady", 0.38), /deviates.*stays near 0.38/);
});
