import assert from "node:assert/strict";
import { UnsavedMarks } from "../../assets/js/teach/unsaved-marks.js";
import { memoryStorage } from "./records.js";

const KEY = "1".repeat(32);
const itemOf = (student) => ({ student, try_id: "x", kind: "sentence" });

function pageWith(storage) {
  const post = (_, { marks }) => new Promise((land) => page.requests.push({ marks, land }));
  const page = Object.assign(new UnsavedMarks(storage, KEY, post), { requests: [] });
  return page;
}

Deno.test("a mark that is changed while it is being sent is sent again, and an older list hides neither", async () => {
  const page = pageWith(memoryStorage());
  const sent = async (revision, meanwhile = () => {}) => {
    const sending = page.send();
    meanwhile();
    page.requests.at(-1).land({ text: JSON.stringify({ for: KEY.slice(0, 8), revision }) });
    await sending;
  };
  page.give(itemOf(1), 3);
  await sent(5, () => page.give(itemOf(1), null));
  assert.equal(page.size, 1);
  await sent(6);
  assert.deepEqual([page.size, page.newerThan(itemOf(1), 5).points], [0, null]);
  assert.equal(page.newerThan(itemOf(1), 6), null);
});

Deno.test("a second tab sends the first one's waiting marks, and numbers its own apart", () => {
  const storage = memoryStorage();
  pageWith(storage).give(itemOf(1), 3);
  const second = pageWith(storage);
  second.give(itemOf(2), 1);
  second.send();
  const [{ marks: [inherited, own] }] = second.requests;
  assert.deepEqual([inherited.points, own.points], [3, 1]);
  assert.notEqual(inherited.page, own.page);
});
