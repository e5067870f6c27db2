// @ts-check
// The Teach page: start a class or open an earlier one, and then run it.

import { button, byId, element, row, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { notify } from "../core/notices.js";
import { classTools } from "./class-tools.js";
import { invitation, reachWarning } from "./invitation.js";
import { Kept } from "./kept.js";
import { LessonsBoard } from "./lessons-board.js";
import { MapBoard } from "./map-board.js";
import { card } from "./parts.js";
import { ask, newKey } from "./requests.js";
import { Room } from "./room.js";

/** @import { Explore } from "../explore/page.js" */
/** @typedef {{ key: string, code: string, started: number }} Taught */

const PITCH = "Each student measures one piece of the phase diagram, and the whole appears here, " +
  "on your projector. You can also follow them through the lessons. There are no accounts.";

/**
 * @param {Explore} explore
 * @param {string} privateKey from the teacher's private link, or ""
 */
export const teach = (explore, privateKey) => new TeachPage(explore, privateKey);

class TeachPage {
  /** @type {Kept<{ open: string, classes: Taught[] }>} */
  #kept = new Kept("kuramoto-teaching");
  #room = new Room();
  #newKey = newKey();
  #earlier = element("div", { class: "earlier" });
  #problem = element("p", { class: "problem", role: "alert" });
  #start = card(
    "teach-start",
    "Teach a class",
    element("p", {}, PITCH),
    reachWarning(),
    row(button("Start a class", () => this.#startClass(), { class: "primary" })),
    this.#problem,
    this.#earlier,
  );

  /**
   * @param {Explore} explore
   * @param {string} privateKey
   */
  constructor(explore, privateKey) {
    const room = this.#room;
    const tools = classTools(room, explore, () => this.#open(""));
    const side = element("div", { class: "side" }, invitation(room), tools);
    this.running = element("div", { id: "teach-room" }, side, boards(room));
    byId("teach")?.append(this.#start, this.running);
    on("room", () => this.#show());
    on("room-gone", (/** @type {string} */ reason) => this.#forget(reason));
    addEventListener("hashchange", () => this.#followLink());
    this.#open(privateKey || (this.#kept.read()?.open ?? ""));
  }

  get #classes() {
    return this.#kept.read()?.classes ?? [];
  }

  async #startClass() {
    const key = this.#newKey;
    const { problem = "" } = await ask("start", { key });
    setText(this.#problem, problem);
    if (problem) return;
    this.#newKey = newKey();
    this.#open(key);
  }

  /** A private link that is pasted into this very page does not reload it. */
  #followLink() {
    const key = location.hash.slice(1);
    if (!key || document.documentElement.dataset.page !== "teach") return;
    history.replaceState(null, "", location.pathname);
    this.#open(key);
  }

  /** @param {string} key "" shows the start. */
  #open(key) {
    this.#kept.write({ open: key, classes: this.#classes });
    this.#room.open(key);
    this.running.hidden = true;
    this.#start.hidden = Boolean(key);
    const entry = (/** @type {Taught} */ { key, code, started }) =>
      button(`${code}, ${new Date(1000 * started).toLocaleDateString()}`, () => this.#open(key));
    const earlier = this.#classes.map(entry);
    this.#earlier.hidden = !earlier.length;
    this.#earlier.replaceChildren(element("h3", {}, "Your classes"), row(earlier));
    if (!key) this.#start.querySelector("h2").focus();
  }

  #show() {
    if (!this.running.hidden) return;
    const { key, state: { code, started } } = this.#room;
    const others = this.#classes.filter((other) => other.key !== key);
    this.#kept.write({ open: key, classes: [{ key, code, started }, ...others] });
    if (!this.#kept.isDurable) {
      notify("teach", "This browser will not remember the class. Save your private link now.");
    }
    this.running.hidden = false;
    this.running.querySelector("h2").focus();
  }

  /**
   * The server may only have been started with the wrong folder, so a recent class keeps its key.
   * @param {string} reason "" if the class was deleted here
   */
  #forget(reason) {
    const oldest = Date.now() / 1000 - 86_400 * Number(byId("teach")?.dataset.days);
    const classes = this.#classes.filter(({ key, started }) =>
      key !== this.#room.key || (reason && started > oldest)
    );
    this.#kept.write({ open: "", classes });
    this.#open("");
    setText(this.#problem, reason);
  }
}

/** @param {Room} room */
function boards(room) {
  const all = { "Shared map": new MapBoard(room).root, "Lessons": new LessonsBoard(room).root };
  const show = (/** @type {HTMLElement} */ chosen) =>
    Object.values(all).forEach((board) => (board.hidden = board !== chosen));
  const tabs = Object.entries(all).map(([title, board], index) => {
    const radio = { type: "radio", name: "board", checked: !index, onchange: () => show(board) };
    return element("label", {}, element("input", radio), element("span", {}, title));
  });
  show(all["Shared map"]);
  const chooser = element("div", { class: "tabs", role: "radiogroup", "aria-label": "Show" }, tabs);
  return element("div", { class: "card boards" }, chooser, Object.values(all));
}
