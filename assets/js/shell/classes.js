// @ts-check
// A class's scripts are fetched only for those who teach one, or join one.

import { on } from "../core/events.js";
import { notify } from "../core/notices.js";
import { hasJoined } from "./joined.js";

/** @import { Address } from "./address.js" */
/** @import { Explore } from "../explore/page.js" */

/**
 * @param {Address} address
 * @param {Explore} explore
 */
export function offerClasses(address, explore) {
  // The address bar will drop it, since that is on the projector too.
  const privateKey = address.page === "teach" ? location.hash.slice(1) : "";
  const student = once(async () => (await import("../class/student.js")).attend(address, explore));
  const teacher = once(async () =>
    (await import("../class/teacher.js")).teach(explore, privateKey)
  );
  on("page", (/** @type {string} */ page) => {
    if (page === "teach") teacher();
    else if (page === "join" || hasJoined()) student();
  });
}

/** @param {() => Promise<unknown>} load */
function once(load) {
  /** @type {Promise<unknown> | undefined} */
  let loading;
  return () =>
    loading ??= load().catch((error) => {
      notify("class", "The class's page did not arrive. Check the connection, and reload.");
      throw error;
    });
}
