// Collapse a finished scaling result by hand. Nothing is simulated again.

import { brief, button, config, element, fixed, row, setText } from "../core/dom.js";
import { answer, post } from "../core/server.js";

const SLIDERS = {
  sigma_c: { symbol: "σc", step: 0.001 },
  beta: { symbol: "β", min: 0, max: 2, step: 0.01 },
  nu: { symbol: "ν", min: 0.5, max: 6, step: 0.01 },
  gamma: { symbol: "γ", help: "γ (exponent)", min: 0, max: 3, step: 0.01 },
};

export class Collapse {
  #inputs = {};
  #score = element("p", { role: "status" });
  #paper = button("The paper's exponents", () => this.#set(this.view.summary.published));
  #best = button("Best fit", () => this.#set(this.view.summary));

  constructor(gallery) {
    this.gallery = gallery;
    this.root = element(
      "div",
      { class: "collapse", role: "group", "aria-label": "Collapse by hand", hidden: true },
      element("div", { class: "sliders" }, Object.keys(SLIDERS).map((name) => this.#slider(name))),
      row(this.#score, this.#best, this.#paper),
    );
  }

  offer(view) {
    this.view = view;
    this.root.hidden = !view.complete || view.parameters.sizes.length < 2;
    if (this.root.hidden) return;
    const { x } = view.figures.r.data[0];
    Object.assign(this.#inputs.sigma_c, { min: Math.max(0.001, x[0]), max: x.at(-1) });
    this.#paper.hidden = !view.summary.published;
    this.#best.hidden = view.summary.sigma_c === null;
    const unfitted = { sigma_c: x[x.length >> 1], beta: 1, nu: 1, gamma: 1 };
    this.#set(this.#best.hidden ? unfitted : view.summary);
  }

  #slider(name) {
    const { symbol, help = symbol, min, max, step } = SLIDERS[name];
    const input = element("input", {
      type: "range",
      min,
      max,
      step,
      oninput: () => this.#update(),
    });
    this.#inputs[name] = input;
    const label = element(
      "i",
      { class: "symbol", "data-help": config.glossary[help] },
      symbol[0],
      symbol[1] && element("sub", {}, symbol[1]),
    );
    return element("label", {}, label, input, element("span"));
  }

  #set(values) {
    for (const [name, input] of Object.entries(this.#inputs)) {
      input.value = values[name] ?? input.value;
    }
    this.#update();
  }

  /** One request at a time; the last position is always the one drawn. */
  async #update() {
    for (const input of Object.values(this.#inputs)) {
      setText(input.nextSibling, fixed(input.valueAsNumber, input.step.length - 2));
    }
    this.moved = true;
    if (this.busy) return;
    for (this.busy = true; this.moved;) await this.#draw();
    this.busy = false;
  }

  async #draw() {
    this.moved = false;
    const view = this.view;
    const guess = new URLSearchParams(
      Object.entries(this.#inputs).map(([name, { value }]) => [name, value]),
    );
    const { figures, quality } = await answer(post(`_collapse?${guess}`, view.document));
    if (view !== this.view || !figures) return;
    for (const [name, figure] of Object.entries(figures)) {
      this.gallery.update(name, figure, String(guess));
    }
    const [r, chi] = quality.map((score) => (score === null ? "no overlap" : brief(score, 2)));
    setText(
      this.#score,
      `Collapse by hand. Mismatch: ${r} for r, ${chi} for χ. ` +
        "About 1 is as good as the errors allow.",
    );
  }
}
