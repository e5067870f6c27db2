// @ts-check
// Tells our server's reply from whatever a proxy says. Only ours names the key that was sent.

import { ifPossible } from "../core/store.js";

/** @import { Response } from "./types.js" */

export const AWAY = "The server is not answering.";
const KEY_ECHOED = 8;

/** The content of the response, or null if it is not our server's. @param {Response | null} response @param {string} key */
export function replyFor(response, key) {
  const reply = ifPossible(() => JSON.parse(response?.text ?? ""));
  return reply?.for === key.slice(0, KEY_ECHOED) ? reply : null;
}
