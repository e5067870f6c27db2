import assert from "node:assert/strict";
import { fromHtml, toHtml } from "../../assets/js/book/format.js";

const MARKUP = `</script><script>alert("σ")</script> <img id="picture-0-0" src="x"> <!-- $& '`;
const png = "data:image/png;base64,iVBORw0KGgo=";
const recipe = { experiment: "ramp", values: { K: -0.21, seed: 7 }, summary: { hysteresis: true } };
const picture = { title: MARKUP, summary: MARKUP, png };
const entry = { id: "1", title: MARKUP, answer: MARKUP, note: MARKUP, recipe, pictures: [picture] };
const book = { name: MARKUP, entries: [entry, { id: "2", title: "Two\nlines", pictures: [] }] };
const html = toHtml(book, () => '/?a="b"');

Deno.test("a lab book comes back whole, and its text stays text", () => {
  assert.deepEqual(fromHtml(html), book);
  assert.deepEqual(fromHtml(html.replaceAll("\n", "\r\n")), book);
  assert.deepEqual(html.match(/<(script|img|!--)/g), ["<img", "<script"]);
  assert.equal(html.split(png).length, 2, "a picture is stored once");
});

Deno.test("a stored version 1 lab book opens whole", () => {
  const { name, entries } = fromHtml(Deno.readTextFileSync("tests/samples/lab-book-v1.html"));
  assert.equal(name, "Ada <b>");
  assert.deepEqual(entries.map(({ recipe }) => recipe?.experiment), [
    "ramp",
    undefined,
    "live",
    "ramp",
  ]);
  assert.deepEqual(entries.map(({ pictures }) => pictures.length), [1, 0, 2, 1]);
  assert.deepEqual([entries[0].prediction, entries[0].answer], ["At K = −0.15", "0.15"]);
});

Deno.test("another file is refused with the reason", () => {
  assert.throws(() => fromHtml("<p>Hello</p>"), /not a lab book/);
  assert.throws(() => fromHtml(html.replace('"version":1', '"version":2')), /has version 2/);
  for (const end of [html.indexOf("<section"), html.length - 40]) {
    assert.throws(() => fromHtml(html.slice(0, end)), /cut short/);
  }
  assert.throws(() => fromHtml(html.replace('"entries":[', '"entries":[null,')), /damaged/);
});

Deno.test("only text, recipes and embedded pictures are taken from a file", () => {
  const odd = { id: "1", answer: { a: 1 }, colour: "red", recipe: { experiment: "ramp" } };
  const pictures = [{ ...picture, png: "elsewhere.png" }];
  const opened = fromHtml(toHtml({ name: "", entries: [{ ...odd, pictures }] }, () => ""));
  assert.deepEqual(opened.entries, [{ id: "1", pictures: [] }]);
});
