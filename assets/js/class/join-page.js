// @ts-check
// The Join page: the form, and then the student's part in the shared map.

import { button, byId, element, row, setText, sleep } from "../core/dom.js";
import { on } from "../core/events.js";
import { dismiss } from "../core/notices.js";
import { guessCard } from "./guess-card.js";
import { card, field, whenChanged } from "./parts.js";
import { RampCard } from "./ramp-card.js";

/** @import { Membership } from "./membership.js" */

const MOST_TRIES = 10;

/** @param {Membership} membership */
export function showJoinPage(membership) {
  const who = element("p", { id: "class-who" });
  const leave = () => membership.offerToLeave();
  const [ramp, guess] = [new RampCard(membership).root, guessCard(membership)];
  const inClass = element("div", {}, row(who, button("Leave the class", leave)), ramp, guess);
  let invitation = new URLSearchParams(location.search).get("code")?.toUpperCase() ?? "";
  const form = joinForm(membership, invitation);
  byId("join")?.append(form, inClass);
  const firstCode = membership.member?.state.code;
  const ifMoved = whenChanged();
  on("class", () => {
    const state = membership.member?.state;
    // A link to another class shows the form, until that class or any other has been joined.
    const accepted = state && (state.code === invitation || state.code !== firstCode);
    if (invitation && (accepted || !location.search.includes("code="))) {
      invitation = "";
      if (location.search.includes("code=")) history.replaceState(null, "", location.pathname);
    }
    form.hidden = Boolean(state) && !invitation;
    inClass.hidden = !form.hidden;
    ramp.hidden = state?.stage !== "ramps";
    guess.hidden = !ramp.hidden;
    if (state) setText(who, `You are ${state.name || `student ${state.student}`}.`);
    const shown = form.hidden ? (ramp.hidden ? guess : ramp) : form;
    ifMoved(shown.id, () => shown.querySelector("h2").focus({ preventScroll: true }));
  });
}

/**
 * @param {Membership} membership
 * @param {string} value
 */
function joinForm(membership, value) {
  const plainly = { autocomplete: "off", spellcheck: "false", maxlength: 40 };
  const code = element("input", { id: "join-code", required: true, value, ...plainly });
  const name = element("input", { id: "join-name", ...plainly });
  const problem = element("p", { class: "problem", role: "alert" });
  let joining = false;
  const onsubmit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (joining) return;
    joining = true;
    await join(membership, () => [code.value, name.value], problem);
    joining = false;
  };
  const form = element(
    "form",
    { onsubmit },
    field("Class code", code),
    field("Nickname, or leave it empty", name),
    element("button", { class: "primary" }, "Join"),
    problem,
  );
  const privacy = "Your teacher will see your nickname, your place in the lessons, your answers " +
    `and your ramps. This server keeps them until the teacher deletes the class, or for ` +
    `${byId("join")?.dataset.days} days after its last use. Until you join, none of that is sent.`;
  return card("join-form", "Join a class", form, element("p", { class: "note" }, privacy));
}

/**
 * Somebody else at this address may be guessing codes, so a wait is sat out and not passed on.
 * @param {Membership} membership
 * @param {() => [string, string]} typed
 * @param {HTMLElement} line
 */
async function join(membership, typed, line) {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const { problem = "", wait, reply } = await membership.join(...typed());
    setText(line, wait ? problem.replace("Try again", "Trying again") : problem);
    if (reply) dismiss("class");
    if (!wait) return;
    await sleep(1000 * wait);
  }
  setText(line, "Too many wrong codes are coming from this network. Try again in a minute.");
}
