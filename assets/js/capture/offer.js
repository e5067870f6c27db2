// @ts-check
// The buttons that save pictures and movies. Most of their scripts arrive only when first needed.

import { onAction } from "../core/dom.js";
import { notify } from "../core/notices.js";
import { plotCalled } from "../dash/plot.js";

/** @import { Ring } from "../live/ring.js" */

const sayMissing = () => notify("capture", "The script for this did not arrive. Reload the page.");

/** @param {Ring} ring */
export function offerCapture(ring) {
  onAction("picture", (/** @type {HTMLElement} */ { dataset }) => {
    const extras = document.querySelector("#picture-extras input:checked");
    plotCalled(dataset.plot ?? "").save(dataset.file ?? "", dataset.title ?? "", Boolean(extras));
  });
  onAction("card-picture", (/** @type {HTMLElement} */ { dataset }) => {
    const card =
      /** @type {HTMLElement} */ (document.querySelector(`[data-panel="${dataset.card}"]`));
    import("./picture.js").then(
      ({ savePicture }) => ring.setup && savePicture(card, ring.setup),
      sayMissing,
    );
  });
  onAction(
    "movie",
    () => import("./movie.js").then(({ toggleMovie }) => toggleMovie(ring), sayMissing),
  );
}
