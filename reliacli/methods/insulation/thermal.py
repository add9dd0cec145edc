"""The thermal life of insulation, at one temperature or over a profile."""

import math
from typing import NamedTuple

from reliacli.core.insulation.profile import ThermalLife, stages_above, thermal_life
from reliacli.core.insulation.thermal import BOLTZMANN, CLASSES, ZERO_CELSIUS, Ageing, hot_spot
from reliacli.core.numerics.spacing import evenly
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.tree import Node
from reliacli.methods.insulation.temperature_log import Profile, describe_log, logged_profile
from reliacli.methods.insulation.thermal_keys import USUAL_HALVING, Thermal
from reliacli.methods.shared.shares import shares_of
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import figure, percent

PROFILE_COLUMNS = [
    Column("temperature", units.TEMPERATURE),
    Column("share", units.SHARE),
    Column("life", units.DURATION),
    Column("damage_share", units.SHARE),
]


class Aged(NamedTuple):
    """The life over the case's profile, if it has one, and the highest temperature for its target."""

    ageing: Ageing
    profile: Profile | None
    found: ThermalLife | None
    life_used: float | None
    max_temperature: float | None


def compute(case: Thermal) -> Aged:
    """Age the insulation over its profile. A single temperature is a profile of one step."""
    if not case.has("reference_life"):
        case.hours_per_unit("the reference_life of a class is 20000 h")
    index = case.temperature_index if case.thermal_class is None else CLASSES[case.thermal_class]
    assert index is not None  # `check` demands one of the two.
    if case.activation_energy is None:
        ageing = Ageing(index, halving=case.halving)
    else:
        ageing = Ageing(index, energy=case.activation_energy)
    profile = _profile(case)
    found = life_used = max_temperature = None
    if profile is not None:
        found = thermal_life(ageing, profile.celsius, profile.shares, reference_life=case.reference_life)
        if case.profile is None:
            found = found._replace(equivalent_temperature=profile.celsius[0])  # Free of rounding error.
        if case.time is not None and found.life > 0:
            life_used = case.time / found.life
    if case.target_life is not None:
        max_temperature = ageing.temperature_for(case.target_life, case.reference_life)
    return Aged(ageing, profile, found, life_used=life_used, max_temperature=max_temperature)


def _profile(case: Thermal) -> Profile | None:
    if isinstance(case.profile, Node):
        return logged_profile(case, case.profile)
    if case.profile is not None:
        return Profile([step.temperature for step in case.profile], shares_of(case.profile, case.node_of("profile")))
    if case.ambient is not None and case.rise is not None:
        return Profile([hot_spot(case.ambient, case.rise, case.allowance())], [1.0])
    if case.temperature is not None:
        return Profile([case.temperature], [1.0])
    return None


