// Modal dialogs, and text with a button that copies it.

import { button, element, row, setText } from "./dom.js";

export function openDialog(title, ...content) {
  document.querySelector("dialog")?.remove();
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
  const dialog = element("dialog", attributes, element("div", {}, head, ...content));
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function copyable(title, text, label = "Copy") {
  const box = element("pre", { tabindex: 0 }, text);
  const copy = button(label, async () => {
    getSelection().selectAllChildren(box);
    // A lab server on plain http has no clipboard API.
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    setText(copy, copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C");
  });
  const head = row(element("h3", {}, title), copy);
  return element("div", { class: "copyable" }, head, box);
}

export const codeBlocks = ({ command, python }) => [
  copyable("On the command line", command),
  copyable("In Python", python),
];
