// One colour for each phase, the same in every view.
//
// The hues go round a circle in Oklab. Lightness varies too, for eyes that cannot tell red from
// green, but only a little, so that turning phases do not flash.

export const TAU = 2 * Math.PI;
const SHADES = 48;
const CHROMA = 0.145;
const HUE_AT_ZERO = 1.2;

export const shadeOf = (phase) =>
  Math.floor(SHADES * (phase / TAU - Math.floor(phase / TAU))) % SHADES;

function oklch(shade) {
  const hue = HUE_AT_ZERO + (TAU * (shade + 0.5)) / SHADES;
  const lightness = 0.71 + 0.08 * Math.sin(hue) - 0.06 * Math.cos(hue);
  return `oklch(${lightness.toFixed(3)} ${CHROMA} ${hue.toFixed(3)}rad)`;
}

/** CSS colours in the two forms that a canvas takes fastest: `css` text and packed `pixels`. */
export function palette(colours) {
  const pen = new OffscreenCanvas(colours.length, 1).getContext("2d", { willReadFrequently: true });
  colours.forEach((colour, index) => {
    pen.fillStyle = colour;
    pen.fillRect(index, 0, 1, 1);
  });
  const { data } = pen.getImageData(0, 0, colours.length, 1);
  const css = colours.map((_, index) => `rgb(${data.slice(4 * index, 4 * index + 3).join()})`);
  return { css, pixels: new Uint32Array(data.buffer) };
}

export const PHASES = palette(Array.from({ length: SHADES }, (_, shade) => oklch(shade)));
