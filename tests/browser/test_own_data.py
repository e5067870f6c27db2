from playwright.sync_api import expect


def test_own_frequencies_are_previewed_scaled_used_and_kept_through_a_reload(visit):
    tab = visit("?sigma=0.2&duration=20", plots=False)
    dialog = tab.paste("1\n2\nNaN\n4")
    expect(dialog.get_by_role("alert")).to_contain_text("line 3")
    files = [
        ("big.txt", b"1\n" * 3_000_000, "larger than"),
        ("<b>ω.csv", "Hz\n1,0\n3,0\n1,0\n3,0".encode("utf-16"), "<b>ω.csv: 4 numbers"),
    ]
    for name, content, message in files:
        with tab.page.expect_file_chooser() as chooser:
            tab.press("Choose a file…")
        chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})
        expect(dialog).to_contain_text(message)
    expect(dialog.locator(".caution")).to_contain_text("hertz")
    expect(dialog).to_contain_text("mean, 2, and divide by their standard deviation, 1. Then")
    tab.press("Centre, scale and use")
    tab.until("ring.setup.L === 4")
    tab.page.reload()
    tab.until("ring.setup")
    assert tab.read("[...ring.omega]") == [-1, 1, -1, 1]
    tab.press("Run")
    expect(tab.status("run")).to_contain_text("Mean r = 0.97")
    tab.unfold(tab.page.locator("#save-series")).click()
    saved = tab.download(tab.page.get_by_role("button", name="frequencies.txt"))
    assert saved.path().read_text() == "-1\n1\n-1\n1\n"
    tab.press("Close")
    tab.press("Remove the frequencies")
    tab.until("ring.omega[0] !== -1")
    tab.page.reload()
    tab.until("ring.setup && !kuramoto.explore.setup.own.numbers.frequencies")


def test_a_tables_column_is_chosen_and_its_unit_is_converted_on_request(visit):
    tab = visit("?sigma=0", plots=False)
    table = "i,<b>w,bad,angle\n1,0.5,1.5,90\n2,1.5,?,180\n\n3,2.5,3.5,270\n4,3.5,4.5,45"
    dialog = tab.paste(table)
    column = dialog.get_by_label("Which numbers do you mean?")
    expect(column).to_contain_text("column 2 “<b>w”: 0.5 · 1.5 · 2.5 · 3.5")
    expect(dialog.get_by_role("status")).to_be_empty()
    column.select_option("3")
    expect(dialog.get_by_role("alert")).to_contain_text("line 3")
    column.select_option("4")
    expect(dialog.get_by_role("status")).to_contain_text("seem to be in degrees")
    expect(dialog.get_by_role("status")).to_contain_text("Line 4 is empty")
    dialog.get_by_label("These are").select_option(label="Phases, in degrees")
    tab.press("Use as phases")
    tab.until("ring.setup.L === 4")
    turns = (
        "kuramoto.explore.setup.own.numbers.phases.map((angle) => +(angle / Math.PI).toFixed(9))"
    )
    assert tab.read(turns) == [0.5, 1, 1.5, 0.25]

    dialog = tab.paste("06:00\n12:00\n18:00")
    expect(dialog.get_by_role("alert")).to_contain_text("clock")
    dialog.get_by_label("These are").select_option(label="Phases, in hours or clock times")
    tab.press("Use as phases")
    tab.until("ring.setup.L === 3")
    assert tab.read(turns) == [0.5, 1, 1.5]


def test_numbers_that_a_reload_cannot_keep_are_said_to_be_gone(visit):
    full = """const keep = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, text) {
            if (text.includes('"values"')) throw new DOMException("full", "QuotaExceededError");
            keep.call(this, key, text);
        };"""
    tab = visit("?sigma=1", plots=False, script=full)
    tab.paste("1 2 4")
    tab.press("Use as frequencies")
    expect(tab.page.locator("#notices")).to_contain_text("cannot store your numbers")
    tab.page.reload()
    expect(tab.page.locator("#notices")).to_contain_text("pasted text could not be kept")
