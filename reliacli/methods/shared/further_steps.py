"""The steps of a derivation for the laws that are met less often. Only a run that may have one loads this."""

from reliacli.core.laws.further_families import Gamma, Gumbel, Logistic, LogLogistic
from reliacli.core.laws.law import Law
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.wording import figure

_GAMMA_TAIL = "integral of u^(shape - 1) * exp(-u) du from t / scale to infinity, over gamma(shape)"


def show_reliability(derivation: Derivation, title: str, law: Law, time: float) -> None:
    """By the law's formula. Any other law is that of a linked case."""
    reliability = float(law.reliability(time))
    values = {"t": time, **_parameters(law)}
    if isinstance(law, LogLogistic):
        derivation.step(title, "R = 1 / (1 + (t / scale)^shape)", reliability, values=values)
    elif isinstance(law, Gamma) and law.rate is not None:
        derivation.step(f"{title}, at a shape of 1", "R = exp(-t / scale)", reliability, values=values)
    elif isinstance(law, Gamma):
        at = f"at shape = {figure(law.shape)} and t / scale = {figure(time / law.scale)}"
        method = f"the incomplete gamma function, {at}"
        derivation.numeric_step(title, "R", reliability, equation=_GAMMA_TAIL, method=method)
    elif isinstance(law, Gumbel):
        derivation.step(title, "R = exp(-exp((t - location) / scale))", reliability, values=values)
    elif isinstance(law, Logistic):
        derivation.step(title, "R = 1 / (1 + exp((t - location) / scale))", reliability, values=values)
    else:
        method = "the life law of the linked case"
        derivation.numeric_step(title, "R", reliability, equation=f"R({figure(time)})", method=method)


def show_mean(derivation: Derivation, law: Law, mean: float) -> None:
    """By the law's formula, or else as an integral."""
    if isinstance(law, LogLogistic):
        equation = "mttf = scale * gamma(1 + 1 / shape) * gamma(1 - 1 / shape)"
        derivation.step("Mean life", equation, mean, unit=units.DURATION, values=_parameters(law))
    elif isinstance(law, Gamma):
        derivation.step("Mean life", "mttf = shape * scale", mean, unit=units.DURATION, values=_parameters(law))
    else:
        equation = "integral of R(t) dt from 0 to infinity"
        method = "adaptive quadrature"
        derivation.numeric_step("Mean life", "mttf", mean, equation=equation, method=method, unit=units.DURATION)


def show_life(derivation: Derivation, title: str, law: Law, *, level: float, life: float) -> None:
    """The life at a `level` of reliability: by the law's formula, or else as the root of R(t) = level."""
    if isinstance(law, LogLogistic):
        equation = "t = scale * (1 / R - 1)^(1 / shape)"
    elif isinstance(law, Gumbel):
        equation = "t = location + scale * ln(-ln(R))"
    elif isinstance(law, Logistic):
        equation = "t = location + scale * ln(1 / R - 1)"
    else:
        method = "the inverse of the life law"
        derivation.numeric_step(title, "t", life, equation=f"R(t) = {level}", method=method, unit=units.DURATION)
        return
    derivation.step(title, equation, life, unit=units.DURATION, values={"R": level, **_parameters(law)})


def _parameters(law: Law) -> dict[str, float]:
    return {name: getattr(law, name) for name in law.parameters}
