// @ts-check
// The ways in which a lab book leaves the page: as a file, on paper, or sent to a class's teacher.

import { download, element } from "../core/dom.js";
import { ifPossible } from "../core/store.js";
import { fromHtml, toHtml } from "./format.js";
import { linkTo } from "./redo.js";
import { bookOf } from "./store.js";

/** @import { StudentRecord } from "../record/record.js" */
/** @import { Book } from "./entry.js" */

export const LARGEST_SENT_MB = 4;
const AS_TEXT = "Its name ends in .txt, because Chrome blocks .html downloads from a plain-HTTP " +
  "address. Hand it in as it is. To read it in a browser, remove the .txt.";
const NOT_YOURS = "Tries made as another student, or in another class, were left out.";

/** @param {Book} book @param {unknown[]} sentences */
function withGaps({ name, lacks, entries }, ...sentences) {
  const undrawn = entries.some(({ pictures }) => pictures?.some(({ png }) => !png));
  return [
    ...sentences,
    lacks,
    undrawn &&
    "Some plots could not be drawn yet, and are left out. Open the lab book again later.",
    !name.trim() && "Your name is not on the book.",
  ].filter(Boolean).join(" ");
}

/** Returns what the student should know. @param {Book} book */
export function save(book) {
  const owner = (book.name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-").slice(0, 60);
  const file = `lab-book${owner && `-${owner}`}.html${isSecureContext ? "" : ".txt"}`;
  download(file, toHtml(book, linkTo));
  return withGaps(book, `Look for ${file} in your downloads.`, !isSecureContext && AS_TEXT);
}

/** @param {Book} book */
export function print(book) {
  document.getElementById("printed-book")?.remove();
  const frame = element("iframe", {
    id: "printed-book",
    title: "The lab book, for printing",
    sandbox: "allow-same-origin allow-modals",
    srcdoc: toHtml(book, linkTo),
    onload: () => frame.contentWindow.print(),
  });
  document.querySelector("dialog")?.append(frame);
  return withGaps(book);
}

/** For `class/book-exchange.js`. A book that is too large goes without its plots. @param {StudentRecord} record */
export async function fileToSend(record) {
  const whole = await bookOf(record).read();
  const entries = whole.entries.filter((entry) => !record.isOfAnotherClass(entry));
  const wordsOnly = entries.map((entry) => ({ ...entry, pictures: [] }));
  const forms = [entries, wordsOnly].map((some) => toHtml({ ...whole, entries: some }, linkTo));
  const fitting = forms.findIndex((html) => new Blob([html]).size <= LARGEST_SENT_MB * 2 ** 20);
  if (fitting < 0) {
    const words = `The lab book is larger than ${LARGEST_SENT_MB} MB, even without its plots. ` +
      "Download it instead.";
    return { html: "", words };
  }
  const cut = fitting > 0 && `Its plots were left out, to keep within ${LARGEST_SENT_MB} MB.`;
  const others = entries.length < whole.entries.length && NOT_YOURS;
  return { html: forms[fitting], words: withGaps(whole, "Your teacher has it.", cut, others) };
}

/** Take in a book that the student sent earlier. @param {StudentRecord} record @param {string} html */
export async function takeBack(record, html) {
  const book = ifPossible(() => fromHtml(html));
  if (book) await bookOf(record).restore(book);
}
