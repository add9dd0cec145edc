"""The keys and the steps of a test of units that is longer or shorter than the service life."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Literal

from reliacli.core.numerics.normal import score_of_hazard
from reliacli.core.plans.conversion import MECHANISMS, NO_CONVERSION, Conversion, sigma10_of
from reliacli.engine.derivation import Derivation
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys, key
from reliacli.methods.test_plan.harsher import FACTOR_MEANING, FACTOR_SYNONYMS, Accelerated
from reliacli.methods.test_plan.words import UNITS
from reliacli.wording import figure

TIMED = "with time and test_time"
SCATTER_KEYS = ("shape", "sigma10", "sigma", "cv", "mechanism")


class Counted(Keys):
    """Units on test, and the failures among them."""

    units: int | None = key(kinds.COUNT, "The number of units on test", also=UNITS)
    failures: int = key(
        kinds.COUNT_FROM_ZERO, "The failures allowed, or seen", 0, also="f allowed_failures max_failures failed"
    )

    def check(self) -> Iterator[Problem]:
        """No unit fails twice."""
        if self.values.get("failures", 0) > self.values.get("units", math.inf):
            yield self.problem("failures", f"there cannot be more failures than units; give at most {self.units}")


class TimedTest(Counted, Accelerated):
    """The length of a test, and the scatter of life by which it stands for the service time."""

    test_time: float | None = key(
        kinds.DURATION, "How long each unit is tested", also="test_duration test_length time_per_unit"
    )
    acceleration: float = key(kinds.POSITIVE, FACTOR_MEANING, 1, only=TIMED, also=FACTOR_SYNONYMS)
    shape: float | None = key(
        kinds.POSITIVE, "Scatter of life: the Weibull shape", only=TIMED, also="beta slope weibull_shape"
    )
    sigma10: float | None = key(kinds.POSITIVE, "Scatter of life: the sd of log10 t", only=TIMED)
    sigma: float | None = key(kinds.POSITIVE, "Scatter of life: the sd of ln t", only=TIMED, also="sdlog log_sd")
    cv: float | None = key(kinds.CV, "Scatter of life: sd/mean of a normal law", only=TIMED)
    mechanism: str | None = key(kinds.Choice(*MECHANISMS), "A textbook's scatter for this kind of failure", only=TIMED)
    test_sigma10: float | None = key(
        kinds.POSITIVE, "sigma10 under test, if it differs", only="with a lognormal scatter"
    )
    test_cv: float | None = key(kinds.CV, "cv under test, if it differs", only="with a normal scatter")

    def check(self) -> Iterator[Problem]:
        """One key gives the scatter, and the acceleration is given in one way."""
        yield from super().check()
        yield from self.at_most_one(*SCATTER_KEYS)
        yield from self.check_acceleration()

    def conversion(self, time_ratio: float | None) -> Conversion:
        """The scatter, in service and under test. Only a test that is known to last the service time needs none."""
        in_service = self._scatter_in_service()
        if in_service is None:
            if time_ratio is not None and math.isclose(time_ratio, 1, rel_tol=1e-12):
                return NO_CONVERSION
            message = "missing; a test of another length than the service time needs the scatter of life"
            raise self.error("shape", f"{message}: give shape, sigma10, sigma, cv or mechanism")
        if in_service.measure == "sigma10" and self.test_sigma10 is not None:
            return in_service.with_test_scatter(self.test_sigma10)
        if in_service.measure == "cv" and self.test_cv is not None:
            return in_service.with_test_scatter(self.test_cv)
        return in_service

    def _scatter_in_service(self) -> Conversion | None:
        if self.shape is not None:
            return Conversion("shape", self.shape)
        if self.sigma10 is not None:
            return Conversion("sigma10", self.sigma10)
        if self.sigma is not None:
            return Conversion("sigma10", sigma10_of(self.sigma))
        if self.cv is not None:
            return Conversion("cv", self.cv)
        return None if self.mechanism is None else MECHANISMS[self.mechanism]


Sought = Literal["R", "Rt", "L"]
_TITLES = {
    "R": "Reliability in service",
    "Rt": "Reliability over the test",
    "L": "Effective test time over service time",
}
# For each measure of scatter, each of the three from the other two. k is the scatter under test over that in service.
_FORMULAS = {
    "shape": {"R": "Rt^(1 / L^shape)", "Rt": "R^(L^shape)", "L": "(ln(Rt) / ln(R))^(1 / shape)"},
    "sigma10": {
        "R": "Phi(log10(L) / sigma10 - k * ut)",
        "Rt": "Phi(-(u + log10(L) / sigma10) / k)",
        "L": "10^(sigma10 * (k * ut - u))",
    },
    "cv": {
        "R": "Phi((1 - 1 / L) / cv - k * ut / L)",
        "Rt": "Phi(((1 - L) / cv - u * L) / k)",
        "L": "(1 + cv * k * ut) / (1 + cv * u)",
    },
}


def note_mechanism(test: TimedTest, sheet: Sheet) -> None:
    """Say which scatter a mechanism stands for, since that decides the answer."""
    if test.has("mechanism"):
        preset = MECHANISMS[test.values["mechanism"]]
        sheet.note(
            f"The mechanism {test.values['mechanism']} has a textbook's scatter: {preset.measure} {preset.scatter}."
        )


def show_time_ratio(derivation: Derivation, test: TimedTest, service_time: float, *, time_ratio: float) -> None:
    """The step from a given test_time to L."""
    assert test.test_time is not None
    values = {"acceleration": test.factor(), "test_time": test.test_time, "t": service_time}
    derivation.step(_TITLES["L"], "L = acceleration * test_time / t", time_ratio, values=values)


def show_conversion(
    derivation: Derivation, conversion: Conversion, sought: Sought, *, test_hazard: float, time_ratio: float
) -> None:
    """The steps by which the `sought` one of R, Rt and L follows from the other two."""
    service_hazard = conversion.to_service(test_hazard, time_ratio)
    values = {"L": time_ratio, conversion.measure: conversion.scatter, "k": conversion.scatter_ratio}
    values |= {"R": math.exp(-service_hazard), "Rt": math.exp(-test_hazard)}
    if conversion.measure != "shape":
        if math.isinf(score_of_hazard(test_hazard)):
            derivation.remark(f"Rt is {values['Rt']:g}, which has no normal score, so the conversion is not shown.")
            return
        for name, symbol, hazard in (("R", "u", service_hazard), ("Rt", "ut", test_hazard)):
            score = score_of_hazard(hazard)
            values[symbol] = score
            if name != sought:
                equation = f"{symbol} = Phi_inv(1 - {name})"
                derivation.step(f"Normal score of {name}", equation, score, values=_finite(values))
            elif math.isinf(score):
                del values[symbol]  # The formula for R does not use its own score.
    title = _TITLES[sought]
    formula = _FORMULAS[conversion.measure][sought]
    if conversion.scatter_ratio == 1:
        formula = formula.replace("k * ", "").replace(" / k", "")
    else:
        title += ", with k the scatter under test over that in service"
    derivation.step(title, f"{sought} = {formula}", values[sought], values=values)


def _finite(values: dict[str, float]) -> dict[str, float]:
    return {symbol: value for symbol, value in values.items() if math.isfinite(value)}


def show_bound(derivation: Derivation, bound: float, *, failures: int, units: int, confidence: float) -> None:
    """The step from the count of failures to Rt, the lower bound on the reliability over the test."""
    title = "Reliability demonstrated over the test"
    if failures == 0:
        derivation.step(title, "Rt = (1 - C)^(1 / n)", bound, values={"C": confidence, "n": units})
    else:
        equation = f"P(at most {failures} of {units} fail | Rt) = 1 - {figure(confidence)}"
        derivation.numeric_step(title, "Rt", bound, equation=equation, method="the inverse of the beta function")
