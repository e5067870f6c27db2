// @ts-check
// Explore's sliders, boxes and lists. They pass the user's changes to the set-up's owner, and show
// its values. Dash is updated only once a drag or a burst of typing has ended, and the event
// "controls-rest" announces that. The event "control-taken" announces that one has begun.

import { byId, config, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { propsOf, setProps, store } from "../dash/bridge.js";
import { numberIn } from "../model/typed.js";

/** @import { SetupOwner, Texts } from "./setup.js" */

const TYPING_PAUSE_MS = 300;
const CATCH_UP_MS = 30;

export class Controls {
  /** Whether a slider is held. */
  dragging = false;
  /** @type {Set<string>} */ #unshown;
  /** @type {Texts} Half-typed text, which is judged only after a pause. */ #typed = {};
  #timers = { typing: 0, showing: 0 };

  /** @param {SetupOwner} setup */
  constructor(setup) {
    this.setup = setup;
    this.#unshown = new Set(Object.keys(setup.values));
    this.#catchUp();
    setup.onChange(({ names, loaded }) => {
      this.#showSoon(loaded ? [...names, ...Object.keys(this.#typed)] : names);
    });
    document.addEventListener("input", ({ target }) => this.#edited(/** @type {any} */ (target)));
    this.#followSliders();
    // A callback that a button starts must find the values that are on screen.
    on("job-start", () => this.#catchUp());
    document.addEventListener("click", () => this.#catchUp(), true);
  }

  /** Sliders span the usual range of σ/J and K/J. @param {number} J */
  scaleSliders(J) {
    for (const [name, span] of Object.entries(config.usual)) {
      const [min, max] = span.map((/** @type {number} */ end) => Number((end * J).toFixed(3)));
      setProps(name, { min, max });
    }
  }

  /**
   * Show each problem beside its control, and return the text of those that have none.
   * @param {Texts} problems
   */
  flag(problems) {
    const lineOf = (/** @type {string} */ name) => byId(`explore-${name}-problem`);
    for (const name of config.setup) {
      const [line, text] = [lineOf(name), problems[name] ?? ""];
      if (!line || text === line.textContent) continue;
      setText(line, text);
      if (text) line.closest("details")?.setAttribute("open", "");
    }
    return Object.keys(problems).filter((name) => !lineOf(name)).map((name) => problems[name])
      .join(" ");
  }

  /** @param {string[]} names */
  #showSoon(names) {
    for (const name of names) {
      this.#unshown.add(name);
      delete this.#typed[name];
    }
    clearTimeout(this.#timers.showing);
    if (!this.dragging) this.#timers.showing = setTimeout(() => this.#show(), CATCH_UP_MS);
  }

  #catchUp() {
    this.#finishTyping();
    this.#show();
  }

  #finishTyping() {
    const typed = this.#typed;
    this.#typed = {};
    this.setup.set(typed);
  }

  #show() {
    if (!this.#unshown.size) return;
    const { values, own } = this.setup;
    for (const name of [...this.#unshown].filter((name) => name in values)) {
      if (!(name in this.#typed)) showValue(name, values[name]);
    }
    this.#unshown.clear();
    store("explore-values", { texts: values, numbers: own.numbers, own: own.id });
    announce("controls-rest");
  }

  /** @param {HTMLInputElement} control */
  #edited(control) {
    const name = control.closest('[data-form="explore"]')?.getAttribute("data-name");
    if (!name) return;
    if (control.type !== "text") return this.setup.set({ [name]: control.value });
    announce("control-taken", name);
    this.#typed[name] = control.value;
    clearTimeout(this.#timers.typing);
    this.#timers.typing = setTimeout(() => this.#finishTyping(), TYPING_PAUSE_MS);
  }

  #followSliders() {
    const { setup } = this;
    const moved = (/** @type {string} */ name, /** @type {number} */ value) => {
      if (value === numberIn(setup.values[name])) return;
      setup.set({ [name]: value });
      const box = byId(`explore-${name}-twin`) ?? byId(`explore-${name}`);
      if (this.dragging && box instanceof HTMLInputElement) box.value = setup.values[name];
    };
    const thumbs = new MutationObserver(([{ target }]) => {
      if (!(target instanceof HTMLElement) || target !== document.activeElement) return;
      const name = target.closest("[data-slider]")?.getAttribute("data-slider");
      if (name) moved(name, Number(target.getAttribute("aria-valuenow")));
    });
    for (const slider of document.querySelectorAll("[data-slider]")) {
      const name = slider.getAttribute("data-slider") ?? "";
      thumbs.observe(slider, { subtree: true, attributeFilter: ["aria-valuenow"] });
      slider.querySelector(".track")?.addEventListener("pointerdown", () => {
        this.dragging = true;
        announce("control-taken", name);
      });
      // A user's own callback may set a slider too.
      on(`${name}.value`, (/** @type {number} */ value) => {
        const isOurs = this.#unshown.has(name) || Number.isNaN(numberIn(setup.values[name]));
        if (!isOurs && value === propsOf(name).value) moved(name, value);
      });
    }
    for (const event of ["pointerup", "pointercancel"]) {
      addEventListener(event, () => {
        if (!this.dragging) return;
        this.dragging = false;
        setTimeout(() => this.#show());
      });
    }
  }
}

/** In its box or list, its slider, and a lesson's buttons. @param {string} name @param {string} text */
function showValue(name, text) {
  const number = numberIn(text);
  showIn(`explore-${name}`, text);
  showIn(`explore-${name}-twin`, text);
  if (name in config.usual && !Number.isNaN(number)) showIn(name, number);
  for (const radio of document.getElementsByName(`lesson-${name}`)) {
    if (radio instanceof HTMLInputElement) radio.checked = radio.value === text;
  }
}

/** @param {string} id @param {string | number} value */
function showIn(id, value) {
  if (propsOf(id)?.value !== value) setProps(id, { value });
}
