// The values of one form. They stay as typed: only the server judges them.

import { byId, clamp, config, setText } from "./dom.js";
import { on, setProps } from "./events.js";

const TYPING_PAUSE_MS = 300;
const SETTLING_MS = 400;

export const asText = (value) => String(value ?? "");

export class Form {
  #listeners = [];
  /** The sliders that were last moved by hand, and not by the page. */
  #handled = new Set();
  #flagged = new Set();
  #typing;

  constructor(name, values) {
    this.name = name;
    this.replace(values);
    on("control", (control) => control.form === name && this.#picked(control));
    document.addEventListener("input", ({ target }) => this.#typed(target));
    for (const slider of this.#sliders()) this.#followSlider(slider);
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

  /** Take on other values in silence, when the controls themselves are being replaced. */
  replace(values) {
    this.values = mapValues(values, asText);
  }

  #show(names) {
    for (const name of names) {
      const kind = this.#kind(name);
      if (kind) setProps(this.#id(name, kind), { value: this.values[name] });
      this.#moveSlider(name);
    }
  }

  /** Sliders span the usual range of σ/J and K/J. */
  scaleSliders(J) {
    this.scale = J;
    for (const name of this.#sliders()) {
      const [min, max] = config.usual[name].map((end) => Number((end * J).toFixed(3)));
      setProps(this.#id(name, "slider"), { min, max });
      this.#moveSlider(name);
    }
  }

  /** Show each problem beside its control, and return the text of those that have none. */
  flag(problems, among = Object.keys(this.values)) {
    for (const name of among) {
      const text = problems[name] ?? "";
      if (!this.#problem(name) || (!text && !this.#flagged.delete(name))) continue;
      setText(this.#problem(name), text);
      setProps(this.#id(name, this.#kind(name)), { error: Boolean(text) });
      if (!text) continue;
      this.#flagged.add(name);
      this.#problem(name).closest("details")?.setAttribute("open", "");
    }
    const homeless = Object.keys(problems).filter((name) => !this.#problem(name));
    return homeless.map((name) => problems[name]).join(" ");
  }

  #typed(input) {
    const { form, name } = input.closest(".field")?.dataset ?? {};
    if (form !== this.name || this.#kind(name) !== "box") return;
    this.values = { ...this.values, [name]: input.value };
    this.#moveSlider(name);
    const names = [...(this.#typing?.names ?? []), name];
    clearTimeout(this.#typing?.timer);
    const timer = setTimeout(() => {
      this.#typing = null;
      this.#tell(names);
    }, TYPING_PAUSE_MS);
    this.#typing = { names, timer };
  }

  #picked({ name, value }) {
    if (!(name in this.values) || asText(value) === this.values[name]) return;
    this.values = { ...this.values, [name]: asText(value) };
    this.#tell([name]);
  }

  /** The thumb is read directly, as a trip through Dash would triple the time to a new frame. */
  #followSlider(name) {
    const thumb = this.#field(name).parentElement.querySelector("[role=slider]");
    const box = this.#field(name).querySelector("input");
    let settling;
    const handle = ({ target }) =>
      thumb.closest(".mantine-Slider-root").contains(target) && this.#handled.add(name);
    // Captured, so as to hear of it before React moves the thumb.
    for (const event of ["pointerdown", "keydown"]) window.addEventListener(event, handle, true);
    new MutationObserver(() => {
      if (!this.#handled.has(name)) return;
      this.#picked({ name, value: thumb.getAttribute("aria-valuenow") });
      box.value = this.values[name];
      clearTimeout(settling);
      settling = setTimeout(
        () => setProps(this.#id(name, "box"), { value: this.values[name] }),
        SETTLING_MS,
      );
    }).observe(thumb, { attributeFilter: ["aria-valuenow"] });
  }

  #moveSlider(name) {
    const typed = parseFloat(this.values[name].replace("−", "-").replace(",", "."));
    if (!this.#sliders().includes(name) || Number.isNaN(typed)) return;
    const [low, high] = config.usual[name].map((end) => end * (this.scale ?? 1));
    this.#handled.delete(name);
    setProps(this.#id(name, "slider"), { value: clamp(typed, low, high) });
  }

  #tell(names) {
    if (names.length) { for (const listener of this.#listeners) listener(names); }
  }

  #sliders() {
    const fields = document.querySelectorAll(`.slider [data-form="${this.name}"]`);
    return [...fields].map((field) => field.dataset.name);
  }

  #field(name) {
    return document.querySelector(`[data-form="${this.name}"][data-name="${name}"]`);
  }

  #kind(name) {
    return this.#field(name)?.dataset.part;
  }

  #id(name, part) {
    return { form: this.name, name, part };
  }

  #problem(name) {
    return byId(`${this.name}-${name}-problem`);
  }
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}
