// @ts-check
// A student in a class, on whatever page: the work that is sent, and what the header says of it.
// It announces "class" whenever what it knows may have changed.

import { byId, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { changePerson, people, record } from "../record/open.js";
import { exchangeBooks } from "./book-exchange.js";
import { Membership } from "./membership.js";
import { isHandIn } from "./outbox.js";
import { post, Repeater } from "./requests.js";

/** @import { Change } from "../record/record.js" */
/** @import { LessonPosition } from "./types.js" */

const [HIDDEN_SECONDS, IDLE_SECONDS] = [20, 5];
const loadFiles = () => import("../book/handing-in.js");

export class Student {
  membership = new Membership(record, post);
  /** When the server last answered. */
  heard = -Infinity;
  /** @type {LessonPosition} */
  #place = { lesson: null };
  /** @type {Membership[]} Of those who have left this browser with work unsent. */
  #absent = [];
  #syncing = new Repeater(() => this.#sync());
  /** Books and others' work take a second loop, so that they hold up no answer. */
  #errands = new Repeater(() => this.#runErrands());

  constructor() {
    this.#findAbsent();
    addEventListener("online", () => this.hurry());
    document.addEventListener("visibilitychange", () => document.hidden || this.hurry());
    on("person", () => {
      this.membership = new Membership(record, post);
      this.membership.place = this.#place;
      this.#findAbsent();
      this.hurry();
    });
    on("record", (/** @type {Change} */ { kind, isNews }) => {
      if (!isNews && ["try", "message"].includes(kind) && this.membership.due.length) this.hurry();
      else if (isNews && kind !== "draft") announce("class");
    });
    on("page", () => announce("class"));
    on("class", () => showDelivery(this.membership));
  }

  hurry() {
    announce("class");
    this.#syncing.now();
    if (this.membership.due.some(isHandIn)) this.#errands.now();
  }

  /** @param {LessonPosition} progress */
  noteProgress({ lesson, step, title }) {
    const place = { lesson, step, title };
    if (JSON.stringify(place) === JSON.stringify(this.#place)) return;
    this.membership.place = this.#place = place;
    this.#syncing.now();
  }

  /** Asks the student first. */
  offerToLeave() {
    if (this.membership.refusal === "removed") { // Then no personal code leads back.
      this.membership.end();
      return announce("class");
    }
    const { code, personal_code: own } = record.member?.state ?? {};
    const unsent = this.membership.due.length ? " Any unsent work will still be sent." : "";
    const question = `Leave this class? Your work stays in this browser and with your teacher.` +
      `${unsent}\n\nTo come back to it, you need the class code ${code} and your ` +
      `personal code, ${own}.`;
    if (confirm(question)) changePerson(people.forNewcomer());
  }

  async #sync() {
    const { membership } = this;
    if (!membership.record.member) return IDLE_SECONDS;
    const [books, seconds] = [membership.books, await membership.sync()];
    if (membership !== this.membership) return 0;
    if (!membership.problem) this.heard = performance.now();
    if (membership.books !== books) this.#errands.now();
    if (membership.refusal === "deleted") {
      notify(
        "class",
        "Your class has ended. Nothing more will be sent. Your work is still in your lab book.",
      );
    }
    announce("class");
    const isIdle = document.hidden && !membership.unsent.length;
    // The scatter keeps a class that pressed something together from asking together ever after.
    return Math.max(seconds, isIdle ? HIDDEN_SECONDS : 0) * (0.8 + 0.4 * Math.random());
  }

  async #runErrands() {
    const seconds = await exchangeBooks(this.membership, loadFiles);
    announce("class");
    this.#absent = this.#absent.filter(({ due, refusal }) => due.length && refusal !== "removed");
    for (const other of this.#absent) {
      await other.sync();
      if (other.due.some(isHandIn)) await exchangeBooks(other, loadFiles);
    }
    return seconds;
  }

  #findAbsent() {
    const others = people.members.filter((other) => other !== record);
    this.#absent = others.map((other) => new Membership(other, post));
  }
}

/** @param {Membership} membership */
function showDelivery(membership) {
  const { problem, refusal, refused, unsent, delivery, record: { member, isDurable } } = membership;
  setText(byId("class-delivery"), member ? `Class ${member.state.code}: ${delivery}` : "");
  const reason = unsent.map(({ id }) => refused.get(id)).find(Boolean);
  const where = isDurable
    ? "Your work is kept in this browser, and"
    : "Keep this page open, and your work";
  const say = (/** @type {string} */ text) => notify("unsent", text, { dismissable: false });
  if (member && refusal === "removed") {
    say(`${problem} To join again, first press “Leave the class” on the Join page.`);
  } else if (unsent.length && problem) {
    say(`Your work has not reached the teacher. ${problem} ${where} will be sent later.`);
  } else if (reason) say(`Some of your work was not accepted. ${reason} Tell your teacher.`);
  else dismiss("unsent");
}
