// @ts-check
// The parts of the lab book's dialog.

import { button, element } from "../core/dom.js";
import { fragmentOf } from "../core/typeset.js";
import { headingOf, originOf, partsOf, readable } from "./entry.js";
import { redo } from "./redo.js";

/** @import { BookEntry, Picture } from "./entry.js" */

/** @param {Picture} picture */
export const figureOf = ({ png, title, summary }) =>
  element(
    "figure",
    {},
    png && element("img", { src: png, alt: title }),
    element("figcaption", {}, readable(summary ?? "")),
  );

/** @param {[string, import("../core/typeset.js").Piece[]][]} lines */
const listOf = (lines) =>
  element(
    "dl",
    {},
    lines.flatMap(([label, pieces]) => [
      element("dt", {}, label),
      element("dd", { class: "prose" }, fragmentOf(pieces)),
    ]),
  );

/** @param {BookEntry} entry @param {any[]} rest */
export function entryOnScreen(entry, ...rest) {
  const { shown, folded } = partsOf(entry);
  const summary = element("summary", {}, "Show the details");
  return element(
    "section",
    { class: "entry" },
    element("h3", {}, fragmentOf(headingOf(entry))),
    element("p", { class: "note" }, originOf(entry)),
    listOf(shown),
    element("div", { class: "pictures" }, (entry.pictures ?? []).map(figureOf)),
    folded.length && element("details", {}, summary, listOf(folded)),
    ...rest,
  );
}

/** @param {any} explore @param {BookEntry} entry */
export const redoButton = (explore, { recipe, title }) =>
  recipe && button("Redo", () => redo(explore, title ?? "", recipe));
