"""The lab book in a computer room: two tabs, a failing store, the next student, and plain HTTP."""

import json
import re

from click.testing import CliRunner
from playwright.sync_api import expect

from kuramoto_dash.cli import cli
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.library import read_lessons
from tests.support.books import SENTENCE, every_step
from tests.support.browser import RECORD, SCRIPT, Tab
from tests.support.deno import deno
from tests.support.processes import ROOT, wait_until

STORE, STORAGE = map(SCRIPT.format, ("book/store", "core/storage"))
BOOK = f"Promise.all([{RECORD}, {STORE}]).then(([{{ record }}, {{ bookOf }}]) => bookOf(record))"
VERSION_1 = (ROOT / "tests/samples/lab-book-v1.html").read_text("utf-8")
# Every connection is noted, so that a test can drop it as a browser would.
WATCHED_STORE = """{
    window.connections = [];
    const open = indexedDB.open.bind(indexedDB);
    indexedDB.open = (...what) => {
        if (window.refusing) throw new DOMException("Connection lost", "UnknownError");
        const request = open(...what);
        request.addEventListener("success", () => connections.push(request.result));
        return request;
    };
    window.drop = () => connections.splice(0).forEach((each) => each.close());
}"""
STORE_AS_VERSION_1 = """(entries) => new Promise((done) => {
    localStorage["kuramoto-lab-book-name"] = "Ada";
    localStorage["kuramoto-teaching"] = "a teacher's key";
    const request = indexedDB.open("kuramoto-lab-book", 1);
    request.onupgradeneeded = () => {
        const store = request.result.createObjectStore("entries", { keyPath: "id" });
        entries.forEach((entry) => store.put(entry));
    };
    request.onsuccess = () => done(request.result.close());
})"""


def content(html):
    return json.loads(re.search(r'id="lab-book">([^<]*)', html)[1])


def tried(tab, title, **fields):
    filing = {"kind": "try", "id": title, "lesson": "2-classic", "title": title, "number": 1}
    entry = filing | {"choice": 1, "reply": {"text": "So."}, "made_for": "practice"} | fields
    tab.read(f"{BOOK}.then((book) => book.keep({json.dumps(entry)}, {{ setup: 'K = 0' }}))")


def downloaded(tab):
    file = tab.download(tab.page.get_by_role("button", name="Download"))
    return content(file.path().read_text("utf-8"))


def quiet_tab(visit, **options):
    return visit("lessons?L=50", plots=False, **options)


def test_two_tabs_agree_and_erase_clears_both(visit):
    first = quiet_tab(visit)
    second = quiet_tab(visit, beside=first)
    tried(first, "Edge", prediction="Lower", answer="0.6")
    tried(second, "Edge", prediction="Lower", answer=None)
    for tab in (first, second):
        tab.press("Lab book")
    note = second.page.get_by_label("My note")
    note.wait_for()
    first.page.get_by_label("My note").fill("One.")
    expect(note).to_have_value("One.")
    note.press_sequentially("!")
    tried(second, "Edge", id="again", number=2, answer="0.7")
    entries = downloaded(first)["entries"]
    assert [entry["answer"] for entry in entries] == ["0.6", "0.7"]
    assert entries[0]["note"].strip("!") == "One." != entries[0]["note"]
    expect(first.page.get_by_role("button", name="Remove…")).to_have_count(0)

    second.read(f"{STORAGE}.then(({{ storedInTab }}) => storedInTab.setItem('draft', 'half'))")
    first.page.get_by_role("button", name="Erase…").dblclick()
    expect(first.page.locator("dialog[open] .status")).to_contain_text("Other people's work stays")
    with first.page.expect_event("load"), second.page.expect_event("load"):
        first.press("Erase the book and all progress")
    second.until("true")
    assert "half" not in second.read("Object.values(sessionStorage)")
    second.press("Lab book")
    expect(second.page.get_by_role("dialog")).to_contain_text("Nothing is here yet")
    expect(second.page.get_by_role("dialog")).to_contain_text("Safari deletes it after seven days")


def test_a_dropped_store_reconnects_or_the_download_says_what_it_lacks(visit):
    tab = quiet_tab(visit, script=WATCHED_STORE)
    for title in ("One", "Two", "Three"):
        tried(tab, title)
        tab.read("drop()")
    tab.read("window.refusing = true")
    tried(tab, "Four")
    expect(tab.page.locator("#notices")).to_contain_text("could not store the plots")
    tab.press("Dismiss")
    tab.press("Lab book")
    partial = downloaded(tab)
    assert ["setup" in entry for entry in partial["entries"]] == [False, False, False, True]
    assert re.search("set-ups of 3 of these entries: One; Two; Three", partial["lacks"])
    expect(tab.page.locator("dialog[open] .status")).to_contain_text(partial["lacks"])
    tab.press("Erase…")
    tab.press("Erase the book and all progress")
    expect(tab.page.locator("dialog[open] .status")).to_contain_text("could not erase")

    tab.read("window.refusing = false")
    whole = downloaded(tab)
    assert [entry["title"] for entry in whole["entries"]] == ["One", "Two", "Three", "Four"]
    assert whole["lacks"] == "" and all(entry["setup"] for entry in whole["entries"])
    expect(tab.page.locator("#notices")).not_to_contain_text("could not store")


