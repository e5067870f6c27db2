// @ts-check
// The dialog behind "Not you?", in which the next person at a browser gets a record of their own.

import { addRecord } from "../book/store.js";
import { openDialog, twice } from "../core/dialog.js";
import { button, element, labelled, row, setText } from "../core/dom.js";
import { notify } from "../core/notices.js";
import { changePerson, people, record } from "./open.js";
import { nameOf, summaryOf } from "./people.js";

/** @import { StudentRecord } from "./record.js" */

const NO_SUCH_CODE = "No work in this browser has that personal code. If you worked on another " +
  "device, type the code on the Join page.";

export function askWhoItIs() {
  const others = people.all.filter((other) => other !== record);
  const unlocked = others.filter(({ member }) => !member);
  const back = record.member
    ? " To open it again, you will need the personal code that the Join page shows."
    : "";
  const ifOwn = record.member || record.name
    ? ""
    : " If it is yours, put your name on it under Lab book.";
  const present = record.isBlank
    ? "No work is open yet. Give your name, and the header will show that the work is yours."
    : `The work that is open belongs to ${
      nameOf(record)
    }. It stays in this browser.${back}${ifOwn}`;
  openDialog(
    "Who is working here?",
    element("p", {}, present),
    form("Your name", "Start my own work", startAs),
    others.length > unlocked.length && [
      element("h3", {}, "Back in your class?"),
      form("Your personal code", "Go back to my work", unlock),
    ],
    unlocked.length && [element("h3", {}, "Other work in this browser"), ...unlocked.map(lineFor)],
  ).classList.add("people");
}

/** @param {string} name */
function startAs(name) {
  const next = people.forNewcomer(record);
  if (name.trim()) next.setFact("name", name.trim());
  goOnAs(next);
}

/** Returns the problem with the code, if it has one. @param {string} code */
function unlock(code) {
  const found = people.withPersonalCode(code);
  return found ? goOnAs(found) : NO_SUCH_CODE;
}

/** @param {StudentRecord} next */
function goOnAs(next) {
  document.querySelector("dialog")?.close();
  if (next !== record) changePerson(next);
}

/** @param {StudentRecord} other */
async function add(other) {
  await addRecord(record, other);
  document.querySelector("dialog")?.close();
  notify("earlier-work", "That work is now in your lab book.");
}

/** @param {StudentRecord} other */
const lineFor = (other) =>
  row(
    element("p", { dir: "auto" }, summaryOf(other)),
    button("Open", () => goOnAs(other)),
    !record.isBlank && twice("It is mine too…", "Add it to the open work", () => add(other)),
  );

/** A box and its button. @param {string} label @param {string} deed @param {(typed: string) => string | void} act */
function form(label, deed, act) {
  const id = `person-${label.split(" ").at(-1)}`;
  const box = element("input", { id, autocomplete: "off", spellcheck: "false", maxlength: 200 });
  const problem = element("p", { class: "problem", role: "alert" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    setText(problem, act(box.value) ?? "");
  };
  return element(
    "form",
    { onsubmit },
    row(labelled(label, box), element("button", {}, deed)),
    problem,
  );
}
