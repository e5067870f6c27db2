// @ts-check
// The shared map on the projector, the ramp behind each point, and the way to the star.

import { button, element, fixed, row, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { Plot } from "../core/plots.js";
import { ClassMap } from "./map.js";
import { counted, field, inWords, measuredOnly, setOptions, whenChanged } from "./parts.js";

/** @import { Room } from "./room.js" */
/** @import { PointRow } from "./types.js" */

const NEXT = {
  ramps: { stage: "guesses", label: "Ask for guesses" },
  guesses: { stage: "revealed", label: "Reveal the atlas" },
  revealed: { stage: "ramps", label: "Measure more" },
};

export class MapBoard {
  #ifChanged = whenChanged();
  #ifListChanged = whenChanged();
  #map = new ClassMap({ onPoint: (ramp) => this.#choose(ramp) });
  #status = element("p", { id: "map-status" });
  #next = button("", () => this.#direct(NEXT[this.room.state.stage].stage), { class: "primary" });
  #list = element("select", { id: "class-point", onchange: () => this.#choose(this.#list.value) });
  #words = element("p", { role: "status" });
  #hide = button("", () => this.#toggle());
  #frame = element("figure", { class: "plot" });
  #plot = new Plot(this.#frame);
  #detail = element(
    "div",
    { id: "point-detail", hidden: true },
    this.#frame,
    this.#words,
    row(this.#hide, button("Close", () => (this.#choose(""), this.#list.focus()))),
  );

  /** @param {Room} room */
  constructor(room) {
    this.room = room;
    const bring = button("Bring everyone here", () => this.#direct());
    this.root = element(
      "section",
      { id: "map-board", "aria-label": "Shared map" },
      element("div", { class: "beside" }, this.#map.root, this.#detail),
      row(this.#status, field("Ramp of a point", this.#list), bring, this.#next),
    );
    on("room", () => this.#render());
  }

  get #chosen() {
    return this.room.points.get(Number(this.#list.value));
  }

  /** @param {string} [stage] */
  #direct(stage) {
    this.room.act("direct", { stage, summons: { to: "map" } });
  }

  #toggle() {
    this.room.act("hide", { ramp: this.#chosen?.ramp, hidden: !this.#chosen?.hidden });
  }

  /** @param {number | string} ramp */
  async #choose(ramp) {
    this.#list.value = ramp;
    this.#render();
    const chosen = this.#chosen?.ramp;
    if (!chosen) return;
    this.#frame.style.visibility = "hidden"; // It still shows another point's ramp.
    const reply = await this.room.act("ramp", { ramp: chosen });
    if (!reply || this.#chosen?.ramp !== chosen) return;
    this.#plot.draw(measuredOnly(reply.figure), String(chosen));
    this.#frame.style.visibility = "";
  }

  #render() {
    const { state: { stage }, showsNames } = this.room;
    const all = [...this.room.points.values()].sort((a, b) => b.K - a.K);
    const guesses = [...this.room.guesses.values()].filter(({ late }) => !late);
    this.#ifListChanged([all, showsNames], () => this.#fillList(all));
    this.#ifChanged([all, guesses, stage, showsNames, this.#list.value], async () => {
      const [points, chosen] = [all.filter(({ hidden }) => !hidden), this.#chosen];
      const revealed = stage === "revealed";
      this.#map.draw({ points, guesses: stage === "ramps" ? [] : guesses, revealed, chosen });
      this.#describe(chosen);
      setText(this.#next, NEXT[stage].label);
      const guessed = stage === "ramps" ? "" : `, ${counted(guesses.length, "guess", "guesses")}`;
      const counts = `${counted(points.length, "point")}${guessed}.`;
      const verdict = await this.#map.verdictOn(guesses);
      const waiting = "Each student's ramp will put a point on this map.";
      setText(this.#status, revealed ? `${counts} ${verdict}` : all.length ? counts : waiting);
    });
  }

  /** @param {PointRow[]} points */
  #fillList(points) {
    const label = (/** @type {PointRow} */ { K, verdict, hidden }) =>
      `K = ${fixed(K, 4)}, ${verdict}${hidden ? " (hidden)" : ""}`;
    /** @type {[unknown, string][]} */
    const options = points.map((point) => [point.ramp, label(point)]);
    setOptions(this.#list, [["", "Click one, or choose"], ...options]);
  }

  /** @param {PointRow} [point] */
  #describe(point) {
    this.#detail.hidden = !point;
    if (!point) return;
    const whose = `${this.room.nameOf(point.student)}: K = ${
      fixed(point.K, 4)
    }, seed ${point.seed}.`;
    setText(this.#words, `${whose} ${inWords(point)}`);
    setText(this.#hide, point.hidden ? "Show this point" : "Hide this point");
  }
}
