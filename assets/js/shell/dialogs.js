// @ts-check
// What the dialogs and menus that Python makes need of the browser itself.

import { copy } from "../core/dialog.js";
import { byId, onAction, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { propsOf, setProps, store } from "../dash/bridge.js";
import { plotCalled } from "../dash/plot.js";

/** @import { Address } from "./address.js" */

/** @param {Address} address */
export function offerDialogs(address) {
  on("mounted", showNewDialog);
  onAction("close", (/** @type {Element} */ pressed) => pressed.closest("dialog")?.close());
  onAction("copy", copy);
  onAction("keep", keepInLabBook);
  onAction("share", () =>
    store("shared", {
      link: address.link(),
      embedded: address.page === "" ? address.link({ view: "embed" }) : null,
      has_own_numbers: Boolean(
        document.querySelector(`#${address.page || "explore"} .own-list > *`),
      ),
    }));
  closeMenusUnasked();
  document.documentElement.dataset.secure = String(isSecureContext);
}

function showNewDialog() {
  const dialog = byId("dialog")?.querySelector("dialog");
  if (!dialog || dialog.onclose) return;
  for (const other of document.querySelectorAll("dialog")) other.close();
  dialog.onmousedown = ({ target }) => target === dialog && dialog.close();
  dialog.onclose = () => {
    for (const { id } of dialog.querySelectorAll("[data-job]")) announce("cancel-job", id);
    if (dialog.isConnected) setProps("dialog", { children: null });
  };
  dialog.showModal();
}

/** @param {HTMLButtonElement} pressed */
function keepInLabBook(pressed) {
  const plots = (pressed.dataset.plots ?? "").split(" ").map(plotCalled);
  const view = propsOf(`${pressed.dataset.slot}-view`).data;
  const figures = Object.fromEntries(plots.map(({ name, figure }) => [name, figure]));
  announce("keep-in-lab-book", { subject: view && { ...view, figures }, plots });
  setText(pressed, "Added");
  pressed.disabled = true;
}

/** A menu closes on Esc, on a click elsewhere, and when one of its buttons has done its work. */
function closeMenusUnasked() {
  const open = () => document.querySelectorAll("details.menu[open]");
  const close = (/** @type {Element} */ menu) => {
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.removeAttribute("open");
  };
  document.addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target);
    for (const menu of open()) if (!menu.contains(target) || target.matches("button")) close(menu);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !open().length) return;
    event.stopPropagation();
    open().forEach(close);
  }, true);
}
