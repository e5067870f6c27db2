import assert from "node:assert/strict";
import { assign, EVERY_LESSON, Progress } from "../../assets/js/lessons/logic/progress.js";
import { contradicts } from "../../assets/js/lessons/logic/tries.js";
import { Random } from "../../assets/js/model/random.js";
import { memoryStorage, recordIn, withOldProgress } from "./records.js";
import { lessonOf, measure, RAISE, stepOf, walkThrough, walkWith } from "./walks.js";

const WHY = stepOf("Why", { ask: { prompt: "Why?", reading: null } });
const LESSON = lessonOf(RAISE, WHY);
const answersIn = (walk) => walk.tries.map((tries) => tries.map(({ answer }) => answer));

Deno.test("a try tells its prediction at once, and the rest with the reply", () => {
  const walk = measure(walkWith(0.7, 12));
  walk.answer("0,68");
  const [{ id, ...first }, last] = [walk.told[0], walk.told.at(-1)];
  assert.deepEqual([first.prediction, first.done, last.id], ["b", undefined, id]);
  assert.deepEqual(last, {
    ...{ kind: "try", step_id: "Raise", step: 0, made_for: "assignment" },
    ...{ id, lesson: "one", title: "Raise", number: 1, seed: 12, question: "Which?" },
    ...{ prediction: "b", choice: 2, prediction_right: true, prompt: "r?", answer: "0.68" },
    ...{ answer_kind: "number", answer_right: true, measurement: "r = 0.70", done: true },
    verdict: "As you predicted. Your 0.68 agrees with your measurement, 0.7.",
    help: "Do it for me",
  });
});

Deno.test("a changed prediction is a new try, and being shown is noted", () => {
  const walk = walkWith(0.7);
  [1, undefined, 2].forEach((choice) => walk.choose(choice));
  measure(walk).pass();
  const tries = walk.tries[0].map(({ number, prediction, help }) => [number, prediction, help]);
  assert.deepEqual(tries, [[1, "a", undefined], [2, "b", "Just show me"]]);
  assert.deepEqual(walk.tries[0].map(({ answer_shown }) => answer_shown), [undefined, true]);
});

Deno.test("a stale tab overwrites nothing, and the tabs come to agree", () => {
  const storage = memoryStorage();
  const [stale, fresh] = [0, 1].map(() => walkThrough(LESSON, storage));
  stale.open(1);
  measure(fresh).answer("0.7");
  fresh.next();
  fresh.answer("Newer.");
  stale.answer("Stale.");
  fresh.catchUp();
  for (const walk of [stale, fresh, walkThrough(LESSON, storage)]) {
    assert.deepEqual(answersIn(walk), [["0.7"], ["Newer.", "Stale."]]);
    assert.deepEqual([walk.done, walk.attempt.answer], [[true, true], "Stale."]);
  }
});

Deno.test("whatever three tabs do, and whatever the clock says, no field that was told changes", () => {
  const now = Date.now;
  Date.now = () => assert.fail("the clock was asked");
  for (let seed = 1; seed <= 30; seed += 1) {
    const [random, storage, told] = [new Random(seed), memoryStorage(), []];
    const pick = (list) => list[Math.floor(random.uniform() * list.length)];
    const tabs = [0, 1, 2].map(() => walkThrough(LESSON, storage));
    for (let move = 0; move < 60; move += 1) {
      const tab = pick([0, 1, 2]);
      const walk = tabs[tab];
      const onward = {
        predict: () => walk.choose(pick([1, 2])),
        try: () => pick([() => measure(walk), () => walk.choose(undefined)])(),
        answer: () => walk.answer(`0.${move}`),
        reply: () => pick([() => walk.next(), () => walk.again()])(),
        ending: () => walk.startOver(),
      }[walk.stage];
      const reload = () => (tabs[tab] = walkThrough(LESSON, storage));
      pick([onward, onward, onward, reload, () => walk.catchUp(), () => walk.open(pick([0, 1]))])();
      told.push(...walk.told.splice(0));
    }
    const held = walkThrough(LESSON, storage).tries.flat();
    assert.ok(told.some(({ answer }) => answer));
    for (const record of told) {
      const [copy, ...others] = held.filter(({ id }) => id === record.id);
      assert.ok(!others.length && !contradicts(record, copy));
      assert.equal(record.answer ?? copy.answer, copy.answer);
    }
  }
  Date.now = now;
});

