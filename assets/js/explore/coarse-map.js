// Where the shipped map does not hold: say why, and offer to compute a coarse one.

import { byId, onAction } from "../core/dom.js";
import { Job } from "../core/job.js";
import { misfitOf } from "./scope.js";

const LARGEST_L = 800;

export class CoarseMap {
  /** Why the shipped map does not hold, or "". */
  misfit = "";
  #dynamics;
  #mappedFor;

  constructor(explore, onView) {
    this.explore = explore;
    const parts = { status: byId("explore-map-status"), trigger: byId("coarse-map"), onView };
    this.job = new Job("explore-map", parts);
    onAction("coarse-map", () => (this.job.active ? this.job.cancel() : this.#start()));
  }

  /** The computed map, if there is one for the present dynamics. */
  get view() {
    return this.#mappedFor === this.#dynamics ? this.job.view : null;
  }

  /** Catch up with the ring, and return whether it now needs another map. */
  follow() {
    const { ring: { setup }, own: { frequencies } } = this.explore;
    const { J, temperature, inertia, friction, distribution } = setup;
    const dynamics = [J, temperature, inertia, friction, distribution, frequencies?.slice(0, 3)]
      .join();
    if (dynamics === this.#dynamics) return false;
    this.#dynamics = dynamics;
    this.misfit = misfitOf(setup, { frequencies })?.reason ?? "";
    this.job.cancel();
    this.job.say(this.misfit, "caution");
    byId("map-offer").hidden = !this.misfit;
    byId("map-caption").hidden = Boolean(this.misfit);
    return true;
  }

  #start() {
    this.#mappedFor = this.#dynamics;
    this.job.view = null;
    const L = Math.min(this.explore.ring.setup.L, LARGEST_L);
    this.job.start("map", { ...this.explore.values(), L, phases: null });
  }
}
