// @ts-check
// Keep the model's time in step with the clock, and notice when the device cannot.

const LONGEST_DEBT_SECONDS = 0.3; // Time that is owed for longer than this is let go.
const WINDOW_SECONDS = 2;
const LONGEST_COUNTED_SECONDS = 0.1; // One stall, as while plotly loads, is no sign of a slow device.

export class Pace {
  /** The model's time that is due and not yet computed. */
  owed = 0;
  /** The share of the chosen speed that was lately reached. */
  share = 1;
  /** @type {number | null} */
  #last = null;
  #window = { seconds: 0, lost: 0 };

  /** @param {number} now In milliseconds. @param {number} speed @param {number} dt */
  accrue(now, speed, dt) {
    const seconds = (now - (this.#last ?? now)) / 1000;
    const due = this.owed + speed * seconds;
    this.#last = now;
    this.owed = Math.min(due, speed * LONGEST_DEBT_SECONDS + dt);
    const weight = Math.min(seconds, LONGEST_COUNTED_SECONDS);
    this.#window.seconds += weight;
    if (due > this.owed) {
      this.#window.lost += weight * Math.min(1, (due - this.owed) / speed / seconds);
    }
    if (this.#window.seconds < WINDOW_SECONDS) return;
    this.share = 1 - this.#window.lost / this.#window.seconds;
    this.#window = { seconds: 0, lost: 0 };
  }

  /** A step taken early, to answer a slider, is not paid back. @param {number} elapsed */
  pay(elapsed) {
    this.owed = Math.max(0, this.owed - elapsed);
  }

  /** While the ring is paused or unseen, no time falls due. */
  rest() {
    this.#last = null;
    this.owed = 0;
  }
}
