// Requests that outlast the server's absence: they say so, wait, and are sent again.

import { button, config, sleep } from "./dom.js";
import { dismiss, notify } from "./notices.js";

const AWAY = [408, 429, 502, 503, 504];
const STILL_WORKING = 202;
const RETRY_MS = 700;
const SILENCE_MS = 5000;
const GIVE_UP_MS = 30_000;
const SLOWEST_BYTES_PER_MS = 10; // An upload reports no progress, so it gets extra time.
const plainFetch = window.fetch.bind(window);

const say = (text) => notify("server", text, { dismissable: false });
const sayAway = () =>
  say(
    "The server is not answering. The ring keeps running, and everything else " +
      "will continue when the server is back.",
  );
const saySlow = () =>
  say("The server is taking a long time to answer. The page is waiting for it.");

/** Each repeat has the same id, by which `web/jobs/repeats.py` does slow work only once. */
export async function patientFetch(url, options) {
  const headers = new Headers(options?.headers);
  for (const [name, value] of Object.entries(pageHeaders())) headers.set(name, value);
  if (options?.body) {
    headers.set("Request-Id", crypto.getRandomValues(new Uint32Array(3)).join("-"));
  }
  for (;;) {
    const response = await whole(url, { ...options, headers }).catch(() => null);
    if (response && response.status !== STILL_WORKING && !isAway(response)) {
      dismiss("server");
      if (response.status === 401) location.reload(); // The class password has changed.
      checkRelease(response);
      return response;
    }
    if (response?.status === STILL_WORKING) saySlow();
    else sayAway();
    await sleep(RETRY_MS);
  }
}

/** The guard needs the origin behind a proxy that hides the host. */
export const pageHeaders = () => ({
  "Page-Origin": location.origin,
  "Page-Release": config.release,
});

export const isFromAnotherRelease = ({ headers }) =>
  (headers.get("Release") ?? config.release) !== config.release;

/** Ask for a reload if the server that sent this reply has been upgraded. */
export function checkRelease(response) {
  if (!isFromAnotherRelease(response)) return;
  const text = "The server has been updated since this page was opened. Reload the page to go on.";
  notify("request", text, {
    dismissable: false,
    action: button("Reload", () => location.reload()),
  });
}

const typeOf = (response) => response.headers.get("Content-Type") ?? "";

/** No route answers with HTML, so a page in place of an answer is a proxy's or a Wi-Fi portal's. */
const isAway = (response) =>
  AWAY.includes(response.status) ||
  (response.ok && response.status !== 204 && typeOf(response).includes("html"));

/** A server can also stop in mid-reply, so the body is read here. Only silence ends the wait. */
async function whole(url, options) {
  const stop = new AbortController();
  let timers = [];
  const heard = (uploadMs = 0) => {
    timers.forEach((timer) => clearTimeout(timer));
    timers = [
      setTimeout(saySlow, SILENCE_MS),
      setTimeout(() => stop.abort(), GIVE_UP_MS + uploadMs),
    ];
  };
  try {
    heard((options.body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
    const response = await plainFetch(url, { ...options, signal: stop.signal });
    if (response.status === 204 || !response.body) return response;
    const [reader, chunks] = [response.body.getReader(), []];
    for (let part; !(part = await reader.read()).done; heard()) chunks.push(part.value);
    return new Response(new Blob(chunks), response);
  } finally {
    timers.forEach((timer) => clearTimeout(timer));
  }
}

export const get = (route) => patientFetch(config.prefix + route);

/** The JSON of a reply. A refusal comes back as `error`, as the server's own refusals do. */
export async function answer(request) {
  const response = await request;
  return response.ok ? response.json() : { error: await refusalIn(response) };
}

/** The server refuses in plain text. Anything else is a proxy's page, which is not for reading. */
export async function refusalIn(response) {
  if (typeOf(response).startsWith("text/plain")) return (await response.text()).slice(0, 400);
  return response.status === 413
    ? "This is larger than a proxy in front of the server allows."
    : `The server, or a proxy in front of it, refused this (error ${response.status}).`;
}

export const tooLarge = (what, limit) =>
  `${what} is larger than this server's limit of ${Math.round(limit / 2 ** 20)} MB.`;
