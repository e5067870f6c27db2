// Read a gain table, places and fields as JSON, and print what the page makes of them.

import { Gain } from "../../assets/js/why/gain.js";
import { Landscape } from "../../assets/js/why/landscape.js";

const { table, places, fields } = await new Response(Deno.stdin.readable).json();
console.log(JSON.stringify(places.map(([sigma, K]) => {
  const gain = new Gain(table, sigma, K);
  const landscape = new Landscape(gain);
  return {
    gain: fields.map((h) => gain.at(h)),
    states: gain.states,
    valleys: landscape.valleys,
    stretches: landscape.stretches,
    rises: fields.map((r) => landscape.height(r + 0.005) - landscape.height(r - 0.005)),
  };
})));
