"""The derivation of a fit."""

from __future__ import annotations

from collections.abc import Mapping

from reliacli.core.fitting.comparison import ChiSquare
from reliacli.core.fitting.fits import Fit
from reliacli.core.fitting.known_shape import KnownShapeFit, relative_exposure
from reliacli.core.fitting.regression import RegressionFit
from reliacli.core.fitting.sample import Sample, total_time
from reliacli.core.fitting.shaped_laws import reliability_of_susceptible
from reliacli.core.fitting.three_parameter import ThreeParameterFit
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.methods.shared.life import show_reliability
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.weibull_fit.fitted import Fitted
from reliacli.methods.weibull_fit.keys import LawKeys
from reliacli.wording import counted, figure, percent

_WEIBULL_LINE = "ln t = a + b * ln(-ln(1 - F))"
_LINES = {
    "exponential": "t = a + b * -ln(1 - F)",
    "normal": "t = a + b * Phi_inv(F)",
    "lognormal": "ln t = a + b * Phi_inv(F)",
    "loglogistic": "ln t = a + b * ln(F / (1 - F))",
    "gumbel": "t = a + b * ln(-ln(1 - F))",
    "logistic": "t = a + b * ln(F / (1 - F))",
}
_FROM_LINE = {"shape": "1 / b", "scale": "exp(a)", "rate": "1 / b", "mean": "a", "sd": "b"}
_FROM_LINE |= {"median": "exp(a)", "sigma": "b"}
_FROM_LINE_IN_T = {"location": "a", "scale": "b"}
_LIFE_AND_MEAN = {
    "weibull": ("scale * ln(1 / R)^(1 / shape)", "scale * gamma(1 + 1 / shape)"),
    "weibull3": ("location + scale * ln(1 / R)^(1 / shape)", "location + scale * gamma(1 + 1 / shape)"),
    "exponential": ("ln(1 / R) / rate", "1 / rate"),
    "normal": ("mean - sd * Phi_inv(R)", "mean"),
    "lognormal": ("median * exp(-sigma * Phi_inv(R))", "median * exp(sigma^2 / 2)"),
    "loglogistic": ("scale * ((1 - R) / R)^(1 / shape)", "scale * gamma(1 + 1 / shape) * gamma(1 - 1 / shape)"),
    "gamma": ("", "shape * scale"),  # Its life has no closed form.
    "gumbel": ("location + scale * ln(ln(1 / R))", "location - 0.5772157 * scale"),
    "logistic": ("location + scale * ln((1 - R) / R)", "location"),
}


def derive(case: LawKeys, fitted: Fitted, derivation: Derivation) -> None:
    """The steps from the data to the parameters, and from those to the lives and their bounds."""
    fit = fitted.fit
    if isinstance(fit, KnownShapeFit):
        _known_shape(fit, case.level, derivation)
    elif isinstance(fit, RegressionFit):
        _regression(fit, derivation)
    else:
        _likeliest_parameters(fit, fitted.sample, derivation)
        _log_likelihood(fit.loglik, fitted.sample, derivation)
    if fitted.law is not None and case.time is not None:
        show_reliability(derivation, "Reliability", fitted.law, case.time)
    if fit.parameters is not None:
        _lives(case, fitted, fit.parameters, derivation=derivation)
    if not isinstance(fit, KnownShapeFit) and not fitted.never_reaches(B10):
        _bounds_on_b10(case, fitted, derivation)
    if fitted.goodness is not None:
        equation = "2 * (loglik of a line that may bend - loglik of the straight line) * (r - 3) / r, for r failures"
        method = "maximum likelihood, with a cubic spline on the law's probability paper"
        show_test("Test of the fit", fitted.goodness.test, derivation, equation=equation, method=method)
    if fitted.anderson_darling is not None:
        equation = "-n - sum of ((2i - 1) * ln F(t_i) + (2n + 1 - 2i) * ln R(t_i)) / n"
        method = "summing over the lives in order"
        derivation.numeric_step("Anderson-Darling", "A2", fitted.anderson_darling, equation=equation, method=method)


def show_test(title: str, test: ChiSquare, derivation: Derivation, *, equation: str, method: str) -> None:
    """A statistic that follows the χ² law, and the chance of one as large."""
    derivation.numeric_step(title, "G", test.statistic, equation=equation, method=method)
    law = f"the chi-square law with {counted(test.freedom, 'degree')} of freedom"
    derivation.numeric_step("Its chance", "p", test.p, equation="P(chi2 > G)", method=law)


def _known_shape(fit: KnownShapeFit, level: float, derivation: Derivation) -> None:
    def show_scale(title: str, symbol: str, divisor: float) -> None:
        values = {"c": divisor, "t_max": fit.longest, "S": fit.exposure, "shape": fit.shape}
        equation = f"{symbol} = t_max * (2 * S / c)^(1 / shape)"
        derivation.step(title, equation, fit.scale_for(divisor), unit=units.DURATION, values=values)

    with_sum = "with S the sum of (t / t_max)^shape"
    if fit.failures > 0:
        show_scale(f"Scale, {with_sum} and c twice the failures", "scale", 2 * fit.failures)
    title = f"Lower bound, {with_sum} and c = chi2({figure(level)}; {2 * fit.failures + 2})"
    show_scale(title, "lower", fit.lower_divisor(level))
    if fit.failures > 0:
        title = f"Upper bound, with c = chi2({figure(1 - level)}; {2 * fit.failures})"
        show_scale(title, "upper", fit.upper_divisor(level))


