// @ts-check
// The door to the lab book. Its scripts arrive only when something is kept, or it is opened.

import { onAction } from "../core/dom.js";
import { on } from "../core/events.js";
import { notify } from "../core/notices.js";

const KEPT_UNASKED = ["run", "ramp"];
const sayLost = () => notify("lab-book", "The lab book could not be loaded. Reload the page.");

/** @param {any} explore */
export function offerLabBook(explore) {
  onAction("lab-book", (/** @type {HTMLElement} */ pressed) => {
    const way = pressed.closest("dialog") ? "backToBook" : "openLabBook";
    import("./dialog.js").then((book) => book[way](explore), sayLost);
  });
  on("keep-in-lab-book", (/** @type {any} */ { subject, plots }) => {
    import("./capture.js").then((book) => book.keepResult(explore, subject, plots), sayLost);
  });
  on("result", (/** @type {any} */ { slot, view }) => {
    if (document.documentElement.dataset.page !== "explore" || !KEPT_UNASKED.includes(slot)) return;
    import("./capture.js").then((book) => book.keepResult(explore, view, []), sayLost);
  });
}
