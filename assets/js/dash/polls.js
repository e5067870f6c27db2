// @ts-check
// Dash polls a job at one fixed rate, drops it when a request fails, and hears of a Cancel only from
// the server. It has no hook for any of that, so its requests pass through here.

import { config, sleep } from "../core/dom.js";
import { announce } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { isFromAnotherRelease, patientFetch, refusalIn, tooLarge } from "../core/server.js";

/**
 * @typedef {{ cacheKey: string, job: string }} Handles
 * @typedef {object} Call A callback's latest request. If that starts a job, it lasts as long.
 * @property {unknown} starter The id of its first input.
 * @property {() => Promise<Response>} send
 * @property {"running" | "over" | "replaced"} state
 * @property {Promise<Response>} ended Fulfilled when it is cancelled or replaced.
 * @property {(state: Call["state"]) => void} end
 * @property {Handles} [known] The job, as Dash knows it.
 * @property {Handles} [actual] The job on the server, which differs once that has lost it.
 * @property {number} losses How often the server has lost it since the page was last away.
 * @property {number} heardAt By `Date.now()`, which unlike a timer goes on while a phone is locked.
 * @property {number} holdMs How long the server has asked it to wait before its next poll.
 */

const MOST_LOSSES = 5, SUCCESSOR_MS = 200, ABSENCE_MS = 5000;
const showsErrors = JSON.parse(document.getElementById("_dash-config")?.textContent ?? "{}").ui;
const nothing = () => new Response(null, { status: 204 });

/** @type {Map<string, Call>} By their outputs. */
const calls = new Map();

/** @param {string} starter */
const runningFrom = (starter) =>
  [...calls.values()].filter((call) => call.starter === starter && call.state === "running");

/** @param {string} starter */
export const isRunning = (starter) => runningFrom(starter).length > 0;

/** End a job for Dash at once, whenever the server hears of it. @param {string} starter */
export const abandon = (starter) => runningFrom(starter).forEach((call) => call.end("over"));

/** @param {string} url @param {RequestInit} options */
function callbackFetch(url, options) {
  const { outputs, output, inputs } = JSON.parse(String(options.body));
  const name = JSON.stringify(outputs ?? output);
  const call = calls.get(name);
  if (!url.includes("cacheKey=")) return begin(name, inputs[0]?.id, () => send(url, options));
  const isLatest = call?.state === "running" && call.known && url.includes(call.known.cacheKey);
  return isLatest ? Promise.race([poll(call, url, options), call.ended]) : nothing();
}

/** @param {string} name @param {unknown} starter @param {Call["send"]} send */
async function begin(name, starter, send) {
  calls.get(name)?.end("replaced");
  const call = /** @type {Call} */ ({ starter, send, state: "running", losses: 0, holdMs: 0 });
  call.ended = new Promise((tell) => {
    call.end = (state) => (call.state = state, tell(nothing()));
  });
  calls.set(name, call);
  const reply = send();
  const response = await Promise.race([reply, call.ended]);
  if (call.state === "replaced") return await afterItsSuccessor(name, await reply);
  [call.holdMs, call.heardAt] = [holdIn(response), Date.now()];
  call.known = call.actual = await handlesIn(response);
  if (!call.known) call.state = "over";
  return response;
}

/**
 * Dash does not know that a job has been replaced unless it has its handles. Told that this one is
 * over, it would show the new one as over too.
 * @param {string} name @param {Response} response
 */
async function afterItsSuccessor(name, response) {
  if (!response.headers.has("Job-Started")) return response;
  while (calls.get(name)?.state === "running") await sleep(SUCCESSOR_MS);
  return nothing();
}

/** @param {Call} call @param {string} url @param {RequestInit} options */
async function poll(call, url, options) {
  await sleep(call.holdMs);
  if (call.state !== "running") return nothing();
  const response = await send(url, options);
  if (Date.now() > call.heardAt + call.holdMs + ABSENCE_MS) call.losses = 0;
  [call.holdMs, call.heardAt] = [holdIn(response), Date.now()];
  if (!response.headers.has("Job-Lost")) {
    if (response.status !== 200 || response.headers.has("Job-Ended")) call.state = "over";
    return announcedOnceRead(response, `${call.starter} news`);
  }
  // The server has restarted, or has stopped the job while the page was away. It has cached the
  // job's units, so asking again goes on from there.
  const isWanted = call.state === "running" && ++call.losses <= MOST_LOSSES;
  if (isWanted && (call.actual = await handlesIn(await call.send()))) return new Response("{}");
  if (call.state === "running") {
    notify("request", "The server has lost this computation several times. Try again later.");
  }
  call.state = "over";
  return nothing();
}

/**
 * Tell the scripts when Dash has put a job's progress into its components. No callback can do that,
 * because Dash holds back whatever listens to an output of a running job.
 * @param {Response} response @param {string} name
 */
function announcedOnceRead(response, name) {
  const read = response.json.bind(response);
  response.json = () => read().finally(() => setTimeout(() => announce(name)));
  return response;
}

/** @param {Response} response */
const holdIn = (response) => 1000 * Number(response.headers.get("Poll-After"));

/** @param {Response} response @returns {Promise<Handles | undefined>} */
const handlesIn = async (response) =>
  response.headers.has("Job-Started") ? await response.clone().json() : undefined;

/** A refusal is shown in words, and is nothing to Dash. @param {string} url @param {RequestInit} options */
async function send(url, options) {
  if (String(options.body).length > config.largestRequest) {
    notify("request", tooLarge("This", config.largestRequest));
    return nothing();
  }
  for (const { known, actual } of calls.values()) {
    if (!known || !actual) continue;
    url = url.replace(known.cacheKey, actual.cacheKey).replace(known.job, actual.job);
  }
  // The server answers a teacher before a hall of students (`web/server/queues.py`).
  const headers = new Headers(options.headers);
  if (document.documentElement.dataset.page === "teach") headers.set("Request-Queue", "urgent");
  const response = await patientFetch(url, { ...options, headers });
  if (isFromAnotherRelease(response)) return nothing();
  if (response.ok || showsErrors) {
    if (!url.includes("cacheKey=")) dismiss("request");
    return response;
  }
  notify("request", await refusalIn(response));
  return nothing();
}

const plainFetch = window.fetch.bind(window);
window.fetch = /** @type {typeof fetch} */ (async (resource, options = {}) => {
  const url = String(resource);
  if (url.includes("/_dash-update-component")) return await callbackFetch(url, options);
  return await (url.includes("/_dash-")
    ? patientFetch(url, options)
    : plainFetch(resource, options));
});
