// @ts-check
// Between the record and the Join page, which `web/pages/join` draws. Sending needs no server.

import { byId, onAction } from "../core/dom.js";
import { on } from "../core/events.js";
import { dismiss } from "../core/notices.js";
import { newId } from "../core/store.js";
import { propsOf, setProps, store } from "../dash/bridge.js";
import { numberIn, whyNoNumber } from "../model/typed.js";
import { openRecord, people, record } from "../record/open.js";
import { summaryOf } from "../record/people.js";
import { carryOver, enrol } from "./membership.js";
import { messageOf, send, unsentIn } from "./outbox.js";

/** @import { Student } from "./student.js" */
/** @import { Member } from "./types.js" */

const EARLIER = "earlier record";
const MAP_FRESH_MS = 60_000; // Points may still arrive, or be hidden.

/** @param {Student} student */
export function serveJoinPage(student) {
  let nextKey = newId();
  const tell = () => tellPage(nextKey);
  on("class", tell);
  on("mounted", () => propsOf("class-member")?.data || tell());
  on("class-joined", (/** @type {Member} */ member) => {
    nextKey = newId();
    admit(member);
    student.hurry();
  });
  on("class-focus", (/** @type {string} */ id) => setTimeout(() => byId(id)?.focus(), 100));
  onAction("leave-class", () => student.offerToLeave());
  const settle = () => (record.setFact(EARLIER, undefined), tell());
  onAction("leave-earlier-work", settle);
  onAction("add-earlier-work", async () => {
    await (await import("../book/store.js")).addRecord(record, earlierRecord());
    carryOver(record, earlierRecord());
    settle();
    student.hurry();
  });
  onAction("send-point", () => {
    send(record, { kind: "point", ...propsOf("class-point").data });
    setProps("class-send", { hidden: true });
    byId("class-task-title")?.focus();
  });
  onAction("send-guess", sendGuess);
  for (const id of ["guess-sigma", "guess-K"]) on(`${id}.n_submit`, sendGuess);
}

/** The work that was open may be the last student's, so it is only offered. @param {Member} member */
function admit({ key, state }) {
  const [earlier, own] = [record, people.forMember(state, record)];
  const isOffered = !own.member && !earlier.member && earlier.work.length;
  if (isOffered) own.setFact(EARLIER, earlier.id);
  enrol(own, key, state);
  openRecord(own);
  own.setFact("showing", "class");
  dismiss("class");
}

/** The record that was open before this student joined, until they have said whose it is. */
const earlierRecord = () => record.fact(EARLIER) && people.called(record.fact(EARLIER));

/** @param {string} wanted */
const waiting = (wanted) => unsentIn(record).map(messageOf).filter(({ kind }) => kind === wanted);

/** Each change costs the server a callback. @param {string} nextKey */
function tellPage(nextKey) {
  if (document.documentElement.dataset.page !== "join" || !byId("in-class")) return;
  const { member = null } = record;
  const { code, student, name, personal_code, stage, task, guess, summons } = member?.state ?? {};
  const mapMoment = stage === "guesses" && Math.floor(performance.now() / MAP_FRESH_MS);
  const is_elsewhere = (summons?.to ?? "map") !== "map";
  const data = {
    key: member?.key ?? nextKey,
    who: member && { code, student, name, personal_code, stage, is_elsewhere },
    unsent_verdicts: Object.fromEntries(waiting("point").map((p) => [p.ramp, p.verdict])),
    has_unsent_guess: waiting("guess").length > 0,
    earlier_work: earlierRecord() ? summaryOf(earlierRecord()) : "",
    news: [task?.ramp, task?.verdict, guess?.number, guess?.late, mapMoment],
  };
  if (JSON.stringify(data) !== JSON.stringify(propsOf("class-member")?.data)) {
    store("class-member", data);
  }
}

function sendGuess() {
  const typed = ["guess-sigma", "guess-K"].map((id) => String(propsOf(id).value ?? ""));
  const [sigma, K] = typed.map(numberIn);
  const fits = sigma >= 0 && sigma <= 1 && Math.abs(K) <= 1;
  const problem = typed.map(whyNoNumber).find(Boolean) ??
    "Give a σ from 0 to 1, and a K from −1 to 1.";
  setProps("class-guess-status", { children: fits ? "Not sent yet." : problem });
  if (!fits) return;
  const earlier = [record.member?.state.guess, ...waiting("guess")].map((g) => g?.number ?? 0);
  send(record, { kind: "guess", number: 1 + Math.max(...earlier), sigma, K });
}
