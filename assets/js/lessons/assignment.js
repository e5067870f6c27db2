// @ts-check
// What a lesson is being taken for: following an assignment's link, and saying which work is on show.

import { button, element } from "../core/dom.js";
import { on } from "../core/events.js";
import { storedInTab } from "../core/storage.js";
import { ifPossible } from "../core/store.js";
import { record } from "../record/open.js";
import { assign, EVERY_LESSON } from "./logic/progress.js";

/** @import { Progress } from "./logic/progress.js" */

const FOLLOWED = "kuramoto-assignment";
const NAMES = { class: "class work", assignment: "assignment", practice: "practice" };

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
export function purposeLine({ record, madeFor, seed, purposes }) {
  if (purposes.length === 1 && madeFor === "practice") return null;
  const sentence = {
    class: record.member
      ? `Your answers go to your class. Your seed is ${seed}.`
      : "This is your work from a class. Nothing is sent unless you join it with your personal code.",
    assignment: `This is your assignment, with seed ${seed}.`,
    practice: "This is practice, which is not marked.",
  }[madeFor];
  const others = purposes.filter((purpose) => purpose !== madeFor).flatMap((purpose) => [
    " ",
    button(`Show my ${NAMES[purpose]}`, () => record.setFact("showing", purpose), {
      class: "link",
    }),
  ]);
  return element("p", { class: "note purpose" }, sentence, others);
}
