"""No file imports itself by way of others, even for a type. `make lint` checks the layers."""

import graphlib
import re

import grimp

from kuramoto_dash.folders import ASSETS


def test_python_has_no_cycle():
    graph = grimp.build_graph("kuramoto_dash", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) > 100


def test_the_scripts_have_no_cycle_and_the_model_imports_only_itself():
    imports = {
        path: {
            (path.parent / target).resolve()
            for target in re.findall(r'"(\.\.?/[\w./-]+\.js)"', path.read_text())
        }
        for path in ASSETS.rglob("*.js")
    }
    assert set(graphlib.TopologicalSorter(imports).static_order()) == set(imports)
    model = ASSETS / "js" / "model"
    assert {used.parent for path in model.iterdir() for used in imports[path]} == {model}
