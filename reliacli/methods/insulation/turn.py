"""Breakdown between turns: wire defects, slot fill and switching surges."""

import math
from typing import NamedTuple

from reliacli.core.insulation import winding as model
from reliacli.core.insulation.surges import RepeatedSurges, Surges, reduction
from reliacli.core.insulation.winding import Winding
from reliacli.core.laws.law import reliability_of, unreliability_of
from reliacli.core.numerics.deferred import np
from reliacli.core.numerics.spacing import evenly, geometrically
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.insulation.turn_keys import Turn
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure, percent

RUN_IN_HOURS = 5000
CHANGES = {
    "defect_rate": "10% lower",
    "fill_factor": "10% lower",
    "impregnant_share": "10% higher",
    "surge": "10% lower",
    "coils_per_phase": "one more",
}
COLUMNS = [Column("key"), Column("change"), Column("unreliability", units.SHARE), Column("reduction", units.RATIO)]
TINY_CHANCE = 1e-6  # Below it, 1 - q_el cannot be worked out from the figures that a step shows.


class Wire(NamedTuple):
    """What the samples of wire show."""

    threshold: float
    defective: int | None  # None if the defect_rate was given.
    defect_rate: float
    radius: float
    sample_areas: float


class Survival(NamedTuple):
    """The winding's H = -ln R under its surges. It has a law and a life, maybe infinite, if starts come at a rate."""

    wire: Wire
    winding: Winding
    surges: Surges
    hazard: float
    improved: dict[str, float]  # H after each of the CHANGES.
    law: RepeatedSurges | None
    life: float | None


def compute(case: Turn) -> Survival:
    """From the samples of wire to the winding, and from there to its chance under the surges."""
    wire = _wire(case)
    winding = _winding(case, wire)
    law = life = None
    if case.surge_mean is None or case.surge_sd is None:
        assert case.surge is not None  # `check` demands one of the two.
        surges = Surges(case.surge)
    elif case.starts_per_hour is None or case.time is None:
        surges = Surges(case.surge_mean, case.surge_sd, case.starts)
    else:
        frequency = case.starts_per_hour * case.hours_per_unit("starts_per_hour counts by the hour")
        surges = Surges(case.surge_mean, case.surge_sd, frequency * case.time)
        law = RepeatedSurges(winding.cumulative_hazard, surges.mean, surges.sd, frequency=frequency)
        life = law.life(case.life_at)
    improved = _improved_hazards(case, wire, winding, surges=surges)
    hazard = surges.cumulative_hazard(winding)
    return Survival(wire, winding, surges, hazard=hazard, improved=improved, law=law, life=life)


def _wire(case: Turn) -> Wire:
    threshold = model.defect_threshold(case.damaged_breakdown.mean, case.damaged_breakdown.sd)
    defective = None
    defect_rate = case.defect_rate
    if defect_rate is None:
        assert case.sample_breakdowns is not None  # `check` demands one of the two.
        defective = model.defective_samples(case.sample_breakdowns, threshold)
        defect_rate = defective / len(case.sample_breakdowns)
    if defect_rate == 1:
        message = "every sample has a defect, so their density is unknown; test shorter samples"
        raise case.error("sample_breakdowns", message)
    radius = model.elementary_radius(threshold, case.air_strength)
    areas = model.sample_areas(
        radius, coverage=case.coverage, insulated_diameter=case.insulated_diameter, sample_length=case.sample_length
    )
    return Wire(threshold, defective, defect_rate, radius=radius, sample_areas=areas)


def _winding(case: Turn, wire: Wire) -> Winding:
    pairs = model.neighbouring_pairs(case.outer_conductors, case.inner_conductors)
    areas = model.facing_areas(
        wire.sample_areas, pairs, turn_length=case.turn_length, slots=case.slots, sample_length=case.sample_length
    )
    return Winding(
        defect_probability=model.defect_probability(wire.defect_rate, wire.sample_areas),
        areas=areas,
        gap_voltage=_gap_voltage(case, case.fill_factor, case.impregnant_share),
        pair_mean=case.pair_breakdown.mean,
        pair_sd=case.pair_breakdown.sd,
        coils=case.coils_per_phase,
    )


def _gap_voltage(case: Turn, fill_factor: float, impregnant_share: float) -> float:
    width = model.gap_width(case.insulated_diameter, case.wire_diameter, fill_factor)
    return model.gap_voltage(width, case.impregnant_strength, impregnant_share)


def _improved_hazards(case: Turn, wire: Wire, winding: Winding, *, surges: Surges) -> dict[str, float]:
    fewer_defects = model.defect_probability(0.9 * wire.defect_rate, wire.sample_areas)
    looser_fill = _gap_voltage(case, 0.9 * case.fill_factor, case.impregnant_share)
    more_impregnant = _gap_voltage(case, case.fill_factor, min(1, 1.1 * case.impregnant_share))
    return {
        "defect_rate": surges.cumulative_hazard(winding._replace(defect_probability=fewer_defects)),
        "fill_factor": surges.cumulative_hazard(winding._replace(gap_voltage=looser_fill)),
        "impregnant_share": surges.cumulative_hazard(winding._replace(gap_voltage=more_impregnant)),
        "surge": Surges(0.9 * surges.mean, 0.9 * surges.sd, surges.starts).cumulative_hazard(winding),
        "coils_per_phase": surges.cumulative_hazard(winding._replace(coils=winding.coils + 1)),
    }


