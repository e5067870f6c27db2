import assert from "node:assert/strict";
import { obstacle } from "../../assets/js/lessons/logic/hints.js";
import { Progress, STORAGE_KEY } from "../../assets/js/lessons/logic/progress.js";
import { judgeAnswer, replyTo } from "../../assets/js/lessons/logic/replies.js";
import { Walk } from "../../assets/js/lessons/logic/walk.js";
import { Moves } from "../../assets/js/live/moves.js";
import { memoryStorage } from "./bench.js";
import { after, ringOf } from "./rings.js";

const symbols = { sigma: "σ", K: "K", L: "L" };
const BARE = { controls: null, picks: {}, do: {}, choices: [], first: [], ready: [], outcomes: [] };
const stepOf = (title, more) => ({ ...BARE, title, watch: "live", ask: null, wait: 10, ...more });
const RAISE = stepOf("Raise", {
  setup: { sigma: 0.2 },
  controls: ["sigma"],
  choices: ["a", "b"],
  task: "Raise σ.",
  do: { sigma: 0.5 },
  ready: [["sigma", ">=", 0.45], ["sigma", "<=", 0.55]],
  ask: { prompt: "r?", reading: "r", within: 0.05 },
  outcomes: [{ when: [["r", ">", 0.5]], choice: 2, says: "r is {r}.", retry: false }],
});
const lessonOf = (...steps) => ({ id: "one", title: "One", steps });
const stored = (content) => memoryStorage({ [STORAGE_KEY]: JSON.stringify(content) });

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
  const judged = (text, r = -0.21) => judgeAnswer({ reading: "r", within: 0.01 }, text, { r });
  for (const text of ["-0.21", "−0.2", "K = –0,215", " -2.1e-1 ", "-21%"]) {
    assert.equal(judged(text).right, true, text);
  }
  assert.equal(judged("-0.21", -0.25).right, false);
  assert.match(judged("0.21").verdict, /Mind the sign/);
  for (const text of ["", "low", "1 2", "1e999"]) assert.match(judged(text).problem, /one number/);
  assert.equal(judged("1", null).right, undefined);
});

function walkWith(r, seed = null, storage = memoryStorage(), first = RAISE) {
  const bench = {
    symbols,
    defaults: { sigma: 0.3, K: 0, seed: 0 },
    problems: {},
    playing: true,
    age: 99,
    ring: { r, kicks: 0, grabs: 0 },
    read: () => ({ ...bench.values, ...bench.ring }),
    set: (changes) => (bench.values = { ...bench.values, ...changes }),
    setScene: (values) => (bench.values = { ...bench.defaults, ...values }),
    perform: () => (bench.running = true),
    isRunning: () => bench.running,
    forget: (...counts) => counts.forEach((name) => (bench.ring[name] = 0)),
  };
  const listeners = { changed() {}, attempted() {} };
  const lesson = lessonOf(first, stepOf("Read"));
  const walk = new Walk(lesson, seed, bench, new Progress(storage), listeners);
  walk.open(walk.at);
  return walk;
}

function measure(walk) {
  walk.choose(2);
  walk.help();
  walk.look();
  return walk;
}

Deno.test("an assignment has its own seed and progress, and holds the reply back", () => {
  const storage = memoryStorage();
  const walk = measure(walkWith(0.7, 12, storage));
  walk.pass();
  assert.deepEqual([walk.stage, walk.holdsBack, walk.bench.values.seed], ["answer", true, 12]);
  assert.doesNotMatch(storage().getItem(STORAGE_KEY), /0\.7/);
  walk.answer("0.9");
  assert.deepEqual([walk.attempt.right, walk.holdsBack], [false, false]);
  assert.equal(walkWith(0, 12, storage).attempt.reply.text, "r is 0.70.");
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
  assert.deepEqual(walk.attempts.map(({ done }) => done), [false, true]);
});

Deno.test("the next step begins as the last was measured, whatever was done since", () => {
  const walk = measure(walkWith(0.7));
  walk.pass();
  walk.bench.set({ sigma: 0.9 });
  walk.next();
  assert.equal(walk.bench.values.sigma, 0.5);
});

Deno.test("version 1 progress opens whole in an unchanged lesson", () => {
  const one = { step: 1, choice: 2, reply: { outcome: 0, text: "r is 0.7." } };
  const progress = new Progress(stored({ version: 1, lessons: { one, other: { step: 1 } } }));
  const lesson = lessonOf(stepOf("Read"), RAISE);
  const place = progress.placeIn(lesson, null);
  assert.deepEqual([place.at, place.attempts[0].done, place.attempts[1].choice], [1, true, 2]);
  assert.equal(place.attempts[1].reply.text, "r is 0.7.");
  progress.save(lesson, null, place);
  assert.deepEqual(progress.placeIn(lesson, null), place);
  assert.equal(progress.placeIn({ ...lesson, id: "other" }, null).at, 1);
  assert.equal(progress.placeIn(lessonOf(stepOf("New"), ...lesson.steps), null).at, 2);
});

Deno.test("version 1 progress finds its step in a rewritten lesson", () => {
  const lesson = lessonOf(stepOf("a", { was: 1 }), stepOf("new"), stepOf("b", { was: 2 }));
  const from = (one) =>
    new Progress(stored({ version: 1, lessons: { one } })).placeIn(lesson, null);
  assert.deepEqual([0, 1, 2].map((step) => from({ step }).at), [0, 2, 1]);
  assert.deepEqual(from({ step: 2 }).attempts.map(({ done }) => done), [true, false, true]);
  assert.equal(from({ step: 1, choice: 3 }).attempts[2].choice, undefined);
});

Deno.test("progress lasts the visit without storage, and leaves a later version's alone", () => {
  const [later, lesson] = [stored({ version: 3 }), lessonOf(RAISE, stepOf("Read"))];
  const rubbish = [stored(null), stored({ version: 2, lessons: { one: { at: 5, steps: 7 } } })];
  for (const storage of [() => assert.fail("switched off"), later, ...rubbish]) {
    const progress = new Progress(storage);
    assert.equal(progress.placeIn(lesson, null).at, 0);
    progress.save(lesson, null, { at: 1, attempts: [{}, {}] });
    assert.equal(progress.placeIn(lesson, null).at, 1);
  }
  assert.equal(later().getItem(STORAGE_KEY), '{"version":3}');
});

Deno.test("opening an assignment's link again keeps its seed", () => {
  const progress = new Progress(memoryStorage());
  [5, 6].forEach((seed) => progress.assign("one", seed));
  assert.deepEqual([progress.seedFor("one"), progress.seedFor("two")], [5, null]);
  progress.assign(null, 7);
  assert.deepEqual([progress.seedFor("one"), progress.seedFor("two")], [5, 7]);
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
