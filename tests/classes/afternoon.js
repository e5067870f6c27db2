// A computer room, played with the page's own records, outbox and lab books. `test_afternoon.py` is
// the server: each line that is printed here asks it for something, and it answers with a line.

import assert from "node:assert/strict";
import { fromHtml, toHtml } from "../../assets/js/book/format.js";
import { exchangeBooks } from "../../assets/js/class/book-exchange.js";
import { enrol, Membership } from "../../assets/js/class/membership.js";
import { isHandIn, send } from "../../assets/js/class/outbox.js";
import { newId } from "../../assets/js/core/store.js";
import { Progress } from "../../assets/js/lessons/logic/progress.js";
import { takeInItems } from "../../assets/js/migrations/items.js";
import { People } from "../../assets/js/record/people.js";
import { bookWith, memoryStorage, recordIn } from "../js/records.js";

const lines = Deno.stdin.readable.pipeThrough(new TextDecoderStream()).getReader();

async function server(what, ...given) {
  console.log(JSON.stringify([what, ...given]));
  let text = "";
  while (!text.endsWith("\n")) text += (await lines.read()).value;
  return JSON.parse(text);
}

const LESSON = { id: "a", title: "A", steps: [{ title: "b" }] };
const PLOT = { pictures: [{ title: "", summary: "", png: "data:image/png;base64,AA==" }] };
const IMPOSTORS = [
  { status: 404, text: "404 page not found" },
  { status: 410, text: '{"refusal": "deleted", "for": "00000000"}' },
  { status: 200, text: "<html>Sign in to the Wi-Fi</html>" },
  { status: 200, text: "{}" },
  null,
];
const settled = () => new Promise((done) => setTimeout(done));

/** Everything that was written or plotted in these entries. Each piece begins with its maker's name. */
const piecesIn = (entries) =>
  entries.flatMap(({ prediction, answer, note, title, pictures }) => [
    ...[prediction, answer, ...note?.split("\n\n") ?? []].filter(Boolean),
    ...pictures?.length ? [title] : [],
  ]);

/** One browser. For each record in it, `truth` has whose it is and all that it has ever held. */
class Device {
  store = memoryStorage();
  truth = new Map();
  open = "first";
  /** The person at the keyboard. */
  user = null;

  constructor(room) {
    this.room = room;
    this.tabs = [this.newTab(), this.newTab()];
  }

  newTab() {
    const post = (route, body) => new Promise((land) => this.room.flying.push({ route, body, land }));
    const [people, memberships] = [new People(this.store), new Map()];
    const membershipOf = (id) =>
      memberships.get(id) ?? memberships.set(id, new Membership(people.called(id), post)).get(id);
    return { people, membershipOf };
  }

  bookOf(record) {
    return bookWith(record, this.truth.get(record.id).attachments);
  }

  seat(person, record) {
    const blank = { person, pieces: [], owed: [], handIns: new Map(), attachments: new Map() };
    if (record.isBlank || !this.truth.has(record.id)) this.truth.set(record.id, blank);
    assert.equal(this.truth.get(record.id).person, person, "somebody got another's record");
    [this.user, this.open] = [person, record.id];
  }

  files = {
    fileToSend: async (record) => ({ html: toHtml(await this.bookOf(record).read(), () => ""), words: "Sent." }),
    takeBack: (record, html) => html && this.bookOf(record).restore(fromHtml(html)),
  };
}

class Room {
  flying = [];
  past = [];
  files = [];
  count = 0;
  persons = ["Ada", "Bo", "Cy", "Dee"].map((name) => ({ name, state: null, sent: [] }));

  constructor(seed) {
    this.below = (n) => Math.floor((seed = (seed * 48271) % 2147483647) / 2147483647 * n);
    this.devices = [0, 1, 2].map(() => new Device(this));
  }

  any(list) {
    return list[this.below(list.length)];
  }

  /** Somebody sits down, and comes back with their personal code, joins, or works by themselves. */
  async sit(device, person = this.any(this.persons), way = this.below(4)) {
    const { people } = this.any(device.tabs);
    const [open, code] = [people.called(device.open), person.state?.personal_code];
    const unlocked = code && way === 0 && people.withPersonalCode(code);
    if (unlocked || way === 1) return device.seat(person, unlocked || people.forNewcomer(open));
    const key = newId();
    const state = await server("join", key, person.name, code ?? null);
    if (!state) return;
    const record = people.forMember(person.state = state, open);
    device.seat(person, record);
    enrol(record, key, state);
  }

  /** A new try, the rest of an earlier one, a kept plot, or one more paragraph in a note. */
  async work(device, record) {
    const [words, dice] = [`${device.user.name} ${this.count++}`, this.below(5)];
    const [progress, earlier] = [new Progress(record, LESSON), this.any(record.work)];
    const isOpen = (each) => !each.answer && !each.inherited;
    const unanswered = dice === 0 && progress.place.tries[0].find(isOpen);
    if (dice === 1) {
      return device.bookOf(record).keep({ kind: "result", id: words, title: words, source: "Explore" }, PLOT);
    }
    if (dice === 2 && earlier) {
      return record.setNote(earlier.kind, earlier.id, [earlier.note ?? [], words].flat().join("\n\n"));
    }
    const { id, prediction, answer } = unanswered
      ? progress.add({ ...unanswered, answer: words })
      : progress.begin(0, { choice: 1, prediction: words });
    if (record.isForClass(record.entry("try", id))) device.truth.get(record.id).owed.push({ id, prediction, answer });
  }

