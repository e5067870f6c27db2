"""Chromium, and the page as a student handles it."""

import contextlib
import os
import shutil

from playwright.sync_api import expect, sync_playwright

from tests.support.processes import wait_until

LAPTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
SCRIPT = "import(document.querySelector('script[type=module]').src.replace('main', '{}'))"
"""Gives one of the page's own modules."""
RECORD = SCRIPT.format("record/open")
PATIENCE_MS = 1000 * int(os.environ.get("PATIENCE_SECONDS", 240))

expect.set_options(timeout=PATIENCE_MS)


@contextlib.contextmanager
def chromium():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    with sync_playwright() as playwright:
        # No `--disable-features` here: it would replace Playwright's list, and not add to it.
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield browser
        browser.close()


def in_page(expression):
    """A JavaScript function in which `ring`, `record`, `plot` and `trace` are at hand."""
    return f"""() => {{
        if (!window.kuramoto) return false;
        const {{ ring, record }} = kuramoto.explore;
        const plot = (name) => document.querySelector(`#${{name}}-plot .js-plotly-plot`) ?? {{}};
        const trace = (name, meta) => plot(name).data?.find((each) => each.meta === meta);
        return {expression};
    }}"""


class Tab:
    """`errors` gathers console errors, and `requests` every address that was asked for."""

    def __init__(self, context, url):
        self.page = page = context.new_page()
        self.errors, self.requests = [], []
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", lambda m: m.type == "error" and self.errors.append(m.text))
        page.on("pageerror", lambda error: self.errors.append(error.stack or error.message))
        page.on("request", lambda request: self.requests.append(request.url))
        page.goto(url)
        self.until("true")

    def read(self, expression):
        return self.page.evaluate(in_page(expression))

    def until(self, expression):
        self.page.wait_for_function(in_page(expression), polling=50)

    def wait_until(self, condition, what):
        """Wait for a condition in Python, such as that a route has caught a request."""

        def holds():
            self.page.evaluate("0")  # Playwright delivers the page's events only during a call.
            return condition()

        wait_until(holds, what, PATIENCE_MS / 1000)

    def over_frames(self, count, expression="null"):
        """Wait for `count` animation frames, and return the expression's value at each.

        The ring and its views act once a frame, so this gives them the same number of chances on a
        slow machine as on a fast one.
        """
        values = f"""(async () => {{
            const values = [];
            for (let frame = 0; frame < {count}; frame += 1) {{
                await new Promise(requestAnimationFrame);
                values.push({expression});
            }}
            return values;
        }})()"""
        # Unlike `evaluate`, this has a deadline.
        return self.page.wait_for_function(in_page(values), polling=50).json_value()

    def intercept(self, pattern, handle=lambda route: route.abort()):
        """Hand the page's matching requests to `handle`. By default they fail, as in an outage.

        `page.route` returns before the page knows of the route, and Chromium lets a key press
        overtake that news. So wait until a request of our own is caught.
        """
        self.page.route(pattern, handle)
        self.page.route("**/?probe", lambda route: route.fulfill(body="caught"))
        probe = "async () => await (await fetch('/?probe')).text() === 'caught'"
        self.wait_until(lambda: self.page.evaluate(probe), "the route to take effect")
        self.page.unroute("**/?probe")

    def wait_model_time(self, span):
        self.until(f"ring.time > {self.read('ring.time') + span}")

    def field(self, name, form="explore"):
        field = self.page.locator(f'.field[data-form="{form}"][data-name="{name}"]')
        return field.locator("input:not([id$=-twin]), select:not([id$=-twin])")

    def type(self, form="explore", **values):
        for name, value in values.items():
            self.unfold(self.field(name, form)).fill(str(value))

    def choose(self, name, label, form="explore"):
        self.unfold(self.field(name, form)).select_option(label=label)

    def unfold(self, target):
        """Open the fold or the menu that hides it, if any."""
        fold = target.locator("xpath=ancestor::details[not(@open)]")
        target.wait_for(state="attached")
        if fold.count():
            fold.locator("summary").click()
        return target

    def thumb(self, label):
        """The middle of a slider's thumb."""
        box = self.page.get_by_role("slider", name=label).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def press(self, name):
        shown = self.page.get_by_role("button", name=name, exact=True)
        folded = self.page.locator("details:visible button").and_(
            self.page.get_by_role("button", name=name, exact=True, include_hidden=True)
        )
        shown.or_(folded).first.wait_for(state="attached")
        if not shown.count():
            self.unfold(folded)
        shown.click()

    def follow(self, name):
        self.page.get_by_role("link", name=name).click()

    def reload(self):
        self.page.reload()
        self.until("true")

    def paste(self, text):
        self.press("Load frequencies or phases…")
        self.page.get_by_label("Or paste them").fill(text)
        self.press("Read what is pasted")
        return self.page.get_by_role("dialog")

    def load_own(self, kind="frequencies", text="1 2 4 8"):
        self.paste(text).get_by_label("These are").select_option(f"{kind} radians")
        self.press(f"Use as {kind}")
        expect(self.page.get_by_role("dialog")).to_be_hidden()
        expect(self.page.locator("#own-list")).to_contain_text(f"{kind} from pasted text")

    def upload(self, button, file):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files(file)

    def forgive(self, *causes):
        """Let errors with these causes pass, since the test has provoked them."""
        self.errors = [each for each in self.errors if not any(cause in each for cause in causes)]

    def status(self, slot):
        return self.page.locator(f"#{slot}-status p")

    def point_on_map(self, sigma, K):
        self.until("plot('map').data")
        self.page.locator("#map-plot").scroll_into_view_if_needed()
        return self.read(
            f"""((area) => {{
                const box = area.getBoundingClientRect();
                const {{ xaxis: x, yaxis: y }} = area._fullLayout;
                const scale = box.width / area.offsetWidth;
                const [left, top] = [x._offset + x.l2p({sigma}), y._offset + y.l2p({K})];
                return [box.x + scale * left, box.y + scale * top];
            }})(plot('map'))"""
        )

    def download(self, button):
        with self.page.expect_download() as started:
            button.click()
        return started.value
