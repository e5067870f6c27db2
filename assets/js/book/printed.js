// @ts-check
// The lab book as it is read and printed: the student's own work first, then each step, small.

import { escaped, markupOf } from "../core/typeset.js";
import { headingOf, originOf, partsOf, piecesOf, purposeOf, PURPOSES, readable } from "./entry.js";

/** @import { Piece } from "../core/typeset.js" */
/** @import { Book, BookEntry, Recipe } from "./entry.js" */

export const STYLE = `
@page { size: A4; margin: 14mm }
body { max-width: 58em; margin: 2em auto; padding: 0 1em; font: 10.5pt/1.35 system-ui, sans-serif }
h1 { margin: 0; font-size: 1.7em }
h2 { margin: 1em 0 .3em; font-size: 1.2em; break-after: avoid }
h3 { margin: 0; font-size: 1em }
p, dl, dd, figure { margin: 0 }
small, dt, th, summary, figcaption, .asked { color: #555; font-weight: normal }
h1, h3, dd, td, p { white-space: pre-wrap; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
th, td { padding: .2em .8em .2em 0; border-bottom: 1px solid #ccc; text-align: left; vertical-align: top }
th { white-space: nowrap }
.asked { margin-top: .5em; break-after: avoid }
.lacks { margin: .5em 0; padding: .4em; border: 2px solid }
section { display: flex; flex-wrap: wrap; gap: .3em 1em; padding: .4em 0; border-top: 1px solid #ccc }
section { break-inside: avoid }
section > div { flex: 1 1 20em; min-width: 0 }
dl { display: grid; grid-template-columns: 7em minmax(0, 1fr); gap: 0 .5em }
figure { width: 15em }
img { display: block; max-width: 100%; max-height: 10.5em }
figure:only-of-type { width: 23em }
figure:only-of-type img { max-height: 12em }
math { font: 1.1em "STIX Two Math", "Cambria Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math }
math { white-space: nowrap }
dd ol, dd ul { margin: 0; padding-left: 1.5em }
figcaption { font-size: .85em; line-height: 1.2 }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt }
  .steps { break-before: page; font-size: 8.5pt }
  details:not([open]), a:not(.inner) { display: none }
}`;

/** @param {string} name @param {Piece[] | unknown} text Typeset, or plain. @param {string} [kind] */
function tag(name, text, kind) {
  const inside = Array.isArray(text) ? markupOf(text) : escaped(text);
  return `<${name}${kind ? ` class="${kind}"` : ""}>${inside}</${name}>`;
}

/** @param {BookEntry} entry */
export const developed = ({ pictures = [] }) => pictures.filter(({ png }) => png);

/** @param {Book} book */
export const titleOf = ({ name }) => (name ? `Lab book of ${name}` : "Lab book");

/** @param {Book} book @param {(recipe: Recipe) => string} linkTo */
export function bodyOf(book, linkTo) {
  const { student_id: id, lacks, entries } = book;
  const purposes = Object.values(PURPOSES).filter((one) => entries.map(purposeOf).includes(one));
  return [
    tag("h1", titleOf(book)),
    id && tag("p", `Student ID: ${id}`),
    "<p><small>Made with kuramoto-dash. " +
    "To redo a result, open this file under Lab book in the dashboard.</small></p>",
    lacks && tag("p", lacks, "lacks"),
    purposes.length > 1 && signpost(purposes),
    part("What I did", overview(entries)),
    ...purposes.map((one) => answersFor(one, entries.filter((entry) => purposeOf(entry) === one))),
    part("My notes", entries.filter(({ note }) => note).map(noteOn).join("")),
    '<div class="steps"><h2>Step by step</h2>',
    ...entries.map((entry, index) => section(entry, index, linkTo)),
    "</div>",
  ].filter(Boolean).join("\n");
}

/** @param {string[]} purposes */
function signpost(purposes) {
  const links = purposes.map((one) => `<a class="inner" href="#${one}">${one}</a>`);
  return `<p>This book has a separate part for each kind of work: ${links.join(", ")}.</p>`;
}

/** @param {string} purpose @param {BookEntry[]} tries Those that were made for it. */
function answersFor(purpose, tries) {
  const answered = tries.filter(({ answer }) => answer);
  const sentences = answered.filter(({ answer_kind }) => answer_kind !== "number");
  return `<div id="${purpose}">` +
    part(`${purpose}: my numbers`, numbers(answered.filter((one) => !sentences.includes(one)))) +
    part(
      `${purpose}: my sentences`,
      sentences.map((one) => quoted(askedIn(one), one.answer)).join(""),
    ) +
    "</div>";
}

