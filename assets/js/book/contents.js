// @ts-check
// The lab book is a view of a record: its work, with the plots and set-ups attached. It has no DOM.

import { isWork, known, memberIn } from "../record/entry.js";

/** @import { Entry } from "../record/entry.js" */
/** @import { StudentRecord } from "../record/record.js" */
/** @import { Attachment, Book, BookEntry } from "./entry.js" */

/**
 * @typedef {object} Attachments Where the plots and set-ups are kept, by the entry's id.
 * @property {() => Promise<Map<string, Attachment | null>>} all
 * @property {(changes: [string, Attachment | null][]) => Promise<boolean>} put
 * @property {(ids: string[]) => Promise<void>} erase
 */

/** The kinds of entry that a book carries unseen, so that it can restore the lessons. */
export const PROGRESS = ["try", "place", "draft", "assignment", "mark"];
const MOST_TITLES = 8;
const UNREAD = "The browser's storage could not be read, so earlier work may be missing.";

export class LabBook {
  /** @param {StudentRecord} record @param {Attachments} attachments */
  constructor(record, attachments) {
    this.record = record;
    this.attachments = attachments;
  }

  /** Its entries are oldest first. @returns {Promise<Book>} */
  async read() {
    const [{ record }, attachments] = [this, await this.attachments.all()];
    const { work, name, studentId, owner, member } = record;
    // Until the reply, a plot or a measurement could give the answer away.
    const shown = work.filter(({ kind, reply }) => reply || kind === "result");
    const attached = new Map(shown.map(({ id }) => [id, attachments.get(id)]));
    const struck = record.fact("struck tries") ?? [];
    const lost = shown.filter((entry) => entry.attached && !attached.get(entry.id));
    return {
      ...{ name, student_id: studentId, owner, member: member ? memberIn(member.state) : "" },
      lacks: record.fact("old book") ? UNREAD : lackInWords(lost),
      entries: work.map((entry) => ({
        ...portable(entry),
        ...attached.get(entry.id),
        ...(record.isOfAnotherClass(entry) || struck.includes(entry.id)) && { not_counted: true },
      })),
      progress: record.entries(...PROGRESS).filter((entry) => !isWork(entry)).map(portable),
    };
  }

  /** Add an entry that was made here. @param {Entry} entry @param {Attachment} attachment */
  keep(entry, attachment) {
    this.record.add({ ...entry, attached: true });
    return this.attachments.put([[entry.id, attachment]]);
  }

  /**
   * Add what this book does not have yet. Returns whether all of that is stored.
   * @param {Pick<Book, "entries" | "progress">} book
   */
  async add({ entries, progress }) {
    const own = await this.attachments.all();
    /** @type {[string, Attachment][]} */
    const fuller = [];
    const bare = entries.map(({ setup, command, recipe, pictures = [], ...entry }) => {
      const attachment = known({ setup, command, recipe, pictures });
      if (fullness(attachment) > fullness(own.get(entry.id))) fuller.push([entry.id, attachment]);
      return fullness(attachment) ? { ...entry, attached: true } : entry;
    });
    this.record.takeIn([...progress, ...bare]);
    return await this.attachments.put(fuller) && this.record.isDurable;
  }

  /** Add the book of this record's own person, with their name if it has none. @param {Book} book */
  restore(book) {
    const { record } = this;
    if (!record.fact("owner") && book.owner) record.setFact("owner", book.owner);
    if (!record.name && book.name) record.setFact("name", book.name);
    if (!record.studentId && book.student_id) record.setFact("student ID", book.student_id);
    return this.add(book);
  }

  /** Whether a book came from this record's person, in whatever browser. @param {Book} book */
  isOwn(book) {
    return book.owner === this.record.fact("owner") || this.record.isForClass(book);
  }

  /** @param {BookEntry} entry */
  remove(entry) {
    this.record.remove(entry);
    return this.attachments.put([[entry.id, null]]);
  }

  /** Erase the whole record. It throws, and leaves the record, if the browser would keep a plot. */
  async erase() {
    const attached = this.record.entries("try", "result").filter((entry) => entry.attached);
    await this.attachments.erase(attached.map(({ id }) => id));
    this.record.erase();
  }
}

/** An entry without what is only for this browser. @param {Entry} entry @returns {Entry} */
const portable = (entry) =>
  known({ ...entry, attached: null, inherited: null, measured: entry.reply && entry.measured });

/** A picture that has been drawn counts for more than one that has not. @param {Attachment | null} [attachment] */
const fullness = (attachment) =>
  Number(Boolean(attachment?.setup || attachment?.recipe)) +
  (attachment?.pictures ?? []).reduce((sum, { png }) => sum + (png ? 2 : 1), 0);

/** @param {Entry[]} lost */
function lackInWords(lost) {
  if (!lost.length) return "";
  const titles = lost.slice(0, MOST_TITLES).map(({ title }) => title).join("; ");
  return `The browser could not load the plots and set-ups of ${lost.length} of these entries: ` +
    `${titles}${lost.length > MOST_TITLES ? "…" : "."}`;
}
