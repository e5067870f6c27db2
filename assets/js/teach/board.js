// @ts-check
// Joins the Marks board to Dash. `web/pages/teach/marks_board.py` supplies a question and its answers.

import { post, Repeater } from "../class/requests.js";
import { byId } from "../core/dom.js";
import { on } from "../core/events.js";
import { stored } from "../core/storage.js";
import { propsOf, store } from "../dash/bridge.js";
import { MarkingView } from "./marking-view.js";
import { Marking } from "./marking.js";
import { UnsavedMarks } from "./unsaved-marks.js";

const RETRY_SECONDS = 2;

/** @type {Map<string, MarkingView>} By the teacher's key. Each goes on sending after its class is closed. */
const boards = new Map();

/** @param {string} key */
function boardFor(key) {
  const marks = new UnsavedMarks(stored, key, post);
  const sending = new Repeater(async () => {
    if (!marks.size) return RETRY_SECONDS;
    const isTaken = await marks.send();
    view.draw();
    return isTaken ? 0 : RETRY_SECONDS;
  });
  const marking = new Marking(marks, {
    draw: (hasMoved) => view.draw(hasMoved),
    takeFocus: () => view.takeFocus(),
    send: () => marks.problem || sending.now(),
    tell: store,
  });
  /** @type {MarkingView} */
  const view = new MarkingView(marking);
  return view;
}

function follow() {
  const key = propsOf("teach-key")?.data;
  if (!key || !byId("mark-desk")) return;
  const board = boards.get(key) ?? boardFor(key);
  boards.set(key, board);
  board.mount();
  board.marking.show(propsOf("mark-pile")?.data ?? null);
}

on("mark-pile.data", follow);
on("mounted", () => byId("mark-desk")?.firstChild || follow());
follow();
