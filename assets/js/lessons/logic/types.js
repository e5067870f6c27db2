// @ts-check
// The shapes that the lessons' logic shares. `teaching/lesson.py` describes a lesson's keys.

/**
 * @typedef {[name: string, sign: string, value: number]} Condition
 * @typedef {Record<string, any>} Values Controls by name, as numbers or as typed.
 * @typedef {Record<string, any>} Readings What was measured, beside the parameters.
 *
 * @typedef {object} Step
 * @property {string} title
 * @property {string} text
 * @property {Values | null} setup
 * @property {string[] | null} controls
 * @property {Record<string, unknown[]>} picks
 * @property {string | null} question
 * @property {string[]} choices
 * @property {string | null} task
 * @property {Values} do
 * @property {string | null} press
 * @property {"live" | "run" | "ramp" | "guess" | "experiment"} watch
 * @property {Values | null} experiment
 * @property {Condition[]} first
 * @property {Condition[]} ready
 * @property {number} wait
 * @property {{ prompt: string, reading: string | null, within: number } | null} ask
 * @property {{ when: Condition[], choice: number | null, says: string, retry: boolean }[]} outcomes
 * @property {number | null} was
 *
 * @typedef {{ id: string, title: string, steps: Step[] }} Lesson
 *
 * @typedef {object} Reply
 * @property {number} outcome The index of the one that held, or −1.
 * @property {string} text
 * @property {boolean} [failed]
 * @property {number | null} [choice] The prediction that was borne out.
 * @property {{ sigma: number, K: number }} [guess]
 *
 * @typedef {object} Attempt One try at a step.
 * @property {string} [id] Of its entry in the lab book.
 * @property {number} [choice] From 1.
 * @property {number | string} [answer]
 * @property {boolean} [right] Whether a number agreed with the measurement.
 * @property {string} [verdict] The same in words.
 * @property {Reply} [reply]
 * @property {Values} [values] The controls when it was measured.
 * @property {boolean} [done] Whether this try or an earlier one succeeded.
 *
 * @typedef {object} Bench The simulator, as a lesson handles it.
 * @property {Values} defaults
 * @property {Record<string, string>} symbols
 * @property {Values} values The controls as typed.
 * @property {Record<string, string>} problems With those values.
 * @property {boolean} playing
 * @property {number} age The model's time since the ring was last disturbed.
 * @property {() => Readings | null} read Null until the ring has caught up with the controls.
 * @property {(changes: Values) => void} set
 * @property {(values: Values) => void} setScene Replace every control, and start again.
 * @property {(step: Step) => boolean} isRunning Whether the job that it watches is under way.
 * @property {(...counts: ("kicks" | "grabs")[]) => void} forget Those so far must not count.
 * @property {(step: Step) => void} perform Press the step's button, or start its job.
 */

export {};