  /** Anybody's file may be opened. Its owner says that it is theirs, and nobody else does. */
  async openFile(device, record, people) {
    const { person, html } = this.any(this.files) ?? {};
    if (!person) return;
    const [book, own] = [fromHtml(html), device.bookOf(record)];
    if (own.isOwn(book)) await own.restore(book);
    else if (person !== device.user) return;
    else if (this.below(2)) await own.add(book);
    else {
      const author = people.forAuthor(book);
      device.seat(person, author);
      await device.bookOf(author).restore(book);
    }
    const held = piecesIn((await device.bookOf(people.called(device.open)).read()).entries);
    assert.deepEqual(piecesIn(book.entries).filter((piece) => !held.includes(piece)), []);
    await server("opened_file");
  }

  async handIn(device, record) {
    const pieces = piecesIn((await device.bookOf(record).read()).entries);
    device.truth.get(record.id).handIns.set(send(record, { kind: "hand-in" }).id, pieces);
  }

  /** A tab sends the work of those who have left the device too. */
  sync(device, tab, id = this.below(3) ? device.open : this.any([...device.truth.keys()])) {
    const membership = tab.membershipOf(id);
    membership.syncing ??= membership.sync().then(() => (membership.syncing = null));
    membership.exchanging ??= exchangeBooks(membership, () => device.files)
      .then(() => (membership.exchanging = null));
  }

  async deliver(fate = this.below(8)) {
    const [request] = this.flying.splice(this.below(this.flying.length), 1);
    if (!request) return;
    const reply = fate === 0 ? null : await server("post", request.route, request.body);
    this.past.push(request);
    request.land(fate < 2 ? this.any(IMPOSTORS) : reply);
    await settled();
  }

  async step() {
    const [device, dice] = [this.any(this.devices), this.below(100)];
    const tab = this.any(device.tabs);
    const record = tab.people.called(device.open);
    if (!device.user || dice < 5) await this.sit(device);
    else if (dice < 23) await this.work(device, record);
    else if (dice < 42) this.sync(device, tab);
    else if (dice < 78) await this.deliver();
    else if (dice < 82) record.member && await this.handIn(device, record);
    else if (dice < 85) this.files.push({ person: device.user, ...await device.files.fileToSend(record) });
    else if (dice < 90) await this.openFile(device, record, tab.people);
    else if (dice < 93) device.tabs[this.below(2)] = device.newTab(); // A reload.
    else if (dice < 96) await this.repeat();
    else await server(this.any(["restart", "restart", "restart", "empty", "shift_clock"]));
    await this.check(device);
  }

  async repeat() {
    const request = this.any(this.past);
    if (request) await server("post", request.route, request.body);
  }

  /** No record loses a piece or gains another person's, and "all sent" is true. */
  async check(device) {
    for (const [id, truth] of device.truth) {
      const [{ person, owed, handIns }, membership] = [truth, device.tabs[0].membershipOf(id)];
      const pieces = piecesIn((await device.bookOf(membership.record).read()).entries);
      assert.deepEqual(truth.pieces.filter((piece) => !pieces.includes(piece)), [], "lost");
      assert.deepEqual(pieces.filter((piece) => !piece.startsWith(person.name)), [], "misfiled");
      truth.pieces = pieces;
      if (!membership.record.member) continue;
      const waiting = membership.unsent.filter(isHandIn).map((each) => each.id);
      const handedIn = [...handIns].filter(([id]) => !waiting.includes(id));
      handedIn.forEach(([id]) => handIns.delete(id));
      const tries = membership.delivery === "all sent" ? owed.splice(0) : [];
      const promised = handedIn.flatMap(([, some]) => some);
      person.sent.push(...promised, ...piecesIn(tries));
      if (tries.length || promised.length) await server("sent", person.name, tries, promised);
    }
  }

  async calmDown(device) {
    for (const id of device.truth.keys()) {
      const [tab] = device.tabs;
      for (let round = 0; round < 3; round++) {
        await server("restart");
        this.sync(device, tab, id);
        await settled();
        while (this.flying.length) await this.deliver(2);
      }
      const { delivery, record } = tab.membershipOf(id);
      if (record.member) assert.equal(delivery, "all sent");
    }
    await this.check(device);
  }

  /** Everything gets through in the end, and all that was sent comes back on a new device. */
  async finish() {
    for (const device of this.devices) await this.calmDown(device);
    for (const person of this.persons.filter(({ state }) => state)) {
      const device = new Device(this);
      await this.sit(device, person, 2);
      await this.calmDown(device);
      const { pieces } = device.truth.get(device.open);
      assert.deepEqual(person.sent.filter((piece) => !pieces.includes(piece)), []);
    }
  }
}

const plays = {
  async afternoon(seed) {
    const room = new Room(1 + 104729 * Number(seed));
    for (let step = 0; step < 400; step++) await room.step();
    await room.finish();
  },

  /** One tab, which starts with an earlier release's place in a class, and does as it is told. */
  async obedient(kept) {
    const store = memoryStorage();
    takeInItems(recordIn(store), new Map([["kuramoto-class", kept]]));
    const open = () => new Membership(recordIn(store), (route, body) => server("post", route, body));
    const told = ({ record, delivery }) => server("told", record.member ?? null, delivery);
    for (let tab = open(), order; (order = await told(tab));) {
      if (order === "reload") tab = open();
      else if (order === "sync") await tab.sync();
      else send(tab.record, order);
    }
  },
};

await plays[Deno.args[0]](Deno.args[1]);
Deno.exit();
