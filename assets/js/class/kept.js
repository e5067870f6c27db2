// @ts-check
// What this browser remembers about a class. Its tabs share it, so each use reads it afresh.

const VERSION = 1;

/** @template T */
export class Kept {
  /** @type {{ value: T | null } | null} */
  #unsaved = null;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  /** False if storage is off or full, so that a reload would forget. */
  get isDurable() {
    return !this.#unsaved;
  }

  /** @returns {T | null} */
  read() {
    if (this.#unsaved) return this.#unsaved.value;
    try {
      const { version, value } = JSON.parse(localStorage.getItem(this.name) ?? "");
      return version === VERSION ? value : null;
    } catch {
      return null;
    }
  }

  /** @param {T | null} value */
  write(value) {
    try {
      if (value === null) localStorage.removeItem(this.name);
      else localStorage.setItem(this.name, JSON.stringify({ version: VERSION, value }));
      this.#unsaved = null;
    } catch {
      this.#unsaved = { value };
    }
  }
}
