// Small helpers for the document. Text only ever enters it as text.

export const config = JSON.parse(document.getElementById("config").textContent);

/** The whole address of a page, such as "lessons". Explore is "". */
export const addressOfPage = (page) => location.origin + config.prefix + config.pages[page];

export const byId = (id) => document.getElementById(id);

/** Make an element. Attributes named `on…` are listeners; false and null ones are left out. */
export function element(name, attributes = {}, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) made.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(key, value === true ? "" : value);
  }
  made.append(...children.flat().filter(Boolean));
  return made;
}

export const button = (label, onclick, attributes = {}) =>
  element("button", { type: "button", onclick, ...attributes }, label);

export const row = (...children) => element("div", { class: "row" }, ...children);

/** A box or a list under its label. The control needs an id. */
export const labelled = (label, control) =>
  element("div", { class: "field" }, element("label", { for: control.id }, label), control);

/** Call `handler(button)` on a click of any button with this `data-action`. */
export function onAction(action, handler) {
  document.addEventListener("click", ({ target }) => {
    const pressed = target.closest?.(`[data-action="${action}"]`);
    if (pressed) handler(pressed);
  });
}

/** Flip a button's `aria-pressed`, and return the new state. */
export function toggle(pressed) {
  const on = pressed.getAttribute("aria-pressed") !== "true";
  pressed.setAttribute("aria-pressed", on);
  return on;
}

/** Unchanged text is left alone, or a screen reader would repeat it. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

export function chooseFile(accept, use) {
  const onchange = () => input.files[0] && use(input.files[0]);
  const input = element("input", { type: "file", accept, onchange });
  input.click();
}

export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const fixed = (value, digits = 2) =>
  (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−");

export const brief = (value, digits = 3) =>
  String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)))
    .replace("-", "−");

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
