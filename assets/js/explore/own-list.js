// @ts-check
// Show the own data that is in use, and tell the user when it goes out of use.

import { button, byId, element, row } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { setProps } from "../dash/bridge.js";
import { listInWords } from "./own-data.js";

/** @import { List } from "./own-data.js" */
/** @import { SetupOwner } from "./setup.js" */

/**
 * Offer Undo whenever own data goes out of use. Call this before the address is read, since the
 * link that opens the page may drop data.
 * @param {SetupOwner} setup
 */
export function offerToUndoDrops(setup) {
  setup.onChange(({ names, loaded, dropped, before }) => {
    if (names.includes("own") && setup.own.size) dismiss("own-data");
    if (!dropped.length) return;
    const undo = () => {
      announce("go-to-page", "");
      if (loaded) setup.load(before);
      else setup.useData(before.own);
      dismiss("own-data");
    };
    const text = `Your ${dropped.map(listInWords).join(" and ")} are no longer in use in Explore.`;
    notify("own-data", text, { action: button("Undo", undo) });
  });
}

/** `explore/own_data.py` reads the user's files. @param {SetupOwner} setup */
export function showOwnData(setup) {
  on("own-chosen", (/** @type {List} */ list) => setup.useData(setup.own.with(list)));
  setup.onChange(({ names }) => names.includes("own") && list(setup));
  if (setup.own.size) list(setup);
}

/** The controls that the data replaces are hidden, and L is locked. @param {SetupOwner} setup */
function list(setup) {
  const { own } = setup;
  const rows = own.lists.map((each) => {
    const remove = () => setup.useData(own.without(each.kind));
    const label = { "aria-label": `Remove the ${each.kind}` };
    return row(element("p", {}, `In use: ${listInWords(each)}`), button("Remove", remove, label));
  });
  byId("own-list")?.replaceChildren(...rows);
  byId("explore")?.setAttribute("data-own", Object.keys(own.numbers).join(" "));
  for (const id of ["explore-L", "explore-L-twin"]) setProps(id, { disabled: own.size > 0 });
}
