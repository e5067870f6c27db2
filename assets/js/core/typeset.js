// @ts-check
// Show the typeset form of a lesson's text, which `teaching/markup` makes from its Markdown.
//
// A typeset text can also come from somebody else's lab book. So only the tags and attributes that
// are listed here ever become markup, and none of them can run a script or fetch anything.

/**
 * @typedef {string | any[]} Piece A text, or `[tag, attributes, ...children]`.
 * @typedef {{ typeset?: Record<string, Piece[]> | null }} Owner Whatever holds texts: a step, a
 *   reply, a try. Its `typeset` has an entry for each plain text that has another form.
 * @typedef {(name: string) => string | null} PictureAddress
 */

const wordsOf = (/** @type {string} */ list) => new Set(list.split(" "));
const TAGS = wordsOf(
  "p span em strong b i code pre blockquote ul ol li br hr h3 table thead tbody tr th td " +
    "math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover " +
    "mmultiscripts mprescripts mtable mtr mtd mpadded mphantom mstyle",
);
const ATTRIBUTES = wordsOf(
  "start display displaystyle scriptlevel mathvariant accent accentunder linethickness " +
    "stretchy symmetric largeop movablelimits form lspace rspace minsize maxsize " +
    "width height depth voffset columnspan",
);
const STYLE =
  /^ ?(color|width|white-space|text-align|justify-items|(font|padding|margin|border)[a-z-]*):[\w .#%-]+$/;
const EMPTY = wordsOf("br hr");
const MOST_LEVELS = 100;

/** @param {unknown} text */
export const escaped = (text) =>
  String(text ?? "").replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

/** @param {Owner | null | undefined} owner @param {string} text @returns {Piece[] | null} */
export function typesetIn(owner, text) {
  const pieces = owner?.typeset?.[text];
  return Array.isArray(pieces) ? pieces : null;
}

/** A verdict on a quiz quotes the right choice, which may be a formula. @param {Owner} owner @param {string} verdict @returns {Piece[]} */
export function withQuoteTypeset(owner, verdict) {
  const quote = Object.keys(owner.typeset ?? {}).find((text) => verdict.includes(`: ${text}.`));
  if (!quote) return [verdict];
  const at = verdict.indexOf(`: ${quote}.`) + ": ".length;
  return [verdict.slice(0, at), ...typesetIn(owner, quote) ?? [], verdict.slice(at + quote.length)];
}

/** Change every run of text. @param {Piece[]} pieces @param {(text: string) => string} change @returns {Piece[]} */
export const reworded = (pieces, change) =>
  JSON.parse(JSON.stringify(pieces), (_, each) => (typeof each === "string" ? change(each) : each));

/**
 * The HTML of a typeset text. Only a lesson passes `pictureAt`. Without it, as in a lab book, a
 * picture is replaced by its description and a link by its words.
 * @param {Piece[]} pieces @param {PictureAddress} [pictureAt] @returns {string}
 */
export function markupOf(pieces, pictureAt, level = 0) {
  return pieces.map((piece) => {
    if (!Array.isArray(piece)) return typeof piece === "string" ? escaped(piece) : "";
    const [name, attributes, ...children] = piece;
    if (typeof name !== "string" || !attributes || level > MOST_LEVELS) return "";
    const inside = markupOf(children, pictureAt, level + 1);
    if (name === "img") return pictureOf(attributes, pictureAt);
    if (name === "a" && pictureAt && /^(https?|mailto):/.test(attributes.href)) {
      return `<a href="${escaped(attributes.href)}" target="_blank" rel="noreferrer">${inside}</a>`;
    }
    const tag = name.replace(/^h\d$/, "h3"); // The step's own title is the h2.
    if (!TAGS.has(tag)) return inside;
    return `<${tag}${harmless(attributes)}>${EMPTY.has(tag) ? "" : `${inside}</${tag}>`}`;
  }).join("");
}

/** The same, to put into the page. @param {Piece[]} pieces @param {PictureAddress} [pictureAt] */
export const fragmentOf = (pieces, pictureAt) =>
  document.createRange().createContextualFragment(markupOf(pieces, pictureAt));

/** @param {Record<string, unknown>} attributes @param {PictureAddress} [pictureAt] */
function pictureOf({ src, alt }, pictureAt) {
  const [address, description] = [pictureAt?.(textOf(src)), escaped(textOf(alt))];
  return address ? `<img src="${escaped(address)}" alt="${description}">` : `[${description}]`;
}

/** @param {unknown} value */
const textOf = (value) => (typeof value === "string" ? value : "");

/** @param {Record<string, unknown>} attributes */
function harmless(attributes) {
  const style = textOf(attributes.style).split(";").filter((rule) => STYLE.test(rule)).join(";");
  const kept = Object.entries(attributes).filter(([name]) => ATTRIBUTES.has(name));
  return [...kept, ...(style ? [["style", style]] : [])]
    .map(([name, value]) => ` ${name}="${escaped(textOf(value))}"`).join("");
}
