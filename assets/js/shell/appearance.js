// The theme, and whether Explore is on the screen.

import { onAction } from "../core/dom.js";
import { announce, on } from "../core/events.js";

const root = document.documentElement;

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
