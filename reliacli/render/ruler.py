"""One axis of a chart: its scale, its range and its ticks."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from reliacli.core.numerics.normal import normal_quantile
from reliacli.report import Axis, Scale
from reliacli.wording import figure, percent

_LARGEST_POWER = 300
_LARGEST = 1e300
_ZERO_CELSIUS = 273.15  # In kelvin.
_MARGIN = 0.04  # Of the range, at each end.
_LEAST_GAP = 0.75  # Between ticks, as a share of the gap between evenly spaced ones.

# The ticks of probability paper, the most wanted first.
_MAIN_SHARES = (0.1, 0.01, 0.5, 0.9, 0.99, *(10.0**-power for power in range(3, 13)), 0.999, 0.9999)
_MINOR_SHARES = (0.05, 0.2, 0.02, 0.3, 0.7, 0.005, 0.002, 0.0005, 0.0002)


class _Paper(NamedTuple):
    """What is spaced evenly along a scale, and the open range of the values that it can show."""

    spacing: Callable[[float], float]
    above: float
    below: float


_PAPERS: dict[Scale, _Paper] = {
    "linear": _Paper(float, -_LARGEST, _LARGEST),
    "log": _Paper(math.log, 0, _LARGEST),
    "weibull": _Paper(lambda share: math.log(-math.log1p(-share)), 0, 1),
    "normal": _Paper(normal_quantile, 0, 1),
    "logistic": _Paper(lambda share: math.log(share) - math.log1p(-share), 0, 1),
    "arrhenius": _Paper(lambda celsius: -1000 / (celsius + _ZERO_CELSIUS), -_ZERO_CELSIUS, _LARGEST),
}


class Tick(NamedTuple):
    """A labelled position on an axis."""

    position: float
    label: str


def can_show(axis: Axis, value: float | None) -> bool:
    """Whether the axis has a place for the value. None, the missing half of a mark, needs none."""
    paper = _PAPERS[axis.scale]
    return value is None or paper.above < value < paper.below


class Ruler:
    """An axis that holds the given values, with a margin. Positions on it run from 0 to 1."""

    def __init__(self, axis: Axis, values: Iterable[float | None]) -> None:
        known = [value for value in values if value is not None]
        self._axis = axis
        self._spacing = _PAPERS[axis.scale].spacing
        self._least = min(known)
        self._most = max(known)
        self._has_whole_values = all(value == round(value) for value in known)
        start = self._spacing(self._least)
        end = self._spacing(self._most)
        margin = _margin(start, end)
        starts_at_zero = axis.scale == "linear" and start == 0
        self._start = start if starts_at_zero else start - margin
        self._end = end + margin

    def position(self, value: float) -> float:
        """Where a value lies."""
        return (self._spacing(value) - self._start) / (self._end - self._start)

    def ticks(self, about: int) -> list[Tick]:
        """About so many ticks, in order. The roundest values are taken first, as long as they stay apart."""
        ticks: list[Tick] = []
        for value, label in self._candidates(about).items():
            position = self.position(value)
            if 0 <= position <= 1 and all(abs(position - tick.position) >= _LEAST_GAP / about for tick in ticks):
                ticks.append(Tick(position, label))
        return sorted(ticks)

    def _candidates(self, about: int) -> dict[float, str]:
        """Round values with their labels."""
        scale = self._axis.scale
        if scale in ("weibull", "normal", "logistic"):
            return {share: percent(share) for share in _MAIN_SHARES + _MINOR_SHARES}
        if scale == "linear":
            return self._even_steps(self._start, self._end, about, least_step=1 if self._has_whole_values else 0)
        if scale == "arrhenius":
            return self._even_steps(self._least - 5, self._most + 5, about)
        if self._most <= 4 * self._least:  # Too short for decades.
            return self._even_steps(self._least * 0.97, self._most * 1.03, about)
        return self._decades(about)

    def _decades(self, about: int) -> dict[float, str]:
        """The powers of ten, then twice and five times those if there is room."""
        lowest = max(-_LARGEST_POWER, math.floor(self._start / math.log(10)))
        highest = min(_LARGEST_POWER, math.ceil(self._end / math.log(10)))
        powers = range(lowest, highest + 1)
        multiples = (1,) if len(powers) > about / 2 + 1 else (1, 2, 5)
        values = [float(f"{multiple}e{power}") for multiple in multiples for power in powers]
        return {value: _label(value, digits=1) for value in values}

    def _even_steps(self, low: float, high: float, about: int, *, least_step: float = 0) -> dict[float, str]:
        """The multiples of a step that is 1, 2 or 5 times a power of ten."""
        rough_step = max((high - low) / about, least_step)
        power = math.floor(math.log10(rough_step))
        round_steps = [multiple * 10.0**power for multiple in (1, 2, 5, 10)]
        step = min(step for step in round_steps if step >= rough_step)
        largest_power = math.floor(math.log10(max(abs(low), abs(high))))
        digits = max(1, largest_power - power + 1)
        candidates = {}
        for index in range(math.ceil(low / step), math.floor(high / step) + 1):
            value = float(f"{index * step:.{digits}g}")  # Rounded, since 3 * 0.1 is not 0.3.
            if value > _PAPERS[self._axis.scale].above:
                candidates[value] = _label(value, digits)
        return candidates


def _margin(start: float, end: float) -> float:
    if end - start > 1e-12 * abs(end) + 1e-290:
        return _MARGIN * (end - start)
    # The values are one and the same, but for rounding, and the axis must still have a length.
    margin = 0.1 * abs(end) + 1e-9
    return margin + 1 if end == 0 else margin


def _label(value: float, digits: int) -> str:
    """A value of so many significant digits. Millions with few digits are written as 2.5e6."""
    if abs(value) < 1e6 or digits > 5:
        return figure(value, max(digits, 6))
    mantissa, exponent = f"{value:.{digits}e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
