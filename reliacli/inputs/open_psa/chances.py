"""The law of a basic event, from its expression."""

from functools import cached_property

from reliacli.core.laws.downtime import Downtime
from reliacli.core.laws.families import Exponential, Fixed, Weibull
from reliacli.core.laws.law import Law, cumulative_hazard_of, hazard_of_unreliability
from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs.errors import InputError
from reliacli.inputs.open_psa import expressions
from reliacli.inputs.open_psa.expressions import MISSION_TIME, Expression, Operation, Origin, Undefined
from reliacli.inputs.open_psa.kinks import kinks_of
from reliacli.inputs.open_psa.operators import EXPONENTIAL, PROBABILITY, WEIBULL

_JUST_AFTER_START = 1e-6  # In hours.


class ExpressedChance(Downtime):
    """A chance that is any expression of the time. Where that has no value, the model is refused."""

    def __init__(self, chance: Operation) -> None:
        self._chance = chance

    @cached_property
    def _steps(self) -> list[Operation]:
        return expressions.steps_to(self._chance)

    def cumulative_hazard(self, t: Array) -> Array:
        """H = -ln(1 - Q)."""
        chance = expressions.evaluate(self._steps, t)
        if np.isnan(chance).any():
            # A mean over the time so far is 0 / 0 at the start, and its limit is meant.
            chance = expressions.evaluate(self._steps, np.where(np.isnan(chance) & (t == 0), _JUST_AFTER_START, t))
        if np.isnan(chance).any():
            raise InputError(expressions.why_undefined(self._steps, float(t[np.isnan(chance)].max())))
        return cumulative_hazard_of(1 - chance, chance)

    def kinks(self, until: float) -> list[float]:
        """The tests, and the times at which a condition changes."""
        return kinks_of(self._steps, until)


def as_probability(expression: Expression, origin: Origin) -> float | Operation:
    """An expression that must lie from 0 to 1."""
    if isinstance(expression, float) and 0 <= expression <= 1:
        return expression  # Nearly every event of a large model, which so needs no arrays.
    checked = expressions.operation(PROBABILITY, [expression], origin)
    if isinstance(checked, Undefined):
        raise InputError(checked.problem)
    assert isinstance(checked, float | Operation)
    return checked


def law_of(expression: Expression, origin: Origin) -> Law:
    """A fixed chance or a life where the expression is one, and otherwise a chance of being down."""
    if isinstance(expression, Operation):
        *settings, time = expression.arguments
        constants = [setting for setting in settings if isinstance(setting, float)]
        if time is MISSION_TIME and len(constants) == len(settings):
            if expression.operator is EXPONENTIAL:
                return Exponential(constants[0])
            if expression.operator is WEIBULL:
                scale, shape, shift = constants
                return Weibull(shape=shape, scale=scale, location=shift)
    chance = as_probability(expression, origin)
    if isinstance(chance, Operation):
        return ExpressedChance(chance)
    return Fixed(hazard_of_unreliability(chance))
