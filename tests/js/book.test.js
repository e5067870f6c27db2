import assert from "node:assert/strict";
import { readable } from "../../assets/js/book/entry.js";
import { fromHtml, toHtml } from "../../assets/js/book/format.js";

const MARKUP = `</script><script>alert("σ")</script> <img id="picture-0-0" src="x"> <!-- $& '`;
const png = "data:image/png;base64,iVBORw0KGgo=";
const recipe = { experiment: "ramp", values: { K: -0.21, seed: 7 }, summary: { hysteresis: true } };
const picture = { title: MARKUP, summary: MARKUP, png };
const entry = {
  id: "1",
  kind: "result",
  title: MARKUP,
  answer: MARKUP,
  note: MARKUP,
  recipe,
  pictures: [picture],
};
const attempt = {
  id: "2",
  kind: "try",
  made_for: "practice",
  reply: { text: MARKUP, outcome: 1, guess: { sigma: 0.2, K: 0 } },
  lesson: "2-classic",
  title: "Two\nlines",
  number: 2,
  seed: 0,
  prediction: MARKUP,
  choice: 1,
  prediction_right: false,
  answer: "0.6",
  answer_kind: "number",
  answer_right: false,
  measurement: MARKUP,
  help: "Do it for me",
  done: true,
  pictures: [],
};
const progress = [{ kind: "draft", id: "a/practice b", note: MARKUP, note_edits: { a: 1 } }];
const who = { name: MARKUP, student_id: MARKUP, owner: "1", member: "CDF346/1" };
const book = { ...who, lacks: MARKUP, entries: [entry, attempt], progress };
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
  assert.throws(() => fromHtml(html.replace('"version":3', '"version":4')), /has version 4/);
  for (const end of [html.indexOf("<section"), html.length - 40]) {
    assert.throws(() => fromHtml(html.slice(0, end)), /cut short/);
  }
  assert.throws(() => fromHtml(html.replace('"entries":[', '"entries":[null,')), /damaged/);
});

Deno.test("only text, recipes and embedded pictures are taken from a file", () => {
  const odd = { id: "1", answer: { a: 1 }, colour: "red", recipe: { experiment: "ramp" } };
  const pictures = [{ ...picture, png: "elsewhere.png" }];
  const opened = fromHtml(toHtml({ name: "", entries: [{ ...odd, pictures }] }, () => ""));
  assert.deepEqual(opened.entries, [{ id: "1", kind: "result", pictures: [] }]);
  // A file could otherwise give this browser a place in a class, or something to send.
  const facts = [{ kind: "fact", id: "member" }, { kind: "message", id: "m" }];
  const read = fromHtml(toHtml({ name: "", entries: facts, progress: facts }, () => ""));
  assert.deepEqual([read.entries.map(({ kind }) => kind), read.progress], [
    ["result", "result"],
    [],
  ]);
});

Deno.test("the printed book keeps an assignment apart from practice, and puts it first", () => {
  const said = (made_for) => ({
    ...attempt,
    made_for,
    answer_kind: "sentence",
    answer: `For ${made_for}.`,
  });
  const printed = toHtml({ name: "", entries: ["practice", "assignment"].map(said) }, () => "");
  assert.match(printed, /href="#Assignment".*href="#Practice"/);
  assert.match(
    printed,
    /Assignment: my sentences.*For assignment.*Practice: my sentences.*For practice/s,
  );
  assert.match(printed, /2-classic \(practice\).*2-classic \(assignment\)/s);
});

Deno.test("version 1's work comes before its plots, with readable captions and folded commands", () => {
  const old = fromHtml(Deno.readTextFileSync("tests/samples/lab-book-v1.html"));
  const again = toHtml(old, () => "");
  assert.deepEqual(fromHtml(again), old);
  const [first, rest] = again.slice(0, again.indexOf("<script")).split('<div class="steps">');
  assert.match(
    first,
    /<td>Neighbours who disagree \(assignment\)<.td><td>3<.td><td>3<.td><td>2 of 2</,
  );
  assert.match(first, /my numbers.*<td>0.15<.*my sentences.*&#38; so on/s);
  assert.doesNotMatch(first, /<img/);
  assert.match(rest, /r goes from 1 at K = −0.055 to 0 at K = −0.295/);
  assert.doesNotMatch(rest.replace(/<details>.*?<.details>/gs, ""), /kuramoto-dash run/);
  assert.equal(readable("−1.96e−16, −2.5e−05, 1e-4 and 3e5"), "0, −2.5×10⁻⁵, 1×10⁻⁴ and 3e5");
});

Deno.test("a stored version 2 lab book opens whole", () => {
  const file = Deno.readTextFileSync("tests/samples/lab-book-v2.html");
  const stored = JSON.parse(file.match(/id="lab-book">([^<]*)/)[1]);
  const { student_id: id, entries } = fromHtml(file);
  assert.equal(id, "007");
  assert.deepEqual(entries.map(({ pictures }) => pictures.length), [0, 1, 0]);
  stored.entries.forEach(({ pictures: _, reply, source, ...fields }, n) => {
    for (const [name, value] of Object.entries(fields)) assert.deepEqual(entries[n][name], value);
    assert.equal(entries[n].reply?.text, reply);
    assert.ok(source.startsWith(entries[n].source));
  });
});
