// @ts-check
// One entry of a student's record, and how two copies of it become one. No clock decides that.
//
// A field is written once, so copies only fill each other's gaps. A note is the exception, because
// it can be edited. Its `note_edits` is a version vector: it counts the edits made in each browser.

/** @typedef {import("./fields.js").Entry} Entry */

/** The fields that are neither null nor undefined. @template {object} T @param {T} fields */
export const known = (
  fields,
) => /** @type {T} */ (Object.fromEntries(Object.entries(fields).filter(([, v]) => v != null)));

/** The `member` of an entry that this student makes. @param {{ code: string, student: number }} state */
export const memberIn = ({ code, student }) => `${code}/${student}`;

/** Whether the lab book shows it. A step that was only read is progress, and not work. @param {Entry} entry */
export const isWork = ({ kind, source, choice, answer, prompt, measurement, reply, task }) =>
  ["try", "result"].includes(kind) &&
  Boolean(source || choice || answer || prompt || measurement || (reply && task));

/** @param {Entry} own @param {Entry} other @returns {Entry} */
export function merged(own, other) {
  const both = { ...known(other), ...known(own) };
  if (own.reply && other.reply) both.reply = { ...other.reply, ...own.reply };
  if (own.time && other.time && other.time < own.time) both.time = other.time;
  return own.note == null || other.note == null ? both : { ...both, ...mergedNotes(own, other) };
}

/** A note that was written over the other wins. Two that were written apart are both kept. @param {Entry[]} copies */
function mergedNotes(...copies) {
  /** @type {Record<string, number>} */
  const edits = {};
  for (const [browser, count] of copies.flatMap((copy) => Object.entries(copy.note_edits ?? {}))) {
    edits[browser] = Math.max(edits[browser] ?? 0, Number(count) || 0);
  }
  const hasSeenAll = (/** @type {Entry} */ { note_edits }) =>
    Object.keys(edits).every((browser) => note_edits?.[browser] === edits[browser]);
  const latest = copies.some(hasSeenAll) ? copies.filter(hasSeenAll) : copies;
  const paragraphs = latest.map(({ note }) => note ?? "").sort()
    .map((note) => note.split("\n\n"));
  const [first, second = []] = paragraphs;
  const added = second.filter((paragraph) => !first.includes(paragraph));
  return { note: [...first, ...added].join("\n\n").replace(/^\n+/, ""), note_edits: edits };
}
