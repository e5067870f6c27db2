// @ts-check
// In a static copy, answer the page's requests from a recording of the server.
//
// Only a copy loads this script, before all others, and no other script knows whether there is a
// server. `web/export/recording.py` writes the files and the tables that are read here.

import { config } from "./core/dom.js";
import { numberIn } from "./model/typed.js";

/** @typedef {[when: object, path: string][]} Table The first row that fits a request answers it. */

const NO_SERVER = "This needs a server, and this copy of the dashboard has none.";
const NO_FILE = "The site did not send a file that this page needs. The page may have been " +
  "replaced, or you may have been signed out. Reload it. Your work is kept.";
const PLACEHOLDER = /"\{\{file ([\w./-]+)\}\}"|\{\{sent (\w+)\}\}/g;

const plainFetch = window.fetch.bind(window);
/** @type {Record<string, Table | string>} A table that has not been fetched yet is a path. */
const tables = config.recording;
class Refusal extends Error {}

// The folder's address was not known when the copy was made.
config.prefix = new URL(".", location.href).pathname;

window.fetch = /** @type {typeof fetch} */ (async (resource, options = {}) => {
  const url = new URL(String(resource), location.href);
  if (!url.href.startsWith(location.origin + config.prefix)) return plainFetch(resource, options);
  try {
    return await replyTo(url, options);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error; // The page retries any other failure.
    return new Response(error.message, { status: 501, headers: { "Content-Type": "text/plain" } });
  }
});

/** @param {URL} url @param {RequestInit} options */
async function replyTo(url, { body, signal, cache }) {
  const file = (/** @type {string} */ path) => fileAt(path, { signal, cache });
  const { inputs, state = [] } = body ? JSON.parse(String(body)) : { inputs: undefined };
  const name = inputs ? inputs[0]?.id : url.pathname.slice(config.prefix.length);
  const sent = inputs ? (state[0] ?? inputs[0]).value : Object.fromEntries(url.searchParams);
  if (typeof tables[name] === "string") tables[name] = await (await file(tables[name])).json();
  const table = /** @type {Table} */ (tables[name] ?? []);
  const [, path] = table.find(([when]) => fits(when, sent)) ?? [];
  if (!path) throw new Refusal(NO_SERVER);
  const reply = await file(path);
  const content = inputs ? await filledIn(await reply.text(), sent, file) : reply.body;
  const type = path.endsWith(".bin") ? "application/octet-stream" : "application/json";
  return new Response(content, { headers: { "Content-Type": type } });
}

/** A course site answers with a page if its user must sign in. @param {string} path @param {RequestInit} options */
async function fileAt(path, options) {
  const response = await plainFetch(config.prefix + path, options);
  if (response.status === 429 || response.status >= 500) throw new Error("The host is busy.");
  const isPage = response.headers.get("Content-Type")?.includes("html");
  if (!response.ok || isPage) throw new Refusal(NO_FILE);
  return response;
}

/** Whether a request has every recorded value, however a number was typed. @param {any} recorded @param {any} sent @returns {boolean} */
function fits(recorded, sent) {
  if (recorded?.constructor === Object) {
    return Object.entries(recorded).every(([name, value]) => fits(value, sent?.[name]));
  }
  const [wanted, given] = [recorded, sent].map((value) => String(value ?? "").trim());
  return wanted === given || numberIn(wanted) === numberIn(given);
}

/**
 * Replace each placeholder in a callback's reply with a shared file or with a field of the request.
 * @param {string} text @param {any} sent @param {(path: string) => Promise<Response>} file
 */
async function filledIn(text, sent, file) {
  const fillings = await Promise.all(
    [...text.matchAll(PLACEHOLDER)].map(async ([, path, field]) =>
      path ? (await file(path)).text() : JSON.stringify(String(sent[field])).slice(1, -1)
    ),
  );
  return text.replace(PLACEHOLDER, () => fillings.shift() ?? "");
}
