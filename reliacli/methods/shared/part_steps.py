"""The derivation for one part."""

import math

from reliacli.core.laws import families
from reliacli.core.laws.law import Law
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.methods.shared.life import show_reliability
from reliacli.methods.shared.part_findings import Findings, OnePart, Repair
from reliacli.wording import percent


def show_steps(case: OnePart, found: Findings, derivation: Derivation) -> None:
    """From the law to the mission, the lives and the availability."""
    law = found.law
    _show_parameters(case, law, derivation)
    if case.time is not None:
        show_reliability(derivation, "Reliability", law, case.time)
    if found.hazard is not None:
        _show_uses_of_reliability(case, found, derivation)
    if law.has_fixed_part:
        derivation.remark("A fixed reliability holds over the mission, and gives no life.")
    mean = found.mean.value
    if mean is not None and (case.has("age") or not case.has("mttf")):
        _show_mean(law, mean, derivation)
    for level, life in found.lives.items():
        if 0 < life < math.inf:
            _show_life(law, level, life, derivation)
    if found.repair is not None and found.repair.mttf < math.inf:
        _show_repair(found.repair, derivation)


def _show_parameters(case: OnePart, law: Law, derivation: Derivation) -> None:
    if case.mttf is not None and law.rate is not None:
        derivation.step("Failure rate", "rate = 1 / mttf", law.rate, unit=units.RATE, values={"mttf": case.mttf})
    if case.scale is not None and law.rate is not None:
        title = "Failure rate, which is constant at a shape of 1"
        derivation.step(title, "rate = 1 / scale", law.rate, unit=units.RATE, values={"scale": case.scale})
    if case.mttf is not None and isinstance(law, families.Weibull):
        values = {"mttf": case.mttf, "shape": law.shape}
        equation = "scale = mttf / gamma(1 + 1 / shape)"
        derivation.step("Characteristic life", equation, law.scale, unit=units.DURATION, values=values)
    if case.b10 is not None and isinstance(law, families.Weibull):
        values = {"b10": case.b10, "location": law.location, "shape": law.shape}
        equation = "scale = (b10 - location) / (-ln(0.9))^(1 / shape)"
        derivation.step("Characteristic life", equation, law.scale, unit=units.DURATION, values=values)


def _show_uses_of_reliability(case: OnePart, found: Findings, derivation: Derivation) -> None:
    if case.fleet is not None and found.failures is not None:
        values = {"N": case.fleet, "Q": found.failures / case.fleet}
        derivation.step("Parts that fail, with Q = 1 - R", "failed = N * Q", found.failures, values=values)
    if case.fleet is not None and found.failures_if_replaced is not None and found.hazard is not None:
        title = "Failures with replacement, with H = -ln R"
        derivation.step(title, "M = N * H", found.failures_if_replaced, values={"N": case.fleet, "H": found.hazard})
    if case.time is not None and found.equivalent_mttf is not None and found.hazard is not None:
        title = "At a constant rate, with H = -ln R"
        values = {"t": case.time, "H": found.hazard}
        derivation.step(title, "mttf = t / H", found.equivalent_mttf, unit=units.DURATION, values=values)


def _show_mean(law: Law, mean: float, derivation: Derivation) -> None:
    if law.rate is not None:
        derivation.step("Mean life", "mttf = 1 / rate", mean, unit=units.DURATION, values={"rate": law.rate})
    elif isinstance(law, families.Weibull):
        values = {"location": law.location, "scale": law.scale, "shape": law.shape}
        equation = "mttf = location + scale * gamma(1 + 1 / shape)"
        derivation.step("Mean life", equation, mean, unit=units.DURATION, values=values)
    elif isinstance(law, families.Lognormal):
        values = {"median": law.median, "sigma": law.sigma}
        derivation.step("Mean life", "mttf = median * exp(sigma^2 / 2)", mean, unit=units.DURATION, values=values)
    else:
        from reliacli.methods.shared import further_steps  # Few runs need them.

        further_steps.show_mean(derivation, law, mean)


def _show_life(law: Law, level: float, life: float, derivation: Derivation) -> None:
    title = f"Life at {percent(level)} reliability"
    if law.rate is not None:
        derivation.step(title, "t = -ln(R) / rate", life, unit=units.DURATION, values={"R": level, "rate": law.rate})
    elif isinstance(law, families.Weibull):
        values = {"R": level, "location": law.location, "scale": law.scale, "shape": law.shape}
        derivation.step(title, "t = location + scale * (-ln(R))^(1 / shape)", life, unit=units.DURATION, values=values)
    else:
        from reliacli.methods.shared import further_steps

        further_steps.show_life(derivation, title, law, level=level, life=life)


def _show_repair(repair: Repair, derivation: Derivation) -> None:
    values = {"mttf": repair.mttf, "mttr": repair.mttr}
    derivation.step(
        "Availability, with the mttf as new", "A = mttf / (mttf + mttr)", repair.availability, values=values
    )
    derivation.step("Unavailability", "U = mttr / (mttf + mttr)", repair.unavailability, values=values)
    year = derivation.life_unit.year
    if repair.downtime_per_year is not None and year is not None:
        values = {"U": repair.unavailability, "year": year}
        title = "Down time in a year"
        derivation.step(title, "down = U * year", repair.downtime_per_year, unit=units.DURATION, values=values)