def present(case: Turn, survival: Survival, sheet: Sheet) -> None:
    """Give the reliability, the model's own quantities, and what helps most."""
    winding = survival.winding
    surges = survival.surges
    reliability = reliability_of(survival.hazard)
    _derive_winding(case, survival.wire, winding, derivation=sheet)
    sheet.on_request(lambda derivation: _derive_reliability(case, survival, derivation))
    if survival.wire.defect_rate == 0:
        message = "With no defect found the model sees no breakdown. That shows too few samples, not a perfect wire."
        sheet.warn("no-defects", message)
    if surges.starts is None:
        against = f"a surge of {sheet.with_unit(surges.mean, units.VOLTAGE)}"
        of_one_area = "of one area"
    else:
        against = counted(surges.starts, "start")
        of_one_area = "of one area, at the mean surge"
    sheet.answer = f"The winding survives {against} with a probability of {figure(reliability)}."
    sheet.answered = {"reliability"}
    sheet.result("reliability", reliability, units.SHARE, meaning="no breakdown between turns", also="R")
    sheet.result(
        "unreliability",
        unreliability_of(survival.hazard),
        units.SHARE,
        meaning="a breakdown",
        also="Q failure_probability",
    )
    _present_life(case, survival, sheet)
    sheet.result("elementary_radius", survival.wire.radius, units.LENGTH, meaning="reach of a flashover")
    sheet.result("defect_probability", winding.defect_probability, units.SHARE, meaning="of one elementary area")
    sheet.result("gap_voltage", winding.gap_voltage, units.VOLTAGE, meaning="mean that the gap adds")
    sheet.result("areas", winding.areas, units.NUMBER, meaning="between neighbouring turns")
    chance = float(winding.breakdown_probability(np.asarray(surges.mean)))
    sheet.result("breakdown_probability", chance, units.SHARE, meaning=of_one_area)
    ranked = sorted(survival.improved.items(), key=lambda item: item[1])
    rows = [(name, CHANGES[name], unreliability_of(new), reduction(survival.hazard, new)) for name, new in ranked]
    sheet.table("What helps most", COLUMNS, rows, path="improvements", named=True)
    if case.target is not None:
        sheet.goal("reliability", ">=", case.target, key="target")
    sheet.note("The formulas were restored from a damaged scan and are not validated: use them to compare designs.")
    sheet.assume(
        "Defects are scattered at random, and do not grow with age. A surge falls evenly on the coils of a phase."
    )
    if surges.starts != 0:  # Starts that underflow to 0 have no place on a logarithmic axis.
        sheet.chart = lambda: _chart(case, survival)


def _present_life(case: Turn, survival: Survival, sheet: Sheet) -> None:
    law = survival.law
    life = survival.life
    if law is None or life is None or case.time is None:
        sheet.result("life", None, units.DURATION)
        return
    sheet.law = lambda: law
    run_in = RUN_IN_HOURS / case.hours_per_unit("the run-in counts by the hour")
    if case.time > run_in * (1 + 1e-12):
        message = "Past 5000 h ageing adds defects that this model leaves out, so the result is optimistic."
        sheet.warn("beyond-run-in", message)
    elif run_in < life < math.inf:
        sheet.note("The life lies past 5000 h, where ageing adds defects that the model leaves out.")
    meaning = f"at {percent(case.life_at)} reliability"
    finite_life = life if 0 < life < math.inf else None
    sheet.result("life", finite_life, units.DURATION, meaning=meaning, if_none="the reliability never falls that low")


def _derive_winding(case: Turn, wire: Wire, winding: Winding, *, derivation: Derivation) -> None:
    if case.sample_breakdowns is not None and wire.defective is not None:
        title = f"Samples that broke down by {figure(wire.threshold)} V"
        counts = {"low": wire.defective, "tested": len(case.sample_breakdowns)}
        derivation.step(title, "q = low / tested", wire.defect_rate, values=counts)
    values = {"U1": case.damaged_breakdown.mean, "s1": case.damaged_breakdown.sd, "E": case.air_strength}
    values |= {"k": case.coverage, "l": case.sample_length, "q": wire.defect_rate}
    values |= {"di": case.insulated_diameter, "d": case.wire_diameter, "kf": case.fill_factor}
    values |= {"Ei": case.impregnant_strength, "v": case.impregnant_share}
    values |= {"So": case.outer_conductors, "Si": case.inner_conductors, "lw": case.turn_length, "Z": case.slots}
    values |= {"delta": wire.radius, "n": wire.sample_areas}

    def step(title: str, equation: str, result: float, *, unit: units.Dimension = units.NUMBER) -> None:
        derivation.step(title, equation, result, unit=unit, values=values)

    step("Radius of an elementary area", "delta = (U1 + 3 * s1) / E", wire.radius, unit=units.LENGTH)
    step("Areas on a sample", "n = k * di * l / delta^2", wire.sample_areas)
    step("Chance that an area is defective", "P = 1 - exp(ln(1 - q) / n)", winding.defect_probability)
    equation = "g = (1.075 * di / sqrt(kf) - d) * Ei * v"
    step("Mean voltage that the gap adds", equation, winding.gap_voltage, unit=units.VOLTAGE)
    step("Areas between neighbouring turns", "N = n * (So + 1.5 * Si - 1.5) * lw * Z / l", winding.areas)


