// Join the controls and the presets to the running ring.

import { byId, config, onAction, reducedMotion, setLabel, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { rotorsInWords } from "../views/scatters.js";

const KICKED_SHARE = 0.5;
const SLOW_SHARE = 0.85;
const KEPT_BY_PRESETS = ["view", "panel", "second_panel", "layer"];
const USUAL_HINT = "Drag a slider: the ring responds as it runs.";

export function steer(explore) {
  const { ring, form } = explore;
  const apply = () => ring.steer(form.pick(config.setup), explore.own);
  const setSpeed = () => (ring.speed = config.speeds[form.values.speed]);
  form.onChange((names) => {
    if (names.some((name) => config.setup.includes(name))) apply();
    setSpeed();
  });
  on("own-numbers", apply);
  on("ring-status", (reply) => report(form, reply));
  followSetup(explore);
  wireButtons(explore);
  apply();
  setSpeed();
}

/** Replace every control of the model and the ramp, and start again. */
export function setScene(explore, values, hint = USUAL_HINT) {
  explore.own = {};
  explore.hint = hint;
  explore.form.set({ ...config.explore, ...explore.form.pick(KEPT_BY_PRESETS), ...values });
  announce("own-numbers");
  announce("scene");
  explore.ring.restart();
}

export function play({ ring }, playing) {
  ring.play(playing);
  setLabel(byId("play"), playing ? "Pause" : "Play");
  byId("play").firstChild.className = `icon ${playing ? "pause" : "play"}`;
}

function wireButtons(explore) {
  const { ring, form } = explore;
  onAction("play", () => play(explore, !ring.playing));
  onAction("restart", () => ring.restart());
  onAction("kick", () => ring.kick(KICKED_SHARE));
  onAction("reseed", () => form.set({ seed: 1 + Math.floor(Math.random() * 999_999) }));
  onAction("papers-dt", () => form.set({ dt: config.papersDt }));
  onAction("scene", ({ dataset }) => {
    const scene = config.scenes[dataset.scene];
    setScene(explore, scene.values, scene.hint);
    if (!reducedMotion.matches) play(explore, true);
    if (scene.starts_ramp) explore.ramp.start();
  });
  if (reducedMotion.matches) {
    play(explore, false);
    explore.hint = "Paused, because your system asks for reduced motion. Press Play to start.";
  }
}

function report(form, { problems = {} }) {
  const homeless = form.flag(problems, config.setup);
  if (homeless) notify("ring", homeless);
  else dismiss("ring");
}

function followSetup(explore) {
  const { ring, form } = explore;
  let before = { J: 1, inertia: 0 };
  on("tick", () => {
    const { J, inertia } = ring.setup;
    if (J !== before.J) form.scaleSliders(J || 1);
    if (inertia && !before.inertia) form.set({ show: "momenta" });
    if (!inertia && before.inertia && form.values.show === "momenta") form.set({ show: "ring" });
    before = ring.setup;
    const rotors = form.values.show === "momenta" ? "" : rotorsInWords(ring);
    setText(
      byId("scene-hint"),
      ring.warning || slowness(ring) || rotors || (explore.hint ?? USUAL_HINT),
    );
  });
}

function slowness({ playing, pace: { share } }) {
  if (!playing || share > SLOW_SHARE) return "";
  const percent = share < 0.01
    ? "under 1"
    : share < 0.1
    ? Math.round(100 * share)
    : 10 * Math.round(10 * share);
  return `On this device the ring runs at ${percent}% of the chosen speed.`;
}
