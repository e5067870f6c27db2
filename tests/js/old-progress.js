// Open stored progress in a lesson, for `tests/lessons`: JSON in, and JSON out.

import { withOldProgress } from "./records.js";
import { walkThrough } from "./walks.js";

function open({ lesson, stored }) {
  const storage = withOldProgress(stored, lesson);
  const { at } = walkThrough(lesson, storage);
  const walk = walkThrough(lesson, storage);
  const tries = [...walk.tries.flat(), ...walk.retired];
  const stages = lesson.steps.map((_, index) => (walk.open(index), walk.stage));
  return { at, stages, tries, left: Object.keys(walk.progress.record.fact("old progress") ?? {}) };
}

console.log(JSON.stringify((await new Response(Deno.stdin.readable).json()).map(open)));