def _derive_reliability(case: Turn, survival: Survival, derivation: Derivation) -> None:
    surges = survival.surges
    if surges.starts is None:
        _derive_one_surge(survival.winding, surges.mean, derivation, label="")
        return
    if case.starts_per_hour is not None and case.time is not None:
        values = {"rate": case.starts_per_hour, "hours": case.time * case.hours_per_unit("starts count by the hour")}
        derivation.step("Starts", "nu = rate * hours", surges.starts, values=values)
    _derive_one_surge(survival.winding, surges.mean, derivation, label=" at the mean surge")
    title = "Reliability under the largest of the surges"
    equation = "integral of R(U) d[Phi((U - mean) / sd)^nu]"
    derivation.numeric_step(title, "R", reliability_of(survival.hazard), equation=equation, method="quadrature")
    if survival.law is not None and survival.life is not None:
        _derive_life(case.life_at, survival.law, survival.life, derivation=derivation)


def _derive_one_surge(winding: Winding, surge: float, derivation: Derivation, *, label: str) -> None:
    title = f"Voltage on a coil{label}"
    values = {"U": surge, "nc": winding.coils}
    derivation.step(title, "Uc = U / nc", surge / winding.coils, unit=units.VOLTAGE, values=values)
    flashover = float(winding.flashover(np.asarray(surge)))
    equation = "integral over U to Uc of (2 / Uc) (1 - U / Uc) * "
    equation += "integral over x to U of exp(-x / g) / g * Phi((U - x - U2) / s2)"
    title = "Chance that two facing defects break down"
    derivation.numeric_step(title, "J", flashover, equation=equation, method="quadrature")
    chance = float(winding.breakdown_probability(np.asarray(surge)))
    values = {"P": winding.defect_probability, "J": flashover}
    derivation.step("Chance that an area breaks down", "q_el = P^2 * J", chance, values=values)
    reliability = reliability_of(Surges(surge).cumulative_hazard(winding))
    values = {"q_el": chance, "N": winding.areas}
    if chance > TINY_CHANCE:
        derivation.step(f"Reliability{label}", "R = (1 - q_el)^N", reliability, values=values)
    else:
        title = f"Reliability{label}, which is (1 - q_el)^N for so small a q_el"
        derivation.step(title, "R = exp(-N * q_el)", reliability, values=values)


def _derive_life(life_at: float, law: RepeatedSurges, life: float, *, derivation: Derivation) -> None:
    if life < math.inf:
        equation = f"R(life) = {life_at}"
        method = "a bracketing search"
        derivation.numeric_step("Life", "life", life, equation=equation, method=method, unit=units.DURATION)
    elif law.least_reliability >= life_at:
        derivation.remark(
            f"There is no life at {percent(life_at)}: the reliability levels off at {figure(law.least_reliability)}, "
            "the share of windings that withstand even the rarest surge."
        )
    else:
        derivation.remark(f"The life at {percent(life_at)} lies beyond the range of numbers.")


def _chart(case: Turn, survival: Survival) -> Chart:
    winding = survival.winding
    surges = survival.surges
    place = surges.mean if surges.starts is None else surges.starts
    marks = [Mark("this case", place, reliability_of(survival.hazard))]
    if case.target is not None:
        marks.append(Mark("target", y=case.target))
    if surges.starts is None:
        voltages = evenly(0, 2 * surges.mean)
        curve = Curve("the winding", voltages, np.exp(-winding.cumulative_hazard(np.array(voltages))).tolist())
        return Chart("Reliability against surge", Axis("Surge [V]"), Axis("Reliability"), curves=[curve], marks=marks)
    counts = geometrically(min(1, surges.starts), 100 * surges.starts)
    by_starts = RepeatedSurges(winding.cumulative_hazard, surges.mean, surges.sd, frequency=1)
    curve = Curve("the winding", counts, by_starts.reliability(counts).tolist())
    return Chart("Reliability against starts", Axis("Starts", "log"), Axis("Reliability"), curves=[curve], marks=marks)


METHOD = Method(
    summary="breakdown between turns under surges",
    keys=Turn,
    compute=compute,
    present=present,
    example="motor-winding.yaml --fill-factor 0.68",
)
