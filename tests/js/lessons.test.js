import assert from "node:assert/strict";
import { obstacle } from "../../assets/js/lessons/logic/hints.js";
import { jobReadings } from "../../assets/js/lessons/logic/readings.js";
import { judgeAnswer, replyTo } from "../../assets/js/lessons/logic/replies.js";
import { Moves } from "../../assets/js/live/moves.js";
import { memoryStorage } from "./records.js";
import { after, ringOf } from "./rings.js";
import { measure, RAISE, stepOf, symbols, walkWith } from "./walks.js";

Deno.test("hints follow what the student did, and name what is in the way", () => {
  const hint = (now, problems = {}) =>
    obstacle(RAISE, { sigma: "0.2", K: "0" }, { K: 0, ...now }, { symbols, problems });
  assert.deepEqual(hint({ sigma: 0.2 }), {});
  assert.equal(hint({ sigma: 0.3 }).note, "So far σ is 0.3. It needs to be between 0.45 and 0.55.");
  assert.match(hint({ sigma: 0.7 }).task, /^σ is 0.7, which is too high. Lower it/);
  assert.equal(hint({ sigma: 0.5, K: -0.3 }).task, "K is −0.3, and this step needs 0.");
  assert.equal(hint({ sigma: 0.5 }, { sigma: "σ is empty." }).task, "σ is empty.");
  assert.equal(hint({ sigma: 0.5 }), null);
});

Deno.test("a reply holds only what was measured", () => {
  const step = stepOf("", { outcomes: [{ when: [], says: "It repeats every {period}." }] });
  assert.equal(replyTo(step, { period: 181.2 }, symbols, []).text, "It repeats every 181.");
  assert.equal(replyTo(step, { period: null }, symbols, []).failed, true);
  assert.match(replyTo(RAISE, { r: 0.02 }, symbols, ["K"]).text, /\(r: 0.02\).*also changed K/);
});

Deno.test("a number is judged against the student's own measurement", () => {
  const judged = (text, r = -0.21) => judgeAnswer({ reading: "r", within: 0.01 }, text, r);
  for (const text of ["-0.21", "−0.2", "K = –0,215", " -2.1e-1 ", "-21%", "about ‒0.21."]) {
    assert.equal(judged(text).answer_right, true, text);
  }
  assert.equal(judged("-0.21", -0.25).answer_right, false);
  for (const text of ["0.21", "0.18", "2"]) assert.match(judged(text).answer_verdict, /the sign/);
  assert.doesNotMatch(judged("-0.3").answer_verdict, /sign/);
  assert.match(judged("1,250").problem, /decimals or thousands/);
  for (const text of ["", "low", "1 2", "1e999"]) assert.match(judged(text).problem, /number/);
  assert.equal(judged("1", null).answer_right, undefined);
});

Deno.test("an assignment has its own seed and progress, and holds the reply back", () => {
  const storage = memoryStorage();
  const walk = measure(walkWith(0.7, 12, storage));
  walk.pass();
  assert.deepEqual([walk.stage, walk.holdsBack, walk.bench.values.seed], ["answer", true, 12]);
  assert.doesNotMatch(JSON.stringify(walk.told), /0\.7/);
  walk.answer("0.9");
  assert.deepEqual([walk.attempt.answer_right, walk.holdsBack], [false, false]);
  assert.equal(walkWith(0, 12, storage).attempt.reply.text, "r is 0.70.");
  walk.progress.record.setFact("showing", "practice");
  assert.equal(walkWith(0, null, storage).stage, "predict");
});

Deno.test("a job that cannot count is said to be so while it runs", () => {
  const walk = walkWith(0.7, null, memoryStorage(), { ...RAISE, watch: "ramp" });
  walk.choose(2);
  assert.equal(walk.hint.note, undefined);
  walk.bench.perform();
  walk.look();
  assert.match(walk.hint.note, /^This one will not count. It needs σ to be between 0.45 and 0.55/);
  walk.help();
  walk.look();
  assert.equal(walk.hint.note, undefined);
});

for (const count of ["kicks", "grabs"]) {
  Deno.test(`${count} are not asked for, and do not count, until the ring is ready`, () => {
    const step = { ...RAISE, first: [["r", ">", 0.9]], ready: [[count, ">=", 1]] };
    const walk = walkWith(0.2, null, memoryStorage(), step);
    const [{ ring }, shown] = [walk.bench, []];
    walk.listeners.changed = () => shown.push(walk.hint.preparing);
    walk.choose(2);
    assert.deepEqual(shown, [true]);
    Object.assign(ring, { [count]: 1, r: 0.95 });
    walk.look();
    assert.deepEqual([walk.stage, walk.hint.preparing], ["try", undefined]);
    ring[count] += 1;
    walk.look();
    assert.equal(walk.stage, "answer");
  });
}