Deno.test("a tab that hears of every write only follows, and tells nothing twice", () => {
  const [storage, lesson] = [memoryStorage(), lessonOf({ ...RAISE, ask: null })];
  const idle = walkThrough(lesson, storage);
  const setItem = (key, value) => (storage.setItem(key, value), idle.catchUp());
  measure(walkThrough(lesson, { ...storage, setItem }));
  assert.deepEqual([idle.stage, idle.tries[0].length, idle.told], ["reply", 1, []]);
});

Deno.test("a measurement waits through a reload for its answer", () => {
  const storage = memoryStorage();
  measure(walkWith(0.7, null, storage));
  const walk = walkWith(0.1, null, storage);
  walk.answer("0.7");
  assert.deepEqual([walk.attempt.answer_right, walk.attempt.number], [true, 1]);
});

Deno.test("in an edited lesson, answers stay with their question", () => {
  const storage = memoryStorage();
  const walk = measure(walkThrough(LESSON, storage));
  walk.answer("0.7");
  walk.next();
  walk.answer("Because.");
  const reworded = { ...RAISE, question: "Or which?", choices: ["b", "a"] };
  const edited = walkThrough(lessonOf({ ...WHY, title: "New" }, reworded), storage);
  assert.deepEqual(answersIn(edited), [[], ["0.7"]]);
  assert.deepEqual([edited.tries[1][0].question, edited.tries[1][0].prediction], ["Which?", "b"]);
  assert.deepEqual(edited.retired.map((each) => [each.prompt, each.answer]), [[
    "Why?",
    "Because.",
  ]]);
  assert.deepEqual(answersIn(walkThrough(LESSON, storage)), [["0.7"], ["Because."]]);
});

Deno.test("an open prediction is asked again if its choices have changed", () => {
  const storage = memoryStorage();
  walkThrough(LESSON, storage).choose(2);
  const walk = walkThrough(lessonOf({ ...RAISE, choices: ["b", "a"] }), storage);
  assert.equal(walk.stage, "predict");
  walk.choose(2);
  assert.deepEqual(walk.tries[0].map(({ prediction }) => prediction), ["b", "a"]);
});

Deno.test("steps of one title keep their answers apart, and starting again loses none", () => {
  const walk = walkThrough(lessonOf(WHY, WHY), memoryStorage());
  ["One.", "Two."].forEach((text) => (walk.answer(text), walk.next()));
  assert.deepEqual(walk.told.map(({ title }) => title), ["Why", "Why (2)"]);
  walk.startOver();
  assert.deepEqual([walk.done, walk.stage], [[false, false], "answer"]);
  assert.deepEqual(answersIn(walk), [["One.", undefined], ["Two.", undefined]]);
});

Deno.test("tries come back from a class in any order, and an open one goes on as a new try", () => {
  const first = measure(walkThrough(lessonOf(RAISE, RAISE), memoryStorage(), 12));
  first.answer("0.7");
  first.next();
  first.choose(1);
  const walk = walkThrough(first.lesson, memoryStorage(), 12);
  const returned = [...first.told];
  walk.progress.record.takeIn([...returned.toReversed(), ...returned]);
  walk.catchUp();
  assert.deepEqual([walk.stage, walk.attempt.answer, walk.told], ["reply", "0.7", []]);
  assert.equal(walk.attempt.reply.text, "You measured r = 0.70.");
  walk.next();
  measure(walk).answer("0.7");
  assert.deepEqual(walk.tries[1].map(({ number, choice }) => [number, choice]), [[1, 1], [2, 1]]);
  first.progress.record.takeIn(returned);
  first.catchUp();
  assert.equal(measure(first).attempt.number, 1);
});

Deno.test("version 1 progress opens whole in an unchanged lesson", () => {
  const one = { step: 1, choice: 2, reply: { outcome: 0, text: "r is 0.7." } };
  const lesson = lessonOf(stepOf("Read"), RAISE);
  const storage = withOldProgress({ version: 1, lessons: { one } }, lesson);
  const { at, done, attempt } = walkThrough(lesson, storage);
  assert.deepEqual([at, done, attempt.prediction], [1, [true, true], "b"]);
  assert.deepEqual([attempt.reply.text, attempt.prediction_right], ["r is 0.7.", true]);
  assert.equal(walkThrough(lessonOf(stepOf("New"), ...lesson.steps), storage).at, 2);
});

