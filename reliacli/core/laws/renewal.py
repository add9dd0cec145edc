"""The one renewal solver: the failures of a position at which each failed part is replaced by a new one.

The life is put on a lattice that keeps its mean, the renewal equation is solved by Fourier transform,
and the step is halved until extrapolations to a step of zero agree.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.laws.law import Law
from reliacli.core.laws.moments import mean_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.core.numerics.quadrature import chebyshev_rule

MOST_RENEWALS = 20_000
LEAST_STEPS = 2**9
MOST_STEPS = 2**19
TOLERANCE = 1e-6
LOOSE_TOLERANCE = 5e-5  # For the finest lattices, from an eighth of MOST_STEPS on.
_SCATTER_SHARES = (0.095, 0.865)  # The scatter is the time between these shares of the failures.
_STEPS_PER_SCATTER = 8  # Of the first lattice.
_MOST_KINKS = 20
_DAMPING = 1e-13  # Over the length of a transform.
_NEGLIGIBLE_CHANCE = 1e-13
_NEGLIGIBLE_TERM = 1e-17
_TINY = 1e-300  # Stands for 0 in a divisor.


class Failures(NamedTuple):
    """The mean number by a time, its slope there, and the chances of at least 1, 2, ... failures."""

    mean: float
    flow: float
    at_least: Array


def _half_cell_means(law: Law, step: float, cells: int) -> Array:
    """The mean of Q over each half of each cell."""
    coarse = chebyshev_rule(4)
    means = law.unreliability((np.arange(2 * cells)[:, None] + coarse.nodes) * step / 2) @ coarse.weights
    # Q may rise steeply from 0 or from a kink, so there the panels close in on the point.
    fine = chebyshev_rule(8)
    shares = np.append(0, 0.5 ** np.arange(40, -1, -1))
    for kink in [0.0, *law.kinks(step * cells)[:_MOST_KINKS]]:
        index = min(int(kink / (step / 2)), 2 * cells - 1)
        edges = np.append(index * step / 2, kink + shares * ((index + 1) * step / 2 - kink))
        points = edges[:-1, None] + np.diff(edges)[:, None] * fine.nodes
        means[index] = np.diff(edges) @ (law.unreliability(points) @ fine.weights) / (step / 2)
    return means


class _Lattice:
    """The renewal process on the nodes 0, step, ..., up to one beyond the time. In transforms, sums of lives multiply.

    The transforms are damped, so that what wraps around their end is negligible.
    """

    def __init__(self, law: Law, first: Law, time: float, *, steps: int) -> None:
        self.steps = steps
        self.step = time / steps
        self._nodes = steps + 2
        self._length = 4 * steps
        self._damping = np.exp(np.arange(self._nodes) * (math.log(_DAMPING) / self._length))
        halves = _half_cell_means(law, self.step, self._nodes)
        self._one_life = self._masses(halves)
        first_life = self._one_life if first is law else self._masses(_half_cell_means(first, self.step, self._nodes))
        # The last life is not on the lattice: it enters by the mean of Q around each node.
        around_nodes = (halves[::2] + np.append(0, halves[1:-1:2])) / 2
        self._second_failure = first_life * self._transform(around_nodes)

    def _transform(self, values: Array) -> Array:
        return np.fft.rfft(values * self._damping, self._length)

    def _masses(self, halves: Array) -> Array:
        """The transform of a life on the lattice. A node's mass is the rise in the mean of Q from cell to cell."""
        cell_means = (halves[::2] + halves[1::2]) / 2
        return self._transform(np.diff(cell_means, prepend=0))

    @cached_property
    def later_failures(self) -> Array:
        """The mean number of failures after the first, by each node: the geometric series of the transforms."""
        return np.fft.irfft(self._second_failure / (1 - self._one_life), self._length)[: self._nodes] / self._damping

    def at_least(self) -> Array:
        """The chances of at least 2, 3, ... failures by the time: one term of each inverse transform."""
        # The time lies at a quarter of the transform's length, so the phases repeat after four waves.
        quarter_turns = np.arange(len(self._second_failure)) % 4
        scale = 2 / self._length / self._damping[self.steps]
        terms = self._second_failure * np.exp(2j * np.pi * quarter_turns / 4) * scale
        terms[[0, -1]] /= 2  # Only these waves have no mirror image.
        one_life = self._one_life
        chances = [1.0]
        while chances[-1] > _NEGLIGIBLE_CHANCE and len(chances) < 5 * MOST_RENEWALS:
            chances.append(float(terms.sum().real))
            terms = terms * one_life
            if len(chances) % 4 == 0:  # Most waves soon die out, and dropping them now and then saves time.
                alive = np.abs(terms) > _NEGLIGIBLE_TERM
                terms = terms[alive]
                one_life = one_life[alive]
        return np.array(chances[1:])


