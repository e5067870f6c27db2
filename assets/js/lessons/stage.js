// @ts-check
// Show only the panels that a step needs, and bring its controls beside its task.

import { byId, config, element } from "../core/dom.js";
import { shown } from "./logic/conditions.js";

const root = document.documentElement;
/** @type {Record<string, string>} The card that each half belongs to. */
const CARDS = { circle: "oscillators", ring: "oscillators", trace: "series" };

/** @param {string[] | null} panels Null leaves Explore's cards. @param {string} look */
export function showPanels(panels, look = "") {
  const cards = (panels ?? []).map((name) => CARDS[name] ?? name);
  root.dataset.look = look;
  if (panels) root.dataset.panels = panels.join(" ");
  else delete root.dataset.panels;
  root.dataset.cards = String(new Set(cards).size);
  for (
    const card of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-panel]"))
  ) {
    const place = cards.indexOf(card.dataset.panel ?? "");
    card.classList.toggle("look", card.dataset.panel === look);
    card.classList.toggle("staged", place >= 0);
    card.style.order = place < 0 ? "" : String(place);
  }
}

/** Explore's own controls, moved here and later put back, so that each exists only once. */
export class StepControls {
  root = element("div", { class: "lesson-controls" });
  /** Its buttons, which the step may add to. */
  buttons = element("div", { class: "row" });
  /** @type {[Comment, Element][]} */ #borrowed = [];
  #showing = "";

  /** @param {import("../explore/setup.js").SetupOwner} setup */
  constructor(setup) {
    this.setup = setup;
  }

  /** @param {string[]} names @param {Record<string, unknown[]>} picks */
  show(names, picks = {}) {
    const showing = JSON.stringify([names, picks]);
    if (showing === this.#showing) return; // Moving a slider would end a drag.
    this.#showing = showing;
    for (const [place, control] of this.#borrowed.splice(0)) place.replaceWith(control);
    const parts = names.map((name) =>
      name in picks ? this.#picker(name, picks[name]) : this.#borrow(name)
    ).flat();
    const buttons = parts.filter((part) => part.matches("button"));
    const fields = parts.filter((part) => !buttons.includes(part));
    this.buttons.replaceChildren(...buttons);
    this.root.replaceChildren(...fields, this.buttons);
  }

  /** @param {string} name @returns {Element[]} */
  #borrow(name) {
    const find = (/** @type {string} */ selector) => document.querySelector(`#explore ${selector}`);
    const whole = find(`[data-slider="${name}"]`) ?? find(`[data-action="${name}"]`);
    const parts = whole
      ? [whole]
      : [find(`.field[data-name="${name}"]`), byId(`explore-${name}-problem`)];
    return parts.filter((part) => part !== null).map((part) => {
      const place = document.createComment(name);
      part.replaceWith(place);
      this.#borrowed.push([place, part]);
      return part;
    });
  }

  /** @param {string} name @param {unknown[]} values */
  #picker(name, values) {
    const label = document.querySelector(`label[for="explore-${name}"]`);
    const choices = values.map((value) => {
      const checked = String(value) === this.setup.values[name];
      const radio = element("input", { type: "radio", name: `lesson-${name}`, value, checked });
      return element("label", {}, radio, element("span", {}, shown(value)));
    });
    const named = { "data-symbol": label?.getAttribute("data-symbol") };
    const group = { class: "tabs", role: "radiogroup", "aria-label": config.symbols[name] };
    return element(
      "div",
      { class: "picker", "data-form": "explore", "data-name": name },
      element(
        "span",
        { ...named, "data-help": label?.getAttribute("data-help") },
        label?.textContent,
      ),
      element("div", group, choices),
    );
  }
}
