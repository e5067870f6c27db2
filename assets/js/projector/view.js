// @ts-check
// The projector's and the embedded view: which cards they show, and how large their plots are.

import { onAction } from "../core/dom.js";
import { announce, on } from "../core/events.js";

/** @import { SetupOwner } from "../explore/setup.js" */

const root = document.documentElement;
/** A plot is enlarged as much as the page's type has grown beyond this size. */
const FONT_OF_A_PLOT_PX = 12;

/** @param {SetupOwner} setup */
export function followView(setup) {
  const apply = () => {
    const { view, panel, second_panel: second } = setup.values;
    root.dataset.view = view;
    for (const card of document.querySelectorAll("[data-panel]")) {
      card.classList.toggle(
        "chosen",
        [panel, second].includes(card.getAttribute("data-panel") ?? ""),
      );
    }
    root.dataset.chosen = String(document.querySelectorAll(".chosen").length);
    scalePlots();
    announce("appearance");
  };
  setup.onChange(({ names }) => names.some((name) => /view|panel/.test(name)) && apply());
  addEventListener("resize", scalePlots);
  on("page", scalePlots);
  onAction("projector", () => {
    const isExplore = root.dataset.page === "explore";
    if (!isExplore) announce("go-to-page", "");
    setup.set({ view: isExplore && setup.values.view !== "page" ? "page" : "projector" });
    /** @type {HTMLElement} */ (document.activeElement).blur();
  });
  on("look-at", (/** @type {string[]} */ cards) => bringIntoView(setup, cards));
  apply();
}

function scalePlots() {
  const scale = parseFloat(getComputedStyle(document.body).fontSize) / FONT_OF_A_PLOT_PX;
  root.style.setProperty("--projector-scale", String(scale));
}

/**
 * On the projector, let these cards take the place of others, so that nothing runs out of sight.
 * @param {SetupOwner} setup @param {string[]} cards
 */
function bringIntoView(setup, cards) {
  const { view, panel, second_panel } = setup.values;
  const shown = [panel, second_panel];
  const isProjected = view === "projector" && root.dataset.page === "explore";
  if (!isProjected || cards.every((card) => shown.includes(card))) return;
  const [first, second] = new Set(cards.length > 1 ? cards : [panel, ...cards]);
  setup.set({ panel: first, second_panel: second });
}
