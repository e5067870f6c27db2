// Where a student is in each lesson, kept in this browser.

const KEY = "kuramoto-lessons";
const VERSION = 1;
let unsaved = {};

function read() {
  try {
    const { version, lessons } = JSON.parse(localStorage.getItem(KEY));
    return version === VERSION ? { ...lessons, ...unsaved } : unsaved;
  } catch {
    return unsaved; // Nothing is stored yet, or storage is switched off.
  }
}

/** `step` counts from 0. `choice` and `reply` belong to that step, once it has them. */
export const progressIn = (id) => ({ step: 0, ...read()[id] });

export function saveProgress(id, progress) {
  try {
    localStorage.setItem(
      KEY,
      JSON.stringify({ version: VERSION, lessons: { ...read(), [id]: progress } }),
    );
  } catch {
    unsaved = { ...unsaved, [id]: progress };
  }
}
