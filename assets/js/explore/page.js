// The Explore page: one form, one ring, and the cards that show it.

import { config } from "../core/dom.js";
import { on } from "../core/events.js";
import { Form } from "../core/form.js";
import { Record } from "../live/record.js";
import { Ring } from "../live/ring.js";
import { isExploreShown } from "../shell/appearance.js";
import { Why } from "../why/card.js";
import { behaviourOf } from "./behaviour.js";
import { PhaseMap } from "./map.js";
import { showOscillators } from "./oscillators.js";
import { offerOwnNumbers } from "./own-numbers.js";
import { Ramp } from "./ramp.js";
import { Series } from "./series.js";
import { steer } from "./steering.js";

export class Explore {
  /** The user's `frequencies` and `phases`. It is replaced, never changed. */
  own = {};
  /** What the ring has been doing, as of the last tick. */
  behaviour = null;

  /** With no `linked` values, it opens on a scrambled ring that falls into step. */
  constructor(linked) {
    const firstVisit = Object.keys(linked).length === 0;
    this.form = new Form("explore", {
      ...config.explore,
      ...(firstVisit ? config.opening : linked),
    });
    this.ring = new Ring();
    this.record = new Record(this.ring);
    on("tick", () => (this.behaviour = behaviourOf(this.record, this.ring)));
    steer(this);
    showOscillators(this);
    offerOwnNumbers(this);
    this.why = new Why(this);
    this.series = new Series(this);
    this.map = new PhaseMap(this);
    this.ramp = new Ramp(this);
    if (firstVisit) this.ring.kick(1);
    this.ring.run(() => !document.hidden && isExploreShown());
  }

  /** The model's parameters and these further controls, as a job takes them. */
  values(...more) {
    const own = Object.entries(this.own).map(([kind, list]) => [kind, Array.from(list)]);
    return { ...this.form.pick([...config.setup, ...more]), ...Object.fromEntries(own) };
  }

  /** The run that starts as the live ring did. */
  liveRequest() {
    return { experiment: "trajectory", values: this.values("duration") };
  }
}
