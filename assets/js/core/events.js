// The page's announcements, and the bridge to Dash's components.

const listeners = new Map();

export function on(name, listener) {
  listeners.set(name, [...(listeners.get(name) ?? []), listener]);
  return () => listeners.set(name, listeners.get(name).filter((other) => other !== listener));
}

export function announce(name, detail) {
  for (const listener of listeners.get(name) ?? []) listener(detail);
}

export const setProps = (id, props) => window.dash_clientside.set_props(id, props);

// A store's change is announced under its id, and a control's as "control".
window.addEventListener("dash-change", ({ detail }) => {
  for (const { prop_id: property, value } of detail) {
    const id = property.slice(0, property.lastIndexOf("."));
    if (id.startsWith("{")) announce("control", { ...JSON.parse(id), value });
    else announce(id, value);
  }
});
