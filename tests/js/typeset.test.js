import assert from "node:assert/strict";
import { fromHtml, toHtml } from "../../assets/js/book/format.js";
import { markupOf } from "../../assets/js/core/typeset.js";
import { judgeAnswer, replyTo } from "../../assets/js/lessons/logic/replies.js";
import { memoryStorage } from "./records.js";
import { measure, RAISE, stepOf, symbols, walkWith } from "./walks.js";

const HALF = ["math", {}, ["mfrac", {}, ["mi", {}, "J"], ["mn", {}, "2"]]];
const HALF_MARKUP = "<math><mfrac><mi>J</mi><mn>2</mn></mfrac></math>";
const bookOf = (entries) =>
  toHtml({ name: "", student_id: "", owner: "", member: "", lacks: "", entries, progress: [] });

Deno.test("a typeset text from somebody's file can neither run a script nor fetch anything", () => {
  const style = "position:fixed;color:red;border-image:url(//x);background:red";
  const harmful = [
    ["script", {}, "alert(1)"],
    ["mi", { onclick: "alert(1)", href: "//x", style, width: '"><img src=x>' }, "<b>"],
    ["img", { src: "//x", alt: "<plot>" }],
    ["a", { href: "https://x" }, "link"],
    ["p onclick=alert(1)", {}, "!"],
    ...[null, 3, {}, [], ["p"], [{}, {}], ["img", { alt: { toString: 1 } }]],
  ];
  assert.equal(
    markupOf(harmful),
    'alert(1)<mi width="&#34;&#62;&#60;img src=x&#62;" style="color:red">&#60;b&#62;</mi>' +
      "[&#60;plot&#62;]link![]",
  );
  assert.equal(markupOf([["a", { href: "javascript:alert(1)" }, "link"]], (name) => name), "link");
});

Deno.test("a reply's readings are filled in within its formulas", () => {
  const typeset = { "J/2 = {r}": [HALF, ["mtext", {}, "{r}"]] };
  const step = stepOf("", { outcomes: [{ when: [], says: "J/2 = {r}", typeset }] });
  const reply = replyTo(step, { r: 0.5 }, symbols, []);
  assert.deepEqual(reply.typeset, { [reply.text]: [HALF, ["mtext", {}, "0.50"]] });
});

Deno.test("a try takes its formulas into the book's file, and sends a class only plain text", () => {
  const step = {
    ...RAISE,
    text: "Long",
    choices: ["a", "J/2"],
    typeset: { "J/2": [HALF], Long: [] },
  };
  const walk = measure(walkWith(0.7, null, memoryStorage(), step));
  walk.answer("0.7");
  assert.deepEqual(walk.attempt.typeset, { "J/2": [HALF] });
  assert.doesNotMatch(JSON.stringify(walk.told), /mfrac/);
  const reopened = fromHtml(bookOf([{ ...walk.attempt, answer: "J/2", verdict: "It is: J/2." }]));
  const html = bookOf(reopened.entries);
  assert.ok(html.includes(`<dt>I chose</dt><dd>${HALF_MARKUP}</dd>`));
  assert.ok(html.includes(`<dd>It is: ${HALF_MARKUP}.</dd>`));
  assert.ok(html.includes("<dt>My answer</dt><dd>J/2</dd>"), "a student's own text stays text");
});

Deno.test("a stored book with formulas opens with them", () => {
  const { entries } = fromHtml(Deno.readTextFileSync("tests/samples/lab-book-v3-formulas.html"));
  assert.deepEqual(entries.map(({ answer }) => answer), [undefined, "0.5", "0.7", "0.79"]);
  assert.match(bookOf(entries.map((entry) => ({ ...entry, recipe: null }))), /<dd><math>.*<mfrac/);
});

Deno.test("a calculated number marks itself, and may be a fraction", () => {
  const judged = (text, expect = 0.5, within = 0.01) => judgeAnswer({ expect, within }, text, 9);
  for (const text of ["0.5", "0,51", "T = 0.49", "1/2", "1 / 2", "50 %"]) {
    assert.equal(judged(text).answer_right, true, text);
  }
  assert.equal(
    judged("0.52").answer_verdict,
    "Your 0.52 is more than 0.01 from the calculated value, 0.5.",
  );
  for (const text of ["J/2", "1/0", "1/", "1/2/3"]) assert.match(judged(text).problem, /number/);
  assert.equal(judged("1/3").answer, "0.33333333");
  assert.equal(judged("0", 0).answer_right, true);
  assert.equal(judged("2e-12", 1e-12, 1e-14).answer_right, false);
  assert.match(judged("1234.5", 1234.56, 0.01).answer_verdict, /Your 1234.5 .* value, 1234.56\./);
});

Deno.test("after a changed prediction, the book and the screen agree that it came true", () => {
  const walk = walkWith(0.7);
  walk.choose(1);
  walk.choose(undefined);
  measure(walk).answer("0.7");
  const [first, second] = walk.tries[0];
  assert.match(first.verdict, /You took this prediction back/);
  assert.match(second.verdict, /^As you predicted/);
  assert.match(bookOf(walk.tries[0]), /<td>1 of 1<\/td>/);
});
