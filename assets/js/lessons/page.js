// @ts-check
// The door to the lessons. Their scripts arrive only when the page is first opened.

import { offerLabBook } from "../book/offer.js";
import { announce, on } from "../core/events.js";
import { notify } from "../core/notices.js";

/** @import { Address } from "../shell/address.js" */
/** @import { Course } from "./course.js" */

export class Lessons {
  /** @type {number | null} The step that was asked for, until it has been opened. */ step = null;
  /** Whether a link has set an assignment, until its lesson has been opened. */ assigned = false;
  /** @type {Promise<Course> | undefined} */ #course;

  /** @param {any} explore @param {Address} address */
  constructor(explore, address) {
    this.explore = explore;
    this.address = address;
    offerLabBook(explore);
    on("page", () => {
      this.assigned ||= !["0", null].includes(
        new URLSearchParams(location.search).get("assignment"),
      );
      this.#refresh();
    });
    on("go-to-step", (/** @type {{ lesson: string, step: number }} */ { lesson, step }) => {
      this.step = step;
      if (this.shown && lesson === address.lesson) this.#refresh();
      else address.goToLesson(lesson);
    });
  }

  get shown() {
    return this.address.page === "lessons";
  }

  async #refresh() {
    const { shown } = this;
    if (!shown && !this.#course) return announce("lesson-progress", { lesson: null });
    this.#course ??= import("./course.js").then(({ Course }) => new Course(this));
    const course = await this.#course.catch(() => null);
    if (course) await course.refresh();
    else if (shown) notify("lesson", "The lessons did not arrive. Reload the page.");
  }
}
