"""The steps from the forces in one stage of a duty to its equivalent loads."""

from __future__ import annotations

from functools import partial

from reliacli.core.bearing.factors import Factors, Inclined, static_factors
from reliacli.core.bearing.loads import combined_load, is_mostly_radial
from reliacli.core.bearing.types import INCLINED_TYPES, STRAIGHT_ROLLER_TYPES, BearingType, Rows
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Stage
from reliacli.methods.bearing.loads import Loads
from reliacli.methods.bearing.lookup import Lookup, slanted_angle, static_rating_under_thrust
from reliacli.wording import figure

_SYMBOLS = {"e": "e", "x": "X", "y": "Y", "y1": "Y1", "y0": "Y0"}
_TANGENT = "tan(angle * pi / 180)"
_THRUST_BALL_FORMULAS = {
    "e": f"e = 1.25 * {_TANGENT}",
    "x": f"X = 1.25 * {_TANGENT} * (1 - 2 / 3 * sin(angle * pi / 180))",
    "y": "Y = 1",
}
_THRUST_STATIC_EQUATION = f"P0 = Fa + 2.3 * Fr * {_TANGENT}"
_THRUST_ROLLER_FORMULAS = {"e": f"e = 1.5 * {_TANGENT}", "x": f"X = {_TANGENT}", "y": "Y = 1"}


def explain_loads(design: Design, stage: Stage, loads: Loads, *, derivation: Derivation) -> None:
    """The factors of a stage, and its dynamic and static equivalent loads."""
    step = partial(derivation.step, unit=units.FORCE)
    if stage.is_thrust_reversed:
        step("Axial load, which counts alike in both directions", "Fa = -F", stage.axial, values={"F": -stage.axial})
    if loads.lookup is None and design.is_thrust:
        step("Equivalent load", "P = Fa", loads.equivalent, source="ISO 281", values={"Fa": stage.axial})
    elif loads.lookup is None:
        values = {"Fr": stage.radial}
        step("Equivalent load, with no axial load", "P = Fr", loads.equivalent, source="ISO 281", values=values)
    elif design.is_thrust:
        _explain_thrust_bearing(design, stage, loads, derivation=derivation)
    else:
        _explain_radial_bearing(design, stage, loads, derivation=derivation)


def explain_static_load(design: Design, stage: Stage, loads: Loads, *, derivation: Derivation) -> None:
    """P0 of a bearing at rest, with the one factor that it needs."""
    if loads.static is None:
        return
    values = {"Fr": stage.radial, "Fa": stage.axial}
    angle = slanted_angle(design) if design.is_thrust else None
    if angle is not None:
        equation = _THRUST_STATIC_EQUATION
        values["angle"] = angle
    elif design.is_thrust:
        equation = "P0 = Fa"
    elif loads.lookup is None or loads.lookup.factors.y0 is None or design.type in STRAIGHT_ROLLER_TYPES:
        equation = "P0 = Fr"
    else:
        _explain_factors(design, stage.axial, loads.lookup, derivation=derivation)
        equation = _static_equation(design)
        values["Y0"] = loads.lookup.factors.y0
    derivation.step("Static equivalent load", equation, loads.static, unit=units.FORCE, source="ISO 76", values=values)


def _explain_thrust_bearing(design: Design, stage: Stage, loads: Loads, *, derivation: Derivation) -> None:
    assert loads.lookup is not None
    factors = loads.lookup.factors.known()
    angle = slanted_angle(design)
    if angle is not None:
        formulas = _THRUST_ROLLER_FORMULAS if design.is_roller else _THRUST_BALL_FORMULAS
        for name, equation in formulas.items():
            if name not in design.given_factors.known():
                title = f"Factor {_SYMBOLS[name]}"
                derivation.step(title, equation, factors[name], source="ISO 281", values={"angle": angle})
    step = partial(derivation.step, unit=units.FORCE)
    values = {"X": factors["x"], "Y": factors["y"], "Fr": stage.radial, "Fa": stage.axial}
    equation = "P = X * Fr + Y * Fa" if factors["y"] >= 1 else "P = max(Fa, X * Fr + Y * Fa)"
    step("Equivalent load", equation, loads.equivalent, source="ISO 281", values=values)
    if angle is not None and loads.static is not None and design.data.static_rating is not None:
        values = {"Fa": stage.axial, "Fr": stage.radial, "angle": angle}
        step("Static equivalent load", _THRUST_STATIC_EQUATION, loads.static, source="ISO 76", values=values)


