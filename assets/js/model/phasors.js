// @ts-check
// Each oscillator's cosine and sine, and the force that follows from them.
//
// Most of a step's cost is in sines. So a stored pair is turned by a short series where the angle
// is small, with the same series as `model/kernels/trig.py`.

/** @import { Setup } from "./types.js" */

const ROUNDER = 2 ** 52 + 2 ** 51; // Adding this leaves no fraction, far faster than Math.round.

export class Phasors {
  sumCos = 0.5;
  sumSin = 0.5;

  /** @param {Float64Array} theta */
  constructor(theta) {
    this.cos = new Float64Array(theta.length);
    this.sin = new Float64Array(theta.length);
    this.place(theta);
  }

  get r() {
    return Math.min(1, Math.hypot(this.sumCos, this.sumSin) / this.cos.length);
  }

  /** The mean of cos(θᵢ₊₁ − θᵢ). */
  get bonds() {
    const { cos, sin } = this;
    let sum = 0;
    for (let i = 0, before = cos.length - 1; i < cos.length; before = i++) {
      sum += cos[i] * cos[before] + sin[i] * sin[before];
    }
    return sum / cos.length;
  }

  /**
   * Write `scale` times Fᵢ = σωᵢ + J r sin(ψ − θᵢ) + K [sin(θᵢ₊₁ − θᵢ) + sin(θᵢ₋₁ − θᵢ)].
   * @param {Float64Array} force
   * @param {Float64Array} omega
   * @param {Setup} setup
   * @param {number} scale
   */
  force(force, omega, { sigma, J, K }, scale) {
    const { cos, sin } = this;
    const L = cos.length;
    const drive = scale * sigma, neighbour = scale * K, crowd = (scale * J) / L;
    const fieldX = crowd * this.sumCos, fieldY = crowd * this.sumSin;
    let cosBefore = cos[L - 1], sinBefore = sin[L - 1], cosHere = cos[0], sinHere = sin[0];
    for (let i = 0; i < L; i++) {
      const next = i + 1 < L ? i + 1 : 0;
      const cosNext = cos[next], sinNext = sin[next];
      const x = fieldX + neighbour * (cosBefore + cosNext);
      const y = fieldY + neighbour * (sinBefore + sinNext);
      force[i] = drive * omega[i] + cosHere * y - sinHere * x;
      cosBefore = cosHere, sinBefore = sinHere, cosHere = cosNext, sinHere = sinNext;
    }
  }

  /**
   * Compute every pair afresh, to 1e-14, from the series for a quarter of the reduced angle.
   * @param {Float64Array} angles
   */
  place(angles) {
    const { cos, sin } = this;
    let sumCos = 0, sumSin = 0;
    for (let i = 0; i < cos.length; i++) {
      const turns = angles[i] * (0.5 / Math.PI);
      const x = (turns - (turns + ROUNDER - ROUNDER)) * (Math.PI / 2), q = x * x, q2 = q * q;
      const c = 1 - q * (1 / 2) + q2 * (1 / 24 - q * (1 / 720)) + q2 * q2 *
          (1 / 40320 - q * (1 / 3628800) + q2 * (1 / 479001600 - q * (1 / 87178291200)));
      const s = x * (1 - q * (1 / 6) + q2 * (1 / 120 - q * (1 / 5040)) + q2 * q2 *
          (1 / 362880 - q * (1 / 39916800) + q2 * (1 / 6227020800 - q * (1 / 1307674368000))));
      const halfCos = 1 - 2 * s * s, halfSin = 2 * s * c;
      sumCos += cos[i] = 1 - 2 * halfSin * halfSin;
      sumSin += sin[i] = 2 * halfSin * halfCos;
    }
    this.sumCos = sumCos;
    this.sumSin = sumSin;
  }

  /**
   * Turn each pair by its angle, with an error of angle^order / order!.
   * @param {Float64Array} angles
   * @param {3 | 5 | 8} order
   */
  turn(angles, order) {
    const { cos, sin } = this;
    let sumCos = 0, sumSin = 0;
    for (let i = 0; i < cos.length; i++) {
      const x = angles[i], q = x * x;
      let along = 1 - 0.5 * q, across = x;
      if (order === 8) {
        along += q * q * (1 / 24 - q * (1 / 720));
        across -= x * q * (1 / 6 - q * (1 / 120 - q * (1 / 5040)));
      } else if (order === 5) {
        along += q * q * (1 / 24);
        across -= x * q * (1 / 6);
      }
      const c = cos[i], s = sin[i];
      sumCos += cos[i] = c * along - s * across;
      sumSin += sin[i] = s * along + c * across;
    }
    this.sumCos = sumCos;
    this.sumSin = sumSin;
  }
}
