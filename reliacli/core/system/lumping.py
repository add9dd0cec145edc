"""The states of a module whose parts fail and are repaired at constant rates, with equal parts and modules lumped.

Of equal members that play the same role, a state says only how many are in each of their own states.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.system.graph import Gate, Item, bottom_up, copies_in, copies_needed
from reliacli.core.system.modules import Modules

MOST_STATES = 1200  # Of one module.
_MOST_GATES_WORKED = 2_000_000  # In telling the working states of one module with shared parts from the failed.
_TOO_MANY = f"a module's Markov chain has over {MOST_STATES:,} states"


class Steps(NamedTuple):
    """A birth-death chain that is down in its last state. `repairing[j]` undoes `failing[j]`.

    A part has one step, and one that never fails has none.
    """

    failing: tuple[float, ...] = ()
    repairing: tuple[float, ...] = ()


class Move(NamedTuple):
    """A change of state. Where only the working states are listed, a failure leads `to` None."""

    rate: float
    to: int | None


class States:
    """The states by number, of which the first has no failure. Equal modules share one such object."""

    def __init__(self, moves: list[list[Move]], is_working: list[bool]) -> None:
        self.moves = moves
        self.is_working = is_working


class _Class(NamedTuple):
    """So many interchangeable copies of something."""

    states: States
    copies: int


_Census = tuple[tuple[int, int], ...]  # Of a class: each state that any copy is in, with the number that are.
_Rule = Callable[[tuple[int, ...]], bool]  # Whether a module works, from how many copies of each class do.


class Lumper:
    """Finds the states of modules from the bottom up."""

    def __init__(self, modules: Modules, steps: Mapping[Item, Steps]) -> None:
        self._modules = modules
        self._steps = steps
        self._of_item: dict[Item, States] = {}
        self._of_likeness: dict[object, States] = {}

    def until_failure(self, module: Item) -> States:
        """Its working states."""
        *inner, _ = bottom_up(module, lambda item: () if item in self._steps else self._modules.below(item))
        for item in inner:
            if item in self._modules.independent:
                self._of_item[item] = self._states(item, stops=False)
        return self._states(module, stops=True)

    def _states(self, module: Item, *, stops: bool) -> States:
        if module in self._steps or not isinstance(module, Gate) or module.kind == "standby":
            steps = self._steps.get(module, Steps())
            return self._shared((steps, stops), lambda: _of_steps(steps, stops=stops))
        members = self._modules.members[module]
        if module.kind in ("series", "parallel", "k_of_n") and self._modules.is_plain(module):
            copies: Counter[States] = Counter()
            for member in members:
                copies[self._of_item[member]] += member.count
            classes = [_Class(*entry) for entry in copies.items()]
            needed = copies_needed(module, copies_in(members))
            likeness = (needed, frozenset(classes), stops)
            return self._shared(likeness, lambda: _product(classes, lambda up: sum(up) >= needed, stops=stops))
        *inner, _ = self._modules.inside(module)
        variables = [item for item in inner if item in self._modules.independent]
        gates = [item for item in inner if isinstance(item, Gate) and item not in self._modules.independent]
        classes = [_Class(self._of_item[variable], variable.count) for variable in variables]
        return _product(classes, _rule_of_gates(self._modules, [*gates, module], variables), stops=stops)

    def _shared(self, likeness: object, make: Callable[[], States]) -> States:
        if likeness not in self._of_likeness:
            self._of_likeness[likeness] = make()
        return self._of_likeness[likeness]


def _of_steps(steps: Steps, *, stops: bool) -> States:
    last = len(steps.failing)
    if last == 0:
        return States([[]], [True])
    moves: list[list[Move]] = [[] for _ in range(last + 1)]
    for state, (failing, repairing) in enumerate(zip(*steps)):
        is_final = stops and state + 1 == last
        moves[state].append(Move(failing, None if is_final else state + 1))
        moves[state + 1].append(Move(repairing, state))
    if stops:
        return States(moves[:-1], [True] * last)
    if math.inf in steps.repairing:
        raise NoAnswer("needs an mttr above 0 for every redundant part")
    return States(moves, [True] * last + [False])


def _rule_of_gates(modules: Modules, gates: list[Gate], variables: list[Item]) -> _Rule:
    """For a module with shared parts or with arrows, whose `gates` run from the bottom up."""
    gates_worked = 0

    @cache
    def module_works(copies_up: tuple[int, ...]) -> bool:
        nonlocal gates_worked
        gates_worked += len(gates)
        if gates_worked > _MOST_GATES_WORKED:
            raise NoAnswer("a module has too many gates for its Markov chain")
        up = dict(zip(variables, copies_up))
        for gate in gates:
            members = modules.members[gate]
            if gate.kind in ("diagram", "network"):
                up[gate] = gate.wiring.connects([up[each] > 0 for each in members], one_way=gate.kind == "diagram")
            else:
                up[gate] = sum(up[member] for member in members) >= copies_needed(gate, copies_in(members))
        return up[gates[-1]] > 0

    return module_works


def _product(classes: list[_Class], rule: _Rule, *, stops: bool) -> States:
    """The states that the classes reach together; if it `stops`, without the module's failing."""
    if sum(len(each.states.moves) > 1 for each in classes) > MOST_STATES:
        raise NoAnswer(_TOO_MANY)

    def works(state: tuple[_Census, ...]) -> bool:
        return rule(tuple(map(_copies_working, classes, state)))

    found: list[tuple[_Census, ...]] = [tuple(((0, each.copies),) for each in classes)]
    number: dict[tuple[_Census, ...], int] = {found[0]: 0}
    all_moves = []
    for state in found:  # The list grows as it is read.
        moves = []
        for rate, following in _moves_from(state, classes):
            if following not in number and (not stops or works(following)):
                number[following] = len(found)
                found.append(following)
                if len(found) > MOST_STATES:
                    raise NoAnswer(_TOO_MANY)
            moves.append(Move(rate, number.get(following)))
        all_moves.append(moves)
    return States(all_moves, [works(state) for state in found])


def _copies_working(of: _Class, census: _Census) -> int:
    return sum(copies for state, copies in census if of.states.is_working[state])


def _moves_from(state: tuple[_Census, ...], classes: list[_Class]) -> Iterator[tuple[float, tuple[_Census, ...]]]:
    """One copy of one class makes a move of its own, at that move's rate times the copies that can make it."""
    for index, census in enumerate(state):
        for own_state, copies in census:
            for move in classes[index].states.moves[own_state]:
                assert move.to is not None
                changed = dict(census)
                changed[own_state] -= 1
                changed[move.to] = changed.get(move.to, 0) + 1
                following = tuple(sorted(entry for entry in changed.items() if entry[1] > 0))
                yield copies * move.rate, (*state[:index], following, *state[index + 1 :])
