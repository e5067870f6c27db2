// @ts-check
// What the teacher may ask of a student's page.

import { cover } from "../core/dialog.js";
import { button, element, onAction } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { play } from "../explore/steering.js";
import { record } from "../record/open.js";

/** @import { Explore } from "../explore/page.js" */
/** @import { Address } from "../shell/address.js" */
/** @import { Student } from "./student.js" */

const PAUSE_OUTLIVES_SERVER_MS = 30_000;

/** @param {Student} student @param {Address} address @param {Explore} explore */
export function obey(student, address, explore) {
  obeySummons(address, explore);
  obeyPause(student, address, explore);
  concealStar(address);
}

/**
 * Each is obeyed once, so a reload keeps the student's place, and by a tab that is in view.
 * @param {Address} address @param {Explore} explore
 */
function obeySummons(address, explore) {
  const follow = () => {
    const summons = record.member?.state.summons;
    if (!summons) return;
    record.setFact("member", { ...record.member, obeyed: summons.number });
    record.setFact("showing", "class");
    if (summons.to === "step") return announce("go-to-step", summons);
    address.go(summons.to === "map" ? "join" : "");
    if (summons.to === "map") return;
    explore.setup.loadScene(summons.values, { text: "Your teacher chose this set-up." });
  };
  onAction("follow-class", follow);
  on("class", () => {
    const isNew = record.member?.state.summons?.number !== record.member?.obeyed;
    if (isNew && !document.hidden && address.page !== "teach") follow();
  });
}

/** @param {Student} student @param {Address} address @param {Explore} explore */
function obeyPause(student, address, explore) {
  const showCover = cover(
    "class-paused",
    "Your teacher has paused the class",
    element("p", {}, "Please look up. Your work is kept, and you will continue from here."),
    button("Leave the class", () => student.offerToLeave(), { class: "quiet" }),
  );
  let owesPlay = false;
  on("class", () => {
    const inTouch = performance.now() < student.heard + PAUSE_OUTLIVES_SERVER_MS;
    const isAsked = Boolean(record.member?.state.paused) &&
      student.membership.refusal !== "removed";
    const paused = isAsked && inTouch && address.page !== "teach";
    showCover(paused);
    if (paused ? explore.ring.playing : owesPlay) {
      play(explore, !paused);
      owesPlay = paused;
    }
  });
}

/** A lesson decides for itself what it shows. @param {Address} address */
function concealStar(address) {
  let concealed = false;
  on("class", () => {
    const due = Boolean(record.member?.state.conceals_star) && address.page !== "lessons";
    if (due !== concealed) announce("conceal-star", concealed = due);
  });
}
