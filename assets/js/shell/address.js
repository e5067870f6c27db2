// @ts-check
// The address bar, which holds the page, the lesson, the set-up and the talk.
//
// It is written whenever they change. It is read whenever it changes: on a load, on Back and
// Forward, and when a link inside the page is followed. All of these load through the same code.

import { addressOfPage, byId, config } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { answer, get } from "../core/server.js";
import { propsOf, store } from "../dash/bridge.js";
import { keep, ownDataCalled } from "../explore/kept.js";

/** @import { SetupOwner } from "../explore/setup.js" */
/** @import { Talk } from "../projector/talk.js" */
/**
 * @typedef {object} Link
 * @property {string | null} [experiment]
 * @property {Record<string, unknown>} [values]
 * @property {Talk["state"]} [talk]
 */

const LEAST_GAP_MS = 350; // Safari lets an address be replaced 100 times in 30 s.

export class Address {
  /** The path of the page that is shown, which for Explore is "". */
  page = "";
  /** @type {Record<string, string>} Each other page's last query, to which its link leads back. */
  #queries = history.state?.queries ?? {};
  /** @type {object | null} Stands for the address that is being read, if there is one. */
  #reading = null;
  #timer = 0;
  #writtenAt = -Infinity;

  /** @param {SetupOwner} setup @param {Talk} talk */
  constructor(setup, talk) {
    this.setup = setup;
    this.talk = talk;
  }

