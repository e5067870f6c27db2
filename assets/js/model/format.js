// @ts-check
// Numbers in messages, written as Python writes them.

/**
 * Python's format `g`.
 * @param {number} value
 */
export function general(value, digits = 6) {
  const [mantissa, power] = value.toExponential(digits - 1).split("e").map(Number);
  if (power >= -4 && power < digits) return String(Number(value.toPrecision(digits)));
  return `${mantissa}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
}
