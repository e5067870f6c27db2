// @ts-check
// The bridge to Dash, whose stores carry jobs to the server and their progress back.

import { byId, element, sleep } from "./dom.js";
import { announce, on } from "./events.js";
import { patientFetch } from "./server.js";

const RETRY_MS = 2000;

/** @type {Promise<unknown> | undefined} */
let ready;

/** Dash's scripts wait in a template, so that on a slow link the ring and plotly come first. */
async function load() {
  const started = new Promise((resolve) => addEventListener("dash-ready", resolve));
  const { content } = /** @type {HTMLTemplateElement} */ (byId("dash-scripts"));
  const scripts = [...content.querySelectorAll("script")];
  for (const { src } of scripts.filter(({ src }) => src)) {
    document.body.append(element("link", { rel: "preload", as: "script", href: src }));
  }
  for (const script of scripts) while (!(await ran(script))) await sleep(RETRY_MS);
  await started;
}

/** @param {HTMLScriptElement} original */
function ran({ src, text }) {
  return new Promise((resolve) => {
    const told = { onload: () => resolve(true), onerror: () => resolve(false) };
    const script = document.createElement("script");
    document.body.append(Object.assign(script, src ? { src, ...told } : { text }));
    if (!src) resolve(true);
  });
}

on("plotly", () => (ready ??= load()));

/** @param {string} id @param {unknown} data */
export async function store(id, data) {
  await (ready ??= load());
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
