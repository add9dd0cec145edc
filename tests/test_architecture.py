import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from tests.support import EXAMPLES, ROOT

LAYERS = ["cli", "render", "methods", "engine", "inputs", "report", "wording", "core"]


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for path in sorted((ROOT / "reliacli").rglob("*.py"))}


def imports_of(module):
    """Every module that it imports anywhere, in functions and for type checking too."""
    imported = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            imported.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                imported.add(submodule if submodule in MODULES else node.module)
    return imported


def layer_of(module):
    """None for the package's own top, and for other packages."""
    package, _, inner = module.partition(".")
    layer = inner.partition(".")[0]
    return layer if package == "reliacli" and layer in LAYERS else None


def test_every_module_is_in_a_layer():
    assert [module for module in MODULES if layer_of(module) is None] == ["reliacli", "reliacli.__main__"]


@pytest.mark.parametrize("layer", LAYERS[1:])
def test_imports_run_downward(layer):
    above = LAYERS[: LAYERS.index(layer)]
    modules = [module for module in MODULES if layer_of(module) == layer]
    assert modules
    for module in modules:
        assert [name for name in imports_of(module) if layer_of(name) in above] == [], module


def test_imports_run_in_no_circle():
    graph = {module: imports_of(module) & MODULES.keys() for module in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)  # A circle raises an error that names it.


def test_core_knows_nothing_of_the_interface():
    for module in MODULES:
        if layer_of(module) == "core":
            packages = {name.partition(".")[0] for name in imports_of(module)}
            assert packages.isdisjoint({"yaml", "typer", "rich", "matplotlib"}), module


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [
        ("bearing reducer-selection.yaml --explain", "numpy scipy pydantic"),
        ("weibull-fit seal-lives.csv", "scipy oxidd"),
        ("system bridge.yaml", "scipy oxidd"),
        ("system --help", "numpy"),
        ("system --shape 2 --scale 9 --time 5 --explain", "reliacli.core.laws.further_families"),
        ("system --distribution loglogistic --shape 3 --scale 9 --time 5", "scipy"),
        ("bearing --help", "numpy scipy pydantic rich yaml"),
        ("test-plan --reliability 0.9 --confidence 0.9", "numpy scipy yaml"),
        ("test-plan test-success-run.yaml --format json", "reliacli.core.plans.sequential"),
        ("bearing reducer.yaml", "reliacli.inputs.tables.table reliacli.cli.saving reliacli.render.steps"),
        ("bearing reducer.yaml --format markdown", "rich reliacli.methods.bearing.shafts.presenting"),
        ("bearing 6205 --radial 2kN --speed 900", "numpy reliacli.inputs.tables.table reliacli.methods.bearing.set"),
        ("test-plan --units 9 --confidence 0.9", "reliacli.methods.shared.life reliacli.methods.test_plan.mtbf"),
        ("weibull-fit seal-lives.csv --time 100", "reliacli.methods.shared.part"),
    ],
)
def test_what_a_run_does_not_need_stays_unloaded(arguments, absent):
    script = "import sys; from reliacli.cli import execute; print(execute(sys.argv[1:]), *sys.modules, file=sys.stderr)"
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments.split()], cwd=EXAMPLES, capture_output=True, text=True
    )
    status, *loaded = done.stderr.split()
    assert status == "0"
    assert set(loaded).isdisjoint(absent.split())
