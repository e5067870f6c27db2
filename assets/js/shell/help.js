// Explanations: a tip on hover, tap or focus, and the list of symbols on "?".

import { clamp, config, element, onAction } from "../core/dom.js";
import { setProps } from "../dash/bridge.js";

const HOVER_DELAY_MS = 350;

const isTyping = ({ target }) =>
  target.closest?.("input:not([type=radio]), select, textarea, dialog");

export function offerHelp() {
  const openGlossary = () => setProps("dialog", { children: config.symbolsDialog });
  onAction("glossary", openGlossary);
  document.addEventListener(
    "keydown",
    (event) => event.key === "?" && !isTyping(event) && openGlossary(),
  );
  showTips();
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
      target.matches("input, select") ||
      show(!target.closest("button, summary") && ownerOf(target)),
  );
  document.addEventListener(
    "focusin",
    ({ target }) =>
      target.matches(":is(button, summary):focus-visible") && show(ownerOf(target), HOVER_DELAY_MS),
  );
  for (const name of ["keydown", "scroll", "input", "pointerdown"]) {
    document.addEventListener(name, () => show(null), true);
  }
}

function place(tip, owner) {
  Object.assign(tip, { textContent: owner.dataset.help, hidden: false });
  const { left, top, bottom } = owner.getBoundingClientRect();
  // A label's control lies below it, and must not be covered.
  const fitsBelow = bottom + tip.offsetHeight + 12 < innerHeight &&
    !owner.matches("label, .picker > span");
  tip.style.left = `${clamp(left, 8, innerWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${fitsBelow ? bottom + 6 : Math.max(0, top - tip.offsetHeight - 6)}px`;
}
