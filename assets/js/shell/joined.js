// @ts-check
// Whether this browser has joined a class, known without fetching any of a class's scripts.

export const MEMBERSHIP = "kuramoto-class";

export function hasJoined() {
  try {
    return localStorage.getItem(MEMBERSHIP) !== null;
  } catch {
    return false; // Storage is switched off.
  }
}
