// Load the user's own frequencies or phases: read by the server, shown, and only then used.

import { button, byId, chooseFile, config, element, onAction, row, setText } from "../core/dom.js";
import { openDialog } from "../core/dialog.js";
import { announce, on } from "../core/events.js";
import { answer, complaint, post, tooLarge } from "../core/server.js";
import { columnChoice, previewOf } from "./own-preview.js";

const WHAT_FITS = "A list or a table of numbers in ring order, as text, .xlsx, .npy or .npz, " +
  `up to ${config.largest.upload / 2 ** 20} MB. Their count sets L.`;

export function offerOwnNumbers(explore) {
  onAction("load-numbers", () => openLoader(explore));
  on("own-numbers", () => listLoaded(explore));
  listLoaded(explore);
}

function openLoader(explore) {
  const pasted = element("textarea", { id: "pasted", rows: 4, spellcheck: "false" });
  const { read, parts } = reader((kind, values, name) => {
    adopt(explore, kind, values, name);
    dialog.close();
  });
  const dialog = openDialog(
    "Your own frequencies or phases",
    element("p", {}, WHAT_FITS),
    row(button("Choose a file…", () => chooseFile(null, (file) => read(file, file.name)))),
    element("label", { for: "pasted" }, "Or paste them"),
    pasted,
    row(button("Read what is pasted", () => read(new Blob([pasted.value]), "Pasted text"))),
    ...parts,
  );
}

function reader(use) {
  const choice = element("div", { class: "column-choice" });
  const problem = element("p", { class: "problem", role: "alert" });
  const preview = element("div", { role: "status" });
  let latest;
  const read = async (blob, name, column) => {
    preview.inert = true; // Its buttons would still use the numbers from before.
    const request = latest = ask(blob, name, column);
    const reply = await request;
    if (request !== latest) return;
    // The choice outlives a column that cannot be read, so that another can be tried.
    if (column === undefined) {
      choice.replaceChildren(...columnChoice(reply, (chosen) => read(blob, name, chosen)));
    }
    setText(problem, reply.columns?.length > 1 ? "" : complaint(reply));
    const shown = reply.values && previewOf(name, reply, (kind, list) => use(kind, list, name));
    preview.replaceChildren(...(shown ?? []));
    preview.inert = false;
    (shown ? preview : choice).scrollIntoView({ block: "nearest" });
  };
  return { read, parts: [choice, problem, preview] };
}

function ask(blob, name, column) {
  if (blob.size > config.largest.upload) return { error: tooLarge(name, config.largest.upload) };
  const query = new URLSearchParams(column === undefined ? { name } : { name, column });
  return answer(post(`_numbers?${query}`, blob));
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
