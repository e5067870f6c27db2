// Start the page.

import { offerCapture } from "./capture/offer.js";
import { config, sleep } from "./core/dom.js";
import { on } from "./core/events.js";
import { startDash } from "./dash/bridge.js";
import { loadPlotly } from "./dash/plot.js";
import { keptSetup } from "./explore/kept.js";
import { offerToUndoDrops } from "./explore/own-list.js";
import { Explore } from "./explore/page.js";
import { SetupOwner } from "./explore/setup.js";
import { Lessons } from "./lessons/page.js";
import { drawFor } from "./live/draws.js";
import { upgradeBrowser } from "./migrations/start.js";
import { judge } from "./model/setup.js";
import { offerKeys } from "./projector/keys.js";
import { Player } from "./projector/player.js";
import { Talk } from "./projector/talk.js";
import { followView } from "./projector/view.js";
import { Address } from "./shell/address.js";
import { followTheme } from "./shell/appearance.js";
import { offerClasses } from "./shell/classes.js";
import { offerDialogs } from "./shell/dialogs.js";
import { offerHelp } from "./shell/help.js";
import { showPerson } from "./shell/person.js";

const drawn = Promise.all([startDash(), upgradeBrowser()]);
const isValid = (values) => !judge(config.declarations, values).problems;
const setup = new SetupOwner(config.explore, isValid, keptSetup() ?? { values: config.opening });
offerToUndoDrops(setup);
const talk = new Talk();
const address = new Address(setup, talk);
await address.read(config.opening);
drawFor(setup.values); // It arrives while Dash lays the page out.
await drawn;

const explore = new Explore(setup, setup.is(config.opening));
new Lessons(explore, address);
followTheme();
followView(setup);
offerKeys();
new Player(explore, talk);
offerCapture(explore.ring);
offerHelp();
offerDialogs(address);
showPerson(address);
offerClasses(address, explore);
address.start();
// plotly.js would take the whole of a slow link, so it waits for the ring's first numbers.
const firstTick = new Promise((resolve) => on("tick", resolve));
const hasRing = ["", "lessons"].includes(address.page);
Promise.race([firstTick, sleep(hasRing ? 3000 : 0)]).then(loadPlotly);

// For the browser tests and benchmarks, and for the curious.
window.kuramoto = { explore };
