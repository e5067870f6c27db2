// The two canvases, drawn every frame.

import { onAction, reducedMotion, toggle } from "../core/dom.js";
import { announce, isolated, on } from "../core/events.js";
import { Fireflies } from "../live/fireflies.js";
import { Sound } from "../live/sound.js";
import { nextFrame } from "../shell/appearance.js";
import { Circle } from "../views/circle.js";
import { Dials } from "../views/dials.js";
import { History } from "../views/history.js";
import { Loop } from "../views/loop.js";
import { Necklace } from "../views/necklace.js";
import { Frequencies, Momenta } from "../views/scatters.js";
import { Surface } from "../views/surface.js";

const TICKS_BETWEEN_CAPTIONS = 3;

const steady = () => null;

export function showOscillators({ ring, record, setup }) {
  const [circle, dials, sound] = [new Circle(ring), new Dials(ring), new Sound()];
  const [history, necklace] = [new History(ring, dials), new Necklace(ring, dials)];
  const views = {
    ring: dials,
    zigzag: new Loop(ring, record),
    history,
    frequencies: new Frequencies(ring, record),
    momenta: new Momenta(ring, record),
  };
  const [left, right] = ["circle", "second"].map((id, index) =>
    new Surface(id, () => {
      const [surface, view] = pairs()[index];
      view.draw(surface, { phaseOf: ring.phases(Infinity), glowOf: steady });
    })
  );
  const pairs = () => {
    const { show } = setup.values;
    const second = show === "none" ? [] : [[right, views[show]]];
    return [[left, show === "zigzag" ? necklace : circle], ...second];
  };
  const hideUnused = () => (right.canvas.closest("figure").hidden = setup.values.show === "none");

  const refresh = (describe = true) => {
    for (const [surface, view] of ring.setup ? pairs() : []) {
      surface.stale = true;
      if (describe) isolated(() => view.describe(surface));
    }
  };
  on("tick", (tick) => {
    if (tick.restarted) {
      [circle, necklace, ...Object.values(views)].forEach((view) => isolated(() => view.reset()));
    }
    isolated(() => history.tick(tick));
    refresh(tick.restarted || !tick.elapsed || ring.count % TICKS_BETWEEN_CAPTIONS === 0);
  });
  setup.onChange(({ names }) => names.includes("show") && (hideUnused(), refresh()));
  hideUnused();
  onAction("sound", (pressed) => sound.switch(toggle(pressed)));
  moveAlongRing(right.canvas, dials, setup, refresh);
  animate(ring, pairs, sound);
}

function animate(ring, pairs, sound) {
  const fireflies = new Fireflies();
  const blinking = (site) => fireflies.glow(site);
  let [last, density] = [steady, devicePixelRatio];
  nextFrame(function frame(now) {
    nextFrame(frame);
    // No event tells every browser that its window has moved to a sharper screen.
    if (density !== devicePixelRatio) announce("appearance");
    density = devicePixelRatio;
    if (!ring.setup) return;
    if (ring.playing) fireflies.follow(now, ring);
    if (ring.playing) isolated(() => sound.follow(fireflies, ring.setup.L));
    const glowOf = ring.playing && !reducedMotion.matches ? blinking : steady;
    const gliding = now < ring.glide.began + ring.glide.duration + 40;
    const changing = gliding || glowOf === blinking || last === blinking;
    const moment = { phaseOf: ring.phases(now), glowOf };
    last = glowOf;
    for (const [surface, view] of pairs()) {
      surface.canvas.painted = ring.setup;
      if (!surface.width || !(surface.stale || (view.moves && changing))) continue;
      surface.stale = false;
      surface.clear();
      isolated(() => view.draw(surface, moment));
    }
  });
}

function moveAlongRing(canvas, dials, setup, refresh) {
  canvas.tabIndex = 0;
  canvas.addEventListener("click", ({ offsetX, offsetY }) => {
    if (setup.values.show !== "ring") return;
    dials.pointAt(Math.atan2(offsetX - canvas.clientWidth / 2, canvas.clientHeight / 2 - offsetY));
    refresh();
  });
  canvas.addEventListener("keydown", ({ key }) => {
    dials.step({ ArrowLeft: -dials.count, ArrowRight: dials.count }[key] ?? 0);
    refresh();
  });
}
