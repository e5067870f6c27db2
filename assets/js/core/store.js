// @ts-check
// Small helpers for whatever is stored. They need no DOM.

/**
 * @typedef {Pick<Storage, "getItem" | "setItem" | "removeItem"> & { keys(start: string): string[] }}
 *   Store Each method throws if storage is switched off or full.
 */

/** What `use` returns, or undefined if it throws. @template T @param {() => T} use */
export function ifPossible(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** A secret, or a name that nothing else has. `randomUUID` needs HTTPS, which a class may lack. */
export const newId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (n) => n.toString(16).padStart(2, "0"))
    .join("");

/** A short name that is always the same for one text: its 64-bit FNV-1a hash. @param {string} text */
export function hashOf(text) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}
