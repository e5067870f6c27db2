// Explanations: a tip on hover, tap or focus, and the list of symbols on "?".

import { openDialog } from "../core/dialog.js";
import { clamp, config, element, onAction } from "../core/dom.js";
import { isTyping } from "./appearance.js";

const HOVER_DELAY_MS = 350;
const EQUATION_IN_WORDS = "Each oscillator turns at its own pace, is pulled towards the crowd, " +
  "and is pulled or pushed by its two neighbours:";
// Underscores enclose subscripts.
const EQUATION =
  "dθ_i_/dt = σω_i_ + Jr sin(ψ − θ_i_) + K [sin(θ_i+1_ − θ_i_) + sin(θ_i−1_ − θ_i_)]";

export function offerHelp() {
  onAction("glossary", openGlossary);
  document.addEventListener(
    "keydown",
    (event) => event.key === "?" && !isTyping(event) && openGlossary(),
  );
  showTips();
}

function openGlossary() {
  const entries = Object.entries(config.glossary).map(([symbol, meaning]) => [
    element("dt", { class: "symbol" }, symbol),
    element("dd", {}, meaning),
  ]);
  openDialog(
    "Symbols",
    element("p", {}, EQUATION_IN_WORDS),
    element(
      "p",
      { class: "symbol equation" },
      EQUATION.split("_").map((part, i) => (i % 2 ? element("sub", {}, part) : part)),
    ),
    element("dl", { tabindex: 0 }, entries.flat()),
  );
}

function showTips() {
  const tip = document.querySelector("main").appendChild(
    element("div", { id: "tip", role: "tooltip", hidden: true }),
  );
  let timer, hovered;
  const show = (owner, delay = 0) => {
    clearTimeout(timer);
    tip.hidden = true;
    if (owner) timer = setTimeout(() => place(tip, owner), delay);
  };
  const ownerOf = (target) => target.closest?.("[data-help]");
  document.addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType !== "mouse" || ownerOf(target) === hovered) return;
    hovered = ownerOf(target);
    show(hovered, HOVER_DELAY_MS);
  });
  document.addEventListener(
    "click",
    ({ target }) =>
      target.matches("input, select") || show(!target.closest("button") && ownerOf(target)),
  );
  document.addEventListener(
    "focusin",
    ({ target }) => target.matches("button:focus-visible") && show(ownerOf(target), HOVER_DELAY_MS),
  );
  for (const name of ["keydown", "scroll"]) document.addEventListener(name, () => show(null), true);
}

function place(tip, owner) {
  Object.assign(tip, { textContent: owner.dataset.help, hidden: false });
  const { left, top, bottom } = owner.getBoundingClientRect();
  const fitsBelow = bottom + tip.offsetHeight + 12 < innerHeight;
  tip.style.left = `${clamp(left, 8, innerWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${fitsBelow ? bottom + 6 : top - tip.offsetHeight - 6}px`;
}