Deno.test("a slow ring gets three waits, and a flicker between them does not count", () => {
  const stages = (...looks) => {
    const walk = walkWith(0.1);
    walk.choose(2);
    walk.help();
    return looks.map(([age, r]) => {
      [walk.bench.age, walk.bench.ring.r] = [age, r];
      walk.look();
      return walk.stage;
    });
  };
  assert.deepEqual(stages([10, 0.1], [15, 0.7], [20, 0.7]), ["try", "try", "answer"]);
  assert.deepEqual(stages([10, 0.1], [20, 0.1], [30, 0.1]), ["try", "try", "failed"]);
  assert.deepEqual(stages([10, 0.1], [2, 0.7], [10, 0.7]), ["try", "try", "answer"]);
});

Deno.test("a failed step is not done, and can be skipped or tried again", () => {
  const walk = measure(walkWith(0.1));
  assert.equal(walk.stage, "failed");
  walk.again();
  assert.deepEqual([walk.stage, walk.bench.values.sigma], ["try", 0.2]);
  measure(walk).next();
  assert.deepEqual(walk.done, [false, true]);
});

Deno.test("the next step begins as the last was measured, whatever was done since", () => {
  const walk = measure(walkWith(0.7));
  walk.pass();
  walk.bench.set({ sigma: 0.9 });
  walk.next();
  assert.equal(walk.bench.values.sigma, 0.5);
});

Deno.test("a try that an overshoot has spoilt ends at once, with no hint to obey in vain", () => {
  const spoilt = { when: [["highest_sigma", ">", 0.6]], says: "Too far.", retry: true };
  const walk = walkWith(0.7, null, memoryStorage(), { ...RAISE, outcomes: [spoilt] });
  walk.choose(2);
  const stages = [0.58, 0.7].map((sigma) => (walk.bench.set({ sigma }), walk.look(), walk.stage));
  assert.deepEqual(stages, ["try", "failed"]);
});

Deno.test("each ramp of a hunt gets its own reply, and a mark where it fell most steeply", () => {
  const outcomes = [{ when: [], says: "It fell by {drop} near {drop_at}." }];
  const hunt = stepOf("Hunt", { task: "Ramp.", watch: "ramp", picks: { K: [] }, outcomes });
  const walk = walkWith(0, null, memoryStorage(), { ...hunt, hide_map: true });
  const ramp = (K, r) => {
    const parameters = { vary: "sigma", points: 3, J: 2, K };
    const document = JSON.stringify({ table: { value: [0, 1, 2, 2, 1, 0], r: [...r, 0, 0, 1] } });
    walk.offer(jobReadings({ experiment: "ramp", parameters, summary: {}, document }));
  };
  [[-1, [1, 0.2, 0]], [-1, [1, 0.2, 0]], [-2, [1, 0.9, 0.7]]].forEach((each) => ramp(...each));
  const replies = walk.tries[0].map(({ reply }) => reply.text);
  assert.deepEqual(replies, ["It fell by 0.80 near 0.5.", "It fell by 0.20 near 1.5."]);
  const marks = walk.marks.map(({ sigma, K, label }) => [sigma, K, label]);
  assert.deepEqual(marks, [[0.25, -0.5, "fell 0.80"], [0.75, -1, "fell 0.20"]]);
});

Deno.test("a held oscillator stays put and draws the others to it", () => {
  const ring = ringOf({ L: 5, sigma: 0 });
  ring.hold({ site: 2, angle: 2 });
  after(ring, 80);
  assert.ok(ring.state.theta.every((phase) => Math.abs(phase - 2) < 1e-3));
  ring.hold({ site: 2, angle: 5 });
  ring.hold(null);
  assert.ok(ring.advance(200).samples[0] < 0.61);
  assert.ok(after(ring, 20) > 0.999 && Math.abs(ring.state.theta[2] - 5) > 1);
});

Deno.test("a long drag is remembered in bounded room, with where it ended", () => {
  const moves = new Moves();
  moves.add(0, { setup: { sigma: 0, K: 0 }, draw: {} });
  moves.add(1, { kick: 0.5 });
  for (let n = 1; n <= 1000; n += 1) moves.add(9 + n / 9, { setup: { sigma: n, K: 0 } });
  assert.deepEqual([moves.list.length, moves.list[0].kick], [400, 0.5]);
  assert.deepEqual(moves.list.at(-1).set, { sigma: 1000 });
});
