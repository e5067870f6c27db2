// The Explore page: the controls, the ring and the cards, which all follow one set-up.

import { on } from "../core/events.js";
import { store } from "../dash/bridge.js";
import { Record } from "../live/record.js";
import { Ring } from "../live/ring.js";
import { Why } from "../why/card.js";
import { behaviourOf } from "./behaviour.js";
import { Controls } from "./controls.js";
import { PhaseMap } from "./map.js";
import { showOscillators } from "./oscillators.js";
import { showOwnData } from "./own-list.js";
import { Ramp } from "./ramp.js";
import { Series } from "./series.js";
import { steer } from "./steering.js";

export class Explore {
  /** What the ring has been doing, as of the last tick. */
  behaviour = null;

  /** A `firstVisit` opens on a scrambled ring that falls into step. */
  constructor(setup, firstVisit) {
    this.setup = setup;
    this.controls = new Controls(setup);
    this.ring = new Ring();
    this.record = new Record(this.ring);
    on("tick", () => (this.behaviour = behaviourOf(this.record, this.ring)));
    showOwnData(setup);
    steer(this);
    showOscillators(this);
    this.why = new Why(this);
    this.series = new Series(this);
    this.map = new PhaseMap(this);
    this.ramp = new Ramp(this, firstVisit);
    publishSetup(this);
    if (firstVisit) this.ring.kick(1);
    this.ring.run();
  }
}

/** The store `setup` tells a user's own callbacks of the ring, whenever the hand has let go. */
function publishSetup({ ring, controls, setup }) {
  let published;
  on("tick", () => {
    if (controls.dragging || !ring.current || ring.setup === published) return;
    published = ring.setup;
    store("setup", { ...ring.setup, ...setup.own.numbers });
  });
}