def _explain_radial_bearing(design: Design, stage: Stage, loads: Loads, *, derivation: Derivation) -> None:
    assert loads.lookup is not None
    _explain_factors(design, stage.axial, loads.lookup, derivation=derivation)
    factors = loads.lookup.factors
    values = {"Fr": stage.radial, "Fa": stage.axial, **_factor_values(design, factors)}
    if factors.e is None:
        title = "Equivalent load of a single row, whatever its e"
    else:
        side = "at most" if is_mostly_radial(stage.radial, stage.axial, factors) else "more than"
        title = f"Equivalent load, as Fa is {side} e * Fr = {figure(factors.e * stage.radial)} N"
    step = partial(derivation.step, unit=units.FORCE, values=values)
    step(title, _load_equation(stage, factors), loads.equivalent, source="ISO 281")
    is_worked_out = design.data.static_rating is not None and design.type not in STRAIGHT_ROLLER_TYPES
    if loads.static is not None and is_worked_out:
        step("Static equivalent load", _static_equation(design), loads.static, source="ISO 76")


def _load_equation(stage: Stage, factors: Factors) -> str:
    if is_mostly_radial(stage.radial, stage.axial, factors):
        return "P = Fr" if factors.y1 == 0 else "P = Fr + Y1 * Fa"
    assert factors.x is not None and factors.y is not None
    if factors.e is None or combined_load(stage.radial, stage.axial, x=factors.x, y=factors.y) < stage.radial:
        return "P = max(Fr, X * Fr + Y * Fa)"
    return "P = X * Fr + Y * Fa"


def _static_equation(design: Design) -> str:
    static = static_factors(design.type, design.rows)
    if static.x0 < 1:
        return f"P0 = max(Fr, {static.x0} * Fr + Y0 * Fa)"
    return "P0 = Fr + Y0 * Fa" if static.y0_times == 1 else f"P0 = Fr + {static.y0_times} * Y0 * Fa"


def _factor_values(design: Design, factors: Factors) -> dict[str, float]:
    """The known factors by symbol, in the order in which the JSON output lists them."""
    order = ["y1"] if design.rows is Rows.SINGLE else []
    if design.type is BearingType.DEEP_GROOVE:
        order += ["x", "y1", "y0"]
    elif design.type in INCLINED_TYPES:
        order += ["x", "e", "y1"]
    known = factors.known()
    return {name.upper(): known[name] for name in [*order, *known] if name in known}


def _explain_factors(design: Design, axial: float, lookup: Lookup, *, derivation: Derivation) -> None:
    """The factors that are not given. A single row's Y1 of 0 is not read from anywhere."""
    given = design.given_factors.known()
    found = {_SYMBOLS[name]: value for name, value in lookup.factors.known().items() if name not in given and value > 0}
    if lookup.cotangent is not None:
        _explain_inclined(design, lookup.cotangent, found, derivation=derivation)
        return
    entered_by = []
    if design.type is BearingType.ANGULAR_CONTACT and design.data.contact_angle is not None:
        entered_by.append(f"{figure(design.data.contact_angle)}°")
    else:
        found = {symbol: found[symbol] for symbol in ("e", "Y") if symbol in found}  # The rest are constants.
    if lookup.entry is not None:
        entered_by.append("r")
        f0 = design.data.f0
        equation = "r = Fa / C0" if f0 is None else "r = f0 * Fa / C0"
        values = {"f0": 1 if f0 is None else f0, "Fa": axial, "C0": static_rating_under_thrust(design)}
        derivation.step("Relative axial load", equation, lookup.entry.relative_load, source="ISO 281", values=values)
    read_off = partial(derivation.numeric_step, method="linear interpolation in the ISO table")
    for symbol, value in found.items():
        read_off(f"Factor {symbol}", symbol, value, equation=f"{symbol}({', '.join(entered_by)})")


def _explain_inclined(design: Design, cotangent: float, found: dict[str, float], *, derivation: Derivation) -> None:
    multiples = Inclined.of(design.type, design.rows)
    angle = design.data.contact_angle
    if angle is not None:
        equation = f"cot = 1 / {_TANGENT}"
    else:
        equation = f"cot = y / {multiples.y}" if design.given_factors.e is None else "cot = 1.5 / e"
    formulas = {"e": "1.5 / cot", "Y1": f"{multiples.y1} * cot", "Y": f"{multiples.y} * cot"}
    formulas["Y0"] = f"{multiples.y0} * cot"
    derived = [symbol for symbol in formulas if symbol in found]
    if derived:
        values = {"angle": 0 if angle is None else angle, **design.given_factors.known()}
        derivation.step("Cotangent of the contact angle", equation, cotangent, values=values)
    step = partial(derivation.step, source="ISO 281, ISO 76", values={"cot": cotangent})
    for symbol in derived:
        step(f"Factor {symbol}", f"{symbol} = {formulas[symbol]}", found[symbol])
