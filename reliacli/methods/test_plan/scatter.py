"""The keys of a test that is longer or shorter than the service life."""

from __future__ import annotations

import math
from collections.abc import Iterator

from reliacli.core.figures import figure
from reliacli.core.normal import score_of
from reliacli.core.plans.conversion import Conversion
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.kinds import COUNT, COUNT_FROM_ZERO, DURATION, POSITIVE, Choice
from reliacli.methods.life import CV
from reliacli.methods.sheet import Working

MECHANISMS = {
    "random": ("shape", 1.0),
    "ball-bearing": ("shape", 1.1),
    "roller-bearing": ("shape", 1.5),
    "bending-fatigue": ("sigma10", 0.3),
    "creep": ("sigma10", 0.3),
    "oil-ageing": ("sigma10", 0.4),
    "grease-ageing": ("sigma10", 0.33),
    "contact-erosion": ("sigma10", 0.4),
    "wear": ("cv", 0.3),
    "rubber-fatigue": ("cv", 0.4),
    "brush-wear": ("cv", 0.4),
}
SCATTER = ("shape", "sigma10", "sigma", "cv", "mechanism")
TIMED = "with time and test_time"


class Counted(Keys):
    units: int | None = key(COUNT, "The number of units on test")
    failures: int = key(COUNT_FROM_ZERO, "The failures allowed, or seen", 0)

    def check(self) -> Iterator[Problem]:
        if self.values.get("failures", 0) > self.values.get("units", math.inf):
            yield self.problem(
                "failures", f"there cannot be more failures than units; give at most {self.values['units']}"
            )


class TimedTest(Counted):
    test_time: float | None = key(DURATION, "How long each unit is tested")
    acceleration: float = key(POSITIVE, "Service time that one unit of test time stands for", 1, only=TIMED)
    shape: float | None = key(POSITIVE, "Scatter of life: the Weibull shape", only=TIMED)
    sigma10: float | None = key(POSITIVE, "Scatter of life: the sd of log10 t", only=TIMED)
    sigma: float | None = key(POSITIVE, "Scatter of life: the sd of ln t", only=TIMED)
    cv: float | None = key(CV, "Scatter of life: sd/mean of a normal law", only=TIMED)
    mechanism: str | None = key(Choice(*MECHANISMS), "A textbook's scatter for this kind of failure", only=TIMED)
    test_sigma10: float | None = key(POSITIVE, "sigma10 under test, if it differs", only="with a lognormal scatter")
    test_cv: float | None = key(CV, "cv under test, if it differs", only="with a normal scatter")

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        yield from self.at_most_one(*SCATTER)

    def conversion(self, length: float | None) -> Conversion:
        """`length` is the effective test time over the service time, if it is known."""
        if not (given := self.has(*SCATTER)):
            if length is None or not math.isclose(length, 1, rel_tol=1e-12):
                message = "missing; a test of another length than the service time needs the scatter of life: give "
                raise self.error("shape", message + "shape, sigma10, sigma, cv or mechanism")
            return Conversion("shape", 1.0)
        law, scatter = MECHANISMS[self.mechanism] if self.mechanism else (given[0], getattr(self, given[0]))
        if law == "sigma":
            law, scatter = "sigma10", scatter / math.log(10)
        under_test = self.test_sigma10 if law == "sigma10" else self.test_cv if law == "cv" else None
        return Conversion(law, scatter, (under_test or scatter) / scatter)


def show_conversion(working: Working, conversion: Conversion, tested: float, length: float, label: str = "") -> None:
    """Record the way from Rt to R."""
    law, scatter, ratio = conversion
    service = conversion.to_service(tested, length)
    title, values = f"{label}: " * bool(label), {"L": length, law: scatter, "k": ratio}
    about = "with L the effective test time over the service time"
    if law == "shape":
        working.step(
            f"{title}Reliability in service, {about}",
            "R = Rt^(1 / L^shape)",
            math.exp(-service),
            Rt=math.exp(-tested),
            **values,
        )
    elif 0 < tested < math.inf and 0 < service < math.inf:
        shown = working.step(
            f"{title}Normal score of the test", "ut = Phi_inv(1 - Rt)", score_of(tested), Rt=math.exp(-tested)
        )
        term = "k * ut" if ratio != 1 else "ut"
        formula = f"(1 / L - 1) / cv + {term} / L" if law == "cv" else f"{term} - log10(L) / sigma10"
        about += f" and k = {figure(ratio)} the ratio of the scatters" * (ratio != 1)
        score = working.step(
            f"{title}Score in service, {about}", f"u = {formula}", score_of(service), ut=shown, **values
        )
        working.step(f"{title}Reliability in service", "R = Phi(-u)", math.exp(-service), u=score)


def show_bound(working: Working, failures: int, units: int, confidence: float, hazard: float, label: str = "") -> None:
    title = f"{label}: " * bool(label) + "Reliability demonstrated over the test"
    if failures == 0:
        working.step(title, "Rt = (1 - C)^(1 / n)", math.exp(-hazard), C=confidence, n=units)
    else:
        equation = f"P(at most {failures} of {units} fail | Rt) = 1 - {figure(confidence)}"
        working.numeric(title, "Rt", equation, "the inverse of the beta function", math.exp(-hazard))
