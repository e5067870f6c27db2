// @ts-check
// Lab books on their way to a class's server and back. It has no DOM.
//
// What the student sent before is taken in first, so each book holds all of the earlier ones, even
// on a new device. The server drops an earlier book only if it finds that this is so.

import { confirm, isHandIn } from "./outbox.js";

/** @import { StudentRecord } from "../record/record.js" */
/** @import { Membership } from "./membership.js" */

/**
 * @typedef {object} BookFiles
 * @property {(record: StudentRecord) => Promise<{ html: string, words: string }>} fileToSend
 *   `words` is what the student is told afterwards. Without `html` it says why there is no file.
 * @property {(record: StudentRecord, html: string) => Promise<void>} takeBack
 */

const PATIENCE_MS = 180_000;
const RETRY_SECONDS = 5;
/** The refusals that are temporary. "" stands for a request that our server did not answer. */
const WORTH_REPEATING = ["", "storage", "unknown"];

/**
 * Fetch the books that this browser has not seen, and send the lab book if the student has asked to.
 * @param {Membership} membership
 * @param {() => Promise<BookFiles>} loadFiles
 * @returns {Promise<number>} The seconds to wait before the next call.
 */
export async function exchangeBooks(membership, loadFiles) {
  const { record } = membership;
  const isWanted = membership.due.some(isHandIn);
  if (isWanted && !await membership.compare()) return RETRY_SECONDS;
  for (const digest of membership.books.filter((each) => !record.fact(`has book ${each}`))) {
    const { reply } = await membership.ask("sent-book", { digest }, PATIENCE_MS);
    if (!reply) return RETRY_SECONDS;
    await (await loadFiles()).takeBack(record, reply.book);
    record.setFact(`has book ${digest}`, true);
  }
  return isWanted ? handIn(membership, await loadFiles()) : RETRY_SECONDS;
}

/** @param {Membership} membership @param {BookFiles} files */
async function handIn(membership, files) {
  const { record } = membership;
  const wishes = membership.unsent.filter(isHandIn);
  const { html, words } = await files.fileToSend(record);
  const { reply, problem, refusal, hold } = html
    ? await membership.ask("book", { book: html }, PATIENCE_MS)
    : { reply: null, problem: words, refusal: "limit", hold: 0 };
  if (!reply && WORTH_REPEATING.includes(refusal)) return Math.max(RETRY_SECONDS, hold);
  if (reply) record.setFact(`has book ${reply.digest}`, true);
  for (const wish of wishes) {
    if (reply) confirm(record, wish);
    else membership.refused.set(wish.id, problem);
    record.put({ ...wish, verdict: reply ? words : `It was not sent. ${problem}` });
  }
  return RETRY_SECONDS;
}
