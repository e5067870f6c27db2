// Start the page.

import { byId, sleep } from "./core/dom.js";
import { on } from "./core/events.js";
import { notify } from "./core/notices.js";
import { loadPlotly } from "./core/plots.js";
import { answer, get } from "./core/server.js";
import { Experiments } from "./experiments/page.js";
import { Explore } from "./explore/page.js";
import { Lessons } from "./lessons/page.js";
import { Address } from "./shell/address.js";
import { followTheme, followView } from "./shell/appearance.js";
import { offerClasses } from "./shell/classes.js";
import { offerHelp } from "./shell/help.js";
import { offerSharing } from "./shell/share.js";

const hasSetup = location.search && document.documentElement.dataset.page !== "join";
const link = hasSetup ? await answer(get(`_link${location.search}`)) : { problems: [] };
const { experiment, values = {}, problems = [link.error] } = link;
if (problems.length) notify("link", `Part of this link could not be used. ${problems.join(" ")}`);

const explore = new Explore(experiment ? {} : values);
const experiments = new Experiments();
const lessons = new Lessons(explore, new URLSearchParams(location.search).get("lesson"));
const address = new Address({ explore, experiments, lessons });
if (experiment) {
  address.page = "experiments";
  experiments.panel(experiment).adopt(values);
}
followTheme();
followView(explore);
offerHelp();
offerSharing(address, explore);
offerClasses(address, explore);
address.start();
byId("pages").removeAttribute("inert");
// plotly.js would take the whole of a slow link, so it waits for the ring's first numbers.
const firstTick = new Promise((resolve) => on("tick", resolve));
const hasRing = ["", "lessons"].includes(address.page);
Promise.race([firstTick, sleep(hasRing ? 3000 : 0)]).then(() => setTimeout(loadPlotly, 50));

// For the browser tests and benchmarks, and for the curious.
window.kuramoto = { explore, experiments };
