// A grid of figures that keeps each plot, and so its zoom, from one snapshot to the next.

import { element, setText } from "./dom.js";
import { Plot } from "./plots.js";

export class Gallery {
  root = element("div", { class: "gallery" });
  #shown = new Map();

  get plots() {
    return [...this.#shown.values()].map(({ plot }) => plot);
  }

  show(figures, revision) {
    for (const [name, { plot, box }] of this.#shown) {
      if (name in figures) continue;
      plot.remove();
      box.remove();
      this.#shown.delete(name);
    }
    for (const [name, figure] of Object.entries(figures)) this.update(name, figure, revision);
  }

  update(name, figure, revision) {
    if (!this.#shown.has(name)) {
      const [title, frame] = [element("h3"), element("figure", { class: "plot" })];
      const box = this.root.appendChild(element("div", { "data-figure": name }, title, frame));
      this.#shown.set(name, { title, box, plot: new Plot(frame) });
    }
    this.root.classList.toggle("crowded", this.#shown.size > 2);
    const { title, plot } = this.#shown.get(name);
    setText(title, figure.layout.meta.title);
    plot.draw(figure, revision);
  }
}
