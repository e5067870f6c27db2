// The address bar always holds the page and its set-up. `web/pages/links.py` reads it back.

import { config } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { asText } from "../core/form.js";

const SETTLE_MS = 200; // Browsers limit how often an address may be replaced.
const PAGES = ["lessons", "experiments", "join", "teach"];

function pageInAddress() {
  const path = location.pathname.slice(config.prefix.length).replace(/\/$/, "");
  return PAGES.includes(path) ? path : "";
}

function query(values, defaults, first = {}) {
  const stated = (name) =>
    config.link.always.includes(name) || asText(values[name]) !== asText(defaults[name]);
  const entries = Object.keys(defaults).filter(stated).map((name) => [name, values[name]]);
  return new URLSearchParams([["v", config.link.version], ...Object.entries(first), ...entries]);
}

export class Address {
  page = pageInAddress();

  constructor({ explore, experiments, lessons }) {
    Object.assign(this, { explore, experiments, lessons });
    const soon = () => (this.timer ??= setTimeout(() => this.#write(), SETTLE_MS));
    explore.form.onChange(soon);
    on("address", soon);
    document.addEventListener("click", (event) => this.#followLink(event));
    window.addEventListener("popstate", () => this.#open(pageInAddress()));
  }

  /** The present set-up as a link, with some of Explore's controls replaced. */
  link(changes = {}) {
    if (this.page === "teach") return `${location.origin}${config.prefix}teach`;
    if (this.page === "join") return `${location.origin}${config.prefix}join${location.search}`;
    const { name, values, defaults } = this.experiments.current ?? {};
    const lesson = this.page === "lessons" && this.lessons.id ? { lesson: this.lessons.id } : {};
    const search = this.page === "experiments"
      ? query(values, defaults, { experiment: name })
      : query({ ...this.explore.form.values, ...changes }, config.explore, lesson);
    return `${location.origin}${config.prefix}${this.page}?${search}`;
  }

  start() {
    this.#open(this.page);
  }

  go(page) {
    history.pushState(null, "", config.prefix + page);
    this.#open(page);
  }

  #followLink(event) {
    const page = event.target.closest?.("a[data-page]")?.dataset.page;
    if (page === undefined || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    this.go(page);
  }

  #open(page) {
    this.page = page;
    document.documentElement.dataset.page = page || "explore";
    for (const link of document.querySelectorAll("a[data-page]")) {
      link.href = config.prefix + link.dataset.page;
      link.setAttribute("aria-current", link.dataset.page === page && "page");
      if (link.dataset.page === page) document.title = `${link.textContent} · kuramoto-dash`;
    }
    if (page === "experiments") this.experiments.show();
    this.lessons.setShown(page === "lessons");
    announce("page", page);
    this.#write();
  }

  #write() {
    this.timer = null;
    history.replaceState(null, "", this.link());
  }
}
