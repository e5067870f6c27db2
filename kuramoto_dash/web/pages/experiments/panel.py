"""The panel that shows one experiment: its question, presets, Run button and figures."""

from typing import Any

from dash import ALL, Dash, Input, Output, State, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import PRESETS, SIZES, Preset, Size
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, dialog_callback, div, element, row, text
from kuramoto_dash.web.components.plots import gallery
from kuramoto_dash.web.components.scripts import announce, relay
from kuramoto_dash.web.examples import example_of
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.experiments import collapse
from kuramoto_dash.web.pages.experiments.form import (
    Chosen,
    FormCheck,
    Names,
    Texts,
    build,
    choice,
    texts_of,
)
from kuramoto_dash.web.pages.explore.ring import Inputs, Values
from kuramoto_dash.web.pages.saving import Arrived, save_button, save_dialog

SIZE_NAMES: dict[Size, tuple[str, str]] = {
    "quick": ("Quick", "Shows the effect in seconds"),
    "paper": ("Paper", "Uses at least the paper's L, with more runs and longer ones"),
}
UNFINISHED = "This result was saved before it had finished."

CHOSEN = State("experiment-chosen", "data")


class ExperimentPanel:
    """Builds one experiment's panel, and adds its callbacks.

    Each panel has a job of its own, so several experiments can run at the same time.
    """

    def __init__(self, name: str) -> None:
        self.name, self.job = name, JobSlot(f"{name}-job", "Run")
        self.presets = {key: each for key, each in PRESETS.items() if each.experiment == name}

    def id_of(self, part: str) -> str:
        """The id of one part of this panel."""
        return f"{self.name}-panel-{part}"

    def layout(self, inputs: Inputs, check: FormCheck) -> list[Component]:
        """The panel's content, which shows an example until the user presses Run."""
        kind, example = EXPERIMENTS[self.name], example_of(self.name)
        figures, by_hand = self.draw(example)
        estimate = element(
            html.Span, check.words, id=self.id_of("estimate"), classes=check.tone, role="status"
        )
        presets, sizes = self.choices(inputs)
        return [
            text(kind.title, classes="note"),
            element(html.H2, kind.question, classes="question"),
            row(*presets, id=self.id_of("presets"), role="group", aria_label="Presets"),
            row(
                self.job.button(),
                div(
                    *sizes,
                    id=self.id_of("sizes"),
                    classes="joined",
                    role="group",
                    aria_label="Size",
                ),
                estimate,
                save_button(self.id_of("save"), ""),
            ),
            row(id=self.id_of("undo"), classes="undo", role="status"),
            self.job.origin(),
            *self.job.status(self._as_example(example), "example", example | {"figures": {}}),
            div(*by_hand, id=self.id_of("by-hand")),
            div(*figures, id=self.id_of("gallery"), classes="gallery"),
        ]

    def texts_of(self, preset: str, size: Size) -> Values:
        """The text of each control for one of this experiment's presets, at the given size."""
        return texts_of(self.name, self.presets[preset].values(size))

    def nearest(self, values: Values) -> tuple[str, Size] | None:
        """The preset and size that differ from `values` in the fewest controls, if any exist."""
        candidates = [(key, size) for key in self.presets for size in SIZES]
        return min(
            candidates,
            key=lambda each: len(values.items() - self.texts_of(*each).items()),
            default=None,
        )

    def sizing(self, values: Values, size: Size) -> Values:
        """The values that the button Quick or Paper puts into the form.

        They are those in which the nearest preset's two sizes differ.
        """
        if not (nearest := self.nearest(values)):
            return {}
        texts = {each: self.texts_of(nearest[0], each) for each in SIZES}
        return {n: t for n, t in texts[size].items() if texts["quick"][n] != texts["paper"][n]}

    def edits_in(self, values: Values) -> Values:
        """The values that the user has edited: those that differ from the nearest preset."""
        nearest = self.nearest(values)
        given = self.texts_of(*nearest) if nearest else texts_of(self.name, {})
        return {name: text for name, text in values.items() if text != given.get(name)}

    def choices(self, inputs: Inputs) -> tuple[list[Component], list[Component]]:
        """The preset buttons and the size buttons. Those that match the form are pressed."""
        if not (nearest := self.nearest(values := inputs.texts)):
            return [], []
        key = None if inputs.numbers or self.edits_in(values) else nearest[0]
        presets = [_preset_button(each, self.presets[each], each == key) for each in self.presets]
        sizes = [
            button(
                label,
                id=choice("size", size, self.name),
                data_help=tip,
                **_pressed(
                    size == nearest[1] and self.sizing(values, size).items() <= values.items()
                ),
            )
            for size, (label, tip) in SIZE_NAMES.items()
        ]
        return presets, sizes

    def draw(self, view: View) -> list[Any]:
        """The gallery of a result's figures, and its "Collapse by hand" sliders if it has any."""
        return [gallery(self.id_of("plot"), view["figures"], view["code"]), collapse.layout(view)]

    def showing(self, view: View) -> dict[str, dict[str, Any]]:
        """The props, by id, that show a saved result."""
        figures, by_hand = self.draw(view)
        words = view["conclusion"] if view["complete"] else UNFINISHED
        return {
            self.id_of("gallery"): {"children": figures},
            self.id_of("by-hand"): {"children": by_hand},
            f"{self.job.name}-status": {"children": self.job.message(words, "conclusion")},
            f"{self.job.name}-view": {"data": view},
        }

    def register(self, app: Dash) -> None:
        """Add the callbacks that start a Run and open the Save dialog."""
        controls = {"part": "control", "of": self.name, "name": ALL}
        form = State(controls, "id"), State(controls, "value"), CHOSEN
        outputs = (Output(self.id_of(part), "children") for part in ("gallery", "by-hand"))
        relay(app, Input(f"{self.job.name}-finished", "data"))

        @self.job.callback(app, *outputs, *form)
        def run(stream: Stream, ids: Names, texts: Texts, chosen: Chosen) -> Ending:
            inputs = chosen.typed(self.name, ids, texts)
            ending = stream.run(build(self.name, inputs), self.draw, own=inputs.own)
            announce("transitions", ending.view["marks"])  # Explore's map marks them.
            return ending

        @dialog_callback(
            app,
            Input(self.id_of("save"), "n_clicks"),
            State(f"{self.job.name}-view", "data"),
            *form,
        )
        @checked
        def save(
            clicks: int | None, arrived: Arrived, ids: Names, texts: Texts, chosen: Chosen
        ) -> Component:
            if not clicks:
                raise PreventUpdate
            inputs = chosen.typed(self.name, ids, texts)
            if arrived.example and inputs.texts != texts_of(self.name, arrived.parameters):
                return save_dialog(self.job, {}, None, lambda: build(self.name, inputs))
            plots = {self.id_of(f"plot-{n}"): title for n, title in enumerate(arrived.titles)}
            return save_dialog(self.job, plots, arrived)

        if self.name == collapse.EXPERIMENT:
            collapse.register(app, self.job, self.id_of("plot"))

    def _as_example(self, example: View) -> str:
        first = next(iter(self.presets.values()), None)
        which = f", from “{first.title}”," if first else ""
        return f"An example{which} is shown until you press Run. {example['conclusion']}"


def _pressed(is_chosen: bool) -> dict[str, Any]:
    return {"aria_pressed": str(is_chosen).lower()}


def _preset_button(key: str, preset: Preset, is_chosen: bool) -> Component:
    """A preset's button, which says what it shows and then which figure of the paper it is."""
    reference, _, shows = preset.title.rpartition(": ")
    if not reference.startswith("Fig."):
        reference, shows = "", preset.title
    id = choice("preset", key, preset.experiment)
    return button(shows, id=id, data_reference=reference or None, **_pressed(is_chosen))