Deno.test("version 1 progress finds its step in a rewritten lesson", () => {
  const lesson = lessonOf(stepOf("a", { was: 1 }), stepOf("new"), stepOf("b", { was: 2 }));
  const from = (one) =>
    new Progress(recordIn(withOldProgress({ version: 1, lessons: { one } }, lesson)), lesson).place;
  assert.deepEqual([0, 1, 2].map((step) => from({ step }).at), [0, 2, 1]);
  assert.deepEqual(from({ step: 2 }).tries.map((tries) => tries.length), [1, 0, 1]);
});

Deno.test("progress lasts the visit where storage is off, full or holds rubbish", () => {
  const refuse = () => assert.fail("switched off");
  const off = { getItem: refuse, setItem: refuse, keys: refuse, removeItem: refuse };
  const rubbish = [null, { version: 2, lessons: { one: { at: 5, steps: 7 } } }].map((old) =>
    withOldProgress(old, LESSON)
  );
  for (const storage of [off, { ...memoryStorage(), setItem: refuse }, ...rubbish]) {
    const walk = measure(walkThrough(LESSON, storage));
    walk.answer("0.7");
    walk.next();
    const { at, tries } = walk.progress.place;
    assert.deepEqual([at, tries[0][0].answer], [1, "0.7"]);
  }
});

Deno.test("opening an assignment's link again keeps its seed, and version 2's", () => {
  const record = recordIn(withOldProgress({ version: 2, seeds: { three: 3 } }));
  const seeds = () => ["one", "two", "three"].map((id) => new Progress(record, { id }).seed);
  ["one", "three"].forEach((id) => assign(record, id));
  const [first] = seeds();
  assert.ok(first > 0);
  assign(record, "one");
  assert.deepEqual(seeds(), [first, null, 3]);
  assign(record, EVERY_LESSON);
  assert.ok(seeds()[1] > 0);
  assert.deepEqual([seeds()[0], seeds()[2]], [first, 3]);
});

Deno.test("practice and an assignment are kept apart, and either can be shown again", () => {
  const storage = memoryStorage();
  measure(walkThrough(LESSON, storage)).answer("0.7");
  const record = recordIn(storage);
  const shown = () =>
    ((walk) => [walk.progress.madeFor, answersIn(walk)[0]])(walkThrough(LESSON, storage));
  assign(record, "one");
  assert.deepEqual(shown(), ["assignment", []]);
  measure(walkThrough(LESSON, storage)).answer("0.6");
  record.setFact("showing", "practice");
  assert.deepEqual(shown(), ["practice", ["0.7"]]);
  assign(record, "one");
  assert.deepEqual(shown(), ["assignment", ["0.6"]]);
});

Deno.test("a step with an id keeps its tries and its draft when its title is reworded", () => {
  const storage = memoryStorage();
  const walk = walkThrough(lessonOf(WHY), storage);
  walk.progress.draftAt(0).write("Because");
  walk.answer("Because.");
  const edited = walkThrough(lessonOf({ ...WHY, id: "Why", title: "Explain it" }), storage);
  assert.deepEqual([answersIn(edited), edited.retired], [[["Because."]], []]);
  assert.equal(edited.progress.draftAt(0).read(), "Because");
});

Deno.test("a pool gives every student one of its seeds, which they keep if it grows", () => {
  const seedIn = (record, seeds) => new Progress(record, { ...LESSON, seeds }).seed;
  const record = recordIn(memoryStorage());
  record.add({ kind: "assignment", id: EVERY_LESSON, seed: 1006 });
  assert.deepEqual([undefined, 8, 12].map((seeds) => seedIn(record, seeds)), [1006, 6, 10]);
  new Progress(record, { ...LESSON, seeds: 8 }).begin(0, {});
  assert.deepEqual([12, 6, 4].map((seeds) => seedIn(record, seeds)), [6, 6, 2]);
});
