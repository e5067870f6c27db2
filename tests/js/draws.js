// Draw a ring as a static copy does. Standard input holds a table of quantiles, and the ring.

import { drawFrom } from "../../assets/js/model/draw.js";

const { table, ring } = await new Response(Deno.stdin.readable).json();
const asLists = (_, value) => (value instanceof Float64Array ? [...value] : value);
console.log(JSON.stringify(drawFrom(table, ring), asLists));
