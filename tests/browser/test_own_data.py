import pytest
from playwright.sync_api import expect


def test_own_frequencies_are_previewed_scaled_and_used(visit):
    tab = visit("?sigma=0.2&duration=20", plots=False)
    tab.unfold(tab.page.locator("[data-action=load-numbers]")).click()
    dialog = tab.page.locator("dialog")
    dialog.locator("textarea").fill("1\n2\nNaN\n4")
    tab.press("Read what is pasted")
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
    dialog.get_by_label(
        "subtract their mean, 2, and divide by their standard deviation, 1."
    ).check()
    tab.press("Use as frequencies")
    tab.until("ring.setup.L === 4")
    assert tab.read("[...ring.omega]") == [-1, 1, -1, 1]
    tab.press("Run")
    expect(tab.status("run")).to_contain_text("Mean r = 0.97")
    tab.page.locator("[data-action=save-series]").click()
    assert (
        tab.download(tab.page.get_by_role("button", name="frequencies.txt")).path().read_text()
        == "-1\n1\n-1\n1\n"
    )
    tab.press("Close")
    tab.press("Remove the frequencies")
    tab.until("ring.omega[0] !== -1")


@pytest.mark.slow
def test_a_tables_column_is_chosen_and_degrees_are_converted(visit):
    tab = visit("?sigma=0", plots=False)
    tab.unfold(tab.page.locator("[data-action=load-numbers]")).click()
    dialog = tab.page.locator("dialog")
    table = "i,<b>w,bad,angle\n1,0.5,1.5,90\n2,1.5,?,180\n\n3,2.5,3.5,270\n4,3.5,4.5,45"
    dialog.locator("textarea").fill(table)
    tab.press("Read what is pasted")
    expect(dialog.get_by_role("group")).to_contain_text("column 2 “<b>w”0.5 · 1.5 · 2.5 · 3.5")
    expect(dialog.get_by_role("status")).to_be_empty()
    dialog.get_by_label("“bad”").check()
    expect(dialog.get_by_role("alert")).to_contain_text("line 3")
    dialog.get_by_label("“angle”").check()
    expect(dialog.get_by_role("status")).to_contain_text("seem to be in degrees: they reach 270")
    expect(dialog.get_by_role("status")).to_contain_text("Line 4 is empty")
    expect(dialog.get_by_role("alert", include_hidden=True)).to_be_empty()
    tab.press("Use as phases in degrees")
    tab.until("ring.setup.L === 4")
    turns = tab.read("[...kuramoto.explore.own.phases].map((angle) => angle / Math.PI)")
    assert turns == [0.5, 1, 1.5, 0.25]
