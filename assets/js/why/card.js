// @ts-check
// The card that answers "why?". It follows the ring frame by frame, and asks only for the table.

import { element } from "../core/dom.js";
import { isolated, on } from "../core/events.js";
import { answer, get } from "../core/server.js";
import { misfitOf } from "../explore/scope.js";
import { nextFrame } from "../shell/appearance.js";
import { Surface } from "../views/surface.js";
import { Gain } from "./gain.js";
import { Landscape } from "./landscape.js";
import { inWords, Jump, misfitInWords, nameOf } from "./story.js";
import { Terrain } from "./terrain.js";

/** @import { Behaviour } from "../explore/behaviour.js" */
/** @import { SetupOwner } from "../explore/setup.js" */
/** @import { Ring } from "../live/ring.js" */
/** @import { Setup } from "../model/types.js" */
/** @import { GainTable } from "./gain.js" */
/** @import { Words } from "./story.js" */

const VISIBLE_PX = 0.25;

export class Why {
  /** @type {Landscape | null} Null until the table has arrived, and where it does not apply. */
  landscape = null;
  /** @type {Map<string, GainTable | { error: string } | null>} Null while it is on its way. */
  #tables = new Map();
  /** @type {Setup | null} What the landscape was made for. */
  #setup = null;
  /** @type {Words} Why there is no landscape. */
  #excuse = ["", ""];
  #jump = new Jump();
  #ball = { x: NaN, kind: "" };
  #said = "";

  /** @param {{ ring: Ring, setup: SetupOwner, behaviour: Behaviour }} explore */
  constructor(explore) {
    this.explore = explore;
    const surface = new Surface("why", () => this.#draw());
    this.surface = /** @type {import("./terrain.js").Surface} */ (surface);
    this.terrain = new Terrain(this.surface);
    on("tick", (/** @type {{ restarted: boolean }} */ { restarted }) => {
      if (restarted) [this.#setup, this.landscape] = [null, null];
      this.#follow();
      this.#describe();
    });
    const frame = () => {
      nextFrame(frame);
      if (explore.behaviour && this.surface.width && this.surface.height) {
        isolated(() => this.#draw());
      }
    };
    nextFrame(frame);
  }

  #follow() {
    const { ring: { setup, r }, setup: { own } } = this.explore;
    if (!setup || setup === this.#setup) return;
    const [before, misfit] = [this.landscape, misfitOf(setup, own.numbers)];
    const table = this.#tableFor(setup.distribution);
    this.landscape = table && "need" in table && !misfit
      ? new Landscape(new Gain(table, setup.sigma / setup.J, setup.K / setup.J))
      : null;
    this.#excuse = misfit
      ? misfitInWords(misfit.parameter)
      : ["", table && "error" in table ? table.error : "Loading the landscape…"];
    this.#jump.noteChange(before, this.landscape, r);
    this.#setup = setup;
    this.surface.stale = true;
  }

  /** @param {string} distribution */
  #tableFor(distribution) {
    if (!this.#tables.has(distribution)) {
      this.#tables.set(distribution, null);
      answer(get(`_gain/${distribution}`)).then((table) => {
        this.#tables.set(distribution, table);
        this.#setup = null;
        this.#follow();
        this.#describe();
      });
    }
    return this.#tables.get(distribution);
  }

  #draw() {
    const { surface, terrain, explore: { ring, behaviour } } = this;
    this.#follow();
    const ball = { x: terrain.x(ring.r), kind: behaviour.kind };
    const still = Math.abs(ball.x - this.#ball.x) < VISIBLE_PX && ball.kind === this.#ball.kind;
    if (still && !surface.stale) return;
    if (surface.stale) terrain.drawGround(this.landscape);
    terrain.drawBall(ring.r, behaviour);
    [this.#ball, surface.stale] = [ball, false];
    surface.canvas.painted = ring.setup;
  }

  #describe() {
    const { landscape, surface, explore: { ring, behaviour } } = this;
    const [headline, reason] = landscape && ring.setup
      ? inWords(
        landscape,
        behaviour,
        ring.setup,
        this.#jump.isNews(landscape, ring.r, performance.now()),
      )
      : this.#excuse;
    const states = landscape?.states.map((state) => `${nameOf(state)} at ${state.r.toFixed(2)}`);
    const summary = `The ring's r is ${ring.r.toFixed(2)}.`;
    surface.canvas.setAttribute(
      "aria-label",
      states ? `The landscape of r: ${states.join(", ")}. ${summary}` : summary,
    );
    if (headline + reason === this.#said) return;
    this.#said = headline + reason;
    surface.caption.replaceChildren(element("strong", {}, headline), " ", reason);
  }
}
