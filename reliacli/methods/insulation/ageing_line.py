"""The keys of an endurance test, and the line that is fitted to its lives."""

import math
from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.arrhenius import ArrheniusFit
from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.estimate import Target
from reliacli.core.fitting.stress_checks import Bend, bend_of
from reliacli.core.fitting.stress_levels import levels_of
from reliacli.core.numerics.deferred import Array, np
from reliacli.inputs import kinds
from reliacli.inputs.keys import key
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.insulation import temperature_column
from reliacli.methods.shared.confidence import Confidence
from reliacli.methods.shared.life_data.keys import B10, LifeData
from reliacli.methods.shared.life_data.observations import Observations
from reliacli.methods.shared.life_data.pooling import pooling_warnings
from reliacli.methods.shared.life_stress import MEDIAN
from reliacli.report import Caution
from reliacli.wording import figure

_SAME_TEMPERATURE = 1e-6  # K


class Endurance(LifeData, Confidence):
    """Lives of specimens that were aged at several temperatures."""

    spellings = LifeData.spellings | {"temperature": temperature_column.SPELLINGS}

    data: Node = key(kinds.FILE, "Life data with a temperature column", required=True)
    distribution: str = key(
        kinds.Choice("lognormal", "weibull"),
        "The scatter of life at one temperature",
        "lognormal",
        decides=True,
        also="dist",
    )
    reference_life: float = key(kinds.DURATION, "The median life that defines the temperature index", "20000 h")
    temperature: float | None = key(
        kinds.TEMPERATURE,
        "The service temperature, for the lives there",
        also="temp service_temperature use_temperature use_temp operating_temperature",
    )

    def settle_own_roles(self, table: DataTable) -> None:
        """Find the temperature of each test."""
        temperature_column.settle(table)


class AgeingLine(NamedTuple):
    """The fitted line, and what is read off it."""

    data: Observations
    celsius: Array  # Of each row of the sample.
    fit: ArrheniusFit
    temperature_index: Estimated
    halving: float | None
    median_life: Estimated  # At the service temperature.
    b10: Estimated
    activation_energy: Estimated
    intercept: Estimated
    slope: Estimated
    sigma: Estimated
    bend: Bend | None
    pooling: list[Caution]


def compute(case: Endurance) -> AgeingLine:
    """Fit Arrhenius's law to the lives, and find where it gives the reference life."""
    data = Observations(case)
    celsius = data.numbers("temperature", kinds.TEMPERATURE)
    fit = _fitted(data, celsius, case.distribution)
    if case.scope.life_unit.hours is None:
        case.demand("reference_life", why=f"for lives in {case.scope.life_unit.name}, since the usual one is 20000 h")
    reference_life = case.reference_life
    absent = Estimated(None)

    def estimated(target: Target) -> Estimated:
        if not math.isfinite(target.value):
            return absent
        return Estimated(target.value, fit.bounds(target, case.level))

    return AgeingLine(
        data=data,
        celsius=celsius,
        fit=fit,
        temperature_index=estimated(fit.temperature_for(reference_life)) if fit.heat_shortens_life else absent,
        halving=fit.halving_interval(reference_life) if fit.heat_shortens_life else None,
        median_life=life_in_service(case, fit, MEDIAN),
        b10=life_in_service(case, fit, B10),
        activation_energy=estimated(fit.coefficient(0)),
        intercept=estimated(fit.intercept()),
        slope=estimated(fit.slope()),
        sigma=Estimated(fit.sigma().value, fit.sigma_bounds(case.level)),
        bend=bend_of(fit, levels_of(fit.stresses)),
        pooling=pooling_warnings(data.table, fit.at_one_condition(), data.source, modelled=celsius),
    )


def life_in_service(case: Endurance, fit: ArrheniusFit, reliability: float) -> Estimated:
    """The life at a reliability and the service temperature, with its bounds."""
    service = case.temperature
    if service is None or not math.isfinite(life := fit.life(reliability, [service]).value):
        return Estimated(None)
    return Estimated(life, fit.life_bounds(reliability, service, case.level))


def _fitted(data: Observations, celsius: Array, distribution: str) -> ArrheniusFit:
    tested = celsius[data.sample.failed]
    if len(tested) == 0 or np.ptp(tested) < _SAME_TEMPERATURE:
        found = "at none" if len(tested) == 0 else f"only at {figure(float(tested[0]))} °C"
        message = f"a slope needs failures at two temperatures or more, and they are {found}; test at another"
        raise data.table.error(message)
    try:
        return ArrheniusFit(data.sample, celsius, distribution)
    except NoAnswer:
        message = "one line fits every failure, so the scatter has no estimate; test more specimens"
        raise data.table.error(message) from None
