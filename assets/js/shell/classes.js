// @ts-check
// The scripts of a class are fetched only for those who teach one, have joined one, or are about to.

import { on } from "../core/events.js";
import { notify } from "../core/notices.js";
import { store } from "../dash/bridge.js";
import { people, record } from "../record/open.js";

/** @import { Student } from "../class/student.js" */
/** @import { Explore } from "../explore/page.js" */
/** @import { Address } from "./address.js" */

/** @param {string} text @returns {(error: Error) => never} */
const sayMissing = (text) => (error) => {
  notify("class", `${text} Check the connection, and reload.`, { dismissable: false });
  throw error;
};

/**
 * @param {Address} address
 * @param {Explore} explore
 */
export function offerClasses(address, explore) {
  /** @type {Promise<Student> | undefined} */
  let loading;
  const student = () =>
    loading ??= import("../class/start.js").then(
      ({ startClassScripts }) => startClassScripts(address, explore),
      sayMissing("Nothing is being sent to your class."),
    );
  const ifJoined = () => (record.member ? student() : loading);
  // A student who has left this browser may still have work to send.
  if (people.members.length) student();
  on("record", ifJoined);
  on("page", (/** @type {string} */ page) => {
    store("shown-page", page);
    if (page === "join") student();
    if (page === "teach") import("../teach/board.js").catch(sayMissing("Marking will not work."));
  });
  on("lesson-progress", async (/** @type {any} */ at) => (await ifJoined())?.noteProgress(at));
}
