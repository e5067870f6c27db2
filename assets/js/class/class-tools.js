// @ts-check
// What a teacher can do to the whole class: pause it, bring it to a set-up, download it, delete it.

import { copyable, openDialog } from "../core/dialog.js";
import { button, config, download, element, row, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { notify } from "../core/notices.js";

/** @import { Explore } from "../explore/page.js" */
/** @import { Room } from "./room.js" */

const DOWNLOAD_MS = 120_000;
const OF_THE_SCREEN = ["view", "panel", "second_panel"];
const FILES = {
  answers: "Answers (CSV)",
  points: "Points (CSV)",
  guesses: "Guesses (CSV)",
  everything: "Everything (JSON)",
};

/**
 * @param {Room} room
 * @param {Explore} explore
 * @param {() => void} close
 */
export function classTools(room, explore, close) {
  const pause = button("Pause everyone", () => room.act("direct", { paused: !room.state.paused }));
  const names = button("Show names", () => {
    room.showsNames = !room.showsNames;
    announce("room");
  });
  on("room", () => {
    setText(pause, room.state.paused ? "Let them go on" : "Pause everyone");
    pause.classList.toggle("primary", Boolean(room.state.paused));
    names.setAttribute("aria-pressed", room.showsNames);
  });
  return element(
    "section",
    { id: "class-tools", class: "card", "aria-label": "The whole class" },
    pause,
    names,
    button("Bring everyone to my set-up", () => bringToSetup(room, explore), {
      class: "wide",
      "data-help": "Open Explore on every screen, with the controls as they are on yours",
    }),
    button("Private link", () => showPrivateLink(room)),
    button("Download or delete", () => showData(room)),
    button("Start or open another class", close, { class: "quiet wide" }),
  );
}

/**
 * @param {Room} room
 * @param {Explore} explore
 */
async function bringToSetup(room, { form }) {
  const values = form.pick(Object.keys(config.explore).filter((n) => !OF_THE_SCREEN.includes(n)));
  if (!await room.act("direct", { summons: { to: "setup", values } })) return;
  notify("teach", `The class was sent to Explore, at σ = ${values.sigma} and K = ${values.K}.`);
}

/** @param {Room} room */
function showPrivateLink({ key }) {
  const link = copyable("Link", `${location.origin}${config.prefix}teach#${key}`, "Copy link");
  const text = "It opens this class on another computer. Whoever has it can read every answer " +
    "and delete the class, so keep it off the projector.";
  const fold = element("details", { class: "fold" }, element("summary", {}, "Show it"), link);
  openDialog("Your private link", element("p", {}, text), fold);
}

/** @param {Room} room */
function showData(room) {
  const { code, expires } = room.state;
  const save = async (/** @type {string} */ table) => {
    const file = await room.act(`download/${table}`, {}, DOWNLOAD_MS);
    if (file) download(`class-${code}-${table}.${file.suffix}`, file.text);
    else dialog.close(); // It would cover the reason.
  };
  const erase = async () => {
    if (!confirm(`Delete class ${code} and all its answers? This cannot be undone.`)) return;
    dialog.close();
    if (await room.act("delete")) announce("room-gone", "");
  };
  const stored = "This server stores nicknames, places in the lessons, answers, ramps and " +
    `guesses. Unless the class is used again, it deletes them on ${dateOf(expires)}.`;
  const dialog = openDialog(
    `Class ${code}`,
    element("p", {}, stored),
    row(Object.entries(FILES).map(([table, label]) => button(label, () => save(table)))),
    row(button("Delete the class", erase, { class: "problem" })),
  );
}

/** @param {number} seconds */
const dateOf = (seconds) =>
  new Date(1000 * seconds).toLocaleDateString("en-GB", { dateStyle: "long" });
