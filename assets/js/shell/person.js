// @ts-check
// The header says whose work is open. In a class, after a long pause, the page asks who is there.

import { cover } from "../core/dialog.js";
import { button, byId, element, onAction, row, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { changePerson, people, record } from "../record/open.js";
import { nameOf } from "../record/people.js";

/** @import { Address } from "./address.js" */

const LONG_PAUSE_MS = 10 * 60_000;
const NOTED_EVERY_MS = 10_000;
const UNSAVED =
  "This browser could not store your work, so it will be lost when the page closes. " +
  "Download your lab book first.";

/** @param {Address} address */
export function showPerson(address) {
  const show = () => {
    setText(byId("whose-work"), nameOf(record));
    if (record.isDurable) dismiss("unsaved");
    else if (!record.isBlank) notify("unsaved", UNSAVED, { dismissable: false });
  };
  on("record", show);
  show();
  onAction("not-you", () =>
    import("../record/not-you.js").then(
      ({ askWhoItIs }) => askWhoItIs(),
      () => notify("person", "That part of the page could not be loaded. Reload the page."),
    ));
  askAfterLongPause(address);
}

/** @param {Address} address */
function askAfterLongPause(address) {
  const words = element("p");
  const goOn = () => (record.setFact("last active", Date.now()), check());
  const ask = cover(
    "same-student",
    "Is this still you?",
    words,
    row(
      button("Yes, go on", goOn, { class: "primary" }),
      button("No, start my own work", () => changePerson(people.forNewcomer())),
    ),
  );
  const pause = () => Math.abs(Date.now() - (record.fact("last active") ?? 0));
  /** Returns whether it is asking. */
  function check() {
    const code = record.member?.state.code;
    const isDue = Boolean(code) && address.page !== "teach" && pause() > LONG_PAUSE_MS;
    setText(words, `The work that is open belongs to ${nameOf(record)}, in class ${code}.`);
    ask(isDue);
    return isDue;
  }
  const noteActivity = () => {
    const isAtWork = !check() && record.member && address.page !== "teach";
    if (isAtWork && pause() > NOTED_EVERY_MS) goOn();
  };
  // They come before the page's own listeners, so the first click after a pause does nothing.
  for (const name of ["pointerdown", "keydown"]) addEventListener(name, noteActivity, true);
  document.addEventListener("visibilitychange", check);
  for (const name of ["page", "person"]) on(name, check);
}
