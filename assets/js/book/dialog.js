// @ts-check
// The lab book on screen: the student's own, or one that was opened from a file.

import { openDialog } from "../core/dialog.js";
import { button, chooseFile, download, element, row, setText } from "../core/dom.js";
import { Progress } from "../lessons/logic/progress.js";
import { develop, keepResult, visiblePlots } from "./capture.js";
import { fromHtml, linesOf, originOf, toHtml } from "./format.js";
import { linkTo, redo } from "./redo.js";
import * as store from "./store.js";

/** @import { Book, Entry, Picture } from "./format.js" */

const LARGEST_FILE_MB = 100;
const EMPTY = "Nothing is here yet. Each step of a lesson, and each Run or Ramp in Explore, " +
  "is kept by itself. It stays in this browser until you download it.";

/** @param {any} explore */
export async function openLabBook(explore) {
  const again = () => openLabBook(explore);
  const entries = await store.entries();
  const problem = element("p", { class: "problem", role: "alert" });
  const shown = entries.map((entry) => ownEntry(explore, entry, again));
  const keepScreen = () => keepResult(explore, null, visiblePlots(explore)).then(again);
  const onExplore = document.documentElement.dataset.page === "explore" && explore.ring.setup;
  const dialog = openDialog(
    "Lab book",
    nameField(),
    row(
      button("Download", () => save(problem, drawn), {
        class: "primary",
        disabled: !entries.length,
      }),
      onExplore && button("Add what is on screen", keepScreen),
      button(
        "Open a file…",
        () =>
          chooseFile(".html,.htm", (/** @type {File} */ file) => openFile(explore, file, problem)),
      ),
      twice("Erase…", "Erase the book and all progress", eraseAll),
    ),
    problem,
    entries.length ? shown.reverse() : element("p", {}, EMPTY),
  );
  dialog.classList.add("lab-book");
  const drawn = developAll(entries, dialog);
}

function nameField() {
  const oninput = () => (store.author.name = box.value);
  const box = element("input", {
    id: "book-name",
    value: store.author.name,
    maxlength: 200,
    oninput,
  });
  return element(
    "div",
    { class: "field" },
    element("label", { for: "book-name" }, "Your name"),
    box,
  );
}

/** A button that acts on its second press. @param {string} label @param {string} warning @param {() => void} act */
function twice(label, warning, act) {
  const press = () => (made.textContent === warning ? act() : setText(made, warning));
  const made = button(label, press, { class: "quiet", onblur: () => setText(made, label) });
  return made;
}

/** For the next student at this computer. */
async function eraseAll() {
  await store.erase();
  new Progress(() => localStorage).erase();
  location.reload();
}

/** @param {Picture} picture */
const figureOf = ({ png, title, summary }) =>
  element(
    "figure",
    {},
    png && element("img", { src: png, alt: title }),
    element("figcaption", {}, summary),
  );

/** @param {Entry} entry @param {any[]} rest */
function entryOnScreen(entry, ...rest) {
  const lines = linesOf(entry).flatMap(([label, text]) => [
    element("dt", {}, label),
    element("dd", {}, text),
  ]);
  return element(
    "section",
    { class: "entry" },
    element("h3", {}, entry.title),
    element("p", { class: "note" }, originOf(entry)),
    element("dl", {}, lines),
    element("div", { class: "pictures" }, (entry.pictures ?? []).map(figureOf)),
    ...rest,
  );
}

/** @param {any} explore @param {Entry} entry @param {() => void} back */
const redoButton = (explore, { recipe, ...entry }, back) =>
  recipe && button("Redo", () => redo(explore, { ...entry, recipe }, back));

/** @param {any} explore @param {Entry} entry @param {() => void} back */
function ownEntry(explore, entry, back) {
  const oninput = () => store.keep({ id: entry.id, note: note.value });
  const attributes = { rows: 1, placeholder: "My note", "aria-label": "My note", maxlength: 4000 };
  const note = element("textarea", { ...attributes, oninput }, entry.note);
  const remove = twice("Remove…", "Remove this entry", () => store.remove(entry.id).then(back));
  return entryOnScreen(entry, note, row(redoButton(explore, entry, back), remove));
}

/** Draw the plots that are still figures, newest first. @param {Entry[]} entries @param {HTMLElement} dialog */
async function developAll(entries, dialog) {
  const frames = dialog.querySelectorAll(".pictures");
  for (const [index, { id, pictures: kept = [] }] of [...entries].reverse().entries()) {
    if (!kept.some(({ figure }) => figure)) continue;
    const pictures = [];
    for (const picture of kept) pictures.push(await develop(picture).catch(() => picture));
    if (!dialog.isConnected) return;
    frames[index].replaceChildren(...pictures.map(figureOf));
    await store.keep({ id, pictures });
  }
}

/** @param {HTMLElement} problem @param {Promise<void>} drawn */
async function save(problem, drawn) {
  await drawn;
  const [name, entries] = [store.author.name.trim(), await store.entries()];
  const missing = entries.some(({ pictures }) => pictures?.some(({ png }) => !png));
  setText(
    problem,
    missing
      ? "Some plots could not be drawn yet, and are left out. Open the lab book again later."
      : "",
  );
  const owner = (name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-").slice(0, 60);
  download(`lab-book${owner && `-${owner}`}.html`, toHtml({ name, entries }, linkTo));
}

/** @param {any} explore @param {File} file @param {HTMLElement} problem */
async function openFile(explore, file, problem) {
  try {
    if (file.size > LARGEST_FILE_MB * 2 ** 20) {
      throw new Error(`It is larger than ${LARGEST_FILE_MB} MB, so it is not a lab book.`);
    }
    showFile(explore, fromHtml(await file.text()));
  } catch (error) {
    setText(problem, `${file.name}: ${/** @type {Error} */ (error).message}`);
  }
}

/** A teacher reads many, so a file joins the reader's own book only on request. @param {any} explore @param {Book} book */
function showFile(explore, book) {
  const adopt = async () => {
    const own = new Set((await store.entries()).map(({ id }) => id));
    await Promise.all(book.entries.filter(({ id }) => !own.has(id)).map(store.keep));
    store.author.name ||= book.name;
    await openLabBook(explore);
  };
  const shown = book.entries.map((entry) =>
    entryOnScreen(
      entry,
      entry.note && element("blockquote", {}, entry.note),
      row(redoButton(explore, entry, () => showFile(explore, book))),
    )
  );
  const buttons = row(
    button("Add to my lab book", adopt),
    button("Back to my lab book", () => openLabBook(explore)),
  );
  openDialog(book.name ? `Lab book of ${book.name}` : "An unnamed lab book", buttons, shown)
    .classList.add("lab-book");
}
