// One step of a lesson on screen: predict, try, and hear what happened.

import { button, config, element, row, setText } from "../core/dom.js";
import { guessReadings, inWords, watch } from "./watch.js";

const paragraphs = (text) => text.trim().split(/\n\s*\n/).map((part) => element("p", {}, part));

export function predicting(step, picture, choose) {
  const choices = step.choices.map((text, index) => button(text, () => choose(index + 1)));
  const question = element("p", { class: "question", id: "lesson-question" }, step.question);
  return [
    ...paragraphs(step.text),
    ...picture,
    question,
    element(
      "div",
      { class: "answers", role: "group", "aria-labelledby": "lesson-question" },
      choices,
    ),
  ];
}

const predicted = (step, choice) =>
  element("p", { class: "note" }, `${step.question} You predicted: ${step.choices[choice - 1]}`);

/** Returns the content, and a function that stops watching. */
export function trying(step, choice, { explore, lab, scene }, done) {
  const bar = element("progress", { max: 1, value: 0, hidden: true, "aria-label": "Measuring" });
  const note = element("p", { class: "note", role: "status" });
  const waiting = (share) => {
    Object.assign(bar, { hidden: !share, value: share ?? 0 });
    const paused = !explore.ring.playing && "The ring is paused: press Play.";
    setText(
      note,
      share === null
        ? `This step needs ${inWords(step.ready)}. Try again, or use the button.`
        : paused || (share ? "Watching the ring…" : ""),
    );
  };
  const task = element("p", { class: "question" }, step.task);
  if (step.watch === "guess") {
    const place = button("Place my guess here", () => done(guessReadings(explore)), {
      class: "primary",
    });
    return [[predicted(step, choice), task, row(place)], () => {}];
  }
  const action = step.watch === "experiment"
    ? lab.trigger
    : button("Do it for me", () => act(step, scene, explore));
  const content = [
    predicted(step, choice),
    task,
    row(action),
    bar,
    note,
  ];
  return [content, watch(step, explore, done, waiting)];
}

/** Controls that the step waits for are put back too, in case the student has moved them. */
function act(step, scene, explore) {
  const awaited = step.ready.filter(([name]) => name in config.explore);
  const restored = awaited.map(([name]) => [name, scene[name] ?? config.explore[name]]);
  explore.form.set({ ...Object.fromEntries(restored), ...step.do });
  if (!explore.ring.playing) document.getElementById("play").click();
  if (step.press) document.querySelector(`[data-action="${step.press}"]`).click();
  if (step.watch === "ramp") explore.ramp.start();
  if (step.watch === "run") explore.series.start();
}

export function replying(step, choice, { outcome, text }, next, again) {
  const borneOut = step.outcomes[outcome]?.choice;
  const verdict = borneOut === choice ? "As you predicted." : "Not what you predicted.";
  const reply = element(
    "div",
    { class: "reply", "data-outcome": outcome },
    borneOut && element("strong", {}, verdict),
    paragraphs(text),
  );
  const buttons = [
    button("Next", next, { class: "primary" }),
    button("Try this step again", again),
  ];
  return [predicted(step, choice), reply, row(buttons)];
}
