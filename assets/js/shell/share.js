// The link to what is on screen, as text, as a QR code, and as an embedded view.

import { copyable, openDialog } from "../core/dialog.js";
import { element, onAction } from "../core/dom.js";
import { answer, complaint, post } from "../core/server.js";

const OWN_MACHINE = /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;
const ONLY_HERE = "This address works only on this computer. " +
  "For a class, serve with --host 0.0.0.0 and use the computer's own address.";

export const worksOnlyHere = () => OWN_MACHINE.test(location.hostname);

export function offerSharing(address, explore) {
  onAction("share", async () => {
    const link = address.link();
    const reply = await answer(post("_qr", link));
    const frame = element("iframe", {
      src: address.link({ view: "embed" }),
      title: "kuramoto-dash",
      width: "100%",
      height: 560,
    });
    const notes = [
      worksOnlyHere() && ONLY_HERE,
      Object.keys(explore.own).length &&
      "Your own frequencies and phases are not part of the link.",
    ];
    openDialog(
      "Share this set-up",
      copyable("Link", link, "Copy link"),
      notes.filter(Boolean).map((note) => element("p", { class: "note" }, note)),
      reply.image
        ? element("img", { class: "qr", src: reply.image, alt: "A QR code of the link" })
        : element("p", {}, complaint(reply)),
      address.page === "" && copyable("Embed in a course page", frame.outerHTML),
    );
  });
}
