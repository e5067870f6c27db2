// @ts-check
// The projector's keys, each of which presses a button.

import { config } from "../core/dom.js";

/** These are not typed, so they also work while a text box has the focus. */
const NOT_TYPED = ["PageDown", "PageUp", "Escape"];

export function offerKeys() {
  // They are caught on their way down, or a focused list or slider would act on them too.
  document.addEventListener("keydown", (event) => {
    const { dataset } = document.documentElement;
    if (dataset.view !== "projector" || dataset.page !== "explore") return;
    const [target, pressed] = [/** @type {HTMLElement} */ (event.target), buttonFor(event)];
    // Enter ends the typing, and gives the keys back.
    if (event.key === "Enter" && target.matches("#explore input")) target.blur();
    if (!pressed) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) pressed.click();
  }, true);
}

/** @param {KeyboardEvent} event @returns {HTMLElement | null} */
function buttonFor({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || document.querySelector("dialog[open]")) return null;
  if (target instanceof HTMLInputElement && !NOT_TYPED.includes(key)) return null;
  if (key === "Escape" && document.querySelector("details.menu[open]")) return null;
  const preset = /^\d$/.test(key) && Object.keys(config.scenes)[(Number(key) + 9) % 10];
  const { keys } = config.projector;
  const action = keys[key] ?? keys[key.toLowerCase()];
  return document.querySelector(preset ? `[data-scene="${preset}"]` : `[data-action="${action}"]`);
}
