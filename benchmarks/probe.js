// Stopwatches inside the page. Each runs from a real input event to the end of a painted frame.

(() => {
  const afterPaint = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const next = (name) =>
    new Promise((done) => addEventListener(name, done, { once: true, capture: true }));

  window.probe = {
    /** Arm it, cause `event`, and await `probe.watched`: milliseconds until each condition held. */
    arm(event, ...conditions) {
      this.watched = next(event).then(async ({ timeStamp }) => {
        const times = [];
        for (const holds of conditions) {
          while (!holds()) await afterPaint();
          times.push(performance.now() - timeStamp);
        }
        return times;
      });
    },

    armSlider() {
      const sigma = () => document.getElementById("circle").painted.sigma;
      const before = sigma();
      this.arm("pointermove", () => sigma() !== before);
    },

    /** A job's figures carry its parameters, and so its seed, in their `uirevision`. */
    armJob(card, seed) {
      const { job } = kuramoto.explore[card];
      const plot = document.querySelector(`#${card}-plot .js-plotly-plot`);
      const isMeasured = ({ x, meta }) => meta !== "atlas" && meta !== "kept" && x.length;
      const isItsOwn = () => new RegExp(`seed\\W+${seed}\\b`).test(plot.layout.uirevision);
      const drawn = () => isItsOwn() && plot.data.some(isMeasured);
      this.arm("click", drawn, () => drawn() && job.view.complete);
    },

    countFrames() {
      const [began, count] = [performance.now(), { frames: 0, on: true }];
      const frame = () => {
        count.frames += 1;
        if (count.on) requestAnimationFrame(frame);
      };
      requestAnimationFrame(frame);
      this.framesPerSecond = () => {
        count.on = false;
        return (1000 * count.frames) / (performance.now() - began);
      };
    },
  };
});
