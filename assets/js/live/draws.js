// @ts-check
// The random numbers that start a ring. They are fetched once, and kept here. If the reply holds a
// distribution's quantiles in place of Python's numbers, the browser draws its own.

import { config } from "../core/dom.js";
import { answer, get } from "../core/server.js";
import { readDraw } from "../model/state.js";

/** @import { Draw, Problems } from "../model/types.js" */
/** @typedef {Draw | { problems: Problems }} Drawn */

const MOST_KEPT_SITES = 500_000;

/** @type {Map<string, { sites: number, drawn?: Drawn, arrival: Promise<void> }>} */
const kept = new Map();

/**
 * `drawn` is there once `arrival` is fulfilled. Asking early keeps a draw for when it is needed.
 * @param {Record<string, unknown>} values
 */
export function drawFor(values) {
  const names = /** @type {string[]} */ (config.drawnFrom);
  const query = String(new URLSearchParams(names.map((name) => [name, String(values[name])])));
  const entry = kept.get(query) ?? request(query, Number(values.L));
  kept.delete(query); // The map's order is that of last use.
  let sites = 0;
  for (const [key, other] of [...kept].reverse()) {
    if ((sites += other.sites) > MOST_KEPT_SITES) kept.delete(key);
  }
  // A refusal is told once. It may have been a proxy's, so the next start asks again.
  if (!(entry.drawn && "problems" in entry.drawn)) kept.set(query, entry);
  return entry;
}

/** @param {string} query @param {number} sites */
function request(query, sites) {
  const entry = {
    sites,
    drawn: /** @type {Drawn | undefined} */ (undefined),
    arrival: fetchDraw(query).then((drawn) => void (entry.drawn = drawn)),
  };
  return entry;
}

/** @param {string} query @returns {Promise<Drawn>} */
async function fetchDraw(query) {
  const response = await get(`_draw?${query}`);
  if (response.headers.get("Content-Type") === "application/octet-stream") {
    return readDraw(await response.arrayBuffer());
  }
  const reply = await answer(response);
  if (!reply.quantiles) return { problems: reply.problems ?? { request: reply.error } };
  return import("../model/draw.js").then(
    ({ drawFrom }) => drawFrom(reply, Object.fromEntries(new URLSearchParams(query))),
    () => ({ problems: { request: "Part of the page could not be loaded. Reload the page." } }),
  );
}