def test_version_1_is_carried_over_and_each_prefix_then_has_its_own_book(visit):
    entries = content(VERSION_1)["entries"]
    pngs = iter(re.findall(r'src="(data:image/png[^"]*)"', VERSION_1))
    for picture in (picture for entry in entries for picture in entry["pictures"]):
        picture["png"] = next(pngs)
    tab = quiet_tab(visit)
    tab.page.wait_for_function(STORE_AS_VERSION_1, arg=entries)
    tab.reload()
    tab.press("Lab book")
    book = downloaded(tab)
    assert book["name"] == "Ada"
    for old, new in zip(content(VERSION_1)["entries"], book["entries"], strict=True):
        assert (new["reply"]["text"] if "reply" in new else None) == old.pop("reply", None)
        assert old.pop("source").startswith(new["source"])
        assert [name for name, value in old.items() if value not in (None, new.get(name))] == []
    tried(tab, "Mine")

    # The scripts of a second dashboard on this host, which differ in nothing but the prefix.
    other = tab.page.context.new_page()
    page = """<script type="application/json" id="config">{"prefix": "/other/"}</script>"""
    other.route("**/other/", lambda route: route.fulfill(body=page, content_type="text/html"))
    other.goto(tab.page.url.split("lessons")[0] + "other/")
    source = tab.read("document.querySelector('script[type=module]').src")
    theirs = f"""async () => {{
        const start = await import('{source.replace("main", "migrations/start")}');
        await start.upgradeBrowser();
        await start.upgrading;
        const {{ record }} = await import('{source.replace("main", "record/open")}');
        return [record.name, record.work.length];
    }}"""
    assert other.evaluate(theirs) == ["Ada", 4]

    tab.press("Erase…")
    with tab.page.expect_event("load"):
        tab.press("Erase the book and all progress")
    tab.until("true")
    assert tab.read(f"{RECORD}.then(({{ people }}) => people.all.length)") == 0
    assert tab.read("localStorage['kuramoto-teaching']")
    assert tab.read("localStorage['kuramoto-lab-book-name']") is None
    assert other.evaluate(theirs) == ["Ada", 4]


def test_over_plain_http_a_book_is_handed_in_printed_and_sent(browser, server, tmp_path):
    folder, profile = tmp_path / "downloads", tmp_path / "profile"
    (profile / "Default").mkdir(parents=True)
    preferences = {"download": {"default_directory": str(folder)}}
    (profile / "Default/Preferences").write_text(json.dumps(preferences))
    flags = ["--disable-gpu", "--no-proxy-server", "--host-resolver-rules=MAP lab.test 127.0.0.1"]
    command = browser.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    program = command.partition(" --")[0]
    with browser.browser_type.launch_persistent_context(
        profile, executable_path=program, args=flags
    ) as context:
        teacher = Teacher.start(Database(server.cache / "classes"), new_key(), asks_id=True)
        tab = Tab(context, f"http://lab.test:{server.port}/join?code={teacher.room['code']}")
        # Playwright's own handling of downloads lets every file through.
        cdp = context.new_cdp_session(tab.page)
        cdp.send("Browser.setDownloadBehavior", {"behavior": "default"})
        tab.page.fill("#join-name", "Zoë")
        tab.page.fill("#join-id", "007")
        tab.press("Join")
        expect(tab.page.locator("#whose-work")).to_have_text("Zoë")
        tab.press("Lab book")
        with tab.page.expect_file_chooser() as chooser:
            tab.press("Open a file…")
        chooser.value.set_files(ROOT / "tests/samples/lab-book-v1.html")
        tab.press("Both are mine…")
        tab.press("Add it to the open work")
        tab.press("Download")
        file = folder / "lab-book-Zoë.html.txt"
        wait_until(file.exists, "the download", 60)
        book = content(file.read_text("utf-8"))
        assert (book["student_id"], len(book["entries"])) == ("007", 4)

        huge = "{ pictures: [{ png: 'data:image/png;base64,' + 'A'.repeat(5e6) }] }"
        kept = json.dumps({"kind": "result", "id": book["entries"][-1]["id"]})
        tab.read(f"{BOOK}.then((book) => book.keep({kept}, {huge}))")
        tab.press("Send to my teacher")
        expect(tab.page.locator("dialog[open] .status")).to_contain_text(
            "has it. Its plots were left out"
        )
        sent = content(teacher.books_of(1)[0].decode())["entries"]
        assert sent[:-1] == [entry | {"pictures": []} for entry in book["entries"][:-1]]
        tab.press("Print")
        expect(tab.page.frame_locator("#printed-book").locator("h1")).to_have_text(
            "Lab book of Zoë"
        )
        assert [error for error in tab.errors if "served over HTTPS" not in error] == []
    marks = tmp_path / "marks.csv"
    CliRunner().invoke(cli, ["mark", str(folder), "--out", str(marks)], catch_exceptions=False)
    assert marks.read_text("utf-8").splitlines()[1].startswith("007,Zoë,")


def test_five_lessons_print_on_eight_pages_and_the_first_holds_the_work(browser):
    lessons = {name: each for name, each in read_lessons(None).lessons.items() if name < "6"}
    png = re.search(r'src="(data:image/png[^"]*)"', VERSION_1)[1]
    plot = content(VERSION_1)["entries"][0]["pictures"][0] | {"png": png}
    entries = [
        entry | {"pictures": [plot] * 2 * (entry.get("answer_kind") != "sentence")}
        for entry in every_step(lessons, "Ada")
    ]
    entries[0]["note"] = SENTENCE

    write = """import { toHtml } from "./assets/js/book/format.js";
        console.log(toHtml(await new Response(Deno.stdin.readable).json()));"""
    html = deno("eval", write, text=json.dumps({"name": "Ada", "entries": entries}))
    with browser.new_page() as page:

        def pages(style=""):
            page.set_content(f"{html}<style>{style}</style>")
            return len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True)))

        assert 2 <= pages() <= 8
        assert pages(".steps { display: none }") == 1
