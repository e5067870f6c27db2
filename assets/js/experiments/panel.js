// One experiment's side of the page: its question, presets, job and figures.

import { button, config, element, row, setText } from "../core/dom.js";
import { Gallery } from "../core/gallery.js";
import { Job, jobStatus } from "../core/job.js";
import { check, complaint } from "../core/server.js";
import { openSave } from "../shell/save.js";
import { Collapse } from "./collapse.js";

const HINT = "Choose a figure above, or change the parameters and press Run.";

export class Panel {
  size = "quick";

  /** `page` owns the form, which shows the values of whichever panel is chosen. */
  constructor(name, page) {
    const { title, question, defaults, presets } = config.experiments[name];
    Object.assign(this, { name, page, defaults, presets, gallery: new Gallery() });
    this.preset = presets[0];
    this.values = { ...defaults, ...this.preset?.quick };
    this.estimate = element("span", { class: "note", role: "status" });
    this.collapse = name === "scaling" && new Collapse(this.gallery);
    const trigger = button("Run", () => (this.job.active ? this.job.cancel() : this.start()), {
      class: "primary",
    });
    const save = button(
      "Save, or show the code",
      () => openSave(this.job.view ?? this.request, this.gallery.plots),
    );
    const status = jobStatus(HINT);
    this.root = element(
      "section",
      { class: "card experiment untouched", "aria-label": title },
      element("h2", {}, title),
      element("p", { class: "question" }, question),
      this.#presetButtons(),
      row(trigger, this.#sizeButtons(), this.estimate, save),
      status,
      this.collapse.root,
      this.gallery.root,
    );
    this.job = new Job(name, {
      status,
      trigger,
      onView: (view) => this.#show(view),
      onProblems: (p) => page.flag(this, p),
    });
    this.mark();
  }

  get request() {
    return { experiment: this.name, values: { ...this.values, ...this.own } };
  }

  start() {
    this.root.classList.remove("untouched");
    this.job.start(this.name, this.request.values);
  }

  /** Show a saved result, with its parameters in the form. */
  open(view) {
    const { frequencies, phases } = JSON.parse(view.document).parameters;
    this.job.cancel();
    this.adopt(view.parameters, null, (frequencies || phases) && { frequencies, phases });
    this.job.show(view);
    if (!view.complete) this.job.say("This result was saved before it had finished.");
  }

  adopt(values, preset = null, own = null) {
    const known = Object.entries(values).filter(([name]) => name in this.defaults);
    Object.assign(this, {
      values: { ...this.defaults, ...Object.fromEntries(known) },
      preset,
      own,
    });
    this.mark();
    this.page.show(this.name);
  }

  async assess() {
    const asked = (this.asked = this.request);
    const reply = await check(asked.experiment, asked.values);
    if (asked !== this.asked) return;
    const homeless = this.page.flag(this, reply.problems ?? {});
    setText(
      this.estimate,
      reply.estimate
        ? `Takes about ${reply.estimate}.`
        : homeless || reply.error || complaint(reply),
    );
    this.estimate.className = reply.estimate ? "note" : "problem";
  }

  /** Show which preset and size the values are. */
  mark() {
    for (const choice of this.root.querySelectorAll("[data-choice]")) {
      const chosen = this.preset && [this.preset.id, this.size].includes(choice.dataset.choice);
      choice.setAttribute("aria-pressed", Boolean(chosen));
    }
  }

  #show(view) {
    this.root.classList.remove("untouched");
    this.gallery.show(view.figures, this.job.token);
    if (this.collapse) this.collapse.offer(view);
  }

  #presetButtons() {
    const choose = (preset) => {
      this.adopt(preset[this.size], preset);
      this.start();
    };
    const buttons = this.presets.map((p) =>
      button(p.title, () => choose(p), { "data-choice": p.id })
    );
    return element("div", { class: "row", role: "group", "aria-label": "Presets" }, buttons);
  }

  #sizeButtons() {
    const choose = (size) => {
      const preset = this.preset ?? this.presets[0];
      this.size = size;
      this.adopt(preset[size], preset);
    };
    const sizes = {
      quick: ["Quick", "Shows the effect in seconds"],
      paper: ["Paper", "At least the paper's L, with longer and more runs"],
    };
    const buttons = Object.entries(sizes).map(([size, [label, help]]) =>
      button(label, () => choose(size), { "data-choice": size, "data-help": help })
    );
    return this.presets.length &&
      element("div", { class: "joined", role: "group", "aria-label": "Size" }, buttons);
  }
}
