"""A law fitted to one sample, with all that is computed from it."""

from typing import NamedTuple

from reliacli.core.fitting.bounds import Estimated
from reliacli.core.fitting.goodness import Goodness, anderson_darling, goodness
from reliacli.core.fitting.sample import Sample
from reliacli.core.laws.law import Law
from reliacli.methods.weibull_fit import estimators
from reliacli.methods.weibull_fit.keys import LawKeys


class Fitted(NamedTuple):
    """A fitted law, and what follows from it."""

    sample: Sample
    fit: estimators.AnyFit
    law: Law | None  # None for a known shape without failures.
    ranking: list[estimators.Ranked]  # Empty unless the best law was asked for.
    estimates: dict[str, Estimated]
    bounds_were_widened: bool
    mttf: float | None
    goodness: Goodness | None
    anderson_darling: float | None

    @property
    def susceptible(self) -> float:
        """The share of the units that can fail."""
        return 1.0 if self.fit.parameters is None else self.fit.parameters.get("susceptible", 1.0)

    def never_reaches(self, reliability: float) -> bool:
        """Whether too few units are susceptible for the reliability to fall so far."""
        return self.susceptible <= 1 - reliability

    def is_poor(self, tests: int = 1) -> bool:
        """Whether the data reject the law, in one of so many tests."""
        return self.goodness is not None and self.goodness.is_poor(tests)


def fit_sample(case: LawKeys, sample: Sample, name: str | None = None) -> Fitted:
    """Fit the law of that name, or else the case's own. It raises NoAnswer if there is no estimate."""
    ranking = []
    if name is None and case.ranks_laws:
        case.accept(*case.given("distribution"))
        ranking = estimators.rank_laws(case, sample)
        fit = ranking[0].fit
    else:
        fit = estimators.fit_law(case, sample, case.distribution if name is None else name)
    law = estimators.law_fitted(fit)
    estimates = estimators.estimates_of(case, fit, law)
    widened = {name: estimated.within_bounds() for name, estimated in estimates.items()}
    return Fitted(
        sample=sample,
        fit=fit,
        law=law,
        ranking=ranking,
        estimates=widened,
        bounds_were_widened=widened != estimates,
        mttf=estimators.mean_life(fit, law),
        goodness=None if fit.likeliest is None else goodness(fit.likeliest.estimate, sample.failures),
        anderson_darling=None if law is None else anderson_darling(sample, law),
    )
