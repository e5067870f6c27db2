// @ts-check
// Step through the talk: show a scene's set-up and title, and then perform its action.

import { addressOfPage, byId, config, onAction, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { dismiss } from "../core/notices.js";
import { store } from "../dash/bridge.js";
import { kick, play } from "../explore/steering.js";
import { drawFor } from "../live/draws.js";

/** @import { Talk } from "./talk.js" */

/** The audience sees the scene first, and a teacher who pages past it starts no job. */
const WAIT_MS = { kick: 2000, ramp: 400, live: 400, compare: 400, "": 0 };
const BETWEEN_RAMPS_MS = 900;

export class Player {
  /** @type {(() => void)[]} What must be called off or undone when the scene goes. */
  #cleanUps = [];
  #isLoading = false;

  /** @param {any} explore @param {Talk} talk */
  constructor(explore, talk) {
    this.explore = explore;
    this.talk = talk;
    const { setup } = explore;
    onAction("next-scene", () => this.show(talk.state.position + 1));
    // After a preset, PageUp first brings back the scene that the preset replaced.
    onAction("previous-scene", () => {
      const { position } = talk.state;
      this.show(talk.scene ? Math.max(1, position - 1) : position);
    });
    onAction("show-scene", (/** @type {HTMLElement} */ pressed) => {
      pressed.closest("dialog")?.close();
      this.show(Number(pressed.dataset.number));
    });
    on("talk-edited", (/** @type {Talk["state"]} */ edited) => {
      const isAdded = edited.scenes.length > talk.state.scenes.length;
      talk.change({ ...edited, isShown: talk.state.isShown || isAdded });
    });
    on("talk", () => this.#describe());
    setup.onChange((/** @type {{ names: string[], loaded: boolean }} */ { names, loaded }) => {
      const isElsewhere = setup.values.view !== "projector" && !names.includes("view");
      if (!this.#isLoading && (loaded || isElsewhere) && talk.scene) this.#leaveScene();
    });
    this.#describe();
    if (talk.scene && setup.values.view === "projector") this.#perform();
  }

  /** @param {number} position */
  show(position) {
    const { scenes } = this.talk.state;
    if (!scenes[position - 1]) return;
    this.#cleanUp();
    dismiss("link");
    this.#load({ ...scenes[position - 1].values, view: "projector" });
    this.talk.change({ position, isShown: true });
    play(this.explore, true); // Even with reduced motion, since the press has asked for it.
    this.#perform();
    // The next scene then appears at once, even on a slow network.
    if (scenes[position]) drawFor({ ...this.explore.setup.defaults, ...scenes[position].values });
  }

  #perform() {
    const [{ ramp, ring }, action] = [this.explore, this.talk.scene?.action ?? ""];
    const actions = {
      "": () => {},
      kick: () => kick(ring),
      ramp: () => ramp.start(),
      live: () => ramp.startLive({ wait: true }),
      compare: () => this.#compare(),
    };
    this.#later(actions[action], WAIT_MS[action]);
  }

  /** Ramp the ring of the scene before over this scene's range, keep it, and ramp this one. */
  #compare() {
    const { explore: { ramp, setup }, talk: { state: { scenes, position } } } = this;
    if (position === 1) return ramp.start();
    const [own, before] = [setup.values, { ...setup.defaults, ...scenes[position - 2].values }];
    const ring = config.setup.map((/** @type {string} */ name) => [name, before[name]]);
    this.#load({ ...own, ...Object.fromEntries(ring) });
    ramp.start();
    const stop = on("curve-finished", () => {
      stop();
      const { curve } = ramp;
      if (!ramp.kept.has(curve)) this.#cleanUps.push(() => ramp.keep(curve, false));
      ramp.keep(curve, true);
      this.#later(() => {
        this.#load({ ...own, view: setup.values.view });
        ramp.start();
      }, BETWEEN_RAMPS_MS);
    });
    this.#cleanUps.push(stop);
  }

  /** @param {Record<string, string>} values */
  #load(values) {
    this.#isLoading = true;
    this.explore.setup.load({ values });
    this.#isLoading = false;
  }

  /** @param {() => void} act @param {number} milliseconds */
  #later(act, milliseconds) {
    const timer = setTimeout(act, milliseconds);
    this.#cleanUps.push(() => clearTimeout(timer));
  }

  #cleanUp() {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
  }

  #leaveScene() {
    this.#cleanUp();
    this.talk.change({ isShown: false });
  }

  #describe() {
    const { scene, state } = this.talk;
    const title = /** @type {HTMLElement} */ (byId("talk-title"));
    title.hidden = !scene?.title.trim();
    setText(title, scene?.title ?? "");
    document.documentElement.toggleAttribute("data-in-scene", Boolean(scene));
    const count = state.scenes.length;
    const waiting = count ? "PageDown starts the talk" : "No scenes";
    setText(byId("talk-position"), state.position ? `${state.position} of ${count}` : waiting);
    store("talk", { ...state, address: addressOfPage("") });
  }
}