/** @param {string} heading @param {string} html */
const part = (heading, html) => html && tag("h2", heading) + html;

/** @param {string[]} head @param {unknown[][]} rows */
function table(head, rows) {
  const row = (/** @type {string} */ name, /** @type {unknown[]} */ cells) =>
    `<tr>${cells.map((cell) => tag(name, cell)).join("")}</tr>`;
  const body = rows.map((cells) => row("td", cells)).join("\n");
  return body && `<table>${row("th", head)}${body}</table>`;
}

/** A row for each lesson and purpose, and for each other page on which something was kept. @param {BookEntry[]} entries */
function overview(entries) {
  // A lesson goes by its latest title. A try that came back from a class knows only its file.
  const titles = new Map(
    entries.filter((e) => e.lesson_title).map((e) => [e.lesson, e.lesson_title]),
  );
  const whereOf = (/** @type {BookEntry} */ entry) =>
    entry.kind === "try"
      ? `${(entry.lesson && titles.get(entry.lesson)) ?? entry.lesson_title ?? entry.lesson} (${
        purposeOf(entry).toLowerCase()
      })`
      : entry.source;
  const rows = [...new Set(entries.map(whereOf))].map((where) => {
    const here = entries.filter((entry) => whereOf(entry) === where);
    if (here[0].kind !== "try") return [where, "", here.length, "", ""];
    const steps = [...new Set(here.map(({ step_id }) => step_id))];
    // A prediction that was taken back, or not tested, did not come out either way.
    const tested = here.filter(({ prediction_right }) => prediction_right != null);
    const firsts = steps.flatMap((id) => tested.find(({ step_id }) => step_id === id) ?? []);
    const predictions = `${firsts.filter((e) => e.prediction_right).length} of ${firsts.length}`;
    return [where, steps.length, here.length, predictions, here.filter(({ help }) => help).length];
  });
  return table([
    "Where",
    "Steps",
    "Tries",
    "Predictions that came true at the first test",
    "With help",
  ], rows);
}

/** @param {BookEntry} entry */
const askedIn = (entry) => [...headingOf(entry), ". ", ...piecesOf(entry, "prompt")];

/** A try that came back from a class has only the whole verdict. @param {BookEntry} entry */
const verdictOnNumber = ({ answer_verdict, verdict }) => answer_verdict ?? verdict ?? "";

/** @param {BookEntry[]} entries */
const numbers = (entries) =>
  table(
    ["Asked", "My answer", "Verdict"],
    entries.map((entry) => [askedIn(entry), entry.answer, readable(verdictOnNumber(entry))]),
  );

/** @param {Piece[]} about @param {unknown} words */
const quoted = (about, words) => tag("p", about, "asked") + tag("p", words);

/** @param {BookEntry} entry */
function noteOn(entry) {
  const choice = entry.prediction ? [". I chose: ", ...piecesOf(entry, "prediction")] : [];
  return quoted([...headingOf(entry), ...choice], entry.note);
}

/** @param {[string, Piece[]][]} lines */
const list = (lines) =>
  `<dl>${lines.map(([label, text]) => tag("dt", label) + tag("dd", text)).join("\n")}</dl>`;

/** @param {BookEntry} entry @param {number} index @param {(recipe: Recipe) => string} linkTo */
function section(entry, index, linkTo) {
  const { shown, folded } = partsOf(entry);
  const figures = developed(entry).map(({ png, title, summary }, picture) =>
    `<figure><img id="picture-${index}-${picture}" src="${escaped(png)}" alt="${escaped(title)}">` +
    `${tag("figcaption", readable(summary ?? ""))}</figure>`
  );
  const link = entry.recipe
    ? `<a href="${escaped(linkTo(entry.recipe))}">Open this set-up</a>`
    : "";
  const more = folded.length || link
    ? `<details><summary>Show the details</summary>${list(folded)}${link}</details>`
    : "";
  return `<section><div>${tag("h3", headingOf(entry))}${tag("small", originOf(entry))}
${list(shown)}${more}</div>${figures.join("\n")}</section>`;
}
