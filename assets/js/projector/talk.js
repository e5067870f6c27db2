// @ts-check
// The one owner of the talk, and of the place in it. Python writes and reads its link.

import { config } from "../core/dom.js";
import { announce } from "../core/events.js";

/**
 * @typedef {object} Scene As `web/pages/talk/scenes.py` defines it.
 * @property {string} title
 * @property {"" | "kick" | "ramp" | "live" | "compare"} action
 * @property {Record<string, string>} values
 *
 * @typedef {object} State
 * @property {Scene[]} scenes
 * @property {string} query The part of a link that holds the scenes.
 * @property {number} position The number of the scene that was shown last, or 0.
 * @property {boolean} isShown Whether that scene is still on the screen.
 */

export class Talk {
  /** @type {State} The browser's history keeps it through a reload on any other page. */
  state = { ...(history.state?.talk ?? config.projector.talk), isShown: false };

  /** The scene that is on the screen, if any. */
  get scene() {
    const { scenes, position, isShown } = this.state;
    return isShown ? scenes[position - 1] : undefined;
  }

  /** What a link to Explore needs besides the set-up. */
  get queries() {
    return [this.scene ? `scene=${this.state.position}` : "", this.state.query];
  }

  /** @param {Partial<State>} changes */
  change(changes) {
    this.state = { ...this.state, ...changes };
    announce("talk");
  }
}
