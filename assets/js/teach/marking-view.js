// @ts-check
// Draws the Marks board: the question with its buttons, and the list of answers.

import { brief, button, byId, element, labelled, row, setText } from "../core/dom.js";

/** @import { Marking } from "./marking.js" */

const BUTTONS = { None: "0", Half: "h", Full: "f", Skip: " ", Back: "ArrowUp", Clear: "Delete" };
const NOT_YET = "Some marks are not saved yet, so they would be missing from the gradebook.";

export class MarkingView {
  #questions = element("select", { id: "mark-item" });
  #question = element("p", { class: "question", dir: "auto" });
  #model = element("p", { id: "mark-model", dir: "auto" });
  #hint = element("p", { class: "note" });
  #problem = element("p", { id: "mark-problem", class: "problem", role: "alert" });
  #saving = element("p", { id: "mark-saving", role: "status" });
  #list = element("ul", {
    id: "mark-answers",
    role: "listbox",
    "aria-label": "Answers",
    tabindex: 0,
  });

  /** @param {Marking} marking */
  constructor(marking) {
    this.marking = marking;
    const box = element("input", { id: "mark-points", inputmode: "decimal", autocomplete: "off" });
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      if (marking.giveTyped(box.value)) box.value = "";
    };
    const buttons = Object.entries(BUTTONS).map(([label, key]) =>
      button(label, () => (marking.moveTo(marking.at), marking.press(key)))
    );
    this.desk = element(
      "div",
      {},
      labelled("Question", this.#questions),
      this.#question,
      this.#model,
      row(...buttons),
      this.#hint,
      element(
        "form",
        { class: "row", onsubmit },
        labelled("Other points", box),
        element("button", {}, "Give"),
        button("This student's tries", () => marking.showTries(), { class: "quiet" }),
      ),
      this.#problem,
      this.#saving,
    );
    this.#questions.addEventListener("change", () => marking.choose(this.#questions.value));
    for (const part of [this.desk, this.#list]) {
      part.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => this.#onKey(event));
    }
  }

  /** Fill the places that Dash leaves empty, unless that has been done. */
  mount() {
    if (this.desk.isConnected) return;
    byId("mark-desk")?.replaceChildren(this.desk);
    byId("mark-list")?.replaceChildren(this.#list);
    byId("gradebook")?.addEventListener("click", (event) => {
      if (
        !this.marking.marks.size || !/** @type {Element} */ (event.target).matches("[id^=get-]")
      ) return;
      event.stopPropagation();
      setText(this.#problem, NOT_YET);
    });
    this.#focusWhenChosen();
  }

  /**
   * A hidden list cannot take the focus, and the board appears only when the server has answered
   * the press on its tab. If the teacher has moved to another control by then, the focus stays.
   */
  #focusWhenChosen() {
    const [tab, board] = [byId("show-marks"), byId("marks-board")];
    if (!tab || !board) return;
    tab.addEventListener("click", () => this.takeFocus());
    new MutationObserver(() => {
      // Safari does not focus a button that is clicked, so there the body has the focus.
      const hasStayed = [tab, document.body].some((part) => part === document.activeElement);
      if (!board.hidden && hasStayed) this.takeFocus();
    }).observe(board, { attributeFilter: ["hidden"] });
  }

  /** The keys go to the list, unless the teacher is going through the questions. */
  takeFocus() {
    if (document.activeElement !== this.#questions) this.#list.focus({ preventScroll: true });
  }

  /** @param {boolean} [hasMoved] Only then is the list scrolled, so that a teacher can read on. */
  draw(hasMoved = false) {
    const { pile, answers, at, problem, marks } = this.marking;
    this.desk.hidden = this.#list.hidden = !pile;
    if (!pile) return;
    const left = answers.filter(({ points }) => points === null).length;
    const options = pile.items.map((each) => {
      const count = each.item === pile.item ? left : each.left;
      return [each.item, count ? `${each.label} (${count} left)` : each.label];
    });
    fill(this.#questions, options, "option", (option, [item, label]) => {
      if (option.value !== item) option.value = item;
      setText(option, label);
    });
    if (hasMoved && this.marking.student !== null) this.#questions.value = pile.item;
    setText(this.#question, pile.question);
    setText(this.#model, pile.model_answer);
    setText(this.#hint, hintFor(pile.points));
    setText(this.#problem, problem);
    const unsaved = `${marks.size} ${marks.size === 1 ? "mark is" : "marks are"} not saved yet.`;
    const saving = marks.size ? `${unsaved} ${marks.problem}` : "Every mark is saved.";
    const count = `${left} of ${answers.length} answers here are still to mark.`;
    setText(this.#saving, `${count} ${saving}`.trim());
    fill(this.#list, answers, "li", (line, answer, n) => this.#drawAnswer(line, answer, n, at));
    const current = this.#list.children[at];
    this.#list.setAttribute("aria-activedescendant", current?.id ?? "");
    if (hasMoved) keepInView(current, this.#list);
  }

  /** @param {HTMLElement} line @param {Marking["answers"][number]} answer @param {number} n @param {number} at */
  #drawAnswer(line, { words, measurement, name, points, isUnsaved }, n, at) {
    if (!line.id) {
      Object.assign(line, { id: `mark-answer-${n}`, onclick: () => this.marking.moveTo(n) });
      line.setAttribute("role", "option");
      line.append(element("span", { dir: "auto" }), element("bdi", { class: "note" }));
    }
    const given = points === null ? "" : `: ${brief(points)} of ${this.marking.pile?.points}`;
    setText(line.firstChild, measurement ? `${words} (measured: ${measurement})` : words);
    setText(line.lastChild, `${name}${given}${isUnsaved ? " (not saved)" : ""}`);
    line.classList.toggle("unsaved", isUnsaved);
    line.setAttribute("aria-selected", String(n === at));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { key, ctrlKey, metaKey, altKey } = event;
    const owner = /** @type {Element} */ (event.target).closest("input, select, button");
    const isOwners = owner && (!owner.matches("button") || [" ", "Enter"].includes(key));
    if (ctrlKey || metaKey || altKey || isOwners) return;
    if (this.marking.press(key.normalize("NFKC"))) event.preventDefault();
  }
}

/** @param {number} most */
const hintFor = (most) =>
  `Type ${most >= 1 ? `0 to ${Math.min(9, Math.floor(most))}` : 0}, h for half or f for full. ` +
  "Space and the arrow keys move between answers, Backspace undoes the last mark, and Enter " +
  "finds the next answer to mark. Click any answer to mark it again.";

/**
 * Give `parent` one child for each item, and keep those that it has.
 * @template T
 * @param {HTMLElement} parent @param {T[]} items @param {string} tag
 * @param {(child: any, item: T, index: number) => void} draw
 */
function fill(parent, items, tag, draw) {
  while (parent.children.length > items.length) parent.lastChild?.remove();
  items.forEach((item, n) => draw(parent.children[n] ?? parent.appendChild(element(tag)), item, n));
}

/** Put it in the middle of the list, where the answers round it can be seen. @param {HTMLElement | undefined} line @param {HTMLElement} list */
function keepInView(line, list) {
  if (!line) return;
  list.scrollTop = line.offsetTop - Math.max(0, list.clientHeight - line.offsetHeight) / 2;
  if (list.contains(document.activeElement)) line.scrollIntoView({ block: "nearest" });
}
