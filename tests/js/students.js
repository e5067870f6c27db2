// Students who take a lesson, for `tests/lessons`. It reads a request as JSON, and prints a report.
//
// With no `draws` in the request, the report is what the lesson needs from the server.

import { Progress } from "../../assets/js/lessons/logic/progress.js";
import { guessReadings, jobReadings } from "../../assets/js/lessons/logic/readings.js";
import { offeredBy, ringsOf, sceneOf } from "../../assets/js/lessons/logic/scenes.js";
import { Walk } from "../../assets/js/lessons/logic/walk.js";
import { Random } from "../../assets/js/model/random.js";
import { Bench } from "./bench.js";
import { memoryStorage, recordIn } from "./records.js";

const PATIENCE_SECONDS = 30;
const request = await new Response(Deno.stdin.readable).json();
const { page, lesson, seed, views, students } = request;
const bench = new Bench(page);

/** Look after every tick, until the step is measured or the time is up. */
function wait(walk, seconds, until = () => walk.stage !== "try") {
  for (let time = 0; time < seconds && !until(); time += 0.1) walk.look(bench.tick());
}

function careful(walk) {
  wait(walk, 0.3);
  if (walk.hint.share || walk.stage !== "try") throw new Error(`${walk.step.title} did itself.`);
  walk.help();
}

/** Flings the sliders, types rubbish, pauses and reloads, and then does what the hints say. */
function sloppy(walk, random, log) {
  const pick = (list) => list[Math.floor(random.uniform() * list.length)];
  const { step } = walk;
  if (walk.hint.preparing && step.press === "kick") bench.kick(); // Too soon.
  wait(walk, PATIENCE_SECONDS, () => !walk.hint.preparing);
  for (let move = 0; move < 3 && walk.stage === "try"; move += 1) {
    const name = pick([...offeredBy(step) ?? [], ...offeredBy(step) ?? [], "sigma", "K", "pause"]);
    const [low, high] = page.usual[name] ?? [];
    if (name === "pause") bench.playing = false;
    else if (name === "kick") bench.kick();
    else if (name in step.picks) bench.set({ [name]: pick(step.picks[name]) });
    else if (random.uniform() < 0.15 && high) bench.set({ [name]: "0..3" });
    else if (high) bench.set({ [name]: (low + (high - low) * random.uniform()).toFixed(3) });
    if (step.press === "grab") bench.drag(move, 7 * random.uniform(), random.uniform());
    wait(walk, 0.2 + random.uniform());
    if (walk.stage === "try") {
      log.push({ ...walk.hint, values: bench.values, playing: bench.playing });
    }
  }
  if (walk.stage !== "try") return;
  const corrected = walk.hint.task?.match(/^(\S+) is \S+, which is too .* (\S+) and (\S+)\.$/);
  if (!corrected || !bench.playing) return walk.help();
  const [low, high] = corrected.slice(2).map((text) => Number(text.replace("−", "-")));
  const name = Object.keys(page.symbols).find((key) => page.symbols[key] === corrected[1]);
  bench.set({ [name]: (low + (high - low) * random.uniform()).toFixed(3) });
}

function attempt(walk, act) {
  const { step } = walk;
  if (walk.stage === "predict") walk.choose(step.outcomes[0].choice ?? 1);
  if (walk.stage === "try" && step.watch === "live") {
    act();
    wait(walk, PATIENCE_SECONDS);
  } else if (walk.stage === "try" && step.watch === "guess") {
    walk.offer(guessReadings({ ...bench.ring.setup, sigma: 0.22, K: -0.2 }, page.star));
  } else if (walk.stage === "try" && views[walk.at]) {
    walk.help();
    walk.offer(jobReadings(views[walk.at]));
  }
  if (walk.stage === "answer") {
    const { reading, expect } = step.ask;
    const number = reading ? jobReadings(views[walk.at])[reading] : expect;
    walk.answer(number?.toFixed(2) ?? "Because.");
  }
  return {
    stage: walk.stage,
    ...walk.attempt.reply,
    right: walk.attempt.answer_right ?? true,
    hint: walk.hint,
  };
}

/** Student 0 is careful. The others are sloppy at first, and careful if that fails. */
function take(student) {
  const progress = new Progress(recordIn(memoryStorage(), seed), lesson);
  const listeners = { changed() {}, tried() {} };
  const arrive = () => new Walk(progress, bench, listeners);
  const random = new Random(student);
  let walk = arrive();
  walk.open(0);
  return lesson.steps.map((step) => {
    if (student && random.uniform() < 0.3) (walk = arrive()).open(walk.at);
    const hints = [];
    const tries = [attempt(walk, () => (student ? sloppy(walk, random, hints) : careful(walk)))];
    const doneAtFirst = walk.done[walk.at];
    if (student && walk.stage === "failed") {
      walk.again();
      tries.push(attempt(walk, () => careful(walk)));
    }
    if (student && random.uniform() < 0.5 && offeredBy(step)?.includes("sigma")) {
      bench.set({ sigma: 0.9 * random.uniform() }); // Playing on after the reply.
      wait(walk, 1, () => false);
    }
    walk.next();
    return { title: step.title, tries, hints, doneAtFirst };
  });
}

const needs = () => ({
  rings: ringsOf(lesson, seed),
  jobs: lesson.steps.map((step, index) => ({ ...sceneOf(lesson, index, seed), ...step.do })),
});

console.log(JSON.stringify(page.draws ? students.map(take) : needs()));
