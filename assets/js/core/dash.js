// @ts-check
// The bridge to Dash, whose stores carry jobs to the server and their progress back.

import { sleep } from "./dom.js";
import { announce } from "./events.js";
import { patientFetch } from "./server.js";

const ready = document.documentElement.dataset.dash === "ready"
  ? Promise.resolve()
  : new Promise((resolve) => addEventListener("dash-ready", resolve));

/**
 * Dash may still be loading, since the ring does not wait for it.
 * @param {string} id
 * @param {unknown} data
 */
export async function store(id, data) {
  await ready;
  /** @type {any} */ (window).dash_clientside.set_props(id, { data });
}

// A store's change is announced under its id.
addEventListener("dash-change", (event) => {
  for (const { prop_id: property, value } of /** @type {CustomEvent} */ (event).detail) {
    announce(property.slice(0, property.lastIndexOf(".")), value);
  }
});

let pollAfterMs = 0;

/**
 * A busy server asks for a wait before each poll of a job. Starts and Cancels go at once.
 * @param {string} url
 * @param {RequestInit} [options]
 */
async function callbackFetch(url, options) {
  if (pollAfterMs && url.includes("cacheKey=")) await sleep(pollAfterMs);
  const response = await patientFetch(url, options);
  pollAfterMs = 1000 * Number(response.headers.get("Poll-After"));
  return response;
}

// Dash polls at one fixed rate and gives up for good when a request fails, with no hook for either.
const plainFetch = window.fetch.bind(window);
window.fetch = (url, options) =>
  String(url).includes("/_dash-") ? callbackFetch(String(url), options) : plainFetch(url, options);
