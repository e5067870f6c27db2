// @ts-check
// The scripts' way to Dash and back. Dash draws the page; a script owns only what Dash leaves empty.

import { announce, on } from "../core/events.js";
import "./polls.js";

/** @type {any} */
const page = window;

/** Changes a component as a callback would. @param {string | object} id @param {object} props */
export function setProps(id, props) {
  if (propsOf(id)) page.dash_clientside.set_props(id, props);
}

/** Undefined unless it is mounted. @param {string | object} id @returns {any} */
export function propsOf(id) {
  try {
    return page.dash_component_api.getLayout(id)?.props;
  } catch {
    return undefined; // Dash has no other way to say so.
  }
}

/** @param {string} id @param {unknown} data */
export const store = (id, data) => setProps(id, { data });

/** Fulfilled once Dash has drawn the page. */
export async function startDash() {
  if (document.readyState === "loading") {
    await new Promise((parsed) => addEventListener("DOMContentLoaded", parsed));
  }
  (page.dash_clientside ??= {}).scripts = { relay };
  new MutationObserver(dressNewcomers).observe(document.body, { childList: true, subtree: true });
  new page.DashRenderer();
  await new Promise((drawn) => {
    const stop = on("mounted", () => document.getElementById("pages") && drawn(stop()));
  });
}

/** The other half of `components/scripts.py`. */
function relay() {
  for (const { prop_id: name, value } of page.dash_clientside.callback_context.triggered) {
    announce(name, value);
  }
}

on("announcement.data", (/** @type {{ name: string, detail: unknown }[]} */ made) => {
  for (const { name, detail } of made) announce(name, detail);
});

/** Do for new components what Dash has no prop for. @param {MutationRecord[]} changes */
function dressNewcomers(changes) {
  for (const { target } of changes) markInvalid(target);
  const isOfNote = (/** @type {Node} */ node) => node instanceof HTMLElement;
  if (!changes.some(({ addedNodes }) => [...addedNodes].some(isOfNote))) return;
  for (const thumb of document.querySelectorAll(".track [role=slider]:not([aria-label])")) {
    thumb.setAttribute("aria-label", thumb.closest(".track")?.getAttribute("data-label") ?? "");
  }
  // A box that takes no spelling check holds a code, an ID or a number, and takes no capital either.
  for (const box of document.querySelectorAll("[spellcheck=false]:not([autocapitalize])")) {
    box.setAttribute("autocapitalize", "none");
    box.setAttribute("autocorrect", "off");
  }
  // An upload is worked by its button.
  for (const input of document.querySelectorAll("#pages [type=file]:not([hidden])")) {
    input.setAttribute("hidden", "");
  }
  document.querySelectorAll("[data-about]:not(:empty)").forEach(markInvalid);
  announce("mounted");
}

/** @param {Node} line Only one that holds a control's problem has an effect. */
function markInvalid(line) {
  if (!(line instanceof HTMLElement && line.dataset.about)) return;
  const control = document.getElementById(line.dataset.about);
  control?.setAttribute("aria-invalid", String(Boolean(line.textContent)));
}

// Dash takes every Enter for a submit, even the one with which an input method ends a word.
// Safari has ended the composition by then, and shows it only by the key code 229.
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.isComposing || event.keyCode === 229)) {
    event.stopPropagation();
  }
}, true);

// Dash's `html.Select` does not report a choice by itself.
document.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLSelectElement && target.id)) return;
  setProps(target.id.startsWith("{") ? JSON.parse(target.id) : target.id, { value: target.value });
}, true);