def present(case: Thermal, aged: Aged, sheet: Sheet) -> None:
    """Give the life, or without a temperature, the highest one that meets the target."""
    _derive_hot_spot(case, sheet)
    _derive_ageing(case, aged, sheet)
    if case.has("ambient") and not case.has("hot_spot_allowance"):
        usual = f"{figure(case.allowance())} K above the winding's mean, as is usual in class {case.thermal_class}"
        sheet.note(f"By default the hot spot is {usual}; hot_spot_allowance sets that.")
    _answer(case, aged, sheet)
    life = ageing_rate = equivalent = None
    if aged.profile is not None and aged.found is not None:
        life, ageing_rate, equivalent, stages = aged.found
        _describe_profile(aged.profile, aged.ageing.reference, sheet)
        if case.profile is not None:
            sheet.table("Profile", PROFILE_COLUMNS, stages, path="profile", most=15)
    sheet.result(
        "life", life, units.DURATION, meaning="thermal life", if_none="needs a temperature", also="thermal_life"
    )
    sheet.result(
        "ageing_rate",
        ageing_rate,
        units.NUMBER,
        meaning="reference life over this life",
        also="aging_rate relative_ageing_rate FAA",
    )
    sheet.result("equivalent_temperature", equivalent, units.TEMPERATURE, meaning="constant, with the same life")
    why_none = "" if case.time is None else "the life is too short to divide by"
    sheet.result(
        "life_used",
        aged.life_used,
        units.RATIO,
        meaning="share of the life, within time",
        if_none=why_none,
        also="loss_of_life life_consumed",
    )
    why_none = "" if case.target_life is None else "no temperature sets that life"
    highest = aged.max_temperature
    sheet.result(
        "max_temperature",
        highest,
        units.TEMPERATURE,
        meaning="just meets target_life",
        if_none=why_none,
        also="max_temp",
    )
    if case.target_life is not None and life is None:
        if highest is None and aged.ageing.halving is not None:
            target = f"life >= {sheet.with_unit(case.target_life)}"
            sheet.unmet_goal(target, key="target_life", reason="no temperature is low enough")
    elif case.target_life is not None:
        sheet.goal("life", ">=", case.target_life, key="target_life")
    sheet.assume(
        "Heat alone ages the insulation, and the damage of the steps adds up. Temperatures are never averaged."
    )
    sheet.chart = lambda: _chart(case, aged, sheet)


def _answer(case: Thermal, aged: Aged, sheet: Sheet) -> None:
    sentences = []
    if aged.found is not None:
        sentences.append(f"The insulation's thermal life is {sheet.with_unit(aged.found.life)}.")
        sheet.answered.add("life")
    if case.time is not None and aged.life_used is not None:
        used = (
            f"{percent(aged.life_used, 3)} of it" if aged.life_used <= 1 else f"{figure(aged.life_used, 3)} times that"
        )
        sentences.append(f"A service of {sheet.with_unit(case.time)} uses {used}.")
        sheet.answered.add("life_used")
    if case.target_life is not None:
        sentences.append(f"A life of {sheet.with_unit(case.target_life)} is reached at {_temperatures(aged, sheet)}.")
        sheet.answered.add("max_temperature")
    sheet.answer = " ".join(sentences)


def _describe_profile(profile: Profile, index: float, sheet: Sheet) -> None:
    if profile.log is not None:
        describe_log(profile.log, sheet)
    too_hot = stages_above(index, profile.celsius, profile.shares)
    if too_hot:
        celsius, shares = zip(*too_hot)
        message = f"The hot spot is above {figure(index)} °C for {percent(math.fsum(shares), 3)} of the time"
        sheet.warn("above-class", f"{message}, up to {figure(max(celsius))} °C.")


def _temperatures(aged: Aged, sheet: Sheet) -> str:
    """Those that meet the target. By halving, life is finite at 0 K; by Arrhenius, it is above 0 however hot."""
    if aged.max_temperature is not None:
        return f"a hot spot of at most {sheet.with_unit(aged.max_temperature, units.TEMPERATURE, rounding='down')}"
    return "any temperature" if aged.ageing.halving is None else "no temperature"


def _derive_hot_spot(case: Thermal, derivation: Derivation) -> None:
    if case.ambient is not None and case.rise is not None:
        parts = {"ambient": case.ambient, "rise": case.rise, "allowance": case.allowance()}
        celsius = hot_spot(**parts)
        derivation.step("Hot spot", "T = ambient + rise + allowance", celsius, unit=units.TEMPERATURE, values=parts)


