// @ts-check
// The lab book's entries, and the one HTML file that holds them. It has no DOM.
//
// The file is for reading and printing. The same entries stand in it as JSON, which is all that is
// read back, together with the pictures. Nothing in a file is ever run, and its only markup is what
// `core/typeset.js` lets through.

import { ifPossible } from "../core/store.js";
import { escaped } from "../core/typeset.js";
import { upgradedEntry } from "../migrations/entries.js";
import { FIELDS, fitted } from "../record/fields.js";
import { PROGRESS } from "./contents.js";
import { bodyOf, developed, STYLE, titleOf } from "./printed.js";

/** @import { Book, BookEntry, Picture, Recipe } from "./entry.js" */

export const FORMAT = "kuramoto-dash lab book";
export const VERSION = 3;

const ABOUT_THE_BOOK = { name: "", student_id: "", owner: "", member: "", lacks: "" };
const PNG = /^data:image\/png;base64,[A-Za-z0-9+/=]+$/;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** @param {Book} book @param {(recipe: Recipe) => string} linkTo */
export function toHtml(book, linkTo) {
  const entries = book.entries.map((entry) => ({
    ...entry,
    pictures: developed(entry).map(({ title, summary }) => ({ title, summary })),
  }));
  const json = JSON.stringify({ format: FORMAT, version: VERSION, ...book, entries });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(titleOf(book))}</title><style>${STYLE}</style></head>
<body>${bodyOf(book, linkTo)}
<script type="application/json" id="lab-book">${json.replaceAll("<", "\\u003c")}</script>
</body></html>
`;
}

/** Throws an Error that says what is wrong with the file. @param {string} html @returns {Book} */
export function fromHtml(html) {
  const [, json, end] = html.match(/<script[^>]* id="lab-book"[^>]*>([^<]*)(<\/script>)?/) ?? [];
  if (json === undefined && !html.includes("open this file under Lab book")) {
    throw new Error("It is not a lab book. Choose a file that you saved with Download.");
  }
  const book = end ? ifPossible(() => JSON.parse(json)) : null;
  if (book?.format === FORMAT && book.version > VERSION) {
    throw new Error(
      `It has version ${Number(book.version)}, but this page reads only versions up to ${VERSION}.`,
    );
  }
  if (book?.format !== FORMAT || !(book.version >= 1) || !listOfTables(book.entries)) {
    throw new Error(
      "It is damaged or cut short, so it cannot be opened here. A browser may still show it.",
    );
  }
  const images = html.matchAll(/<img id="picture-(\d+-\d+)" src="([^"]*)"/g);
  const pngs = new Map([...images].map(([, place, png]) => [place, png]));
  /** @type {any[]} */
  const given = book.version < 3
    ? book.entries.map((/** @type {any} */ old) => upgradedEntry(old))
    : book.entries;
  const entries = given.map((entry, index) =>
    checked(entry, (n) => pngs.get(`${index}-${n}`) ?? "")
  );
  const progress = (listOfTables(book.progress) ? book.progress : [])
    .map((/** @type {any} */ entry) => fitted(entry, FIELDS))
    .filter((/** @type {any} */ { id, kind }) => id && PROGRESS.includes(kind));
  return { ...ABOUT_THE_BOOK, ...fitted(book, ABOUT_THE_BOOK), entries, progress };
}

/** @param {unknown} value */
const isTable = (value) => value?.constructor === Object;
/** @param {unknown} value */
const listOfTables = (value) => Array.isArray(value) && value.every(isTable);
/** @param {unknown} value */
const textIn = (value) => (typeof value === "string" ? value : "");

/** Only known fields, of the right kinds. @param {any} entry @param {(place: number) => string} pngAt @returns {BookEntry} */
function checked(entry, pngAt) {
  /** @type {Picture[]} */
  const pictures = listOfTables(entry.pictures) ? entry.pictures : [];
  const { experiment, values, moves = [] } = entry.recipe ?? {};
  const redoable = textIn(experiment) && isTable(values) && listOfTables(moves);
  return {
    ...fitted(entry, { ...FIELDS, setup: "", command: "" }),
    id: textIn(entry.id) || `${textIn(entry.time)} ${textIn(entry.title)}`,
    kind: entry.kind === "try" ? "try" : "result",
    ...(redoable && { recipe: entry.recipe }),
    pictures: pictures
      .map(({ title, summary }, place) => ({
        title: textIn(title),
        summary: textIn(summary),
        png: pngAt(place),
      }))
      .filter(({ png }) => PNG.test(png)),
  };
}
