// @ts-check
// Do not edit. `python -m tools.try_fields` writes this from `kuramoto_dash/teaching/tries.py`.

/** The fields of a try that a class is sent, each with a value of its type. */
export const TRY_FIELDS = {
  id: "",
  lesson: "",
  step_id: "",
  title: "",
  step: 0,
  number: 0,
  made_for: "",
  seed: 0,
  question: "",
  prediction: "",
  choice: 0,
  prediction_right: false,
  prompt: "",
  answer: "",
  answer_kind: "",
  answer_right: false,
  answer_shown: false,
  measurement: "",
  verdict: "",
  help: "",
  done: false,
};
