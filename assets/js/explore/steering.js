// Join the controls and the presets to the running ring.

import { byId, config, onAction, reducedMotion, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { setProps } from "../dash/bridge.js";
import { numberIn } from "../model/typed.js";
import { rotorsInWords } from "../views/scatters.js";
import { idInWords } from "./own-data.js";

const KICKED_SHARE = 0.5;
const SLOW_SHARE = 0.85;
const STILL_HINT = "Paused, because your system asks for reduced motion. Press Play to start.";
const USUAL_HINT = "Drag a slider: the ring responds as it runs.";
const DRAWN_HERE = "Your browser drew this ring, so its seed would give another ring in Python.";
const onePanelAtATime = matchMedia("(max-width: 940px)");

export function steer(explore) {
  const { ring, setup } = explore;
  const apply = () => ring.steer(setup.pick(config.setup), setup.own);
  const setSpeed = () => (ring.chosenSpeed = config.speeds[setup.values.speed]);
  setup.onChange(({ names, loaded }) => {
    if (names.some((name) => name === "own" || config.setup.includes(name))) apply();
    if (loaded) ring.restart();
    setSpeed();
    bringForward(setup);
  });
  on("ring-status", (reply) => report(explore.controls, reply));
  document.addEventListener("focusout", () => setTimeout(() => bringForward(setup)));
  followSetup(explore);
  wireButtons(explore);
  apply();
  setSpeed();
  bringForward(setup);
}

export function play({ ring }, playing) {
  if (ring.playing === playing) return;
  ring.play(playing);
  const label = playing ? "Pause" : "Play";
  setProps("play", { "children": label, "data-icon": label.toLowerCase() });
}

export const kick = (ring) => ring.kick(KICKED_SHARE);

function wireButtons(explore) {
  const { ring, setup } = explore;
  onAction("play", () => play(explore, !ring.playing));
  onAction("restart", () => ring.restart());
  onAction("kick", () => kick(ring));
  onAction("reseed", () => setup.set({ seed: 1 + Math.floor(Math.random() * 999_999) }));
  onAction("papers-dt", () => setup.set({ dt: config.papersDt }));
  onAction("scene", ({ dataset }) => {
    const scene = config.scenes[dataset.scene];
    setup.loadScene(scene.values, { text: scene.hint, controls: scene.controls });
    announce("look-at", [...new Set([scene.look, scene.starts_ramp ? "ramp" : scene.look])]);
    if (onePanelAtATime.matches) {
      document.querySelector(`[data-panel="${scene.look}"]`).scrollIntoView();
    }
    if (!reducedMotion.matches) play(explore, true);
    if (scene.starts_ramp) explore.ramp.start();
  });
  if (reducedMotion.matches) play(explore, false);
}

/** The preset's own controls stand beside σ and K, and so does T while there is noise. */
function bringForward({ values, hint }) {
  const wanted = [
    ...(hint?.controls ?? []),
    numberIn(values.temperature) > 0 && "temperature",
  ];
  for (const slider of document.querySelectorAll("[data-slider]")) {
    const inUse = slider.classList.contains("forward") && slider.contains(document.activeElement);
    slider.classList.toggle("forward", inUse || wanted.includes(slider.dataset.slider));
  }
}

/** A hint stays only until a parameter other than its `controls` changes. */
function hintOf({ ring, setup: { values, own, hint } }) {
  if (own.size) return `This ring has your own ${idInWords(own.id)}.`;
  if (ring.isDrawnHere) return DRAWN_HERE;
  const isKept = (name) => hint.controls.includes(name) || values[name] === hint.values[name];
  if (hint && config.setup.every(isKept)) return hint.text;
  return reducedMotion.matches && !ring.playing ? STILL_HINT : USUAL_HINT;
}

function report(controls, { problems = {} }) {
  const homeless = controls.flag(problems);
  for (const twin of document.querySelectorAll(".twin")) {
    setText(twin.querySelector(".problem"), problems[twin.dataset.slider] ?? "");
  }
  if (homeless) notify("ring", homeless);
  else dismiss("ring");
}

function followSetup(explore) {
  const { ring, setup } = explore;
  let before = { J: 1, inertia: 0 };
  on("tick", () => {
    const { J, inertia } = ring.setup;
    if (J !== before.J) explore.controls.scaleSliders(J || 1);
    if (inertia && !before.inertia) setup.set({ show: "momenta" });
    if (!inertia && before.inertia && setup.values.show === "momenta") setup.set({ show: "ring" });
    before = ring.setup;
    const rotors = setup.values.show === "momenta" ? "" : rotorsInWords(ring);
    const caution = ring.warning || slowness(ring);
    setText(byId("scene-hint"), caution || rotors || hintOf(explore));
    byId("scene-hint").classList.toggle("pressing", Boolean(caution));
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
