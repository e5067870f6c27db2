// One colour for each phase, the same in every view.
//
// The hues go round a circle in Oklab. Lightness varies too, for eyes that cannot tell red from
// green, but only a little, so that turning phases do not flash.

export const TAU = 2 * Math.PI;
export const SHADES = 48;
const CHROMA = 0.145;
const HUE_AT_ZERO = 1.2;

export const shadeOf = (phase) => Math.floor(SHADES * (phase / TAU - Math.floor(phase / TAU))) % SHADES;

export const COLOURS = Array.from({ length: SHADES }, (_, shade) => {
  const hue = HUE_AT_ZERO + (TAU * (shade + 0.5)) / SHADES;
  const lightness = 0.71 + 0.08 * Math.sin(hue) - 0.06 * Math.cos(hue);
  return `oklch(${lightness.toFixed(3)} ${CHROMA} ${hue.toFixed(3)}rad)`;
});

/** The same colours as packed pixels, converted by the browser. */
export const PIXELS = (() => {
  const context = new OffscreenCanvas(SHADES, 1).getContext("2d", { willReadFrequently: true });
  COLOURS.forEach((colour, shade) => {
    context.fillStyle = colour;
    context.fillRect(shade, 0, 1, 1);
  });
  return new Uint32Array(context.getImageData(0, 0, SHADES, 1).data.buffer);
})();
