// Start the page, once Dash has laid it out.

import { mounted, sleep } from "./core/dom.js";
import { on } from "./core/events.js";
import { notify } from "./core/notices.js";
import { loadPlotly } from "./core/plots.js";
import { answer, get } from "./core/server.js";
import { Experiments } from "./experiments/page.js";
import { Explore } from "./explore/page.js";
import { Lessons } from "./lessons/page.js";
import { Address } from "./shell/address.js";
import { followTheme, followView } from "./shell/appearance.js";
import { offerHelp } from "./shell/help.js";
import { offerSharing } from "./shell/share.js";

const [link] = await Promise.all([answer(get(`_link${location.search}`)), mounted("explore")]);
await sleep(0); // Dash finishes its own start in the same task.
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
address.start();
const firstTick = new Promise((resolve) => on("tick", resolve));
Promise.race([firstTick, sleep(experiment ? 0 : 500)]).then(() => setTimeout(loadPlotly, 50));

// For the browser tests and benchmarks, and for the curious.
window.kuramoto = { explore, experiments };
