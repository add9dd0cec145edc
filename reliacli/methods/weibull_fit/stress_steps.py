"""The derivation of a fit against stresses."""

from reliacli.core.insulation.thermal import BOLTZMANN
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.methods.shared.life_data.keys import B10
from reliacli.methods.shared.life_stress import MEDIAN
from reliacli.methods.weibull_fit.stress_analysis import StressAnalysis
from reliacli.methods.weibull_fit.stress_columns import condition_in_words, short_name
from reliacli.methods.weibull_fit.stress_keys import StressCase
from reliacli.wording import counted, percent

_X_OF = {"arrhenius": "1 / (k * (S + 273.15))", "power": "-ln(S)", "exponential": "-S"}


def derive(case: StressCase, analysis: StressAnalysis, derivation: Derivation) -> None:
    """The parameters, the lives in use, one acceleration factor and the tests."""
    parameters = _parameters(analysis, derivation)
    where = "in use" if analysis.use is not None else "at the mildest level"
    values = parameters | _x_steps(analysis, analysis.reference, derivation, symbol="x", where=where)
    if analysis.use is not None:
        _lives(case, analysis, derivation, values)
    _acceleration(analysis, derivation, values)
    _tests(analysis, derivation)


def _sum_over_stresses(analysis: StressAnalysis, term: str) -> str:
    return " + ".join(term.replace("#", str(number)) for number in range(1, len(analysis.stresses) + 1))


def _parameters(analysis: StressAnalysis, derivation: Derivation) -> dict[str, float]:
    fit = analysis.fit
    equation = f"ln t = a + {_sum_over_stresses(analysis, 'b# * x#')} + sigma * e"
    titles = {"a": "Intercept"}
    values = {"a": fit.intercept().value}
    for index, stress in enumerate(analysis.stresses):
        titles[f"b{index + 1}"] = f"Coefficient of {stress.name}, its {stress.model.coefficient}"
        values[f"b{index + 1}"] = fit.coefficient(index).value
    values["sigma"] = fit.sigma().value
    if fit.known_shape is None:
        titles["sigma"] = "Scatter of ln t"
    method = "maximum likelihood, with Newton's method"
    for symbol, title in titles.items():
        derivation.numeric_step(title, symbol, values[symbol], equation=equation, method=method)
    if fit.distribution == "weibull":
        derivation.step("Weibull shape", "shape = 1 / sigma", 1 / values["sigma"], values=values)
    return values


def _x_steps(
    analysis: StressAnalysis, condition: list[float], derivation: Derivation, *, symbol: str, where: str
) -> dict[str, float]:
    values = {}
    for index, x in enumerate(analysis.fit.x_of(condition).tolist()):
        stress = analysis.stresses[index]
        name = f"{symbol}{index + 1}"
        title = f"The x of {short_name(stress.name)} {where}"
        equation = f"{name} = {_X_OF[stress.model.name]}"
        derivation.step(title, equation, x, values={"S": condition[index], "k": BOLTZMANN})
        values[name] = x
    return values


def _lives(case: StressCase, analysis: StressAnalysis, derivation: Derivation, values: dict[str, float]) -> None:
    fit = analysis.fit
    mu = fit.location(analysis.reference)
    derivation.step("Location of ln t in use", f"mu = a + {_sum_over_stresses(analysis, 'b# * x#')}", mu, values=values)

    def step(title: str, name: str, formula: str, *, unit: units.Dimension = units.DURATION, **more: float) -> None:
        result = analysis.in_use[name].value
        if result is None:
            derivation.remark(f"There is no finite value for {name} = {formula}.")
        else:
            derivation.step(title, f"{name} = {formula}", result, unit=unit, values=values | more | {"mu": mu})

    is_lognormal = fit.distribution == "lognormal"
    reliabilities = {"b10": B10, "median_life": MEDIAN}
    if case.has("life_at"):
        reliabilities["life"] = case.life_at
    score = "Phi_inv(1 - R)" if is_lognormal else "ln(-ln(R))"
    for name, reliability in reliabilities.items():
        step(f"Life at {percent(reliability)} reliability", name, f"exp(mu + sigma * {score})", R=reliability)
    step("Mean life", "mttf", "exp(mu + sigma^2 / 2)" if is_lognormal else "exp(mu) * gamma(1 + sigma)")
    if case.time is not None:
        formula = "Phi((mu - ln(t)) / sigma)" if is_lognormal else "exp(-exp((ln(t) - mu) / sigma))"
        step("Reliability in use", "reliability", formula, unit=units.SHARE, t=case.time)


def _acceleration(analysis: StressAnalysis, derivation: Derivation, values: dict[str, float]) -> None:
    harshest = min(analysis.levels, key=lambda level: analysis.fit.location(level.condition))
    if harshest.acceleration.value is None:
        return
    values = values | _x_steps(analysis, harshest.condition, derivation, symbol="xt", where="at the harshest level")
    title = f"Acceleration factor at {condition_in_words(analysis.stresses, harshest.condition)}"
    equation = f"AF = exp({_sum_over_stresses(analysis, 'b# * (x# - xt#)')})"
    derivation.step(title, equation, harshest.acceleration.value, values=values)
    derivation.remark("The other levels are worked alike.")


def _tests(analysis: StressAnalysis, derivation: Derivation) -> None:
    line_test = None if analysis.bend is None else analysis.bend.test
    for title, symbol, test in (
        ("Test of the line, against a freer one", "line_p", line_test),
        ("Test of one scatter, against one for each level", "same_shape_p", analysis.scatters.test),
    ):
        if test is not None:
            equation = f"{symbol} = P(chi2 > {test.correction:.4f} * {test.statistic:.4f})"
            method = f"twice the gain in log-likelihood from {counted(test.freedom, 'more parameter')}"
            method += ", corrected for few failures"
            derivation.numeric_step(title, symbol, test.p, equation=equation, method=method)
