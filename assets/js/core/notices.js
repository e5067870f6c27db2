// Messages across the top of the page, one for each topic.

import { button, byId, element } from "./dom.js";
import { on } from "./events.js";

const shown = new Map();

/** @param {{ dismissable?: boolean, action?: HTMLElement }} [options] The action is a button. */
export function notify(topic, text, options = {}) {
  const { dismissable = true, action } = options;
  if (shown.get(topic)?.isConnected && shown.get(topic).firstChild.textContent === text) return;
  dismiss(topic);
  const close = dismissable && button("Dismiss", () => dismiss(topic));
  const notice = element("div", { class: "notice" }, element("p", {}, text), action, close);
  shown.set(topic, notice);
  // A dialog would cover what has become of its own request.
  const dialog = topic === "request" && document.querySelector("dialog[open] > div");
  (dialog || byId("notices")).append(notice);
}

export function dismiss(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

on("notice", ({ topic, message }) => (message ? notify(topic, message) : dismiss(topic)));
