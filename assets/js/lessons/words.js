// @ts-check
// A lesson's own words on the page: in the lesson's language, and with its formulas and pictures.

import { config, element } from "../core/dom.js";
import { fragmentOf, typesetIn } from "../core/typeset.js";

/** @import { Owner } from "../core/typeset.js" */
/** @import { Lesson } from "./logic/types.js" */

/**
 * Attributes for a lesson's own words. The page's words round them stay English.
 * @param {{ language: string }} lesson
 */
export const spokenIn = ({ language }) => ({ lang: language, dir: "auto" });

/** A control's name is one string, and only the plain text keeps a formula's meaning there. @param {Lesson} lesson @param {string | null} text */
export const calledBy = (lesson, text) => ({ ...spokenIn(lesson), "aria-label": text });

/** Null for a picture that the server could not find. @param {Lesson} lesson @param {string} name */
const addressOf = ({ pictures }, name) =>
  Object.hasOwn(pictures, name) ? config.prefix + pictures[name] : null;

/** Fetch a lesson's pictures now, so that it can go on without the server. @param {Lesson} lesson */
export const fetchPictures = (lesson) =>
  Object.keys(lesson.pictures).map((name) => element("img", { src: addressOf(lesson, name) }));

/** One line of text, which `owner` holds. @param {Lesson} lesson @param {Owner | null | undefined} owner @param {string | null | undefined} text */
export function line(lesson, owner, text) {
  const pieces = typesetIn(owner, text ?? "") ?? [text ?? ""];
  return element("span", spokenIn(lesson), fragmentOf(pieces, (name) => addressOf(lesson, name)));
}

/** A longer text, which `owner` holds. @param {Lesson} lesson @param {Owner | null | undefined} owner @param {string} text */
export function paragraphs(lesson, owner, text) {
  const pieces = typesetIn(owner, text) ??
    text.trim().split(/\n\s*\n/).map((part) => ["p", {}, part]);
  const shown = fragmentOf(pieces, (name) => addressOf(lesson, name));
  return element("div", { class: "prose", ...spokenIn(lesson) }, shown);
}
