// @ts-check
// A class's requests. Each is tried once, since only its caller knows whether it is worth repeating.

import { config } from "../core/dom.js";
import { refusalIn } from "../core/server.js";

const GIVE_UP_MS = 10_000;
const AWAY = "The server is not answering.";
const FINAL = [400, 403, 404, 409, 413];

/**
 * `final` marks a refusal that asking again would not change. `wait` is in seconds.
 * @typedef {{ reply?: any, problem?: string, status?: number, final?: boolean, wait?: number }} Outcome
 */

/**
 * @param {string} route
 * @param {object} body
 * @returns {Promise<Outcome>}
 */
export async function ask(route, body, patienceMs = GIVE_UP_MS) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), patienceMs);
  try {
    const response = await fetch(`${config.prefix}_class/${route}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "Content-Type": "application/json", "Page-Origin": location.origin },
      signal: stop.signal,
    });
    return response.ok ? { reply: await response.json() } : await refused(response);
  } catch {
    return { problem: AWAY };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Only the server's own refusal, in plain text, is final. A proxy's page may pass.
 * @param {Response} response
 */
async function refused(response) {
  const { status, headers } = response;
  if (status === 401) location.reload(); // The class password is wanted again.
  if (!headers.get("Content-Type")?.startsWith("text/plain")) return { problem: AWAY };
  const wait = Number(headers.get("Retry-After"));
  return { problem: await refusalIn(response), status, final: FINAL.includes(status), wait };
}

/** The secret by which the server knows a teacher or a student. */
export const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (n) => n.toString(16).padStart(2, "0"))
    .join("");

/** Calls `step` again and again, never twice at once. `now()` cuts the wait short. */
export class Loop {
  #wake = () => {};
  #hurried = false;
  running = true;

  /**
   * @param {() => Promise<unknown>} step
   * @param {number} everyMs
   */
  constructor(step, everyMs) {
    queueMicrotask(async () => {
      while (this.running) {
        this.#hurried = false;
        await step().catch(console.error);
        if (this.#hurried) continue;
        await new Promise((wake) => setTimeout(this.#wake = () => wake(null), everyMs));
      }
    });
  }

  now() {
    this.#hurried = true;
    this.#wake();
  }
}
