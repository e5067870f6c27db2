// @ts-check
// A student's guess of the star, on the map that the class has made.

import { element, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { numberIn } from "../model/setup.js";
import { ClassMap, placeInWords } from "./map.js";
import { card, field, whenChanged } from "./parts.js";

/** @import { Membership } from "./membership.js" */
/** @import { Place, Point } from "./types.js" */

const REFRESH_MS = 15_000; // Points may still arrive, or be hidden.
const QUESTION = "The star is where the border changes from a fade into a jump. " +
  "Click there, or type the place.";

/** @param {Membership} membership */
export const guessCard = (membership) => new GuessCard(membership).root;

class GuessCard {
  /** @type {Point[]} */
  #points = [];
  #ifStale = whenChanged();
  #ifChanged = whenChanged();
  #sigma = element("input", { id: "guess-sigma", autocomplete: "off" });
  #K = element("input", { id: "guess-K", autocomplete: "off" });
  #status = element("p", { role: "status", id: "class-guess-status" });
  #map = new ClassMap({ onPlace: (place) => this.#pick(place) });

  /** @param {Membership} membership */
  constructor(membership) {
    this.membership = membership;
    const onsubmit = (/** @type {Event} */ event) => (event.preventDefault(), this.#send());
    this.form = element(
      "form",
      { class: "row", onsubmit, oninput: () => this.#render() },
      field("σ", this.#sigma),
      field("K", this.#K),
      element("button", { class: "primary" }, "Send my guess"),
    );
    const question = element("p", { class: "question" }, QUESTION);
    const content = [question, this.#map.root, this.form, this.#status];
    this.root = card("class-guess", "Where is the star?", ...content);
    on("class", () => this.#follow());
  }

  /** @returns {Place | null} */
  get #typed() {
    const [sigma, K] = [this.#sigma, this.#K].map(({ value }) => numberIn(value));
    return sigma >= 0 && sigma <= 1 && Math.abs(K) <= 1 ? { sigma, K } : null;
  }

  get #waiting() {
    return this.membership.member?.outbox.findLast(({ kind }) => kind === "guess");
  }

  #follow() {
    const state = this.membership.member?.state;
    if (!state || state.stage === "ramps") return;
    const inView = this.root.offsetParent !== null;
    this.#ifStale([state.stage, inView && Math.floor(Date.now() / REFRESH_MS)], async () => {
      this.#points = (await this.membership.request("shared-map")).reply?.points ?? this.#points;
      this.#draw();
    });
    this.#ifChanged([state.stage, state.guess, this.#waiting], () => this.#render());
  }

  /** @param {Place} place */
  #pick({ sigma, K }) {
    if (this.form.hidden) return;
    [this.#sigma.value, this.#K.value] = [sigma, K];
    this.#render();
  }

  #send() {
    if (this.#typed) this.membership.send({ kind: "guess", ...this.#typed });
    else setText(this.#status, "Give a σ from 0 to 1, and a K from −1 to 1.");
  }

  async #render() {
    const { stage, guess } = this.membership.member?.state ?? {};
    this.form.hidden = stage === "revealed";
    this.#draw();
    const sent = guess ? `Sent: ${placeInWords(guess)}.` : "";
    const revealed = stage === "revealed" && await this.#map.verdictOn(guess ? [guess] : []);
    setText(this.#status, revealed || (this.#waiting ? "Not sent yet." : sent));
  }

  #draw() {
    const { stage, guess } = this.membership.member?.state ?? {};
    const shown = (stage === "guesses" && this.#typed) || guess;
    const guesses = shown ? [shown] : [];
    this.#map.draw({ points: this.#points, guesses, revealed: stage === "revealed" });
  }
}
