// @ts-check
// The shapes that the lessons' logic shares. `teaching/lesson.py` describes a lesson's keys.

/**
 * @typedef {[name: string, sign: string, value: number]} Condition
 * @typedef {Record<string, any>} Values Controls by name, as numbers or as typed.
 * @typedef {Record<string, any>} Readings What was measured, beside the parameters.
 *
 * @typedef {import("../../core/typeset.js").Owner["typeset"]} Typeset
 *
 * @typedef {object} Ask
 * @property {string} prompt
 * @property {string | null} reading
 * @property {number | null} expect
 * @property {number | null} within
 * @property {Typeset} typeset
 *
 * @typedef {object} Outcome
 * @property {Condition[]} when
 * @property {number | null} choice
 * @property {string} says
 * @property {boolean} retry
 * @property {Typeset} typeset
 *
 * @typedef {object} Step
 * @property {string | null} id
 * @property {string} title
 * @property {string} text
 * @property {Values | null} setup
 * @property {string[] | null} controls
 * @property {Record<string, unknown[]>} picks
 * @property {string | null} question
 * @property {string[]} choices
 * @property {boolean} hide_map
 * @property {string | null} task
 * @property {Values} do
 * @property {string | null} press
 * @property {"live" | "run" | "ramp" | "guess" | "experiment"} watch
 * @property {Values | null} experiment
 * @property {Condition[]} first
 * @property {Condition[]} ready
 * @property {number} wait
 * @property {Ask | null} ask
 * @property {Outcome[]} outcomes
 * @property {Typeset} typeset
 * @property {number | null} was
 *
 * @typedef {object} Retired What is kept of a step that a lesson no longer has.
 * @property {string} title
 * @property {string | null} question
 * @property {string[]} choices
 * @property {string | null} [prompt]
 * @property {number | null} was
 * @property {Outcome[]} [outcomes]
 *
 * @typedef {object} Lesson
 * @property {string} id
 * @property {string} title
 * @property {string} language
 * @property {string[]} sources
 * @property {Record<string, string>} pictures The address of each that the server has, by name.
 * @property {number} [seeds] If given, an assignment may use only the seeds from 1 to this.
 * @property {Typeset} typeset
 * @property {Step[]} steps
 * @property {Retired[]} [retired]
 *
 * @typedef {import("../../record/fields.js").Reply} Reply
 * @typedef {import("../../record/fields.js").Measured} Measured
 * @typedef {import("../../record/entry.js").Entry &
 *   { lesson: string, step_id: string, number: number }} Try One try at a step.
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
