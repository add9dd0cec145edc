"""The decision diagram of a module with shared parts or with arrows, built by oxidd.

No one order of variables suits every model, so each is tried within a small budget before a larger one.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from reliacli.core.system.diagram import ModuleDiagram
from reliacli.core.system.effort import MOST_NODES_WATCHED, Attempt
from reliacli.core.system.gate_functions import function_of
from reliacli.core.system.graph import NODE_BUDGET, Gate, Item, TooLarge, copies_in, each_copy
from reliacli.core.system.modules import Modules
from reliacli.core.system.orders import Order, variable_orders
from reliacli.core.system.oxidd_dump import diagram_from
from reliacli.core.system.oxidd_manager import new_manager

_MOST_ITEMS = 200_000
_MOST_COUNTS = 500  # In one trial. Counting the nodes takes a step for each variable.
_CACHE_PER_GATE = 2000  # For the least budget. A cache takes time to set up, and there may be many small modules.


def module_diagram(modules: Modules, top: Gate, watched: set[Item], attempts: Sequence[Attempt]) -> ModuleDiagram:
    """The diagram of the module `top`. Unless it is large, it has a further root for each watched gate inside it."""
    items = modules.inside(top)
    if copies_in(items) > _MOST_ITEMS:
        raise TooLarge
    inner_gates = [item for item in items if isinstance(item, Gate) and item not in modules.independent]
    gates = [*inner_gates, top]
    orders: Iterable[Order] = _distinct(variable_orders(modules, gates))
    for attempt in attempts:
        failures: list[_Failure] = []
        for order in islice(orders, attempt.orders):
            build = _Build(modules, gates, order, attempt=attempt)
            if build.succeeds(watched):
                return build.diagram()
            failures.append(_Failure(order, build.gates_done, build.nodes_used))
            del build  # So that two managers never take memory at once.
        failures.sort(key=lambda failure: (-failure.gates_done, failure.nodes_used))
        orders = [failure.order for failure in failures]
    raise TooLarge


class _Failure(NamedTuple):
    """How far an order got, and with how many nodes. Those that got furthest go first in the next attempt."""

    order: Order
    gates_done: int
    nodes_used: int


def _distinct(orders: Iterable[Order]) -> Iterator[Order]:
    seen = []
    for order in orders:
        if order not in seen:
            seen.append(order)
            yield order


class _Build:
    """The functions of a module's gates for one order of variables, made from the bottom up."""

    def __init__(self, modules: Modules, gates: list[Gate], order: Order, *, attempt: Attempt) -> None:
        self.gates_done = 0
        self.nodes_used = 0
        self._members = modules.members
        self._gates = gates
        self._variables = each_copy(order)
        self._budget = attempt.nodes
        self._is_trial = attempt.nodes < NODE_BUDGET
        self._uses_left = Counter(member for gate in gates for member in modules.members[gate])
        self._watched: dict[Item, BDDFunction] = {}
        # oxidd collects garbage in another thread when it is nearly full. With room to spare, that happens only in a
        # trial that has failed anyway, and so the choice of an order never depends on timing.
        capacity = attempt.nodes * 5 // 4 if self._is_trial else attempt.nodes
        cache = attempt.cache_entries
        if attempt.nodes <= MOST_NODES_WATCHED:
            cache = min(cache, _CACHE_PER_GATE * len(gates))
        self._manager = new_manager(BDDManager, capacity, cache)
        self._functions: dict[Item, list[BDDFunction]] = {}  # One for each copy.

    def succeeds(self, watched: set[Item]) -> bool:
        """Make the functions, for as long as they keep within the budget."""
        self._manager.add_vars(len(self._variables))
        try:
            for number, item in enumerate(self._variables):
                self._functions.setdefault(item, []).append(self._manager.var(number))
            if self._is_trial:
                return self._trial_succeeds(watched)
            self._build_collecting_garbage()
        except DDMemoryError:
            return False
        return True

    def diagram(self) -> ModuleDiagram:
        """What has been built, in arrays."""
        top = self._gates[-1]
        roots: dict[Item, BDDFunction] = {top: self._functions[top][0]}
        if self._watched and self._manager.num_inner_nodes() > MOST_NODES_WATCHED:
            self._manager.gc()
        if self._watched and self._manager.num_inner_nodes() <= MOST_NODES_WATCHED:
            roots.update(self._watched)
        return ModuleDiagram(diagram_from(self._manager, list(roots.values())), self._variables, list(roots))

    def _trial_succeeds(self, watched: set[Item]) -> bool:
        """Every node that was ever made counts, as a measure of the work."""
        stride = 1 + len(self._gates) // _MOST_COUNTS
        for start in range(0, len(self._gates), stride):
            for gate in self._gates[start : start + stride]:
                self._add(gate)
                if gate in watched:
                    self._watched[gate] = self._functions[gate][0]
            nodes = self._manager.num_inner_nodes()
            if nodes > self._budget or self._manager.gc_count() > 0:
                return False
            self.gates_done = start + stride
            self.nodes_used = nodes
        return True

    def _build_collecting_garbage(self) -> None:
        for gate in self._gates:
            try:
                self._add(gate)
            except DDMemoryError:
                freed_nodes = self._manager.gc()
                if freed_nodes < self._budget // 4:
                    raise
                self._add(gate)

    def _add(self, gate: Gate) -> None:
        operands = [function for member in self._members[gate] for function in self._functions[member]]
        self._functions[gate] = [function_of(self._manager, gate, operands)]
        for member in self._members[gate]:
            self._uses_left[member] -= 1
            if self._uses_left[member] == 0:
                del self._functions[member]  # So that its nodes can be freed.
