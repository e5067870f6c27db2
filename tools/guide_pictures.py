"""Take the pictures of the guides in docs/guides: python -m tools.guide_pictures

The screenshots are of a real server. The plots are those of the Python guide's own examples.
"""

import io
import re
import tempfile
from unittest import mock

from PIL import Image
from plotly.graph_objects import Figure

from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.teaching.classes import enrolment
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.messages import Joining
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.library import read_lessons
from tests.support.books import every_step
from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import ROOT, Server, compile_kernels, warm_cache
from tools.plot_picture import picture_of

PLOT_SIZE = {"width": 760, "height": 460}
# Made-up answers to the first written question, from complete to wrong.
ANSWERS = (
    "Tilt them by a in turn. The mean field restores with Ja, and two neighbours at 2a push with "
    "4|K|a. The push wins when |K| > J/4.",
    "The neighbours push harder than the others pull.",
    "Each one has two neighbours, and each is twice the tilt away, so the push is 4|K| against J.",
    "Because the disorder gets too large.",
    "At that K the repulsion just balances the attraction.",
)


def save(name, screenshot):
    picture = io.BytesIO()
    Image.open(io.BytesIO(screenshot)).convert("RGB").save(picture, "webp", quality=88)
    write_whole(ROOT / "docs" / "pictures" / f"{name}.webp", picture.getvalue())


def new_tab(browser, server, path):
    # The page is opened as if by an address that students could reach.
    context = browser.new_context(**LAPTOP, proxy={"server": server.url})
    return Tab(context, f"http://192.168.1.23:8050/{path}")


def students_pictures(browser, server):
    tab = new_tab(browser, server, "")
    tab.until("plot('map').data && plot('ramp').data && ring.time > 200")
    save("explore-page", tab.page.screenshot())
    tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view?.complete")
    tab.press("Lab book")
    tab.page.locator("dialog[open] img").first.wait_for()
    save("lab-book", tab.page.locator("dialog[open]").screenshot())

    tab = new_tab(browser, server, "lessons?lesson=4-hysteresis")
    tab.page.get_by_role("button", name="Step 4:").click()
    tab.until("ring.setup.K === -0.215 && ring.time > 200")
    save("lesson", tab.page.screenshot())


def talk_picture(browser, server):
    tab = new_tab(browser, server, "?scene=6")
    tab.until("ring.setup?.K === -0.245 && ring.r < 0.65 && plot('ramp').data")
    tab.page.keyboard.press("Space")
    tab.over_frames(20)
    save("talk", tab.page.screenshot())


def marks_picture(browser, server):
    database, key = Database(server.cache / "classes"), new_key()
    code = Teacher.start(database, key, asks_id=True).room["code"]
    lessons = {name: each for name, each in read_lessons(None).lessons.items() if name < "6"}
    for number, answer in enumerate(ANSWERS, 1):
        enrolment.join(database, Joining(key=(own := new_key()), code=code, student_id=str(number)))
        tries = every_step(lessons, number)
        for each in tries:
            if each.get("answer_kind") == "sentence":
                each["answer"] = answer
        Student(database, own).send(dict(enumerate(tries)))
    tab = new_tab(browser, server, f"teach#{key}")
    tab.press("Marks")
    tab.page.get_by_role("listbox").press("f")
    tab.page.keyboard.press("h")
    tab.page.get_by_text("Every mark is saved").wait_for()
    tab.page.get_by_text("Still to mark in the whole class: 18").wait_for()
    save("marks", tab.page.screenshot())


def password_picture(browser, server):
    page = browser.new_page(viewport={"width": 760, "height": 380})
    page.goto(server.url)
    save("password", page.screenshot())


def python_pictures(browser):
    """Each picture in the Python guide shows the figure of the example that stands above it."""
    guide = (ROOT / "docs" / "guides" / "python.md").read_text("utf-8")
    for example, name in re.findall(r"```python\n([^`]*)```\s+!\[.*/([\w-]+)\.webp", guide):
        with mock.patch.object(Figure, "show", autospec=True) as show:
            exec(example, {})
        figure = show.call_args.args[0].update_layout(PLOT_SIZE)
        save(name, picture_of(browser, figure.to_json(), PLOT_SIZE))


if __name__ == "__main__":
    compile_kernels()
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        with Server(cache := warm_cache(folder)) as server:
            students_pictures(browser, server)
            talk_picture(browser, server)
            marks_picture(browser, server)
        with Server(cache, password="firefly") as server:
            password_picture(browser, server)
        python_pictures(browser)
