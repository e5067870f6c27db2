// The running ring. Its state lives here, and one short request at a time moves it on.

import { clamp, config, sleep } from "../core/dom.js";
import { announce } from "../core/events.js";
import { post, tooLarge } from "../core/server.js";
import { decode, encode } from "./wire.js";

const STEERED = ["sigma", "K", "J", "dt", "scheme", "temperature", "inertia", "friction"];
const TICK_SECONDS = 0.1;
const LONGEST_SPAN_SECONDS = 0.3; // With rarer ticks than this, the model's time slows down.
const SHORTEST_GAP = 0.33; // of a period, while a slider is being dragged
const GLIDE = 1.3; // periods, so that a late reply does not stop the motion

/** Announces "tick" after each advance, and "ring-status" with `problems` or `compiling`. */
export class Ring {
  /** The checked parameters of the state that is shown, once there is one. */
  setup = null;
  playing = true;
  speed = 1;
  time = 0;
  changedAt = 0;
  kicks = 0;
  #wanted;
  #accepted;
  #refused;
  #orders = { restart: true, kick: 0 };
  #urgent = true;
  #period = TICK_SECONDS;
  #sentAt = 0;
  #wake = () => {};

  /** `values` are the controls as typed; `own` holds the user's frequencies and phases. */
  steer(values, own) {
    this.#wanted = { values, own };
    this.#hurry();
  }

  restart() {
    this.#orders = { restart: true, kick: 0 };
    this.#hurry();
  }

  kick(share) {
    this.#orders.kick = share;
    this.#hurry();
  }

  play(playing) {
    this.playing = playing;
    this.#wake();
  }

  /** The time since a parameter last changed. */
  get age() {
    return this.time - this.changedAt;
  }

  /** Whether the state shown has caught up with the controls. */
  get current() {
    return !this.#urgent && !this.busy && this.#wanted === this.#accepted;
  }

  /** A function from a site to its phase at this moment, between the last two states. */
  phases(now) {
    const { from, began, duration } = this.glide;
    const [theta, share] = [this.theta, clamp((now - began) / duration, 0, 1)];
    return (site) => from[site] + share * (theta[site] - from[site]);
  }

  async run(isWatched) {
    document.addEventListener("visibilitychange", () => this.#wake());
    for (;;) {
      const wanted = isWatched() && (this.#urgent || (this.playing && this.#accepted));
      const gap = 1000 * this.#period * (this.#urgent ? SHORTEST_GAP : 1);
      const wait = wanted ? this.#sentAt + gap - performance.now() : 500;
      if (wait <= 0) await this.#tick();
      else await Promise.race([sleep(wait), new Promise((wake) => (this.#wake = wake))]);
    }
  }

  #hurry() {
    this.#urgent = true;
    this.#wake();
  }

  async #tick() {
    // While the controls hold a bad value, the ring goes on with the last good ones.
    const input = (this.#wanted === this.#refused && this.#accepted) || this.#wanted;
    const orders = { ...this.#orders, restart: this.#orders.restart || this.#needsRestart(input) };
    const seconds = Math.min(
      this.#period,
      LONGEST_SPAN_SECONDS,
      (performance.now() - this.#sentAt) / 1000,
    );
    this.busy = this.#urgent;
    [this.#urgent, this.#sentAt, this.#orders] = [false, performance.now(), { kick: 0 }];
    const reply = await this.#exchange(input, orders, this.playing ? this.speed * seconds : 0);
    this.busy = false;
    this.#period = reply.period ?? this.#period;
    if (input === this.#wanted) announce("ring-status", reply);
    if (reply.problems) this.#refused = input;
    else if (reply.compiling) await this.#retry(orders);
    else this.#accept(input, orders, reply);
  }

  async #retry(orders) {
    await sleep(300);
    this.#orders = { restart: orders.restart || this.#orders.restart, kick: orders.kick };
    this.#urgent = true;
  }

  #needsRestart({ values, own }) {
    const before = this.#accepted;
    const differs = (name) => !STEERED.includes(name) && values[name] !== before.values[name];
    return !before || own !== before.own || Object.keys(values).some(differs);
  }

  async #exchange({ values, own }, { restart, kick }, span) {
    const state = restart ? {} : { theta: this.theta, momentum: this.momentum };
    const counters = restart ? {} : { count: this.count, noise_position: this.noise_position };
    const body = encode({ setup: values, span, kick, ...counters }, { ...state, ...own });
    if (body.length > config.largest.request) {
      return { problems: { L: tooLarge("A ring of this size", config.largest.request) } };
    }
    const response = await post("_live", body);
    if (!response.ok) return { problems: { request: await response.text() } };
    return decode(await response.arrayBuffer());
  }

  #accept(input, { restart, kick }, reply) {
    const now = performance.now();
    const from = reply.start ?? Float64Array.from(this.theta.keys(), this.phases(now));
    const changed = restart || kick > 0 || STEERED.some((n) => reply.setup[n] !== this.setup[n]);
    if (restart) Object.assign(this, { time: 0, count: 0, kicks: 0, omega: reply.omega });
    else if (kick) this.kicks += 1;
    if (changed) this.changedAt = this.time;
    const { theta, momentum, noise_position, setup, dt, rotors, r, elapsed } = reply;
    Object.assign(this, { theta, momentum, noise_position, setup, dt, rotors, r: r.at(-1) });
    const period = Math.max(1000 * this.#period, Math.min(1000, now - this.#sentAt));
    this.glide = { from, began: now, duration: GLIDE * period };
    this.time += elapsed;
    this.count += 1;
    this.#accepted = input;
    announce("tick", { samples: r, elapsed, restarted: restart, changed });
  }
}
