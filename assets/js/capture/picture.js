// @ts-check
// Save the oscillators or the landscape as a picture that is fit for a slide or a paper.

import { download, element } from "../core/dom.js";
import { announce } from "../core/events.js";
import { isDisplayed, paintValues } from "./painter.js";

/** @import { Setup } from "../model/types.js" */

/** The size of each card's drawings in a picture, in the units in which they are drawn. */
const SIZES = { oscillators: { width: 300, height: 300 }, why: { width: 560, height: 280 } };
const [SHARPNESS, MARGIN, FOOT] = [4, 10, 28];

/**
 * The drawings are made afresh, so the picture is the same from any screen. It is always light.
 * @param {HTMLElement} card @param {Setup} setup
 */
export function savePicture(card, setup) {
  const name = /** @type {keyof SIZES} */ (card.dataset.panel);
  const [{ width, height }, { dataset }] = [SIZES[name], document.documentElement];
  const canvases = [...card.querySelectorAll("canvas")].filter(isDisplayed);
  const whole = {
    width: canvases.length * (width + MARGIN) + MARGIN,
    height: MARGIN + height + FOOT,
  };
  const picture = element("canvas", {
    width: SHARPNESS * whole.width,
    height: SHARPNESS * whole.height,
  });
  const [pen, theme] = [picture.getContext("2d"), dataset.theme];
  dataset.theme = "light";
  pen.scale(SHARPNESS, SHARPNESS);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, whole.width, whole.height);
  canvases.forEach((canvas, index) => {
    const use = () =>
      pen.drawImage(canvas, MARGIN + index * (width + MARGIN), MARGIN, width, height);
    announce(`${canvas.id} copy`, { width, height, sharpness: SHARPNESS, use });
  });
  const foot = new DOMRect(0, MARGIN + height, whole.width, FOOT - 4);
  paintValues(pen, setup, foot, getComputedStyle(card).color);
  dataset.theme = theme;
  announce("appearance");
  const file = `kuramoto-${name === "why" ? "landscape" : name}.png`;
  picture.toBlob((/** @type {Blob} */ blob) => download(file, blob));
}