def _derive_ageing(case: Thermal, aged: Aged, derivation: Derivation) -> None:
    ageing = aged.ageing
    found = aged.found
    # The JSON output lists the symbols of both laws in each step, with 0 for the one that is not used.
    law = {"L_ref": case.reference_life, "T_ref": ageing.reference, "halving": 0, "Ea": ageing.energy, "k": BOLTZMANN}
    if ageing.halving is None:
        life_equation = "L = L_ref * exp(Ea / k * (1 / (T + 273.15) - 1 / (T_ref + 273.15)))"
        inverse = "T = 1 / (1 / (T_ref + 273.15) - k * ln(L_ref / L) / Ea) - 273.15"
    else:
        law["halving"] = ageing.halving
        life_equation = "L = L_ref * 2^((T_ref - T) / halving)"
        inverse = "T = T_ref + halving * ln(L_ref / L) / ln(2)"

    def derive_temperature(title: str, life: float, celsius: float | None) -> None:
        if life == 0:
            derivation.remark(f"{title} is found from the rate of ageing, since the life is out of range.")
        elif celsius is not None:
            derivation.step(title, inverse, celsius, unit=units.TEMPERATURE, values={"L": life, **law})

    if found is not None:
        _derive_stages(found, life_equation, law=law, derivation=derivation)
        if case.profile is not None:
            _derive_sum(found, derivation)
            derive_temperature("Equivalent temperature", found.life, found.equivalent_temperature)
        if case.time is not None and aged.life_used is not None:
            derivation.step("Life used", "used = t / life", aged.life_used, values={"t": case.time, "life": found.life})
    if case.target_life is not None:
        derive_temperature("Highest temperature for the target", case.target_life, aged.max_temperature)


def _derive_stages(found: ThermalLife, equation: str, *, law: dict[str, float], derivation: Derivation) -> None:
    for stage in found.stages[:MOST_TERMS]:
        title = f"Life at {figure(stage.celsius)} °C"
        if stage.life is None:
            derivation.remark(f"{title} is too far from the reference life to write out.")
        else:
            derivation.step(title, equation, stage.life, unit=units.DURATION, values={"T": stage.celsius, **law})
    if len(found.stages) > MOST_TERMS:
        derivation.remark(f"Only the first {MOST_TERMS} of the {len(found.stages)} lives are written out.")


def _derive_sum(found: ThermalLife, derivation: Derivation) -> None:
    title = "Life over the profile"
    count = len(found.stages)
    values = {}
    for number, stage in enumerate(found.stages, 1):
        if stage.life is not None and stage.life > 0:
            values[f"q{number}"] = stage.share
            values[f"L{number}"] = stage.life
        elif count <= MOST_TERMS:
            derivation.remark(f"{title} is summed in logarithms, since a life in it is out of range.")
            return
    derivation.step_of_terms(
        title, "life = 1 / ({})", found.life, term="q# / L#", count=count, values=values, unit=units.DURATION
    )


def _chart(case: Thermal, aged: Aged, sheet: Sheet) -> Chart:
    ageing = aged.ageing
    equivalent = None if aged.found is None else aged.found.equivalent_temperature
    marks = [Mark(f"class {figure(ageing.reference)} °C", ageing.reference)]
    if aged.found is not None and aged.found.life > 0:
        marks.append(Mark("this duty", equivalent, sheet.in_output_unit(aged.found.life)))
    if case.target_life is not None:
        marks.append(Mark("target", y=sheet.in_output_unit(case.target_life)))
    shown = [degrees for degrees in (ageing.reference, equivalent, aged.max_temperature) if degrees is not None]
    margin = 1.5 * (USUAL_HALVING if ageing.halving is None else ageing.halving)
    halfway_to_absolute_zero = (min(shown) - ZERO_CELSIUS) / 2
    celsius = evenly(max(min(shown) - margin, halfway_to_absolute_zero), max(shown) + margin)
    lives = [ageing.life_at(degrees, case.reference_life) for degrees in celsius]
    curve = Curve("life", celsius, sheet.in_output_unit(lives))
    life_axis = sheet.axis("Life", units.DURATION, "log")
    return Chart("Life against temperature", Axis("Hot spot [°C]"), life_axis, curves=[curve], marks=marks)


METHOD = Method(
    summary="thermal life from class and temperature",
    keys=Thermal,
    compute=compute,
    present=present,
    example="--thermal-class F --temperature 140",
    main_keys="thermal_class temperature ambient rise halving profile time target_life",
)
