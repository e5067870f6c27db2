// @ts-check
// Seeded noise and kicks. Unlike ω and the first phases, these are not the numbers Python draws.

export class Random {
  #state;

  /** @param {number} seed */
  constructor(seed) {
    this.#state = Int32Array.of(0x243f6a88, seed, 0x13198a2e, 1);
    for (let round = 0; round < 20; round++) this.uniform();
  }

  /** In [0, 1), by Doty-Humphrey's small fast counting generator. */
  uniform() {
    const state = this.#state;
    const b = state[1], c = state[2], sum = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + sum;
    return sum / 2 ** 32 + 0.5;
  }

  /**
   * Independent Gaussians, by Marsaglia's polar method.
   * @param {Float64Array} values
   * @param {number} deviation
   */
  fillNormal(values, deviation) {
    for (let i = 0; i < values.length;) {
      const x = 2 * this.uniform() - 1, y = 2 * this.uniform() - 1, square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = deviation * Math.sqrt((-2 * Math.log(square)) / square);
      values[i++] = factor * x;
      if (i < values.length) values[i++] = factor * y;
    }
  }
}
