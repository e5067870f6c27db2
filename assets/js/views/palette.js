// One colour for each phase, the same in every view.
//
// The hues go round a circle in Oklab. Lightness varies too, for eyes that cannot tell red from
// green, but only a little, so that turning phases do not flash.

export const TAU = 2 * Math.PI;
const SHADES = 48;
const CHROMA = 0.145;
const HUE_AT_ZERO = 1.2;
const TO_CONES = [[1, 0.39634, 0.2158], [1, -0.10556, -0.06385], [1, -0.08948, -1.29149]];
const TO_LINEAR_RGB = [[4.07674, -3.30771, 0.23097], [-1.26844, 2.60976, -0.34132], [
  -0.0042,
  -0.70342,
  1.70761,
]];

export const shadeOf = (phase) =>
  Math.floor(SHADES * (phase / TAU - Math.floor(phase / TAU))) % SHADES;

/** Red, green and blue from 0 to 255, by Ottosson's matrices: older canvases do not know Oklab. */
function colourOf(shade) {
  const hue = HUE_AT_ZERO + (TAU * (shade + 0.5)) / SHADES;
  const lightness = 0.71 + 0.08 * Math.sin(hue) - 0.06 * Math.cos(hue);
  const lab = [lightness, CHROMA * Math.cos(hue), CHROMA * Math.sin(hue)];
  const cones = times(TO_CONES, lab).map((root) => root ** 3);
  const encoded = (light) => light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
  return times(TO_LINEAR_RGB, cones).map((light) => 255 * encoded(light));
}

const times = (matrix, [x, y, z]) => matrix.map(([a, b, c]) => a * x + b * y + c * z);

export const fromHex = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Colours in the two forms that a canvas takes fastest: `css` text and packed `pixels`. */
export function palette(colours) {
  const bytes = Uint8ClampedArray.from(colours.flatMap((colour) => [...colour, 255]));
  const css = colours.map((_, index) => `rgb(${bytes.slice(4 * index, 4 * index + 3).join()})`);
  return { css, pixels: new Uint32Array(bytes.buffer) };
}

export const PHASES = palette(Array.from({ length: SHADES }, (_, shade) => colourOf(shade)));
