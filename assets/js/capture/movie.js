// @ts-check
// Record the cards that are in view, with the browser's own recorder.

import { button, byId, download, element } from "../core/dom.js";
import { isolated, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { isExploreShown } from "../shell/appearance.js";
import * as painter from "./painter.js";

/** @import { Ring } from "../live/ring.js" */

const LONGEST_SECONDS = 60;
const FRAMES_A_SECOND = 30;
const BITS_A_SECOND = 6e6;
/** The longer side of the movie, and the share of it that a line of text takes. */
const [SIDE_PX, LINE_SHARE] = [1280, 0.04];
/** Every slide program plays H.264 in MP4, so that comes first. */
const FORMATS = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/mp4", "video/webm"];
const TEXTS = "h2, .key span, #why-caption";
const MARGIN_PX = 14;
const NO_RECORDER =
  "This browser has no video recorder. Chrome, Edge, Firefox and Safari have one.";
const NO_CARDS = "There is nothing to record. Open Explore, and bring a card into view.";

/** @type {Movie | null} */
let running = null;

/** Start a recording, or end the one that is running. @param {Ring} ring */
export function toggleMovie(ring) {
  if (running) return running.stop();
  const format = FORMATS.find((each) => globalThis.MediaRecorder?.isTypeSupported(each));
  if (!format) return notify("movie", NO_RECORDER);
  if (!cardsInView().length) return notify("movie", NO_CARDS);
  running = new Movie(ring, format);
}

/** Those of which at least half is on the screen. */
const cardsInView = () =>
  [...document.querySelectorAll("#explore .cards > .card")].filter((card) => {
    const { top, bottom, height } = card.getBoundingClientRect();
    return height &&
      Math.min(bottom, innerHeight) - Math.max(top, 0) > Math.min(height, innerHeight) / 2;
  });

class Movie {
  /** @type {Map<Element, HTMLCanvasElement>} The latest bitmap of each plot. */
  #plots = new Map();
  /** @type {Set<Element>} The plots whose bitmap is up to date, or is being made. */
  #fresh = new Set();
  #due = 0;

  /** @param {Ring} ring @param {string} mimeType */
  constructor(ring, mimeType) {
    this.ring = ring;
    const box = painter.boxRound(cardsInView());
    const scale = SIDE_PX / Math.max(box.width, box.height);
    // H.264 needs sides of even length.
    const [width, height] = [scale * box.width, scale * box.height + LINE_SHARE * SIDE_PX]
      .map((side) => 2 * Math.round(side / 2));
    /** @type {HTMLCanvasElement} */
    this.canvas = element("canvas", { width, height });
    this.pen =
      /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d", { alpha: false }));
    const stream = this.canvas.captureStream();
    this.recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: BITS_A_SECOND });
    this.recorder.ondataavailable = ({ data }) => this.#save(data, mimeType);
    const limit = setTimeout(() => this.stop(), 1000 * LONGEST_SECONDS);
    this.cleanUps = [
      on("plot drawn", (/** @type {Element} */ plot) => this.#fresh.delete(plot)),
      on("appearance", () => this.#fresh.clear()),
      on("page", () => isExploreShown() || this.stop()),
      () => clearTimeout(limit),
    ];
    notify("movie", `Recording, for up to ${LONGEST_SECONDS} seconds.`, {
      dismissable: false,
      action: button("Stop and save", () => this.stop()),
    });
    this.#begin();
  }

  stop() {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
    if (running === this) running = null;
    dismiss("movie");
    if (this.recorder.state !== "inactive") this.recorder.stop();
  }

  /** The first frame waits for the plots, since slide programs show it as the movie's still. */
  async #begin() {
    await Promise.all(this.#plotsOf(cardsInView()).map((plot) => this.#renew(plot, 1.5)));
    if (running !== this) return;
    this.recorder.start();
    const frame = (/** @type {number} */ now) => {
      if (running !== this) return;
      requestAnimationFrame(frame);
      if (now < this.#due) return;
      this.#due = now + 1000 / FRAMES_A_SECOND - 4;
      isolated(() => this.#paint());
    };
    frame(performance.now());
  }

  /** @param {Blob} data @param {string} mimeType */
  #save(data, mimeType) {
    if (running === this) this.stop(); // The recorder has failed, and gives what it has.
    if (!data.size) return notify("movie", "The browser recorded nothing. Try a longer movie.");
    download(`kuramoto-movie.${mimeType.includes("mp4") ? "mp4" : "webm"}`, data);
  }

  /** @param {Element[]} cards */
  #plotsOf(cards) {
    return partsOf(cards, ".js-plotly-plot");
  }

  /** @param {Element} plot @param {number} sharpness */
  async #renew(plot, sharpness) {
    if (this.#fresh.has(plot)) return;
    this.#fresh.add(plot);
    this.#plots.set(plot, await painter.bitmapOf(plot, sharpness));
  }

  /** The cards may change from scene to scene, so each frame fits them in afresh. */
  #paint() {
    const { pen, canvas: { width, height }, ring } = this;
    const [cards, style] = [cardsInView(), getComputedStyle(document.documentElement)];
    const line = LINE_SHARE * SIDE_PX;
    pen.resetTransform();
    pen.fillStyle = style.getPropertyValue("--paper");
    pen.fillRect(0, 0, width, height);
    if (!cards.length || !ring.setup) return;
    const foot = new DOMRect(0, height - line, width, line);
    painter.paintValues(pen, ring.setup, foot, style.getPropertyValue("--ink"));
    const title = [/** @type {Element} */ (byId("talk-title"))].filter(painter.isDisplayed);
    const box = painter.boxRound([...title, ...cards]);
    const room = foot.top - MARGIN_PX;
    const scale = Math.min(width / box.width, room / box.height);
    pen.translate((width - scale * box.width) / 2, MARGIN_PX + (room - scale * box.height) / 2);
    pen.scale(scale, scale);
    pen.translate(-box.left, -box.top);
    for (const canvas of partsOf(cards, "canvas")) painter.paintOver(pen, canvas, canvas);
    for (const plot of this.#plotsOf(cards)) {
      this.#renew(plot, scale);
      const bitmap = this.#plots.get(plot);
      if (bitmap?.width) painter.paintOver(pen, bitmap, plot);
    }
    for (const overlay of partsOf(cards, ".dash-graph > svg")) painter.paintOverlay(pen, overlay);
    for (const text of [...title, ...partsOf(cards, TEXTS)]) painter.paintText(pen, text);
  }
}

/** @param {Element[]} cards @param {string} selector @returns {any[]} */
const partsOf = (cards, selector) =>
  cards.flatMap((card) => [...card.querySelectorAll(selector)]).filter(painter.isDisplayed);
