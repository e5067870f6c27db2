// @ts-check
// A student in a class, on whatever page: what is reported, and what the teacher may ask.

import { button, byId, element, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { play, setScene } from "../explore/steering.js";
import { showJoinPage } from "./join-page.js";
import { Membership } from "./membership.js";

/** @import { Explore } from "../explore/page.js" */
/** @import { Address } from "../shell/address.js" */

const PAUSE_OUTLIVES_SERVER_MS = 20_000;

/**
 * @param {Address} address
 * @param {Explore} explore
 */
export function attend(address, explore) {
  const membership = new Membership();
  showJoinPage(membership);
  showDelivery(membership);
  reportProgress(membership);
  obeySummons(membership, address, explore);
  obeyPause(membership, address, explore);
  announce("class");
}

/** @param {Membership} membership */
function showDelivery(membership) {
  const line = element("p", { id: "class-delivery", class: "note", role: "status" });
  document.querySelector("#top nav")?.after(line);
  on("class", () => {
    const { member, problem } = membership;
    const waiting = member?.outbox.length;
    const delivery = waiting ? (problem ? "not sent yet" : "sending…") : "all sent";
    setText(line, member ? `Class ${member.state.code}: ${delivery}` : "");
    if (!waiting || !problem) return dismiss("unsent");
    const kept = membership.isDurable ? "It is kept in this browser" : "Keep this page open";
    const text = `Your work has not reached the teacher. ${problem} ${kept}, and will be sent.`;
    notify("unsent", text, { dismissable: false });
  });
}

/** @param {Membership} membership */
function reportProgress(membership) {
  let [last, seed] = ["", /** @type {number | null} */ (null)];
  on("lesson-progress", (/** @type {Record<string, unknown>} */ progress) => {
    if (!membership.member) return;
    const { lesson, step, title, choice, answer, done } = progress;
    const [{ key, finished = [] }, place] = [membership.member, `${step} ${lesson}`];
    // A choice that is made on a second try, knowing the outcome, is no prediction.
    const content = { lesson, step, title, answer, ...(!finished.includes(place) && { choice }) };
    if (done && !finished.includes(place)) membership.change({ finished: [...finished, place] });
    const text = JSON.stringify([key, content]);
    if (text !== last) membership.send({ kind: "progress", ...content });
    last = text;
  });
  on("class", () => {
    const own = membership.member?.state.seed ?? null;
    if (own !== seed) announce("assignment", { seed: seed = own });
  });
}

/**
 * Each is obeyed once, so a reload keeps the student's place, and by a tab that is in view.
 * @param {Membership} membership
 * @param {Address} address
 * @param {Explore} explore
 */
function obeySummons(membership, address, explore) {
  on("class", () => {
    const { member } = membership;
    const summons = member?.state.summons;
    if (!summons || summons.number === member.obeyed) return;
    if (document.hidden || address.page === "teach") return;
    membership.change({ obeyed: summons.number });
    const page = { map: "join", step: "lessons", setup: "" }[summons.to];
    if (summons.to === "step") announce("go-to-step", summons);
    if (address.page !== page) address.go(page);
    if (summons.to === "setup") {
      setScene(explore, summons.values, "Your teacher chose this set-up.");
    }
  });
}

/**
 * @param {Membership} membership
 * @param {Address} address
 * @param {Explore} explore
 */
function obeyPause(membership, address, explore) {
  const dialog = element(
    "dialog",
    { "aria-labelledby": "class-paused", oncancel: (/** @type {Event} */ e) => e.preventDefault() },
    element(
      "div",
      {},
      element(
        "h2",
        { id: "class-paused", tabindex: -1, autofocus: true },
        "Your teacher has paused the class",
      ),
      element("p", {}, "Look up. Your work is kept, and goes on from here."),
      button("Leave the class", () => membership.offerToLeave(), { class: "quiet" }),
    ),
  );
  let owesPlay = false;
  on("class", () => {
    const inTouch = performance.now() < membership.heard + PAUSE_OUTLIVES_SERVER_MS;
    const paused = Boolean(membership.member?.state.paused) && inTouch && address.page !== "teach";
    if (paused !== (dialog.open && dialog.isConnected)) {
      dialog.close();
      if (paused) byId("pages")?.appendChild(dialog).showModal();
      else dialog.remove();
    }
    if (paused ? explore.ring.playing : owesPlay) {
      play(explore, !paused);
      owesPlay = paused;
    }
  });
}
