// @ts-check
// Do a lab book's result again: a job in a dialog of its own, and the live ring on Explore.

import { addressOfPage, config } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { notify } from "../core/notices.js";
import { store } from "../dash/bridge.js";
import { OwnData } from "../explore/own-data.js";
import { play } from "../explore/steering.js";

/** @import { Recipe } from "./entry.js" */

const KINDS = /** @type {const} */ (["frequencies", "phases"]);
const LONGEST_PAUSE = 1000; // In the model's time. A student who was reading is not waited for.

/** @param {Record<string, any>} values @param {Record<string, any>} known */
const among = (values, known) =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([name]) => Object.hasOwn(known, name)));

/** The set-up as a link to this dashboard: a job's, or the live ring's at the end. @param {Recipe} recipe */
export function linkTo({ experiment, values, moves = [] }) {
  const inExplore = ["live", "ramp", "trajectory"].includes(experiment);
  const defaults = inExplore ? config.explore : config.experiments[experiment]?.defaults ?? {};
  const last = among(Object.assign({}, values, ...moves.map(({ set }) => set)), defaults);
  const stated = Object.entries(last).filter(([name, value]) =>
    name === "sigma" || String(value ?? "") !== String(defaults[name] ?? "")
  );
  const first = { v: config.link.version, ...(!inExplore && { experiment }) };
  const query = new URLSearchParams({ ...first, ...Object.fromEntries(stated) });
  return `${addressOfPage(inExplore ? "" : "experiments")}?${query}`;
}

/** @param {any} explore @param {string} title @param {Recipe} recipe */
export function redo(explore, title, recipe) {
  if (recipe.experiment === "live") replay(explore, recipe);
  else store("redo-recipe", { ...recipe, title });
}

let stopReplay = () => {};

/** @param {any} explore @param {Recipe} recipe */
function replay(explore, { values, moves = [], until = 0 }) {
  stopReplay();
  document.querySelector("dialog")?.close();
  announce("go-to-page", "");
  const lists = KINDS.filter((kind) => Array.isArray(values[kind]))
    .map((kind) => ({ kind, name: "the lab book", values: values[kind].map(Number) }));
  explore.setup.loadScene(among(values, config.explore), { own: new OwnData(lists) });
  play(explore, true);
  notify("lab-book", "The ring is repeating the changes recorded in the lab book.");
  const due = [...moves, { time: until }];
  let [began, last, skipped] = [false, 0, 0];
  const stopTicks = on("tick", (/** @type {any} */ { restarted }) => {
    if (!(began ||= restarted)) return;
    const { ring } = explore;
    if (ring.time + skipped > last + LONGEST_PAUSE) skipped = due[0].time - ring.time;
    while (due.length && !(due[0].time > ring.time + skipped)) {
      last = due[0].time;
      makeMove(explore, due.shift());
    }
    if (due.length) return;
    notify(
      "lab-book",
      "The ring has reached the moment that the lab book shows, and keeps running.",
    );
    stopReplay();
  });
  const stopScenes = on("setup", (/** @type {any} */ { loaded }) => loaded && stopReplay());
  stopReplay = () => [stopTicks, stopScenes].forEach((stop) => stop());
}

/** @param {any} explore @param {any} move */
function makeMove({ ring, setup }, { set, kick, put }) {
  if (set) setup.set(among(set, config.explore));
  if (kick > 0) ring.kick(Number(kick));
  if (!(put?.site in ring.theta && Number.isFinite(put.angle))) return;
  ring.hold(Number(put.site), put.angle);
  ring.letGo();
}
