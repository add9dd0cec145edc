"""Everything that the method `fit` computes where it fits a law."""

from typing import NamedTuple

from reliacli.core.errors import NoAnswer
from reliacli.core.fitting.empirical import LifeClass
from reliacli.core.fitting.forecast import Outlook
from reliacli.core.fitting.known_shape import KnownShapeFit
from reliacli.methods.weibull_fit import estimators
from reliacli.methods.weibull_fit.fitted import Fitted, fit_sample
from reliacli.methods.weibull_fit.forecast import Forecast, forecasts_of
from reliacli.methods.weibull_fit.groups import Comparison, compare_fits
from reliacli.methods.weibull_fit.keys import FitCase
from reliacli.methods.weibull_fit.life_table import classes_of
from reliacli.methods.weibull_fit.lives import Lives, source_of


class Analysis(NamedTuple):
    """The law of all the lives, and those of their parts."""

    lives: Lives
    fitted: Fitted
    modes: list[estimators.ModeFit]
    comparison: Comparison | None
    forecast: Forecast | None
    life_table: list[LifeClass] | None


def analyse(case: FitCase, lives: Lives) -> Analysis:
    """Fit the law to all the lives, and then to each failure mode and each group."""
    sample = lives.sample
    try:
        fitted = fit_sample(case, sample)
    except NoAnswer as error:
        raise case.error(source_of(case), str(error)) from None
    modes = [
        estimators.fit_mode(case, sample, distribution=fitted.fit.name, name=name, rows=rows)
        for name, rows in lives.modes.items()
    ]
    forecast = None
    if case.forecast is not None:
        [forecast] = forecasts_of(case, fitted, [Outlook.of_suspensions(lives.as_read, case.forecast)])
    if isinstance(fitted.fit, KnownShapeFit) and case.has("data"):
        case.accept(*case.given("bounds"))  # It is read if the file turns out to hold intervals.
    return Analysis(
        lives=lives,
        fitted=fitted,
        modes=sorted(modes, key=lambda mode: -mode.failures),
        comparison=compare_fits(case, lives, fitted) if lives.groups else None,
        forecast=forecast,
        life_table=classes_of(case, sample),
    )
