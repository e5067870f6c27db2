// Read links as the page does. Standard input holds the page's configuration and their queries.

import { readLink } from "../../assets/js/shell/link.js";

const { config, queries } = await new Response(Deno.stdin.readable).json();
console.log(JSON.stringify(queries.map((query) => readLink(query, config))));
