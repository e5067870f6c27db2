// Load the user's own frequencies or phases: read by the server, shown, and only then used.

import {
  brief,
  button,
  byId,
  chooseFile,
  config,
  element,
  onAction,
  row,
  setText,
} from "../core/dom.js";
import { openDialog } from "../core/dialog.js";
import { announce, on } from "../core/events.js";
import { answer, complaint, post, tooLarge } from "../core/server.js";

const PREVIEWED = 8;
const BARS = 30;
const WHAT_FITS = "One row or column of numbers in ring order, as text, .xlsx or .npy, " +
  `up to ${config.largest.upload / 2 ** 20} MB. Their count sets L.`;

export function offerOwnNumbers(explore) {
  onAction("load-numbers", () => openLoader(explore));
  on("own-numbers", () => listLoaded(explore));
  listLoaded(explore);
}

function openLoader(explore) {
  const problem = element("p", { class: "problem", role: "alert" });
  const preview = element("div", { role: "status" });
  const pasted = element("textarea", { id: "pasted", rows: 4, spellcheck: "false" });
  const read = async (blob, name) => {
    const reply = blob.size > config.largest.upload
      ? { error: tooLarge(name, config.largest.upload) }
      : await answer(post(`_numbers?${new URLSearchParams({ name })}`, blob));
    setText(problem, complaint(reply));
    const use = (kind, values) => {
      adopt(explore, kind, values, name);
      dialog.close();
    };
    preview.replaceChildren(...(reply.values ? previewOf(name, reply, use) : []));
  };
  const dialog = openDialog(
    "Your own frequencies or phases",
    element("p", {}, WHAT_FITS),
    row(button("Choose a file…", () => chooseFile(null, (file) => read(file, file.name)))),
    element("label", { for: "pasted" }, "Or paste them"),
    pasted,
    row(button("Read what is pasted", () => read(new Blob([pasted.value]), "Pasted text"))),
    problem,
    preview,
  );
}

function previewOf(name, { values, notes }, use) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(
    values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length,
  );
  const first = values.slice(0, PREVIEWED).map((value) => brief(value, 6)).join(", ");
  const standardize = element("input", { type: "checkbox", disabled: !deviation });
  const offer = deviation
    ? `Centre and scale frequencies: subtract their mean, ${brief(mean, 4)}, and divide by their ` +
      `standard deviation, ${brief(deviation, 4)}. The σ slider then sets their true spread.`
    : "All of these are equal, so they cannot be scaled.";
  const standardized = () => values.map((value) => (value - mean) / deviation);
  const frequencies = () => (standardize.checked ? standardized() : values);
  return [
    element("h3", {}, `${name}: ${values.length} numbers`),
    element("p", {}, `${first}${values.length > PREVIEWED ? ", …" : ""}`),
    histogram(values),
    element("p", { class: "note" }, notes.join(" ")),
    element("label", { class: "check" }, standardize, offer),
    row(
      button("Use as frequencies", () => use("frequencies", frequencies()), { class: "primary" }),
      button("Use as first phases, in radians", () => use("phases", values)),
    ),
  ];
}

function histogram(values) {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const counts = Array(BARS).fill(0);
  for (const value of values) {
    counts[Math.min(BARS - 1, Math.floor((BARS * (value - low)) / (high - low || 1)))] += 1;
  }
  const bars = counts.map((count) =>
    element("span", { style: `height:${(100 * count) / Math.max(...counts)}%` })
  );
  const caption = element(
    "figcaption",
    { class: "note" },
    `They range from ${brief(low, 4)} to ${brief(high, 4)}.`,
  );
  return element("figure", {}, element("div", { class: "bars" }, bars), caption);
}

function adopt(explore, kind, values, name) {
  // The other list is of use only if it still fits the ring.
  const fitting = Object.entries(explore.own).filter(([, list]) => list.length === values.length);
  explore.own = {
    ...Object.fromEntries(fitting),
    [kind]: Object.assign(Float64Array.from(values), { name }),
  };
  explore.form.set({ L: values.length });
  announce("own-numbers");
}

function listLoaded(explore) {
  const remove = (kind) => {
    explore.own = Object.fromEntries(
      Object.entries(explore.own).filter(([other]) => other !== kind),
    );
    announce("own-numbers");
  };
  const rows = Object.entries(explore.own).map(([kind, list]) => {
    const words = element("p", {}, `${list.length} ${kind} from ${list.name}`);
    return row(words, button("Remove", () => remove(kind), { "aria-label": `Remove the ${kind}` }));
  });
  byId("own-numbers").replaceChildren(...rows);
  document.querySelector('[data-form="explore"][data-name="L"] input').disabled = rows.length > 0;
}
