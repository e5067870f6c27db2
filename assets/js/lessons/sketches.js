// @ts-check
// Sketches of ideas. They are drawn from formulas, and are not measurements.

import { element } from "../core/dom.js";

/** @param {string} name @param {Record<string, unknown>} attributes @param {...(Node | string)} children */
function svg(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

/** @param {number} x @param {number} y @param {string} words */
const label = (x, y, words, look = "") => svg("text", { x, y, class: look }, words);

/** @param {(share: number) => number[]} point From 0 to 1 along the curve. */
function curve(point, look = "") {
  const points = Array.from({ length: 81 }, (_, index) => point(index / 80));
  return svg("polyline", { points: points.join(" "), class: look });
}

function coupling() {
  const site = (/** @type {number} */ index, radius = 40) => [
    80 + radius * Math.sin((index * Math.PI) / 6),
    56 - radius * Math.cos((index * Math.PI) / 6),
  ];
  const sites = Array.from({ length: 12 }, (_, index) => site(index));
  const hop = (/** @type {number} */ share) =>
    site(2 * share - 1, 40 + 12 * Math.abs(Math.sin(2 * Math.PI * share)));
  return [
    ...sites.map((other) => svg("path", { d: `M${sites[0]}L${other}`, class: "faint" })),
    curve(hop, "gold"),
    ...sites.map(([cx, cy]) => svg("circle", { cx, cy, r: 4 })),
    svg("path", { d: "M160 36h24", class: "gold" }),
    label(256, 40, "K, to two neighbours"),
    svg("path", { d: "M160 66h24", class: "faint" }),
    label(256, 70, "J, shared among all"),
  ];
}

function zigzag() {
  const arrow = (/** @type {number} */ site) =>
    svg(
      "g",
      { transform: `translate(${40 + 70 * site} 72) rotate(${site % 2 ? -16 : 16})` },
      svg("path", { d: "M0 0V-50M-6 -41L0 -50L6 -41", class: site === 2 ? "gold" : "" }),
    );
  return [0, 1, 2, 3, 4].flatMap((site) => [
    svg("path", { d: `M${40 + 70 * site} 72V14`, class: "faint" }),
    arrow(site),
    label(40 + 70 * site, 90, site % 2 ? "−a" : "+a"),
  ]);
}

function echo() {
  const [start, step] = [0.12, 20];
  const after =
    (/** @type {number} */ y, /** @type {(time: number) => number} */ rise) =>
    (/** @type {number} */ share) => [
      80 + 275 * share,
      y - (share > start ? step * rise(share - start) : 0),
    ];
  const answer = (/** @type {number} */ time) =>
    (1 - Math.exp(-time / 0.015)) * (0.65 + 1.15 * Math.exp(-time / 0.25));
  return [
    label(36, 24, "the field"),
    curve(after(26, () => 1)),
    label(36, 82, "the order"),
    label(36, 96, "it makes"),
    svg("path", { d: `M113 ${92 - step}H355`, class: "faint" }),
    curve(after(92, answer), "gold"),
    label(150, 50, "at once, too much"),
    label(290, 94, "later, too little"),
  ];
}

/** Landau's x²(x² − a²)², whose three valleys are equally deep and merge as a → 0. */
function valleys() {
  const scenes =
    /** @type {const} */ ([[0.85, "first-order"], [0.6, "nearer"], [0, "tricritical"]]);
  return scenes.flatMap(([a, words], index) => {
    const centre = 60 + 120 * index;
    const height = (/** @type {number} */ x) => 62 - 520 * (x * (x * x - a * a)) ** 2;
    const reach = [1.02, 0.88, 0.69][index];
    const point = (/** @type {number} */ share) => (2 * share - 1) * reach;
    const balls = [...new Set([-a, 0, a])].map((x) =>
      svg("circle", { cx: centre + 50 * x, cy: 57, r: 4 })
    );
    return [
      curve((share) => [centre + 50 * point(share), height(point(share))]),
      ...balls,
      label(centre, 94, words),
      ...(index
        ? []
        : [-1, 0, 1].map((n) => label(centre + 50 * a * n, 77, ["←", "0", "→"][n + 1]))),
    ];
  });
}

/** @type {Record<string, [() => SVGElement[], string]>} */
const SKETCHES = {
  coupling: [coupling, "The couplings of one oscillator."],
  zigzag: [zigzag, "Five neighbours, whose phases are shifted alternately by +a and −a."],
  echo: [
    echo,
    "A sketch, exaggerated. Above the thin line r would go on rising; below it, r would fall.",
  ],
  valleys: [valleys, "A sketch for a magnet: three valleys move together, and merge."],
};

/** @param {string} name */
export function sketch(name) {
  const [draw, caption] = SKETCHES[name];
  const picture = svg("svg", { viewBox: "0 0 360 100", "aria-hidden": "true" }, ...draw());
  return element("figure", { class: "sketch" }, picture, element("figcaption", {}, caption));
}
