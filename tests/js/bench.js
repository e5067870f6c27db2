// The page's simulator without the page: the real model and record, with draws and jobs supplied.

import { announce } from "../../assets/js/core/events.js";
import { liveReadings } from "../../assets/js/lessons/logic/readings.js";
import { Gauge } from "../../assets/js/live/gauge.js";
import { Record } from "../../assets/js/live/record.js";
import { judge } from "../../assets/js/model/setup.js";
import { Simulation } from "../../assets/js/model/simulation.js";
import { readDraw, State } from "../../assets/js/model/state.js";
import { Gain } from "../../assets/js/why/gain.js";
import { Landscape } from "../../assets/js/why/landscape.js";

const TICK_SECONDS = 0.1;

export const drawName = (page, values) => page.drawnFrom.map((name) => values[name]).join();

export class Bench {
  playing = true;
  problems = {};
  ring = {};
  gauge = new Gauge();
  record = new Record(this.ring);
  /** The step whose job was last started. */
  started = null;

  constructor(page) {
    Object.assign(this, { page, defaults: page.explore, symbols: page.symbols, values: {} });
  }

  get age() {
    return this.ring.age;
  }

  read() {
    if (Object.keys(this.problems).length) return null;
    const { sigma, K, J } = this.ring.setup;
    const landscape = J ? new Landscape(new Gain(this.page.gain, sigma / J, K / J)) : null;
    return liveReadings(this.ring, this.record, landscape);
  }

  setScene(values) {
    this.simulation = null;
    this.set({ ...this.defaults, ...values });
  }

  set(changes) {
    const texts = Object.entries(changes).map(([name, value]) => [name, String(value ?? "")]);
    this.values = { ...this.values, ...Object.fromEntries(texts) };
    const { setup, problems = {} } = judge(this.page.declarations, this.values);
    const before = this.simulation?.setup;
    this.problems = problems;
    if (!setup || JSON.stringify(setup) === JSON.stringify(before)) return;
    if (!before || drawName(this.page, before) !== drawName(this.page, setup)) this.#start(setup);
    else this.simulation.steer(setup);
    this.#disturb();
  }

  perform(step) {
    this.playing = true;
    if (step.press === "kick") this.kick();
    if (step.press === "grab") this.drag(0, this.ring.theta[0] + 2.6);
    this.started = step;
  }

  isRunning() {
    return false;
  }

  forget(...counts) {
    for (const name of counts) this.ring[name] = 0;
  }

  kick() {
    this.simulation.kick(0.5);
    this.ring.kicks += 1;
    this.#disturb();
  }

  drag(site, angle, seconds = 0) {
    this.simulation.hold({ site, angle });
    for (let time = 0; time < seconds; time += TICK_SECONDS) this.tick();
    this.simulation.hold(null);
    this.ring.grabs += 1;
    this.#disturb();
  }

  /** A tenth of a second on the clock. Returns the samples of r. */
  tick() {
    const { simulation, ring } = this;
    const span = this.playing ? TICK_SECONDS * this.page.speeds[this.values.speed] : 0;
    const steps = Math.ceil(span / simulation.dt);
    const { samples, elapsed, path, Z } = this.gauge.advance(simulation, steps);
    Object.assign(ring, { time: ring.time + elapsed, age: ring.age + elapsed, r: samples.at(-1) });
    Object.assign(ring, { theta: simulation.state.theta.slice(), Z });
    announce("tick", { samples, elapsed, path });
    return samples;
  }

  #start(setup) {
    const drawn = this.page.draws[drawName(this.page, setup)];
    if (!drawn) throw new Error(`The ring ${drawName(this.page, setup)} was not fetched ahead.`);
    const bytes = Uint8Array.from(atob(drawn), (letter) => letter.charCodeAt(0));
    this.simulation = new Simulation(new State(setup, readDraw(bytes.buffer)), setup);
    Object.assign(this.ring, { time: 0, kicks: 0, grabs: 0 });
  }

  #disturb() {
    const { setup, state } = this.simulation;
    Object.assign(this.ring, { setup, age: 0, theta: state.theta.slice(), r: state.phasors.r });
    announce("tick", { samples: [this.ring.r], elapsed: 0, changed: true });
  }
}
