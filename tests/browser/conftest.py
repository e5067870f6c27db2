import pytest

from tests.support.browser import LAPTOP, Tab, chromium

# Drawing 60 frames a second without a graphics card takes a whole core. The benchmarks do that.
# Cancelling is replaced too, or these ids would cancel the frames that Playwright waits for.
FEW_FRAMES = """{
    const frame = requestAnimationFrame.bind(window);
    const due = new Map();
    let last = 0;
    window.requestAnimationFrame = (draw) => (due.set(++last, draw), last);
    window.cancelAnimationFrame = (id) => due.delete(id);
    const drawDue = (now) => [...due].forEach(([id, draw]) => due.delete(id) && draw(now));
    setInterval(() => frame(drawDue), 100);
}"""

# Loading plotly.js takes as long as the rest of the page, so tests that look at no plot skip it.
NO_PLOTLY = "HTMLHeadElement.prototype.append = () => {};"


@pytest.fixture(scope="package")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Open tabs. Afterwards, none may have logged an error or asked another host for anything."""
    contexts, tabs = [], []

    def open_tab(path="", at=server, beside=None, plots=True, script="", **options):
        if beside is None:
            contexts.append(browser.new_context(**LAPTOP | options))
            contexts[-1].add_init_script(FEW_FRAMES + ("" if plots else NO_PLOTLY) + script)
        tab = Tab(beside.page.context if beside else contexts[-1], f"{at.url}/{path}")
        tabs.append((tab, at.url))
        return tab

    yield open_tab
    for context in contexts:
        context.close()
    for tab, origin in tabs:
        assert tab.errors == []
        assert [url for url in tab.requests if not url.startswith((origin, "blob:", "data:"))] == []
