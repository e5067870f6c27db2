// The dialog that saves a result or its plots, and shows the code that redoes it.

import { codeBlocks, openDialog } from "../core/dialog.js";
import { button, download, element, row, setText } from "../core/dom.js";
import { announce } from "../core/events.js";
import { check, complaint, post, refusalIn } from "../core/server.js";

const line = (title, ...buttons) =>
  element(
    "div",
    { class: "row spread" },
    element("h3", {}, title),
    row(buttons),
  );

/** `subject` is a result's view, a request that has not been run, or nothing. */
export async function openSave(subject, plots) {
  const name = `kuramoto-${subject?.experiment ?? "plot"}`;
  const pictures = plots
    .filter((plot) => plot.figure)
    .map((plot, index) => {
      const { title } = plot.figure.layout.meta;
      const save = (format) =>
        button(format.toUpperCase(), () => plot.save(`${name}-${index + 1}`, format), {
          "aria-label": `${title} as ${format.toUpperCase()}`,
        });
      return line(`Plot: ${title}`, save("png"), save("svg"));
    });
  const data = subject?.document &&
    line(
      "Data",
      ...["csv", "json", "npz"].map((format) => dataButton(name, format, subject.document)),
    );
  openDialog(
    "Save, or show the code",
    labBook(subject, plots),
    data,
    ...ownNumbers(subject),
    ...pictures,
    ...(await code(subject)),
  );
}

/** An experiment that has not been run has nothing to keep. */
function labBook(subject, plots) {
  if (!plots.some((plot) => plot.figure)) return null;
  const add = button("Add", () => {
    announce("keep-in-lab-book", { subject, plots });
    setText(add, "Added");
    add.disabled = true;
  }, { "aria-label": "Add to the lab book" });
  return line("Lab book", add);
}

function dataButton(name, format, saved) {
  return button(format.toUpperCase(), async ({ target }) => {
    if (format === "json") return download(`${name}.json`, saved);
    const response = await post(`_export/${format}`, saved);
    if (response.ok) return download(`${name}.${format}`, await response.blob());
    const refusal = element("p", { class: "problem", role: "alert" }, await refusalIn(response));
    target.closest(".spread").after(refusal);
  });
}

/** The code reads the user's own numbers from files of these names. */
function ownNumbers(subject) {
  const values = subject?.document
    ? JSON.parse(subject.document).parameters
    : (subject?.values ?? {});
  const save = (kind) =>
    button(`${kind}.txt`, () => download(`${kind}.txt`, `${values[kind].join("\n")}\n`));
  return ["frequencies", "phases"].filter((kind) => values[kind]).map((kind) =>
    line(`Your ${kind}, as used`, save(kind))
  );
}

async function code(subject) {
  if (!subject) return [];
  const reply = subject.code ? subject : await check(subject.experiment, subject.values);
  return reply.code
    ? codeBlocks(reply.code)
    : [element("p", { class: "problem" }, complaint(reply))];
}
