// @ts-check
// Text boxes whose text lives in the record, so that it outlasts a reload and all tabs agree on it.

import { on } from "../core/events.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Box */
/** @type {WeakMap<Element, () => string>} */
const readers = new WeakMap();

/** Show `read()` in a box, and `write` each change. @param {Box} box @param {() => string} read @param {(text: string) => void} write */
export function keptBox(box, read, write) {
  readers.set(box, read);
  box.value = read();
  box.addEventListener("input", () => write(box.value));
  return box;
}

on("record", (/** @type {import("./record.js").Change} */ { isNews }) => {
  for (const each of isNews ? document.querySelectorAll("input, textarea") : []) {
    const [box, text] = [/** @type {Box} */ (each), readers.get(each)?.()];
    if (text !== undefined && box.value !== text) box.value = text;
  }
});
