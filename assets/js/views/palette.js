// One colour for each phase, the same in every view.
//
// The hues go round a circle in Oklab. Lightness varies too, for eyes that cannot tell red from
// green. Where a fast drifter would flash by that, an arrow tells the phase, and `EVEN_PHASES` is used.

export const TAU = 2 * Math.PI;
export const ZIGZAG = "#b455c8";
const SHADES = 48;
const CHROMA = 0.145;
const HUE_AT_ZERO = 1.2;
const EVEN_LIGHTNESS = 0.75;
const LUMINANCE = [0.2126, 0.7152, 0.0722];
const TO_CONES = [[1, 0.39634, 0.2158], [1, -0.10556, -0.06385], [1, -0.08948, -1.29149]];
const TO_LINEAR_RGB = [[4.07674, -3.30771, 0.23097], [-1.26844, 2.60976, -0.34132], [
  -0.0042,
  -0.70342,
  1.70761,
]];

/** A turn is cut into this many directions, whose cosines and sines are looked up. */
const DIRECTIONS = 4096;
const tableOf = (part) =>
  Float32Array.from({ length: DIRECTIONS }, (_, index) => part((TAU * (index + 0.5)) / DIRECTIONS));
export const [COS, SIN] = [Math.cos, Math.sin].map(tableOf);
export const directionOf = (phase) => Math.floor(phase * (DIRECTIONS / TAU)) & (DIRECTIONS - 1);

/** The direction of the mean of the phases that are drawn, which may lie between two states. */
export function meanDirection(phases) {
  let [cos, sin] = [0, 0];
  for (const phase of phases) {
    cos += COS[directionOf(phase)];
    sin += SIN[directionOf(phase)];
  }
  return Math.atan2(sin, cos);
}

export const shadeOf = (phase) => ((directionOf(phase) * SHADES) / DIRECTIONS) | 0;

/** Red, green and blue light from 0 to 1, by Ottosson's matrices: older canvases do not know Oklab. */
function lightOf(hue, lightness) {
  const lab = [lightness, CHROMA * Math.cos(hue), CHROMA * Math.sin(hue)];
  const cones = times(TO_CONES, lab).map((root) => root ** 3);
  return times(TO_LINEAR_RGB, cones).map((light) => Math.min(1, Math.max(0, light)));
}

const variedLightOf = (hue) => lightOf(hue, 0.71 + 0.08 * Math.sin(hue) - 0.06 * Math.cos(hue));

/** Luminance goes nearly as the cube of lightness, so one correction is enough. */
function evenLightOf(hue) {
  const [luminance] = times([LUMINANCE], lightOf(hue, EVEN_LIGHTNESS));
  return lightOf(hue, EVEN_LIGHTNESS ** 2 / Math.cbrt(luminance));
}

const encoded = (light) =>
  255 * (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

const times = (matrix, [x, y, z]) => matrix.map(([a, b, c]) => a * x + b * y + c * z);

export const fromHex = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Colours in the two forms that a canvas takes fastest: `css` text and packed `pixels`. */
export function palette(colours) {
  const bytes = Uint8ClampedArray.from(colours.flatMap((colour) => [...colour, 255]));
  const css = colours.map((_, index) => `rgb(${bytes.slice(4 * index, 4 * index + 3).join()})`);
  return { css, pixels: new Uint32Array(bytes.buffer) };
}

const HUES = Array.from({ length: SHADES }, (_, n) => HUE_AT_ZERO + (TAU * (n + 0.5)) / SHADES);
export const PHASES = palette(HUES.map((hue) => variedLightOf(hue).map(encoded)));
export const EVEN_PHASES = palette(HUES.map((hue) => evenLightOf(hue).map(encoded)));
