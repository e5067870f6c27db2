// @ts-check
// Take hold of one of a handful of oscillators on the phase circle, and let it go.

import { on } from "../core/events.js";
import { HANDFUL, handfulLayout } from "../views/circle.js";

/** @import { Ring } from "../live/ring.js" */

const REACH_PX = 44;
const KEY_TURN = 0.35;
/** @type {Record<string, number>} */
const TURNS = { ArrowLeft: KEY_TURN, ArrowRight: -KEY_TURN };

/** @param {Ring} ring */
export function offerGrabbing(ring) {
  const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("circle"));
  const isHandful = () => Boolean(ring.setup && ring.setup.L <= HANDFUL);
  on("tick", () => {
    if (canvas.classList.contains("handful") === isHandful()) return;
    if (canvas.classList.toggle("handful")) canvas.tabIndex = 0;
    else canvas.removeAttribute("tabindex");
  });
  canvas.addEventListener("pointerdown", (event) => {
    const site = isHandful() ? nearest(ring, canvas, event) : -1;
    if (site < 0) return;
    canvas.setPointerCapture(event.pointerId);
    ring.hold(site, angleOf(canvas, event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const dragging = ring.held && canvas.hasPointerCapture(event.pointerId);
    if (ring.held && dragging) ring.hold(ring.held.site, angleOf(canvas, event));
  });
  canvas.addEventListener("keydown", (event) => {
    const { site, angle } = ring.held ?? { site: 0, angle: ring.theta[0] };
    if (event.key === "Enter") ring.letGo();
    if (!(event.key in TURNS)) return;
    event.preventDefault();
    ring.hold(site, angle + TURNS[event.key]);
  });
  for (const name of ["pointerup", "pointercancel", "blur"]) {
    canvas.addEventListener(name, () => ring.letGo());
  }
}

/** @param {HTMLCanvasElement} canvas @param {PointerEvent} event */
const angleOf = ({ clientWidth, clientHeight }, { offsetX, offsetY }) =>
  Math.atan2(clientHeight / 2 - offsetY, offsetX - clientWidth / 2);

/** The site within reach, or −1. @param {Ring} ring @param {HTMLCanvasElement} canvas @param {PointerEvent} event */
function nearest(ring, { clientWidth, clientHeight }, { offsetX, offsetY }) {
  const { x, y, distance } = handfulLayout(clientWidth, clientHeight, ring.omega);
  const phaseOf = ring.phases(performance.now());
  const gaps = [...ring.omega.keys()].map((site) =>
    Math.hypot(
      x + distance(site) * Math.cos(phaseOf(site)) - offsetX,
      y - distance(site) * Math.sin(phaseOf(site)) - offsetY,
    )
  );
  return Math.min(...gaps) < REACH_PX ? gaps.indexOf(Math.min(...gaps)) : -1;
}