def _regression(fit: RegressionFit, derivation: Derivation) -> None:
    line = _LINES.get(fit.name, _WEIBULL_LINE)
    if fit.location != 0:
        line = "ln(t - location) = a + b * ln(-ln(1 - F))"
    equation = f"{line}, with F = (j - 0.3) / (n + 0.4) and Johnson's adjusted rank j"
    method = f"least squares on the errors in {'time' if fit.on_x else 'probability'}"
    if fit.known_shape is None:
        derivation.numeric_step("Slope of the line", "b", fit.line.slope, equation=equation, method=method)
    else:
        derivation.step("Slope of the line", "b = 1 / shape", fit.line.slope, values={"shape": fit.known_shape})
    derivation.numeric_step("Its intercept", "a", fit.line.intercept, equation=equation, method=method)
    values = {"a": fit.line.intercept, "b": fit.line.slope}
    formulas = _FROM_LINE_IN_T if fit.name in ("gumbel", "logistic") else _FROM_LINE
    for name, value in fit.parameters.items():
        if name in formulas and (name != "shape" or fit.known_shape is None):
            derivation.step(f"Parameter {name}", f"{name} = {formulas[name]}", value, values=values)


def _likeliest_parameters(fit: Fit | ThreeParameterFit, sample: Sample, derivation: Derivation) -> None:
    has_closed_form = not sample.has_intervals and "susceptible" not in fit.parameters
    if fit.name == "exponential" and has_closed_form:
        values = {"r": sample.failures, "T": total_time(sample)}
        derivation.step("Failures over the total time", "rate = r / T", fit.parameters["rate"], values=values)
    elif fit.name == "weibull" and has_closed_form and not sample.has_late_entries:
        shape = fit.parameters["shape"]
        equation = "sum(t^shape * ln t) / sum(t^shape) - 1 / shape = mean of ln t over the failures"
        method = "a bracketing root search, with the score checked"
        derivation.numeric_step("Shape", "shape", shape, equation=equation, method=method)
        title = "Scale, with S the sum of (t / t_max)^shape over all units"
        equation = "scale = t_max * (S / r)^(1 / shape)"
        values = {"t_max": sample.longest, "S": relative_exposure(sample, shape), "r": sample.failures, "shape": shape}
        derivation.step(title, equation, fit.parameters["scale"], unit=units.DURATION, values=values)
    else:
        method = "Newton's method, inside a search over the location" if fit.name == "weibull3" else "Newton's method"
        for name, value in fit.parameters.items():
            if name == "shape" and fit.likeliest.known_shape is not None:
                continue
            equation = f"d loglik / d {name} = 0"
            if name == "susceptible":
                equation = "the share p of at most 1 with the greatest loglik, where R = 1 - p + p * R0"
            derivation.numeric_step(f"Parameter {name}", name, value, equation=equation, method=method)


def _log_likelihood(loglik: float, sample: Sample, derivation: Derivation) -> None:
    equation = "sum of ln f(t) over failures + sum of ln R(t) over suspensions"
    if sample.has_intervals:
        equation += " + sum of ln(R(left) - R(right)) over intervals"
    if sample.has_late_entries:
        equation += " - sum of ln R(entry)"
    method = "summing over the rows, each times its count"
    derivation.numeric_step("Log-likelihood", "loglik", loglik, equation=equation, method=method)


def _lives(case: LawKeys, fitted: Fitted, parameters: Mapping[str, float], *, derivation: Derivation) -> None:
    name = fitted.fit.name
    if name == "weibull3" and parameters["location"] == 0:
        name = "weibull"
    life_formula, mean_formula = _LIFE_AND_MEAN[name]
    lives = {B10: fitted.estimates["b10"].value, case.life_at: fitted.estimates["life"].value}
    for reliability, life in lives.items():
        title = f"Life at {percent(reliability)} reliability"
        if life is None:
            reason = "too few units are susceptible" if fitted.never_reaches(reliability) else "the law puts it below 0"
            derivation.remark(f"{title} has no value, since {reason}.")
            continue
        own = reliability
        if fitted.susceptible < 1:
            own = reliability_of_susceptible(reliability, fitted.susceptible)
            values = {"R_all": reliability, "p": fitted.susceptible}
            derivation.step("Reliability of the susceptible units", "R = 1 - (1 - R_all) / p", own, values=values)
        if life_formula == "":
            equation = f"R(life) = {figure(own)}"
            method = "the inverse of the incomplete gamma function"
            derivation.numeric_step(title, "life", life, equation=equation, method=method, unit=units.DURATION)
        else:
            derivation.step(title, f"life = {life_formula}", life, unit=units.DURATION, values={"R": own, **parameters})
    if fitted.susceptible < 1:
        derivation.remark("There is no mean life, since some units never fail.")
    elif fitted.mttf is None and name == "loglogistic":
        derivation.remark("There is no mean life, since with a shape of 1 or less it is endless.")
    elif fitted.mttf is None:
        derivation.remark(f"The mean life, {mean_formula}, lies beyond the range of numbers.")
    else:
        derivation.step("Mean life", f"mttf = {mean_formula}", fitted.mttf, unit=units.DURATION, values=parameters)


def _bounds_on_b10(case: LawKeys, fitted: Fitted, derivation: Derivation) -> None:
    rule = "ln b10 -+ z * its standard error" if case.fisher else "max loglik with b10 held = loglik - z^2 / 2"
    method = "the observed information" if case.fisher else "the profile likelihood"
    equation = f"{rule}, with z = {figure(case.z)}"
    for side, end in zip(("lower", "upper"), fitted.estimates["b10"].bounds):
        title = f"{side.capitalize()} bound on B10"
        if end is None:
            derivation.remark(f"{title} does not close, since the data set no limit on that side.")
        elif end == 0:
            derivation.remark(f"{title} is held at 0, since {method} puts it there or below.")
        else:
            title += "; the other bounds likewise"
            derivation.numeric_step(title, side, end, equation=equation, method=method, unit=units.DURATION)