class Renewal:
    """The renewal process of a life. `first` is the life of the part in place at the start, if that is not new.

        M(t) = Q(t) + ∫ M(t - u) dQ(u) from 0 to t

    >>> from reliacli.core.laws.groups import Erlang
    >>> round(Renewal(Erlang(1.0, 2)).by(3.0).mean, 5)  # t / 2 - (1 - exp(-2 t)) / 4
    1.25062
    """

    def __init__(self, law: Law, first: Law | None = None) -> None:
        self.law = law
        self.first = law if first is None else first

    def by(self, time: float) -> Failures:
        """The failures from the start up to a time."""
        first_failure = float(self.first.unreliability(time))
        first_density = float(self.first.density(time))
        if self._is_too_soon(time):
            return Failures(first_failure, first_density, np.array([first_failure]))

        def estimate(lattice: _Lattice) -> Array:
            before, now, after = lattice.later_failures[-3:]
            flow = first_density + (after - before) / (2 * lattice.step)
            return np.array([first_failure + now, flow, first_failure, *lattice.at_least()])

        def error_scale(estimates: Array) -> Array:
            mean = max(estimates[0], _TINY)
            flow = max(estimates[1], 1e-3 * mean / time)  # Between two waves of failures the flow all but vanishes.
            return np.array([mean, flow, *np.ones(len(estimates) - 2)])

        mean, flow, *chances = self._converged(time, estimate, error_scale).tolist()
        at_least = np.minimum.accumulate(np.clip(chances, 0, 1))
        return Failures(max(mean, first_failure), max(flow, first_density), at_least)

    def curve(self, time: float, points: int = LEAST_STEPS) -> tuple[Array, Array]:
        """Evenly spaced times after 0, and the renewal function at each. `points` divides LEAST_STEPS."""
        numbers = np.arange(1, points + 1)
        times = time * numbers / points
        first_failure = self.first.unreliability(times)
        if self._is_too_soon(time):
            return times, first_failure

        def estimate(lattice: _Lattice) -> Array:
            stride = lattice.steps // points
            return first_failure + lattice.later_failures[stride : lattice.steps + 1 : stride]

        def error_scale(means: Array) -> Array:
            # The first eighth of the points are the least accurate, and the least needed.
            slack = np.maximum(1, (points / 8 / numbers) ** 2)
            return slack * max(means[-1], _TINY)

        return times, np.maximum(first_failure, self._converged(time, estimate, error_scale))

    def _is_too_soon(self, time: float) -> bool:
        """Whether a second failure is out of the question, so that the lattice would add only rounding noise."""
        both_last_half = self.first.unreliability(time / 2) == 0 and self.law.unreliability(time / 2) == 0
        return both_last_half or min(self.first.unreliability(time), self.law.unreliability(time)) < 1e-100

    def _first_steps(self, time: float) -> int:
        """A power of 2 that resolves the scatter of the life, and leaves room to halve the step twice."""
        mean = mean_of(self.law).value
        if mean is not None and time > MOST_RENEWALS * mean:
            raise NoAnswer(f"a position would use more than {MOST_RENEWALS:,} parts in that time; shorten it")
        scatter = float(np.ptp(self.law.times_of_failing(np.array(_SCATTER_SHARES))))
        if time > scatter * MOST_STEPS / 4:
            cure = "shorten it, or give the real scatter"
            raise NoAnswer(f"the life scatters too little to follow over so long a time; {cure}")
        power = np.ceil(np.log2(_STEPS_PER_SCATTER * time / scatter + 1))
        return 2 ** int(np.clip(power, math.log2(LEAST_STEPS), math.log2(MOST_STEPS) - 2))

    def _converged(self, time: float, estimate: Callable[[_Lattice], Array], scale: Callable[[Array], Array]) -> Array:
        """The estimates at a step of 0. Their error falls as step², so Richardson's (4 fine - coarse) / 3 drops it.

        `scale` gives the size against which the error of each estimate is held.
        """
        steps = self._first_steps(time)
        coarse = estimate(_Lattice(self.law, self.first, time, steps=steps))
        previous = None
        while steps < MOST_STEPS:
            steps *= 2
            fine = estimate(_Lattice(self.law, self.first, time, steps=steps))
            extrapolated = _difference(4 * fine, coarse) / 3
            if previous is not None:
                change = np.abs(_difference(extrapolated, previous))[: len(extrapolated)]
                tolerance = TOLERANCE if steps < MOST_STEPS // 8 else LOOSE_TOLERANCE
                if (change / scale(extrapolated)).max() < tolerance:
                    return extrapolated
            coarse = fine
            previous = extrapolated
        raise NoAnswer("the renewal equation did not converge; the life is too irregular for so long a time")


def _difference(one: Array, other: Array) -> Array:
    """The shorter array counts as 0 beyond its end."""
    size = max(len(one), len(other))
    return np.pad(one, (0, size - len(one))) - np.pad(other, (0, size - len(other)))


class TotalCount(NamedTuple):
    """The chances of at most `least`, `least` + 1, ... failures. Fewer than `least` are out of the question."""

    least: int
    at_most: Array


def total_count(at_least: Array, positions: int) -> TotalCount:
    """The failures of independent positions together, from one position's chances of at least 1, 2, ... failures.

    The transform of the total's distribution is that of one position's, to the power of their number.

    >>> total_count(np.array([0.5]), 2).at_most[:3].round(12).tolist()  # Two coins
    [0.25, 0.75, 1.0]
    """
    exactly = -np.diff(np.concatenate([[1.0], at_least, [0.0]]))
    counts = np.arange(len(exactly))
    mean = float(exactly @ counts)
    variance = float(exactly @ (counts - mean) ** 2)
    # The transform covers only this reach on each side of the total's mean, and wraps around.
    reach = 12 * math.sqrt(positions * variance) + len(exactly) + 30
    least = max(0, int(positions * mean - reach))
    length = 2 ** math.ceil(math.log2(2 * reach + 2))
    wrapped = np.fft.irfft(np.fft.rfft(exactly, length) ** positions, length)
    return TotalCount(least, np.minimum(1, np.cumsum(np.maximum(np.roll(wrapped, -least % length), 0))))
