// @ts-check
// How students get in: the code, the link and its QR code.

import { config, element, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { answer, post } from "../core/server.js";
import { worksOnlyHere } from "../shell/share.js";
import { card, counted, whenChanged } from "./parts.js";

/** @import { Room } from "./room.js" */

const ONLY_HERE = `Students cannot reach ${location.hostname}, which means “this computer”.`;
const BEHIND_A_LOGIN = "Students cannot reach this address, which is behind your JupyterHub login.";
const REMEDY = " (Docker does so already), and open this page by the name or address in that " +
  "computer's network settings.";

export function reachWarning() {
  const inJupyterHub = /\/user\/.+\/proxy\//.test(config.prefix);
  const text = worksOnlyHere() ? ONLY_HERE : inJupyterHub ? BEHIND_A_LOGIN : "";
  const command = element("code", {}, "kuramoto-dash --host 0.0.0.0");
  return text && element("p", { class: "caution reach" }, text, " Serve with ", command, REMEDY);
}

/** @param {Room} room */
export function invitation(room) {
  const code = element("p", { id: "class-code" });
  const link = element("a", { id: "class-link", target: "_blank" });
  const qr = element("img", { class: "qr", alt: "A QR code of the students' link", hidden: true });
  const count = element("p", { id: "class-count" });
  const ifNewClass = whenChanged();
  on("room", () => {
    const [joined, { present }] = [room.students.size, room.state];
    const here = present < joined ? `, ${present} here now` : "";
    setText(count, joined ? `${counted(joined, "student")}${here}` : "Nobody has joined yet.");
    ifNewClass(room.state.code, async () => {
      const href = `${location.origin}${config.prefix}join?code=${room.state.code}`;
      setText(code, room.state.code);
      Object.assign(link, { href, textContent: href });
      qr.hidden = true;
      const { image } = await answer(post("_qr", href));
      if (image && link.href === href) Object.assign(qr, { src: image, hidden: false });
    });
  });
  return card("invitation", "Students join here", link, code, qr, count, reachWarning());
}
