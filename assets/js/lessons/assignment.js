// @ts-check
// An assignment on the page: following its link, and saying whether it or practice is on show.

import { button, element } from "../core/dom.js";
import { on } from "../core/events.js";
import { storedInTab } from "../core/storage.js";
import { ifPossible } from "../core/store.js";
import { record } from "../record/open.js";
import { assign, EVERY_LESSON } from "./logic/progress.js";

/** @import { Progress } from "./logic/progress.js" */

const FOLLOWED = "kuramoto-assignment";

/** What the link that this tab followed assigns, if it followed one. */
let followed = ifPossible(() => storedInTab.getItem(FOLLOWED));

/** @param {string | null} lesson Null is every lesson. */
export function followAssignmentLink(lesson) {
  const assigned = followed = lesson ?? EVERY_LESSON;
  ifPossible(() => storedInTab.setItem(FOLLOWED, assigned));
  assign(record, assigned);
}

// Somebody who opens the link and then presses "Not you?" has come for the assignment too.
on("person", () => followed && followAssignmentLink(followed));

/** It says nothing where there is only practice. @param {Progress} progress */
export function purposeLine({ record, madeFor, seed, isAssigned }) {
  const offer = (/** @type {string} */ label, /** @type {true | undefined} */ practising) =>
    button(label, () => record.setFact("practising", practising), { class: "link" });
  const line = {
    class: [`Your answers go to your class. Your seed is ${seed}.`],
    assignment: [`This is your assignment, with seed ${seed}. `, offer("Show my practice", true)],
    practice: ["This is practice, which is not marked. ", offer("Show my assignment", undefined)],
  }[madeFor];
  return (madeFor === "class" || isAssigned) && element("p", { class: "note purpose" }, line);
}