  /** The id of the lesson that is open, or was last. */
  get lesson() {
    return new URLSearchParams(this.#queries.lessons).get("lesson");
  }

  /** Show the place that `read` has found, and from now on follow the page and the browser. */
  start() {
    const push = history.pushState.bind(history);
    // The browser announces no `pushState`, which is how a `dcc.Link` in a user's panel moves.
    history.pushState = (...entry) => (this.#write(), push(...entry), this.#follow());
    addEventListener("popstate", () => this.#follow());
    document.addEventListener("click", (event) => this.#followClick(event));
    on("go-to-page", (/** @type {string} */ page) => this.go(page));
    on("controls-rest", () => this.#writeSoon());
    on("talk", () => this.#writeSoon());
    on("page-query", (/** @type {{ page: string, query: string }} */ { page, query }) => {
      this.#queries[page] = query;
      this.#writeSoon();
    });
    this.#show();
  }

  /** Go to a page as a link would, so that Back returns. @param {string} page */
  go(page, query = this.#queries[page]) {
    const link = this.#linkTo(page, query);
    if (link !== this.link()) history.pushState(this.#entry(), "", link);
  }

  /** Go to a lesson, or with null to the list of them. @param {string | null} lesson */
  goToLesson(lesson) {
    this.go("lessons", lessonQuery(lesson));
  }

  /** The present place as a link, with some of Explore's controls replaced. */
  link(changes = {}) {
    return this.#linkTo(this.page, this.#queries[this.page], changes);
  }

  /**
   * Read an address from outside, and load it. Returns false if the user has gone to another
   * address meanwhile.
   * @param {Link["values"]} [opening] For Explore, if the address holds no set-up.
   */
  async read(opening) {
    const reading = this.#reading = {};
    const hasSetup = location.search && !["join", "teach"].includes(pageInAddress());
    const link = hasSetup ? await linkIn(location.search) : { problems: [] };
    if (reading !== this.#reading) return false;
    this.#load(link, opening);
    const { problems = [link.error] } = link;
    if (!problems.length) return true;
    notify("link", `Part of this link could not be used. ${problems.join(" ")}`);
    return true;
  }

  /** An address that this page wrote needs no server, so Back works without one. */
  async #follow() {
    dismiss("link");
    this.#reading = null;
    const isOnlyFragment = location.href.split("#")[0] === this.link();
    if (history.state?.queries) this.#load({ values: valuesInAddress() });
    else if (!isOnlyFragment && !await this.read()) return;
    this.#show();
  }

  /** @param {Link} link @param {Link["values"]} [opening] */
  #load({ experiment, values: given = {}, talk }, opening) {
    const [{ setup }, page] = [this, experiment ? "experiments" : pageInAddress()];
    const lesson = new URLSearchParams(location.search).get("lesson");
    // A lesson keeps its step while the user visits a page that has no ring.
    if (page === "" || (page === "lessons" && lesson !== this.lesson)) setup.takeBack();
    [this.page, this.#reading] = [page, null];
    if (lesson || page === "lessons") this.#queries.lessons = lessonQuery(lesson);
    else if (page && location.search) this.#takeQuery(page, location.search.slice(1));
    const values = Object.keys(given).length ? given : page === "" && opening;
    if (!values || !holdsSetup(page, this.#queries[page])) return;
    const own = ownDataCalled(history.state?.own);
    if (!setup.is(values, own)) setup.load({ values, own });
    if (talk) this.talk.change({ ...talk, isShown: true });
  }

  #show() {
    const { page } = this;
    document.documentElement.dataset.page = page || "explore";
    for (const link of document.querySelectorAll("#top a[data-page]")) {
      const isCurrent = link.getAttribute("data-page") === page;
      link.setAttribute("aria-current", isCurrent ? "page" : "false");
      if (isCurrent) document.title = `${link.textContent} · kuramoto-dash`;
    }
    for (const part of document.querySelectorAll("main > .visited")) {
      part.toggleAttribute("hidden", part.id !== page);
    }
    this.#fill(page);
    announce("page", page);
    this.#write();
  }

  /**
   * Python fills a page on the first visit, and again for a fragment, such as a teacher's key,
   * which then leaves the address bar.
   * @param {string} page
   */
  #fill(page) {
    const fragment = location.hash.slice(1);
    if (propsOf(`${page}-visit`)?.data && !fragment) return;
    const query = Object.fromEntries(new URLSearchParams(this.#queries[page]));
    store(`${page}-visit`, { origin: location.origin, query, fragment });
  }

  /**
   * Note a page's new query, and pass it to that page's callbacks.
   * @param {string} page @param {string} query
   */
  #takeQuery(page, query) {
    if (query === this.#queries[page]) return;
    this.#queries[page] = query;
    store(`${page}-link`, Object.fromEntries(new URLSearchParams(query)));
  }

  /** @param {MouseEvent} event */
  #followClick(event) {
    const link = /** @type {Element} */ (event.target).closest?.("a[data-page]");
    if (!(link instanceof HTMLAnchorElement)) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const lesson = new URL(link.href).searchParams.get("lesson");
    if (lesson) this.goToLesson(lesson);
    else this.go(link.dataset.page ?? "");
  }

  /** @param {string} page @param {Record<string, string>} changes */
  #linkTo(page, query = "", changes = {}) {
    const { defaults, exploreState } = this.setup;
    const values = { ...exploreState.values, ...changes };
    const stated = Object.entries(values).filter(([name, text]) =>
      config.link.always.includes(name) || text !== defaults[name]
    );
    const ofSetup = new URLSearchParams([["v", config.link.version], ...stated]);
    const ofTalk = page === "" && values.view !== "embed" ? this.talk.queries : [];
    const search = holdsSetup(page, query) ? [ofSetup, ...ofTalk].filter(Boolean).join("&") : query;
    return `${addressOfPage(page)}${search ? `?${search}` : ""}`;
  }

  /** What an entry of the browser's history holds besides its address. */
  #entry() {
    return { own: this.setup.exploreState.own.id, queries: this.#queries, talk: this.talk.state };
  }

  #writeSoon() {
    const wait = this.#writtenAt + LEAST_GAP_MS - performance.now();
    this.#timer ||= setTimeout(() => this.#write(), wait);
  }

  #write() {
    clearTimeout(this.#timer);
    [this.#timer, this.#writtenAt] = [0, performance.now()];
    if (this.#reading) return;
    keep(this.setup.exploreState);
    history.replaceState(this.#entry(), "", this.link());
  }
}

/** Only the server knows an experiment's parameters. @param {string} search @returns {Promise<any>} */
function linkIn(search) {
  const experiment = new URLSearchParams(search).get("experiment") ?? "";
  if (Object.hasOwn(config.experiments, experiment)) return answer(get(`_link${search}`));
  return import("./link.js").then(({ readLink }) => readLink(search, config), (error) => {
    byId("incomplete")?.removeAttribute("hidden"); // The address stays as it is, for a reload.
    throw error;
  });
}

/** A lesson sets its own ring, but the list of lessons shows Explore's. @param {string} page */
const holdsSetup = (page, query = "") => page === "" || (page === "lessons" && !query);

/** @param {string | null} lesson */
const lessonQuery = (lesson) =>
  lesson ? String(new URLSearchParams({ v: config.link.version, lesson })) : "";

function pageInAddress() {
  const path = location.pathname.slice(config.prefix.length).replace(/\/$|\.html$/, "");
  return Object.hasOwn(config.pages, path) ? path : "";
}

const valuesInAddress = () =>
  Object.fromEntries(
    [...new URLSearchParams(location.search)].filter(([n]) => n in config.explore),
  );
