// @ts-check
// A class's requests. Each is tried once, since only its caller knows whether it is worth repeating.

import { config } from "../core/dom.js";
import { checkRelease, pageHeaders } from "../core/server.js";

/** @import { Response as Reply } from "./types.js" */

/**
 * Whatever came back, from the server or from a proxy. Null if nothing did.
 * @param {string} route
 * @param {object} content
 * @param {number} patienceMs
 * @returns {Promise<Reply | null>}
 */
export async function post(route, content, patienceMs) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), patienceMs);
  try {
    const response = await fetch(`${config.prefix}_class/${route}`, {
      method: "POST",
      body: JSON.stringify(content),
      headers: {
        "Content-Type": "application/json",
        "Request-Queue": queueFor(route, content),
        ...pageHeaders(),
      },
      signal: stop.signal,
    });
    checkRelease(response);
    const { status, headers } = response;
    const holdSeconds = Number(headers.get("Retry-After") ?? headers.get("Poll-After")) || 0;
    return { status, holdSeconds, text: await response.text() };
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * The queue in which a request waits on the server (`web/server/queues.py`). Work goes first, and a
 * sync that carries none only asks for news.
 * @param {string} route @param {{ messages?: object }} content
 */
function queueFor(route, { messages = {} }) {
  if (route === "sync") return Object.keys(messages).length ? "urgent" : "poll";
  return route === "marks" ? "urgent" : "normal";
}

/** Calls `step` again and again, never twice at once. `now()` cuts the wait short. */
export class Repeater {
  #wake = () => {};
  #hurried = false;

  /** @param {() => Promise<number>} step It gives the seconds to wait after it. */
  constructor(step) {
    queueMicrotask(async () => {
      for (;;) {
        this.#hurried = false;
        const seconds = await step().catch((error) => (console.error(error), 5));
        if (this.#hurried) continue;
        await new Promise((wake) => setTimeout(this.#wake = () => wake(null), 1000 * seconds));
      }
    });
  }

  now() {
    this.#hurried = true;
    this.#wake();
  }
}
