// @ts-check
// A lab book that was opened from a file. A teacher reads many, so it is added only on request.

import { openDialog, twice } from "../core/dialog.js";
import { button, element, row } from "../core/dom.js";
import { openRecord, people, record } from "../record/open.js";
import { nameOf } from "../record/people.js";
import { fromHtml } from "./format.js";
import { print } from "./handing-in.js";
import { entryOnScreen, redoButton } from "./shown.js";
import { bookOf } from "./store.js";

/** @import { Book } from "./entry.js" */

const LARGEST_FILE_MB = 100;

/** It throws an Error that says what is wrong with the file. @param {File} file */
export async function bookIn(file) {
  if (file.size > LARGEST_FILE_MB * 2 ** 20) {
    throw new Error(`It is larger than ${LARGEST_FILE_MB} MB, so it is not a lab book.`);
  }
  return fromHtml(await file.text());
}

/** @param {any} explore @param {Book} book @param {() => void} back Shows the student's own book. */
export function showFile(explore, book, back) {
  const shown = book.entries.map((entry) =>
    entryOnScreen(
      entry,
      entry.note && element("blockquote", {}, entry.note),
      row(redoButton(explore, entry)),
    )
  );
  const { words, buttons } = waysToAdd(book, back);
  const facts = [book.student_id && `Student ID: ${book.student_id}`, book.lacks, words];
  openDialog(
    book.name ? `Lab book of ${book.name}` : "An unnamed lab book",
    facts.filter(Boolean).map((fact) => element("p", {}, fact)),
    row(...buttons, button("Print", () => print(book)), button("Back to my lab book", back)),
    shown,
  ).classList.add("lab-book");
}

/** @param {Book} book @param {() => void} back */
function waysToAdd(book, back) {
  const own = bookOf(record);
  if (own.isOwn(book)) {
    const add = button("Add to my lab book", () => own.restore(book).then(back));
    return { words: "This is your own book.", buttons: [add] };
  }
  const restore = button("This is my book: go on with it", async () => {
    const author = people.forAuthor(book);
    await bookOf(author).restore(book);
    openRecord(author);
    back();
  });
  if (record.isBlank) return { words: "", buttons: [restore] };
  const words = `The work that is open belongs to ${nameOf(record)}, and this book may be ` +
    "somebody else's. If you go on with this book, the two are kept separate.";
  const merge = twice("Both are mine…", "Add it to the open work", () => own.add(book).then(back));
  return { words, buttons: [restore, merge] };
}
