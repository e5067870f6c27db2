import assert from "node:assert/strict";
import { fromHtml, toHtml } from "../../assets/js/book/format.js";
import { enrol, Membership } from "../../assets/js/class/membership.js";
import { unsentIn } from "../../assets/js/class/outbox.js";
import { assign } from "../../assets/js/lessons/logic/progress.js";
import { merged } from "../../assets/js/record/entry.js";
import { People } from "../../assets/js/record/people.js";
import { bookWith, memoryStorage, recordIn } from "./records.js";
import { lessonOf, measure, RAISE, stepOf, walkThrough } from "./walks.js";

const LESSON = lessonOf(stepOf("Read"), RAISE, stepOf("Why", { ask: { prompt: "Why?" } }));
const RESULT = { kind: "result", id: "r", title: "Ramp", source: "Explore" };
const PLOT = {
  setup: "K = 0",
  pictures: [{ title: "", summary: "", png: "data:image/png;base64,AA==" }],
};
const throughAFile = async (book) => fromHtml(toHtml(await book.read(), () => ""));
const stateOf = (student, personal_code) => ({ code: "CDF346", student, personal_code, name: "" });

Deno.test("copies of a try merge in any order, and a stale one takes nothing away", () => {
  const early = { id: "2", time: "2026-01-02", prediction: "a", answer: null };
  const late = { id: "2", time: "2026-01-01", prediction: "a", answer: "0.6", done: true };
  assert.deepEqual([merged(early, late), merged(late, early)], [late, late]);
  assert.equal(merged(late, { id: "2", answer: "0.7" }).answer, "0.6");
});

Deno.test("a note that was edited replaces its earlier self, and two written apart are both kept", () => {
  const [here, there] = [0, 1].map(() => recordIn(memoryStorage()));
  const copy = (from, to) => to.takeIn([from.entry("result", "r")]);
  const notes = () => [here, there].map((record) => record.entry("result", "r").note);
  here.add(RESULT);
  here.setNote("result", "r", "First.");
  copy(here, there);
  there.setNote("result", "r", "");
  copy(here, there);
  copy(there, here);
  assert.deepEqual(notes(), ["", ""]);
  here.setNote("result", "r", "Shared.\n\nHere.");
  there.setNote("result", "r", "Shared.\n\nThere.");
  for (const _ of "twice") copy(here, there), copy(there, here);
  assert.deepEqual(notes(), Array(2).fill("Shared.\n\nHere.\n\nThere."));
});

Deno.test("one's own book restores the lessons, the drafts, the plots and the name elsewhere", async () => {
  const [storage, elsewhere] = [memoryStorage(), memoryStorage()];
  const walk = walkThrough(LESSON, storage, 12);
  walk.next();
  measure(walk).answer("0.7");
  walk.next();
  walk.progress.draftAt(2).write("Half a");
  const book = bookWith(walk.progress.record);
  book.record.setFact("name", "Ada");
  book.record.setFact("student ID", "007");
  await book.keep(RESULT, PLOT);
  const restored = bookWith(recordIn(elsewhere));
  const file = await throughAFile(book);
  assert.ok(book.isOwn(file) && !restored.isOwn(file));
  await restored.restore(file);
  const again = walkThrough(LESSON, elsewhere);
  assert.deepEqual([again.seed, again.at, again.done], [12, 2, [true, true, false]]);
  assert.equal(again.progress.draftAt(2).read(), "Half a");
  assert.equal(again.tries[1][0].reply.text, "r is 0.70.");
  assert.deepEqual({ ...await throughAFile(restored), progress: [] }, { ...file, progress: [] });
});

Deno.test("a book shows no measurement before its question has been answered", async () => {
  const walk = measure(walkThrough(lessonOf(RAISE), memoryStorage()));
  const book = bookWith(walk.progress.record);
  await book.keep({ kind: "try", id: walk.attempt.id }, PLOT);
  assert.doesNotMatch(JSON.stringify(await book.read()), /r is 0.70|K = 0/);
  walk.answer("0.7");
  assert.match(JSON.stringify(await book.read()), /r is 0.70.*K = 0/);
});

Deno.test("adding another person's book takes neither their name nor their ID", async () => {
  const [ada, bo] = [0, 1].map(() => bookWith(recordIn(memoryStorage())));
  ada.record.setFact("student ID", "007");
  await ada.keep(RESULT, PLOT);
  await bo.add(await throughAFile(ada));
  assert.deepEqual([bo.record.work.length, bo.record.studentId], [1, ""]);
});

Deno.test("a member's record is found only by a personal code, however that is typed", () => {
  const people = new People(memoryStorage());
  const first = people.called("first");
  assert.equal(people.forMember(stateOf(7, "CDFG-3467"), first), first);
  enrol(first, "key", stateOf(7, "CDFG-3467"));
  enrol(first, "key", stateOf(3, "HJKM-9999")); // The teacher has merged two students.
  for (const typed of ["cdfg 3467", "ＨＪＫＭ－９９９９"]) {
    assert.equal(people.withPersonalCode(typed), first);
  }
  for (const typed of ["", "CDFG"]) assert.equal(people.withPersonalCode(typed), undefined);
  assert.notEqual(people.forMember(stateOf(8, "XXXX-XXXX"), first), first);
  assert.notEqual(people.forAuthor({ owner: first.owner }), first);
});

Deno.test("a member has their practice and an assignment too, and keeps class work when it ends", () => {
  const [storage, lesson] = [memoryStorage(), lessonOf(LESSON.steps[2])];
  const record = recordIn(storage);
  const answer = (words) => walkThrough(lesson, storage).answer(words);
  const shown = () => walkThrough(lesson, storage).attempt.answer;
  answer("Practice.");
  enrol(record, "key", { ...stateOf(7, "CDFG-3467"), seed: 5 });
  answer("Class.");
  assign(record, lesson.id);
  answer("Assignment.");
  assert.deepEqual(unsentIn(record).map((each) => each.made_for).sort(), ["assignment", "class"]);
  for (const _ of ["in the class", "after it"]) {
    for (const purpose of ["Class", "Practice", "Assignment"]) {
      record.setFact("showing", purpose.toLowerCase());
      assert.equal(shown(), `${purpose}.`);
    }
    new Membership(record).end();
  }
});

Deno.test("a book flags the tries that were struck, or were made as another member", async () => {
  const book = bookWith(recordIn(memoryStorage()));
  enrol(book.record, "key", stateOf(7, "CDFG-3467"));
  book.record.setFact("struck tries", ["struck"]);
  for (const [id, member] of [["own", "CDF346/7"], ["struck", "CDF346/7"], ["other", "CDF346/8"]]) {
    book.record.add({ kind: "try", id, member, made_for: "class", choice: 1 });
  }
  const flags = (await book.read()).entries.map(({ id, not_counted }) => [id, not_counted]);
  assert.deepEqual(Object.fromEntries(flags), { own: undefined, struck: true, other: true });
});

Deno.test("what a full store refused is stored as soon as there is room", () => {
  const [storage, room] = [memoryStorage(), { isFull: true }];
  const setItem = (...item) => (room.isFull ? assert.fail("full") : storage.setItem(...item));
  const record = recordIn({ ...storage, setItem });
  record.add(RESULT);
  assert.deepEqual([record.isDurable, record.work.length, recordIn(storage).work.length], [
    false,
    1,
    0,
  ]);
  room.isFull = false;
  record.setFact("name", "Ada");
  assert.deepEqual([record.isDurable, recordIn(storage).work.length], [true, 1]);
});
