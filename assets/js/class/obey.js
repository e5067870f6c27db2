// @ts-check
// What the teacher may ask of a student's page.

import { button, element } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { play } from "../explore/steering.js";

/** @import { Explore } from "../explore/page.js" */
/** @import { Address } from "../shell/address.js" */
/** @import { Student } from "./student.js" */

const PAUSE_OUTLIVES_SERVER_MS = 30_000;

/** @param {Student} student @param {Address} address @param {Explore} explore */
export function obey(student, address, explore) {
  obeySummons(student, address, explore);
  obeyPause(student, address, explore);
  concealStar(student, address);
}

/**
 * Each is obeyed once, so a reload keeps the student's place, and by a tab that is in view.
 * @param {Student} student @param {Address} address @param {Explore} explore
 */
function obeySummons({ membership }, address, explore) {
  on("class", () => {
    const { member } = membership;
    const summons = member?.state.summons;
    if (!summons || summons.number === member.obeyed) return;
    if (document.hidden || address.page === "teach") return;
    membership.change({ obeyed: summons.number });
    if (summons.to === "step") return announce("go-to-step", summons);
    address.go(summons.to === "map" ? "join" : "");
    if (summons.to === "map") return;
    explore.setup.loadScene(summons.values, { text: "Your teacher chose this set-up." });
  });
}

/** @param {Student} student @param {Address} address @param {Explore} explore */
function obeyPause(student, address, explore) {
  const title = { id: "class-paused", tabindex: -1, autofocus: true };
  const dialog = element(
    "dialog",
    { "aria-labelledby": title.id, oncancel: (/** @type {Event} */ e) => e.preventDefault() },
    element(
      "div",
      {},
      element("h2", title, "Your teacher has paused the class"),
      element("p", {}, "Look up. Your work is kept, and goes on from here."),
      button("Leave the class", () => student.offerToLeave(), { class: "quiet" }),
    ),
  );
  let owesPlay = false;
  on("class", () => {
    const inTouch = performance.now() < student.heard + PAUSE_OUTLIVES_SERVER_MS;
    const isAsked = Boolean(student.membership.member?.state.paused);
    const paused = isAsked && inTouch && address.page !== "teach";
    if (paused !== (dialog.open && dialog.isConnected)) {
      dialog.close();
      if (paused) document.body.appendChild(dialog).showModal();
      else dialog.remove();
    }
    if (paused ? explore.ring.playing : owesPlay) {
      play(explore, !paused);
      owesPlay = paused;
    }
  });
}

/** A lesson decides for itself what it shows. @param {Student} student @param {Address} address */
function concealStar({ membership }, address) {
  let concealed = false;
  on("class", () => {
    const due = Boolean(membership.member?.state.conceals_star) && address.page !== "lessons";
    if (due !== concealed) announce("conceal-star", concealed = due);
  });
}
