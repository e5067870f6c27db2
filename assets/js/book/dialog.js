// @ts-check
// The student's own lab book on screen.

import { openDialog, twice } from "../core/dialog.js";
import { button, chooseFile, element, labelled, row, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { eraseOldStores, upgrading } from "../migrations/start.js";
import { keptBox } from "../record/boxes.js";
import { changePerson, people, record } from "../record/open.js";
import { develop, keepResult, visiblePlots } from "./capture.js";
import { LARGEST_SENT_MB, print, save } from "./handing-in.js";
import { bookIn, showFile } from "./opened-file.js";
import { entryOnScreen, figureOf, redoButton } from "./shown.js";
import { bookOf } from "./store.js";

/** @import { LabBook } from "./contents.js" */
/** @import { Book, BookEntry } from "./entry.js" */
/** @typedef {(text: string) => void} Say */

const EMPTY = "Nothing is here yet. Each step of a lesson, and each Run or Ramp in Explore, " +
  "is added automatically.";
const ONLY_HERE = "This book is kept only in this browser. Safari deletes it after seven days " +
  "without a visit, so download it before a break.";
const ERASES = "This erases your book, your progress in the lessons and your own data, in every " +
  "tab. Other people's work stays. Download the book first if you have not handed it in.";
const WAITING = "Your lab book is being sent. If the server is not answering, the book waits in " +
  "this browser and is sent later.";

/** Only a class member needs it, and their page has it already. */
const outbox = () => import("../class/outbox.js");

/** @type {Book | null} Somebody's file, if that was shown last. */
let openedFile = null;

/** From a Redo, to the book that it was pressed in. @param {any} explore */
export const backToBook = (explore) =>
  openedFile ? showFile(explore, openedFile, () => openLabBook(explore)) : openLabBook(explore);

/** @param {any} explore */
export async function openLabBook(explore) {
  openedFile = null;
  await upgrading;
  const [again, book] = [() => openLabBook(explore), bookOf(record)];
  const { entries, lacks } = await book.read();
  const status = element("p", { class: "status", role: "status" }, lacks);
  const say = (/** @type {string} */ text) => setText(status, text);
  const keepScreen = () => keepResult(explore, null, visiblePlots(explore)).then(again);
  const onExplore = document.documentElement.dataset.page === "explore" && explore.ring.setup;
  const open = (/** @type {File} */ file) =>
    bookIn(file).then(
      (found) => (openedFile = found, backToBook(explore)),
      (error) => say(`${file.name}: ${error.message}`),
    );
  const shown = entries.map((entry) => ownEntry(explore, book, entry, again));
  const dialog = openDialog(
    "Lab book",
    authorFields(book),
    row(
      ...waysOut(book, say, () => drawn, !entries.length),
      onExplore && button("Add what is on screen", keepScreen),
      button("Open a file…", () => chooseFile(".html,.htm,.txt", open)),
      twice("Erase…", "Erase the book and all progress", () => erase(book, say), () => warn(say)),
    ),
    status,
    element("p", { class: "note" }, ONLY_HERE),
    entries.length ? shown.reverse() : !lacks && element("p", {}, EMPTY),
  );
  dialog.classList.add("lab-book");
  dialog.addEventListener("close", on("person", () => dialog.close()));
  const drawn = developAll(book, entries, dialog);
}

/** @param {LabBook} book */
function authorFields({ record }) {
  /** @param {string} fact @param {string} label @param {() => string} read */
  const field = (fact, label, read, attributes = {}) => {
    const id = `book-${fact.replace(" ", "-")}`;
    const box = element("input", { id, maxlength: 200, ...attributes });
    keptBox(box, read, (text) => record.setFact(fact, text));
    return labelled(label, box);
  };
  const ofId = { spellcheck: "false", readonly: Boolean(record.member?.state.student_id) };
  return row(
    field("name", "Your name", () => record.name),
    field("student ID", "Student ID, if asked for", () => record.studentId, ofId),
  );
}

/**
 * Each reads the book afresh, since another tab may have added to it.
 * @param {LabBook} book
 * @param {Say} say
 * @param {() => Promise<void>} drawn
 * @param {boolean} disabled
 */
function waysOut(book, say, drawn, disabled) {
  const by = (/** @type {(read: Book) => string | Promise<string>} */ way) => async () => {
    say("One moment…");
    await drawn();
    const read = await book.read();
    say(
      await way({
        ...read,
        entries: await Promise.all(read.entries.map((e) => developed(book, e))),
      }),
    );
  };
  const handIn = async () => {
    const { kind, id } = (await outbox()).send(book.record, { kind: "hand-in" });
    const stop = on("record", () => {
      const verdict = book.record.entry(kind, id)?.verdict;
      if (verdict) stop(), say(verdict);
    });
    return WAITING;
  };
  const title = `Up to ${LARGEST_SENT_MB} MB. A larger book is sent without its plots.`;
  return [
    button("Download", by(save), { class: "primary", disabled }),
    book.record.member && button("Send to my teacher", by(handIn), { disabled, title }),
    button("Print", by(print), { disabled }),
  ];
}

/** @param {Say} say */
async function warn(say) {
  const { length } = record.member ? (await outbox()).unsentIn(record) : [];
  const some = length === 1 ? "One piece" : `${length} pieces`;
  const lost = length ? ` ${some} of unsent work would be lost.` : "";
  const own = record.member?.state.personal_code;
  const leaving = ` You will leave the class. What you have sent stays with your teacher, and ` +
    `your personal code, ${own}, lets you get it back.${lost}`;
  say(ERASES + (record.member ? leaving : ""));
}

/** @param {LabBook} book @param {Say} say */
async function erase(book, say) {
  try {
    for (const each of [...people.copiedInto(book.record), book.record]) {
      await eraseOldStores(each);
      await bookOf(each).erase();
    }
    changePerson(people.forNewcomer());
  } catch {
    say("The browser could not erase the book. Reload the page, and try again.");
  }
}

/**
 * A try cannot be removed, since the first one is marked.
 * @param {any} explore @param {LabBook} book @param {BookEntry} entry @param {() => void} back
 */
function ownEntry(explore, book, entry, back) {
  const [{ kind, id }, { record }] = [entry, book];
  const attributes = { rows: 2, placeholder: "My note", "aria-label": "My note", maxlength: 4000 };
  const box = keptBox(
    element("textarea", attributes),
    () => record.entry(kind, id)?.note ?? "",
    (note) => record.entry(kind, id) && record.setNote(kind, id, note),
  );
  const remove = kind === "result" &&
    twice("Remove…", "Remove this entry", () => book.remove(entry).then(back));
  return entryOnScreen(entry, box, row(redoButton(explore, entry), remove));
}

/** The entry with its plots drawn, which are then stored so. @param {LabBook} book @param {BookEntry} entry */
async function developed(book, entry) {
  if (!entry.pictures?.some(({ figure }) => figure)) return entry;
  const { kind, id, setup, command, recipe } = entry;
  const pictures = [];
  for (const each of entry.pictures) pictures.push(await develop(each).catch(() => each));
  if (book.record.entry(kind, id)) {
    await book.keep({ kind, id }, { setup, command, recipe, pictures });
  }
  return { ...entry, pictures };
}

/** Newest first. @param {LabBook} book @param {BookEntry[]} entries @param {HTMLElement} dialog */
async function developAll(book, entries, dialog) {
  const frames = dialog.querySelectorAll(".pictures");
  for (const [index, entry] of [...entries].reverse().entries()) {
    const { pictures = [] } = await developed(book, entry);
    if (!dialog.isConnected) return;
    if (pictures !== entry.pictures) frames[index].replaceChildren(...pictures.map(figureOf));
  }
}
