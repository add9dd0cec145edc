"""The minimal sets of failed variables that stop a diagram, found with oxidd."""

from collections.abc import Callable
from typing import Any

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from reliacli.core.system.diagram import Diagram
from reliacli.core.system.graph import NODE_BUDGET, TooLarge
from reliacli.core.system.oxidd_dump import diagram_from
from reliacli.core.system.oxidd_manager import Manager, new_manager

_SPARE_NODES = 100_000
_SET_NODES_PER_NODE = 300


def minimal_sets(diagram: Diagram, *, is_coherent: bool) -> Diagram:
    """The sets as a zero-suppressed diagram, whose `works` side takes the variable."""
    try:
        return _of_coherent(diagram if is_coherent else _without_complements(diagram))
    except DDMemoryError:
        raise TooLarge from None


def _without_complements(diagram: Diagram) -> Diagram:
    """The diagram that has failed once any subset of the failed variables would stop this one."""
    manager = _manager_for(diagram, BDDManager)
    manager.add_vars(len(diagram.levels))
    functions = [manager.false(), manager.true()]  # By node.
    for height, level in enumerate(diagram.levels, 1):
        variable = manager.var(len(diagram.levels) - height)
        for works, fails in level.branches():
            functions.append(variable.ite(functions[works], functions[works] & functions[fails]))
    return _with_variables_of(diagram, diagram_from(manager, [functions[diagram.roots[0]]]))


def _of_coherent(diagram: Diagram) -> Diagram:
    manager = _manager_for(diagram, ZBDDManager)
    manager.add_vars(len(diagram.levels))
    sets: list[Any] = [manager.base(), manager.empty()]  # By node. The empty set cuts FAILS, and none cuts WORKS.
    for height, level in enumerate(diagram.levels, 1):
        variable = manager.singleton(len(diagram.levels) - height)
        for works, fails in level.branches():
            # A repair never stops the system, so a minimal cut needs this failure unless it is a cut without it.
            only_if_failed = sets[works].imp_strict(sets[fails])
            sets.append(variable.make_node(only_if_failed, sets[works]))
    return _with_variables_of(diagram, diagram_from(manager, [sets[diagram.roots[0]]]))


def _manager_for(diagram: Diagram, manager_type: Callable[[int, int, int], Manager]) -> Manager:
    budget = min(NODE_BUDGET, _SPARE_NODES + _SET_NODES_PER_NODE * diagram.size)
    return new_manager(manager_type, budget, cache_entries=budget // 4)


def _with_variables_of(original: Diagram, derived: Diagram) -> Diagram:
    """The derived diagram with the original's numbers for the variables, which oxidd counts by level from the top."""
    from_top = [level.variable for level in reversed(original.levels)]
    return Diagram([level._replace(variable=from_top[level.variable]) for level in derived.levels], derived.roots)
