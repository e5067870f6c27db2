// @ts-check
// What the server says about a class, and what it is sent. `teaching/classes` has the other half.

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
 * @property {string} [student_id]
 * @property {string} [personal_code]
 * @property {number} seed
 * @property {"ramps" | "guesses" | "revealed"} stage
 * @property {boolean} paused
 * @property {boolean} [conceals_star]
 * @property {Summons | null} summons
 * @property {{ ramp: number, K: number, seed: number, verdict: string | null }} task
 * @property {{ sigma: number, K: number, late?: number, number?: number } | null} guess
 */

/**
 * @typedef {object} Member
 * @property {string} key
 * @property {StudentState} state as the server last gave it
 * @property {Record<string, string>} codes personal codes, by an entry's `member`. A student whom
 *   the teacher has merged with another has several
 * @property {number} [obeyed] the number of the last summons
 */

/** @typedef {{ kind: "try" | "point" | "guess" | "hand-in" } & Record<string, any>} Message */
/** @typedef {{ lesson: string | null, step?: number, title?: string }} LessonPosition */
/** @typedef {{ status: number, holdSeconds: number, text: string }} Response */
/** @typedef {(route: string, content: object, patienceMs: number) => Promise<Response | null>} Post */

export {};
