// @ts-check
// The outbox is a view of a record: the entries made for its class that the server has not confirmed.

import { newId } from "../core/store.js";
import { isWork, memberIn } from "../record/entry.js";
import { fitted } from "../record/fields.js";
import { TRY_FIELDS } from "../record/try-fields.js";

/** @import { Entry } from "../record/entry.js" */
/** @import { StudentRecord } from "../record/record.js" */
/** @import { Message } from "./types.js" */

/** Add a point, a guess or the wish to hand the lab book in. @param {StudentRecord} record @param {Message} value */
export const send = (record, value) =>
  record.add({
    kind: "message",
    id: newId(),
    member: record.member && memberIn(record.member.state),
    value,
  });

/** @param {Entry} entry */
export const isHandIn = ({ value }) => value?.kind === "hand-in";

/** What the server is sent of an entry. @param {Entry} entry @returns {Message} */
export const messageOf = (entry) =>
  entry.kind === "try" ? { ...fitted(entry, TRY_FIELDS), kind: "try" } : entry.value;

/** Fields are only ever added, so their number tells whether the server has them all. @param {Entry} entry */
const sizeOf = (entry) => Object.keys(messageOf(entry)).length;

/** Oldest first. @param {StudentRecord} record */
export const unsentIn = (record) =>
  record.entries("try", "message").filter((entry) =>
    (entry.kind === "message" || isWork(entry)) && record.isForClass(entry) &&
    sizeOf(entry) > (record.entry("confirmed", entry.id)?.value ?? 0)
  );

/** Note that the server holds this copy of an entry. @param {StudentRecord} record @param {Entry} copy */
export const confirm = (record, copy) =>
  record.put({ kind: "confirmed", id: copy.id, value: sizeOf(copy) });
