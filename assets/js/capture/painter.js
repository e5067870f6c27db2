// @ts-check
// Copy cards from the page onto a canvas, for a picture or for each frame of a movie.
//
// A page cannot photograph itself without a secure context, so each part is copied by its kind.

import { brief, config, element } from "../core/dom.js";

/** @import { Setup } from "../model/types.js" */
/** @typedef {CanvasRenderingContext2D} Pen */

const ALWAYS_STATED = ["sigma", "K", "L"];
const USUAL = { J: 1, temperature: 0, inertia: 0, friction: 1 };

/** @param {Element} part */
export const isDisplayed = (part) =>
  part.getClientRects().length > 0 && getComputedStyle(part).visibility === "visible";

/** The smallest rectangle round these elements. @param {Element[]} parts */
export function boxRound(parts) {
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const [left, top] = [Math.min(...boxes.map((b) => b.left)), Math.min(...boxes.map((b) => b.top))];
  const right = Math.max(...boxes.map((box) => box.right));
  const bottom = Math.max(...boxes.map((box) => box.bottom));
  return new DOMRect(left, top, right - left, bottom - top);
}

/**
 * Write the ring's σ, K and L, and any of J, T, I and γ that differ from the paper's. Each has a
 * column of its own, so that it stays in place from frame to frame.
 * @param {Pen} pen @param {Setup} setup @param {DOMRect} box @param {string} colour
 */
export function paintValues(pen, setup, { left, top, width, height }, colour) {
  const values = new Map(Object.entries(setup));
  const unusual = Object.entries(USUAL).filter(([name, usual]) => values.get(name) !== usual);
  const names = [...ALWAYS_STATED, ...unusual.map(([name]) => name)];
  const column = Math.min(4 * height, width / names.length);
  const font = `600 ${0.55 * height}px Inter, sans-serif`;
  Object.assign(pen, { font, fillStyle: colour, textAlign: "left", textBaseline: "middle" });
  names.forEach((name, index) => {
    const words = `${config.symbols[name]} = ${brief(Number(values.get(name)), 4)}`;
    const x = left + width / 2 + (index + 0.1 - names.length / 2) * column;
    pen.fillText(words, x, top + height / 2, 0.9 * column);
  });
}

/** Write each word where the page has it, in its own font and colour. @param {Pen} pen @param {Element} part */
export function paintText(pen, part) {
  const [walker, range] = [document.createTreeWalker(part, NodeFilter.SHOW_TEXT), new Range()];
  Object.assign(pen, { textAlign: "left", textBaseline: "middle" });
  for (let node; (node = walker.nextNode());) {
    const style = getComputedStyle(node.parentElement ?? part);
    pen.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    pen.fillStyle = style.color;
    for (const { 0: word, index } of (node.textContent ?? "").matchAll(/\S+/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const { left, top, height } = range.getBoundingClientRect();
      pen.fillText(word, left, top + height / 2);
    }
  }
  if (part instanceof HTMLElement && "sign" in part.dataset) paintSign(pen, part);
}

/** The style sheet draws the sign before an entry of a plot's key. @param {Pen} pen @param {HTMLElement} entry */
function paintSign(pen, entry) {
  const [{ left, top, height }, style] = [
    entry.getBoundingClientRect(),
    getComputedStyle(entry, "::before"),
  ];
  pen.fillStyle = style.color;
  const line = style.borderTopStyle === "solid" ? "—" : "- -";
  pen.fillText(entry.dataset.sign || line, left, top + height / 2);
}

/** @param {Pen} pen @param {CanvasImageSource} image @param {Element} place */
export function paintOver(pen, image, place) {
  const { left, top, width, height } = place.getBoundingClientRect();
  if (width && height) pen.drawImage(image, left, top, width, height);
}

/** Copy the shapes of a plot's `Overlay`. @param {Pen} pen @param {SVGSVGElement} overlay */
export function paintOverlay(pen, overlay) {
  const { left, top, width, height } = overlay.getBoundingClientRect();
  const [scale, ink] = [width / parseFloat(overlay.style.width), getComputedStyle(overlay).color];
  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  pen.transform(scale, 0, 0, scale, left, top);
  for (const shape of overlay.children) {
    const read = (/** @type {string} */ name) => shape.getAttribute(name) ?? "";
    const path = new Path2D(read("d"));
    if (read("r")) path.arc(Number(read("cx")), Number(read("cy")), Number(read("r")), 0, 7);
    pen.setLineDash([Number(read("stroke-dasharray"))].filter(Boolean));
    Object.assign(pen, {
      globalAlpha: Number(read("opacity")),
      fillStyle: read("fill").replace("none", "transparent"),
      strokeStyle: read("stroke").replace("currentColor", ink),
      lineWidth: Number(read("stroke-width")),
      lineJoin: "round",
    });
    pen.fill(path);
    pen.stroke(path);
  }
  pen.restore();
}

/**
 * What plotly has drawn, as a bitmap in the present theme. plotly's own `toImage` would draw the
 * figure again, which takes several frames, and knows only the light theme.
 * @param {Element} plot @param {number} sharpness The bitmap's pixels for each of the page's.
 */
export async function bitmapOf(plot, sharpness) {
  const { width, height } = plot.getBoundingClientRect();
  const bitmap = element("canvas", { width: width * sharpness, height: height * sharpness });
  const layers = [...plot.querySelectorAll(".main-svg")].slice(0, 2).map(async (layer) => {
    const copy = /** @type {SVGSVGElement} */ (layer.cloneNode(true));
    const originals = layer.querySelectorAll("[style]");
    copy.querySelectorAll("[style]").forEach((part, index) => {
      const { fill, stroke } = getComputedStyle(originals[index]);
      Object.assign(/** @type {SVGElement} */ (part).style, { fill, stroke });
    });
    copy.style.background = "none";
    const source = encodeURIComponent(new XMLSerializer().serializeToString(copy));
    const image = element("img", { src: `data:image/svg+xml,${source}` });
    return await image.decode().then(() => image);
  });
  for (const image of await Promise.all(layers)) {
    bitmap.getContext("2d").drawImage(image, 0, 0, bitmap.width, bitmap.height);
  }
  return bitmap;
}
