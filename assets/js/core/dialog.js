// The dialogs that must open without the server, and text with a button that copies it.

import { button, element, row, setText } from "./dom.js";

export function openDialog(title, ...content) {
  for (const other of document.querySelectorAll("dialog")) other.close();
  document.querySelector("body > dialog")?.remove();
  const close = button("Close", () => dialog.close());
  const head = element(
    "div",
    { class: "card-head" },
    element("h2", { id: "dialog-title" }, title),
    close,
  );
  const attributes = {
    "aria-labelledby": "dialog-title",
    onclose: () => dialog.remove(),
    onmousedown: ({ target }) => target === dialog && dialog.close(),
  };
  const dialog = element("dialog", attributes, element("div", {}, head, content.flat()));
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * A button that acts on its second press.
 * @param {string} label
 * @param {string} sure Its label after the first.
 * @param {() => void} act
 * @param {() => void} [warn]
 */
export function twice(label, sure, act, warn) {
  const press = (/** @type {MouseEvent} */ { detail: clicks }) => {
    if (clicks > 1) return; // A double click has read no warning.
    if (made.textContent === sure) return act();
    setText(made, sure);
    warn?.();
  };
  const made = button(label, press, { class: "quiet", onblur: () => setText(made, label) });
  return made;
}

/** A dialog that the user cannot dismiss. Returns the function that puts it up or takes it down. */
export function cover(id, title, ...content) {
  let isUp = false;
  const show = (wanted) => {
    isUp = wanted;
    if (isUp && !(dialog.open && dialog.isConnected)) {
      dialog.close();
      document.body.appendChild(dialog).showModal();
    } else if (!isUp && dialog.isConnected) {
      dialog.close();
      dialog.remove();
    }
  };
  const heading = element("h2", { id, tabindex: -1, autofocus: true }, title);
  // A browser that does not know `closedby` closes it on Escape, so then it opens again.
  const attributes = { "aria-labelledby": id, closedby: "none", onclose: () => show(isUp) };
  const dialog = element("dialog", attributes, element("div", {}, heading, content));
  return show;
}

export const copyable = (title, text) =>
  element(
    "div",
    { class: "copyable" },
    row(element("h3", {}, title), button("Copy", null, { "data-action": "copy" })),
    element("pre", { tabindex: 0 }, text),
  );

export async function copy(pressed) {
  const box = pressed.closest(".copyable").querySelector("pre");
  getSelection().selectAllChildren(box);
  // A lab server on plain http has no clipboard API.
  const copied = await navigator.clipboard?.writeText(box.textContent).then(
    () => true,
    () => false,
  );
  setText(pressed, copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C");
}
