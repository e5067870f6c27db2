// @ts-check
// The running ring as the page sees it. It gives the worker one order at a time.

import { clamp, config } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { judge } from "../model/setup.js";
import { isExploreShown, nextFrame } from "../shell/appearance.js";
import { drawFor } from "./draws.js";
import { Moves } from "./moves.js";
import { Pace } from "./pace.js";

/** @import { Draw, Problems, Setup } from "../model/types.js" */
/** @import { Hold } from "../model/simulation.js" */
/** @import { Reading } from "./gauge.js" */
/** @import { Order, Reply, Snapshot } from "./worker.js" */
/** @import { OwnData } from "../explore/own-data.js" */
/** @typedef {{ setup: Setup, own: OwnData }} Input */

/** @type {(keyof Setup)[]} These change a running ring. The others start it again. */
const STEERED = ["sigma", "K", "J", "dt", "scheme", "temperature", "inertia", "friction"];
const TICK_MS = 100;
const SHORTEST_GLIDE_MS = 30;
const CATCH_UP_SECONDS = 0.03;

/**
 * Its state changes with every frame. About ten times a second it announces "tick", with all that
 * has happened since the last, and after each steering "ring-status", with any `problems`.
 */
export class Ring {
  /** @type {Setup | null} The checked parameters of the state that is shown. */
  setup = null;
  playing = true;
  chosenSpeed = 1;
  /**
   * @type {{ until: number, speed(): number } | null} While a live ramp runs, the time at which
   * the ring must stop and announce a tick, and the speed at which to go there.
   */
  course = null;
  time = 0;
  changedAt = 0;
  kicks = 0;
  /** How often an oscillator has been taken and let go. */
  grabs = 0;
  /** @type {Hold | null} */ held = null;
  moves = new Moves();
  /** Ticks since the start. */
  count = 0;
  r = 0;
  /** The direction of the mean. */
  psi = 0;
  /** The zigzag across it. */
  Z = 0;
  dt = 0;
  warning = "";
  /** @type {Float64Array} */ omega = new Float64Array();
  /** Whether the browser drew the random numbers, so that they are not those of Python. */
  isDrawnHere = false;
  /** @type {Float64Array} */ theta = new Float64Array();
  /** @type {Float64Array} */ momentum = new Float64Array();
  /** @type {Snapshot["rotors"]} */ rotors = {};
  glide = { from: this.theta, began: 0, duration: 0 };
  pace = new Pace();

  #worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  /** @type {Input | null} */ #wanted = null;
  /** @type {Input | null} */ #accepted = null;
  #refused = false;
  #restart = false;
  #kick = 0;
  #letGo = false;
  #urgent = false;
  #tick = emptyTick();
  #tickedAt = 0;
  #wake = () => {};

  /**
   * While the controls hold a bad value, the ring goes on with the last good ones.
   * @param {Record<string, string>} texts The controls as typed.
   * @param {OwnData} own
   */
  steer(texts, own) {
    const { setup, problems } = judge(config.declarations, texts);
    this.#refused = Boolean(problems);
    announce("ring-status", { problems });
    if (setup) this.#wanted = { setup, own };
    this.#hurry();
  }

