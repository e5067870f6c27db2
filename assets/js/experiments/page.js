// The Experiments page. A panel is made when first chosen, and then keeps its result and its job.

import { byId, chooseFile, config, onAction } from "../core/dom.js";
import { announce } from "../core/events.js";
import { Form } from "../core/form.js";
import { dismiss, notify } from "../core/notices.js";
import { answer, complaint, post, tooLarge } from "../core/server.js";
import { Panel } from "./panel.js";

export class Experiments {
  form = new Form("experiment", {});
  #panels = new Map();

  constructor() {
    onAction("experiment", ({ dataset }) => this.show(dataset.experiment));
    onAction("open-result", () => chooseFile(".json", (file) => this.#open(file)));
    this.form.onChange((names) => this.#edited(names));
  }

  panel(name) {
    if (!this.#panels.has(name)) {
      this.#panels.set(name, new Panel(name, this));
      byId("experiment-panels").append(this.#panels.get(name).root);
    }
    return this.#panels.get(name);
  }

  show(name = this.current?.name ?? Object.keys(config.experiments)[0]) {
    this.current = this.panel(name);
    for (const panel of this.#panels.values()) panel.root.hidden = panel !== this.current;
    for (const choice of document.querySelectorAll("[data-experiment]")) {
      choice.setAttribute("aria-pressed", choice.dataset.experiment === name);
    }
    this.#showForm(name);
    this.form.replace(this.current.values);
    this.current.values = this.form.values;
    this.#refresh();
  }

  /** Put a panel's problems beside the controls, if they are showing. Returns the rest. */
  flag(panel, problems) {
    return panel === this.current ? this.form.flag(problems) : complaint({ problems });
  }

  #showForm(name) {
    if (name === this.shown) return this.form.flag({});
    this.shown = name;
    byId("experiment-form").replaceChildren(byId(`${name}-form`).content.cloneNode(true));
  }

  #edited(names) {
    const { vary } = this.form.values;
    if (names.length === 1 && names[0] === "vary") {
      return this.form.set({ start: config.usual[vary][0], stop: config.usual[vary][1] });
    }
    if (names.includes("family") && !this.form.values.family) this.form.set({ family_values: "" });
    Object.assign(this.current, { values: this.form.values, preset: null });
    this.current.mark();
    this.#refresh();
  }

  /** A parameter that is varied or compared has no single value, so its box is hidden. */
  #refresh() {
    const { vary, family } = this.form.values;
    for (const field of byId("experiment-form").querySelectorAll(".field")) {
      const { name } = field.dataset;
      field.hidden = name === vary || name === family || (name === "family_values" && !family);
    }
    this.current.assess();
    announce("address");
  }

  async #open(file) {
    const { request: limit } = config.largest;
    const reply = file.size > limit
      ? { error: tooLarge("It", limit) }
      : await answer(post("_open", file));
    if (!reply.view) return notify("file", `${file.name}: ${complaint(reply)}`);
    dismiss("file");
    this.panel(reply.view.experiment).open(reply.view);
  }
}
