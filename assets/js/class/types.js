// @ts-check
// What the server says about a class. `teaching/classes` makes these.

/** @typedef {"ramps" | "guesses" | "revealed"} Stage */
/** @typedef {"faded" | "jumped"} Verdict */
/** @typedef {{ sigma: number, K: number }} Place */
/** @typedef {{ lost: number | null, regained: number | null }} Reading */
/** @typedef {Reading & { K: number, verdict: Verdict, ramp?: number }} Point */
/** @typedef {{ ramp: number, K: number, seed: number, verdict: Verdict | null, ran: 0 | 1 }} Task */

/**
 * @typedef {object} Summons
 * @property {number} number
 * @property {"map" | "step" | "setup"} to
 * @property {string} lesson
 * @property {number} step
 * @property {Record<string, unknown>} values
 */

/**
 * @typedef {object} StudentState
 * @property {string} code
 * @property {number} student
 * @property {string} name
 * @property {number} seed
 * @property {Stage} stage
 * @property {0 | 1} paused
 * @property {Summons | null} summons
 * @property {Task[]} ramps
 * @property {Place | null} guess
 */

/** @typedef {{ kind: "progress" | "point" | "guess", made: number } & Record<string, any>} Message */

/** @typedef {{ student: number, name: string, lesson: string | null, step: number }} StudentRow */
/** @typedef {Point & { ramp: number, student: number, seed: number, hidden: 0 | 1 }} PointRow */
/** @typedef {Place & { student: number, late: 0 | 1 }} GuessRow */

/**
 * @typedef {object} AnswerRow
 * @property {number} student
 * @property {string} lesson
 * @property {number} step
 * @property {number | null} choice
 * @property {number | string | null} answer
 */

export {};