  restart() {
    [this.#restart, this.#kick] = [true, 0];
    this.#hurry();
  }

  /** @param {number} share */
  kick(share) {
    this.#kick = share;
    this.#hurry();
  }

  /** Keep an oscillator at an angle until `letGo`. @param {number} site @param {number} angle */
  hold(site, angle) {
    [this.held, this.#letGo] = [{ site, angle }, false];
    if (!this.playing) this.#hurry();
  }

  letGo() {
    this.#letGo = Boolean(this.held);
    this.#hurry();
  }

  /** @param {boolean} playing */
  play(playing) {
    this.playing = playing;
    this.#hurry();
  }

  /** The units of the model's time that pass in a second. */
  get speed() {
    return this.course?.speed() ?? this.chosenSpeed;
  }

  /** Whether it has reached the end of its `course`, to the nearest step. */
  get hasArrived() {
    return this.#timeLeft < this.dt;
  }

  get #timeLeft() {
    return (this.course?.until ?? Infinity) - this.time + this.dt / 2;
  }

  /** The time since a parameter last changed. */
  get age() {
    return this.time - this.changedAt;
  }

  /** The readings that the next tick will announce. */
  get untold() {
    return this.#tick.path;
  }

  /** Whether the state shown has caught up with the controls. */
  get current() {
    return !this.#urgent && !this.#restart && !this.#refused && this.#wanted === this.#accepted;
  }

  /**
   * A function from a site to its phase at this moment, between the last two states.
   * @param {number} now
   */
  phases(now) {
    const [{ from, began, duration }, { theta }] = [this.glide, this];
    const share = duration < SHORTEST_GLIDE_MS ? 1 : clamp((now - began) / duration, 0, 1);
    return (/** @type {number} */ site) => from[site] + share * (theta[site] - from[site]);
  }

  async run() {
    this.#worker.onerror = () => {
      const worker =
        "The ring has stopped, because its script failed or could not be loaded. Reload the page.";
      announce("ring-status", { problems: { worker } });
    };
    document.addEventListener("visibilitychange", () => this.pace.rest());
    on("page", () => this.pace.rest());
    for (;;) {
      const watched = !document.hidden && isExploreShown();
      if (watched && this.playing && this.setup) {
        this.pace.accrue(performance.now(), this.speed, this.dt);
      } else this.pace.rest();
      if (watched && (this.#urgent || this.pace.owed > this.dt)) await this.#advance();
      const behind = this.pace.owed > this.dt + CATCH_UP_SECONDS * this.speed;
      if (!watched || !(this.#urgent || behind)) await this.#nextFrame();
    }
  }

  #hurry() {
    this.#urgent = true;
    this.#wake();
  }

  #nextFrame() {
    return new Promise((wake) => {
      this.#wake = () => wake(null);
      nextFrame(wake);
    });
  }

  async #advance() {
    const urgent = this.#urgent;
    this.#urgent = false;
    const { input, draw } = this.#nextInput();
    if (!input) return;
    if (draw) [this.held, this.#letGo] = [null, false];
    const [before, kick, held, letGo] = [this.setup, this.#kick, this.held, this.#letGo];
    [this.#kick, this.#letGo] = [0, false];
    const steered = Boolean(draw) || STEERED.some((name) => input.setup[name] !== before?.[name]);
    // An urgent order asks for one step, so that the next frame shows its effect.
    const order = {
      setup: steered ? input.setup : null,
      draw,
      kick,
      held,
      letGo,
      span: Math.min(
        this.pace.owed,
        this.#timeLeft,
        (urgent ? CATCH_UP_SECONDS : Infinity) * this.speed,
      ),
      fewestSteps: Number(this.playing && steered && !draw),
    };
    const reply = await this.#exchange(order);
    if ("problems" in reply) return this.#refuse(input, reply.problems);
    this.#accepted = input;
    if (letGo && this.held === held) this.held = null;
    this.#note(order);
    this.#show(input.setup, reply, order);
  }

  /**
   * Until a new draw has arrived, the old ring goes on and follows the sliders.
   * @returns {{ input: Input | null, draw: Draw | null }}
   */
  #nextInput() {
    const [wanted, accepted] = [this.#wanted, this.#accepted];
    if (!wanted) return { input: null, draw: null };
    const steered = Object.fromEntries(STEERED.map((name) => [name, wanted.setup[name]]));
    const meanwhile = accepted && { own: accepted.own, setup: { ...accepted.setup, ...steered } };
    const isSameRing = meanwhile?.own.id === wanted.own.id &&
      JSON.stringify(meanwhile.setup) === JSON.stringify(wanted.setup);
    if (isSameRing && !this.#restart) return { input: wanted, draw: null };
    const { drawn, arrival } = drawFor(wanted.setup);
    if (!drawn) {
      if (!accepted || !this.playing) arrival.then(() => this.#hurry());
      return { input: meanwhile, draw: null };
    }
    this.#restart = false;
    if ("problems" in drawn) {
      this.#refuse(wanted, drawn.problems);
      return { input: accepted, draw: null };
    }
    const { frequencies, phases } = wanted.own.numbers;
    const omega = frequencies ? Float64Array.from(frequencies) : drawn.omega;
    const theta = phases ? Float64Array.from(phases) : drawn.theta;
    const spread = frequencies ? null : drawn.spread;
    return { input: wanted, draw: { ...drawn, omega, theta, spread } };
  }

  /** @param {Input} input @param {Problems} problems */
  #refuse(input, problems) {
    if (input !== this.#wanted) return;
    [this.#wanted, this.#refused] = [this.#accepted, true];
    announce("ring-status", { problems });
  }

  /** @param {Order} order @returns {Promise<Reply>} */
  #exchange(order) {
    return new Promise((resolve) => {
      this.#worker.onmessage = ({ data }) => resolve(data);
      this.#worker.postMessage(order);
    });
  }

  /** Take note of what an order did to the ring. @param {Order} order */
  #note(order) {
    const { setup, draw, kick, held, letGo } = order;
    if (draw) {
      Object.assign(this, { time: 0, count: 0, kicks: 0, grabs: 0, omega: draw.omega });
      this.isDrawnHere = Boolean(draw.isDrawnHere);
      this.#tick = { ...emptyTick(), restarted: true };
    } else if (kick) this.kicks += 1;
    if (letGo) this.grabs += 1;
    if (setup || kick || held) [this.changedAt, this.#tick.changed] = [this.time, true];
    this.moves.add(this.time, order);
  }

  /** @param {Setup} setup @param {Snapshot} snapshot @param {Order} order */
  #show(setup, { samples, path, elapsed, ...state }, { draw, kick, letGo }) {
    const now = performance.now();
    const from = draw || kick || letGo ? state.theta : this.theta;
    this.glide = { from, began: now, duration: (1000 * elapsed) / this.speed };
    Object.assign(this, state, { setup, r: samples.at(-1) });
    this.time += elapsed;
    this.pace.pay(elapsed);
    this.#tick.samples.push(...samples);
    this.#tick.path.push(...path);
    this.#tick.elapsed += elapsed;
    if (!draw && this.playing && !this.hasArrived && now < this.#tickedAt + TICK_MS) return;
    const tick = this.#tick;
    [this.#tick, this.#tickedAt] = [emptyTick(), now];
    this.count += 1;
    announce("tick", tick);
  }
}

function emptyTick() {
  const [samples, path] = /** @type {[number[], Reading[]]} */ ([[], []]);
  return { samples, path, elapsed: 0, restarted: false, changed: false };
}
