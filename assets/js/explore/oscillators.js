// The two canvases, drawn every frame.

import { onAction, toggle } from "../core/dom.js";
import { isolated, on } from "../core/events.js";
import { Sound } from "../live/sound.js";
import { Circle } from "../views/circle.js";
import { Dials } from "../views/dials.js";
import { History } from "../views/history.js";
import { Frequencies, Momenta } from "../views/scatters.js";
import { Surface } from "../views/surface.js";

const TICKS_BETWEEN_CAPTIONS = 3;

export function showOscillators({ ring, record, form }) {
  const [circle, dials, sound] = [new Circle(ring), new Dials(ring), new Sound()];
  const history = new History(ring, dials);
  const views = {
    ring: dials,
    history,
    frequencies: new Frequencies(ring, record),
    momenta: new Momenta(ring, record),
  };
  const [left, right] = [new Surface("circle"), new Surface("second")];
  const pairs = () => [[left, circle], [right, views[form.values.show]]];

  const refresh = (describe = true) => {
    for (const [surface, view] of ring.setup ? pairs() : []) {
      surface.stale = true;
      if (describe) isolated(() => view.describe(surface));
    }
  };
  on("tick", (tick) => {
    if (tick.restarted) {
      [circle, ...Object.values(views)].forEach((view) => isolated(() => view.reset()));
    }
    isolated(() => history.tick(tick));
    refresh(tick.restarted || !tick.elapsed || ring.count % TICKS_BETWEEN_CAPTIONS === 0);
  });
  form.onChange((names) => names.includes("show") && refresh());
  onAction("sound", (pressed) => sound.switch(toggle(pressed)));
  moveAlongRing(right.canvas, dials, form, refresh);

  requestAnimationFrame(function frame(now) {
    requestAnimationFrame(frame);
    if (!ring.setup) return;
    const [phaseOf, gliding] = [
      ring.phases(now),
      now < ring.glide.began + ring.glide.duration + 40,
    ];
    if (gliding) isolated(() => sound.follow(phaseOf, ring.setup.L, now));
    for (const [surface, view] of pairs().filter(([{ width }]) => width)) {
      if (!surface.stale && !(view.moves && gliding)) continue;
      surface.stale = false;
      surface.clear();
      isolated(() => view.draw(surface, phaseOf));
    }
    left.canvas.painted = ring.setup;
  });
}

function moveAlongRing(canvas, dials, form, refresh) {
  canvas.tabIndex = 0;
  canvas.addEventListener("click", ({ offsetX, offsetY }) => {
    if (form.values.show !== "ring") return;
    dials.pointAt(Math.atan2(offsetX - canvas.clientWidth / 2, canvas.clientHeight / 2 - offsetY));
    refresh();
  });
  canvas.addEventListener("keydown", ({ key }) => {
    dials.step({ ArrowLeft: -dials.count, ArrowRight: dials.count }[key] ?? 0);
    refresh();
  });
}
