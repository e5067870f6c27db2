// The values of one form. They stay as typed, for the model or the server to judge.

import { numberIn } from "../model/setup.js";
import { byId, config, setText } from "./dom.js";

const TYPING_PAUSE_MS = 300;

export const asText = (value) => String(value ?? "");

export class Form {
  #listeners = [];
  #typing;

  constructor(name, values) {
    this.name = name;
    this.replace(values);
    document.addEventListener("input", ({ target }) => this.#edited(target));
  }

  /** `listener(names)` hears of every change, whoever made it. */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  pick(names) {
    return Object.fromEntries(names.map((name) => [name, this.values[name]]));
  }

  set(changes) {
    const names = Object.keys(changes).filter((n) => asText(changes[n]) !== this.values[n]);
    this.values = { ...this.values, ...mapValues(changes, asText) };
    this.#show(names);
    this.#tell(names);
  }

  /** Take on other values in silence. */
  replace(values) {
    this.values = mapValues(values, asText);
    this.#show(Object.keys(values));
  }

  /** Sliders span the usual range of σ/J and K/J. */
  scaleSliders(J) {
    for (const slider of document.querySelectorAll(`[type=range][data-form="${this.name}"]`)) {
      const { name } = slider.dataset;
      [slider.min, slider.max] = config.usual[name].map((end) => Number((end * J).toFixed(3)));
      this.#show([name]);
    }
  }

  /** Show each problem beside its control, and return the text of those that have none. */
  flag(problems, among = Object.keys(this.values)) {
    for (const name of among.filter((name) => this.#problem(name))) {
      const text = problems[name] ?? "";
      if (text === this.#problem(name).textContent) continue;
      setText(this.#problem(name), text);
      byId(`${this.name}-${name}`).setAttribute("aria-invalid", Boolean(text));
      if (text) this.#problem(name).closest("details")?.setAttribute("open", "");
    }
    const homeless = Object.keys(problems).filter((name) => !this.#problem(name));
    return homeless.map((name) => problems[name]).join(" ");
  }

  #show(names, except) {
    for (const name of names) {
      const [field, text] = [`[data-form="${this.name}"][data-name="${name}"]`, this.values[name]];
      for (
        const control of document.querySelectorAll(`${field} :is(input, select), input${field}`)
      ) {
        if (control === except) continue;
        if (control.type === "radio") control.checked = control.value === text;
        else if (control.type !== "range") control.value = text;
        else if (!Number.isNaN(numberIn(text))) control.value = numberIn(text);
      }
    }
  }

  #edited(control) {
    const { form, name } = control.closest("[data-form]")?.dataset ?? {};
    if (form !== this.name) return;
    this.values = { ...this.values, [name]: control.value };
    this.#show([name], control);
    if (control.type !== "text") return this.#tell([name]);
    const names = [...(this.#typing?.names ?? []), name];
    clearTimeout(this.#typing?.timer);
    const timer = setTimeout(() => {
      this.#typing = null;
      this.#tell(names);
    }, TYPING_PAUSE_MS);
    this.#typing = { names, timer };
  }

  #tell(names) {
    if (names.length) { for (const listener of this.#listeners) listener(names); }
  }

  #problem(name) {
    return byId(`${this.name}-${name}-problem`);
  }
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}
