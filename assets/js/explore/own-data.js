// @ts-check
// The user's own frequencies and phases, as one value that is replaced and never changed.

/** @typedef {"frequencies" | "phases"} Kind */
/** @typedef {{ kind: Kind, name: string, values: number[] }} List `name` says where it came from. */

/** Such as "4 frequencies from cells.csv". @param {List} list */
export const listInWords = ({ kind, name, values }) => `${values.length} ${kind} from ${name}`;

/** @param {string} id Of an `OwnData`, which may be gone. */
export const idInWords = (id) => id.replace(/#[-+.,\de]+$/, "");

export class OwnData {
  /** @param {List[]} lists */
  constructor(lists) {
    this.lists = lists;
    /** @type {Partial<Record<Kind, number[]>>} As an experiment takes them. */
    this.numbers = Object.fromEntries(lists.map(({ kind, values }) => [kind, values]));
    /** The number of oscillators that it sets, or 0 if there is no data. */
    this.size = lists[0]?.values.length ?? 0;
    /** A short text by which a result or an entry of the browser's history names this data. */
    this.id = lists.length ? `${lists.map(listInWords).join(" and ")}#${lists.map(checksum)}` : "";
  }

  /** Whether it has these numbers, under any name. @param {List} list */
  has(list) {
    return this.lists.some((own) => own.kind === list.kind && checksum(own) === checksum(list));
  }

  /** The list of the other kind stays if it is as long as the new one. @param {List} list */
  with(list) {
    const others = list.values.length === this.size ? this.without(list.kind).lists : [];
    return new OwnData([...others, list]);
  }

  /** @param {Kind} kind */
  without(kind) {
    return new OwnData(this.lists.filter((list) => list.kind !== kind));
  }
}

export const NO_DATA = new OwnData([]);

/** It tells an edited file from the original, which has the same name. @param {List} list */
const checksum = ({ values }) =>
  values.reduce((sum, x, site) => sum + x * Math.sqrt(site + 2), values.length);
