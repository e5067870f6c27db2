// @ts-check
// The lab book's entries, and the one HTML file that holds them. It has no DOM.
//
// The file is for reading and printing. The same entries stand in it as JSON, which is all that is
// read back, together with the pictures. Nothing in a file is ever run or shown as markup.

/**
 * @typedef {object} Picture
 * @property {string} title
 * @property {string} summary
 * @property {string} [png] As a data URL.
 * @property {any} [figure] For plotly, until the book is next opened.
 *
 * @typedef {object} Recipe How a result is redone.
 * @property {string} experiment Its name, or "live".
 * @property {Record<string, any>} values The parameters, or the live ring's at its start.
 * @property {any[]} [moves] What was done to the live ring, as in `live/moves.js`.
 * @property {number} [until] The live ring's time at the end.
 * @property {Record<string, any>} [summary] What the experiment found.
 *
 * @typedef {{ [field in Field]?: string | null } & {
 *   id: string, recipe?: Recipe, pictures?: Picture[] }} Entry
 * @typedef {keyof typeof LABELS | "title" | "source" | "time" | "note"} Field
 * @typedef {{ name: string, entries: Entry[] }} Book
 */

export const FORMAT = "kuramoto-dash lab book";
export const VERSION = 1;

const LABELS = {
  question: "Question",
  prediction: "I chose",
  task: "Task",
  prompt: "Asked",
  answer: "My answer",
  verdict: "Verdict",
  reply: "The page said",
  setup: "Set-up",
  command: "Command",
};
const FIELDS = [...Object.keys(LABELS), "id", "title", "source", "time", "note"];
const PNG = /^data:image\/png;base64,[A-Za-z0-9+/=]+$/;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const STYLE = `
body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 11pt/1.45 system-ui, sans-serif }
section { margin-top: 1.4em; border-top: 1px solid #bbb; break-inside: avoid }
h2 { margin: .6em 0 0; font-size: 1.15em }
p, dt, figcaption { margin: .2em 0; color: #555 }
dl { display: grid; grid-template-columns: 8em minmax(0, 1fr); gap: .2em 1em }
dt, dd { margin: 0 }
dd, h1, h2 { white-space: pre-wrap; overflow-wrap: anywhere }
figure { display: inline-block; max-width: 30em; margin: .4em 1em .4em 0; vertical-align: top }
img { max-width: 100%; max-height: 20em }
figcaption { font-size: .85em }
@media print { body { margin: 0 } a { display: none } }`;

/** An entry's labelled lines. @param {Entry} entry @returns {[string, string][]} */
export const linesOf = (entry) =>
  Object.entries(LABELS).flatMap(([field, label]) => {
    const text = entry[/** @type {Field} */ (field)];
    return text ? [[label, text]] : [];
  });

/** @param {Entry} entry */
export function originOf({ source, time }) {
  const date = new Date(time ?? NaN);
  const options = /** @type {const} */ ({ dateStyle: "medium", timeStyle: "short" });
  return [source, date.getTime() && date.toLocaleString("en-GB", options)].filter(Boolean).join(
    " · ",
  );
}

/** @param {unknown} text */
const escaped = (text) => String(text ?? "").replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

/** @param {Book} book @param {(recipe: Recipe) => string} linkTo */
export function toHtml({ name, entries }, linkTo) {
  const title = escaped(name ? `Lab book of ${name}` : "Lab book");
  const bare = entries.map((entry) => ({
    ...entry,
    pictures: developed(entry).map(({ title, summary }) => ({ title, summary })),
  }));
  const json = JSON.stringify({ format: FORMAT, version: VERSION, name, entries: bare });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${STYLE}</style></head>
<body><h1>${title}</h1>
<p>Made with kuramoto-dash. To redo a result, open this file under Lab book in the dashboard.</p>
${entries.map((entry, index) => section(entry, index, linkTo)).join("\n")}
<script type="application/json" id="lab-book">${json.replaceAll("<", "\\u003c")}</script>
</body></html>
`;
}

/** @param {Entry} entry */
const developed = ({ pictures = [] }) => pictures.filter(({ png }) => png);

/** @param {Entry} entry @param {number} index @param {(recipe: Recipe) => string} linkTo */
function section(entry, index, linkTo) {
  const lines = [...linesOf(entry), ...(entry.note ? [["My note", entry.note]] : [])]
    .map(([label, text]) => `<dt>${label}</dt><dd>${escaped(text)}</dd>`);
  const figures = developed(entry).map(({ png, title, summary }, place) =>
    `<figure><img id="picture-${index}-${place}" src="${escaped(png)}" alt="${escaped(title)}">` +
    `<figcaption>${escaped(summary)}</figcaption></figure>`
  );
  const link = entry.recipe &&
    `<p><a href="${escaped(linkTo(entry.recipe))}">Open this set-up</a></p>`;
  return `<section><h2>${index + 1}. ${escaped(entry.title)}</h2><p>${escaped(originOf(entry))}</p>
<dl>${lines.join("\n")}</dl>${figures.join("\n")}${link ?? ""}</section>`;
}

/** Throws an Error that says what is wrong with the file. @param {string} html @returns {Book} */
export function fromHtml(html) {
  const [, json, end] = html.match(/<script[^>]* id="lab-book"[^>]*>([^<]*)(<\/script>)?/) ?? [];
  if (json === undefined && !html.includes("open this file under Lab book")) {
    throw new Error("It is not a lab book. Choose the HTML file that Download gave.");
  }
  const book = end ? parse(json) : null;
  if (book?.format === FORMAT && book.version > VERSION) {
    throw new Error(`It has version ${Number(book.version)}; this page reads version ${VERSION}.`);
  }
  if (book?.format !== FORMAT || book.version !== VERSION || !listOfTables(book.entries)) {
    throw new Error(
      "It is damaged or cut short, so it cannot be opened here. A browser may still show it.",
    );
  }
  const images = html.matchAll(/<img id="picture-(\d+-\d+)" src="([^"]*)"/g);
  const pngs = new Map([...images].map(([, place, png]) => [place, png]));
  const entries = book.entries.map((/** @type {any} */ entry, /** @type {number} */ index) =>
    checked(entry, (place) => pngs.get(`${index}-${place}`) ?? "")
  );
  return { name: textIn(book.name), entries };
}

/** @param {string} json */
function parse(json) {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}

/** @param {unknown} value */
const isTable = (value) => value?.constructor === Object;
/** @param {unknown} value */
const listOfTables = (value) => Array.isArray(value) && value.every(isTable);
/** @param {unknown} value */
const textIn = (value) => (typeof value === "string" ? value : "");

/** Only known fields, of the right kinds. @param {any} entry @param {(place: number) => string} pngAt @returns {Entry} */
function checked(entry, pngAt) {
  const texts = FIELDS.filter((field) => textIn(entry[field])).map((
    field,
  ) => [field, entry[field]]);
  /** @type {Picture[]} */
  const pictures = listOfTables(entry.pictures) ? entry.pictures : [];
  const { experiment, values, moves = [] } = entry.recipe ?? {};
  const redoable = textIn(experiment) && isTable(values) && listOfTables(moves);
  return {
    id: `${textIn(entry.time)} ${textIn(entry.title)}`,
    ...Object.fromEntries(texts),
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
