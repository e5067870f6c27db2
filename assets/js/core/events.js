// The page's announcements. One listener that throws does not stop the others, or the announcer.

const listeners = new Map();
const reported = new Set();

export function on(name, listener) {
  listeners.set(name, [...(listeners.get(name) ?? []), listener]);
  return () => listeners.set(name, listeners.get(name).filter((other) => other !== listener));
}

export function announce(name, detail) {
  for (const listener of listeners.get(name) ?? []) isolated(() => listener(detail));
}

/** A fault is logged once, since it may come back with every frame. */
export function isolated(action) {
  try {
    action();
  } catch (error) {
    if (!reported.has(String(error))) console.error(error);
    reported.add(String(error));
  }
}
