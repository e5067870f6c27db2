// Requests that outlast the server's absence: they say so, wait, and are sent again.

import { config, sleep } from "./dom.js";
import { dismiss, notify } from "./notices.js";

const AWAY = [502, 503, 504];
const RETRY_MS = 700;
const SILENCE_MS = 5000;
const GIVE_UP_MS = 30_000;
const plainFetch = window.fetch.bind(window);

const sayAway = () =>
  notify("server", "The server is not answering. The page will pick up when it returns.", {
    dismissable: false,
  });

async function patientFetch(url, options) {
  for (;;) {
    const silence = setTimeout(sayAway, SILENCE_MS);
    const response = await whole(url, options).catch(() => null);
    clearTimeout(silence);
    if (response && !AWAY.includes(response.status)) {
      dismiss("server");
      if (response.status === 401) location.reload(); // The class password has changed.
      return response;
    }
    sayAway();
    await sleep(RETRY_MS);
  }
}

/** A server can also stop in mid-reply, so the body is read here. */
async function whole(url, options) {
  const response = await plainFetch(url, { ...options, signal: AbortSignal.timeout(GIVE_UP_MS) });
  return response.status === 204 ? response : new Response(await response.arrayBuffer(), response);
}

let pollAfterMs = 0;

/** A busy server asks for a wait before each poll of a job. Starts and Cancels go at once. */
async function callbackFetch(url, options) {
  if (pollAfterMs && String(url).includes("cacheKey=")) await sleep(pollAfterMs);
  const response = await patientFetch(url, options);
  pollAfterMs = 1000 * response.headers.get("Poll-After");
  return response;
}

// Dash gives a callback up for good when one request fails, and offers no hook to retry it.
window.fetch = (url, options) =>
  (String(url).includes("_dash-update-component") ? callbackFetch : plainFetch)(url, options);

export const get = (route) => patientFetch(config.prefix + route);

export const post = (route, body, type = "application/octet-stream") =>
  patientFetch(config.prefix + route, { method: "POST", body, headers: { "Content-Type": type } });

/** The JSON of a reply. A refusal comes back as `error`, as the server's own refusals do. */
export async function answer(request) {
  const response = await request;
  return response.ok ? response.json() : { error: await response.text() };
}

export const check = (experiment, values) =>
  answer(post("_check", JSON.stringify({ experiment, values }), "application/json"));

/** What is wrong with a reply, in words, or "". */
export const complaint = (reply) => reply.error ?? Object.values(reply.problems ?? {}).join(" ");

export const tooLarge = (what, limit) =>
  `${what} is larger than this server's limit of ${Math.round(limit / 2 ** 20)} MB.`;
