// @ts-check
// Starts the scripts that a student in a class needs. `shell/classes.js` loads it on demand.

import { announce } from "../core/events.js";
import { serveJoinPage } from "./join.js";
import { obey } from "./obey.js";
import { Student } from "./student.js";

/** @import { Explore } from "../explore/page.js" */
/** @import { Address } from "../shell/address.js" */

/** @param {Address} address @param {Explore} explore */
export function startClassScripts(address, explore) {
  const student = new Student();
  obey(student, address, explore);
  serveJoinPage(student);
  announce("class");
  return student;
}
