// The theme, and the projector and embedded views with their keys.

import { config, onAction } from "../core/dom.js";
import { announce, on } from "../core/events.js";

const root = document.documentElement;
const KEYS = { " ": "play", r: "restart", k: "kick", h: "ramp", Escape: "projector" };

export const isExploreShown = () => ["explore", "lessons"].includes(root.dataset.page);

/** As `requestAnimationFrame`, but only once Explore is shown, so that other pages draw no frames. */
export function nextFrame(draw) {
  if (isExploreShown()) return void requestAnimationFrame(draw);
  const stop = on("page", () => (stop(), nextFrame(draw)));
}

export function followTheme() {
  const apply = (theme) => {
    root.dataset.theme = theme;
    announce("appearance");
  };
  onAction("theme", () => {
    apply(root.dataset.theme === "dark" ? "light" : "dark");
    try {
      localStorage.setItem("kuramoto-theme", root.dataset.theme);
    } catch {
      // Storage is switched off, so the choice lasts for this visit.
    }
  });
}

export function followView({ setup }) {
  const apply = () => {
    const { view, panel, second_panel: second } = setup.values;
    root.dataset.view = view;
    for (const card of document.querySelectorAll("[data-panel]")) {
      card.classList.toggle("chosen", [panel, second].includes(card.dataset.panel));
    }
    announce("appearance");
  };
  setup.onChange(({ names }) => names.some((name) => /view|panel/.test(name)) && apply());
  onAction("projector", () => {
    setup.set({ view: setup.values.view === "page" ? "projector" : "page" });
    if (root.dataset.page === "experiments") announce("go-to-page", "");
    document.activeElement.blur();
  });
  document.addEventListener("keydown", (event) => {
    if (setup.values.view === "projector" && isExploreShown()) press(event);
  });
  apply();
}

export const isTyping = ({ target }) =>
  target.closest?.("input:not([type=radio]), select, textarea, dialog");

function press(event) {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  if (
    ctrlKey || metaKey || altKey || isTyping(event) || (key === " " && target.closest("button"))
  ) return;
  const scene = /^\d$/.test(key) && Object.keys(config.scenes)[(Number(key) + 9) % 10];
  const action = KEYS[key] ?? KEYS[key.toLowerCase()];
  const pressed = document.querySelector(
    scene ? `[data-scene="${scene}"]` : `[data-action="${action}"]`,
  );
  if (!pressed) return;
  event.preventDefault();
  pressed.click();
}
