"""A contact pair whose mating part is replaced, each time with a shorter life."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reliacli.core.numerics.spacing import evenly
from reliacli.core.optimal_life import pair
from reliacli.engine.case import Case
from reliacli.engine.derivation import Derivation
from reliacli.engine.method import Method
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import kinds, units
from reliacli.inputs.errors import Problem
from reliacli.inputs.groups import Group
from reliacli.inputs.keys import key
from reliacli.inputs.kinds import Quantity
from reliacli.methods.optimal_life.drift import FORMULAS, Wear, WearKeys, coefficients, derive_fit, fit_wear, note_fit
from reliacli.report import Axis, Chart, Curve, Mark
from reliacli.wording import counted, figure

MOST_SCHEDULED = 1000
SCHEDULE_COLUMNS = [Column("replacement"), Column("time", units.DURATION), Column("new_life", units.DURATION)]
NOMOGRAM_FACTORS = (1.0, 0.9, 0.7, 0.5)


class Pair(Case):
    """The lives of a base part and its mate, each given or taken from its wear."""

    base_life: float | None = key(kinds.DURATION, "The life of the base part, such as a housing")
    mate_life: float | None = key(kinds.DURATION, "The life of the first mating part")
    life_factor: float = key(
        Quantity(units.RATIO, above=0, most=1), "Each new mate's life over that of the one before", required=True
    )
    base_wear: WearKeys | None = key(Group(WearKeys), "Wear measurements, in place of base_life")
    mate_wear: WearKeys | None = key(Group(WearKeys), "Wear measurements, in place of mate_life")

    def check(self) -> Iterator[Problem]:
        """Each part has its life from one source."""
        yield from self.exactly_one("base_life", "base_wear")
        yield from self.exactly_one("mate_life", "mate_wear")

    def unit_in_data(self) -> str | None:
        """The label in the base's file of measurements, or else in the mate's."""
        for keys in (self.base_wear, self.mate_wear):
            label = None if keys is None else keys.unit_in_data()
            if label is not None:
                return label
        return None


class Part(NamedTuple):
    """One part's life, and the wear that it was found from."""

    life: float
    wear: Wear | None = None


class Plan(NamedTuple):
    """How many short-lived parts the long-lived one uses up. If no number is enough, there is only a reachable life."""

    exact: float | None = None
    installations: int | None = None
    mean_life: float | None = None
    mean_norm: float | None = None
    schedule: Sequence[pair.Replacement] = ()
    reachable_life: float | None = None


class Pairing(NamedTuple):
    """The two parts in their roles: the `shorter` lived is the one that is replaced."""

    shorter: Part
    longer: Part
    swapped: bool  # Then the shorter lived is the base.
    plan: Plan

    @property
    def ratio(self) -> float:
        """K, the shorter life over the longer."""
        return self.shorter.life / self.longer.life


def compute(case: Pair) -> Pairing:
    """Find both lives, and plan the replacements of the part that fails first."""
    base = _part(case.base_life, case.base_wear)
    mate = _part(case.mate_life, case.mate_wear)
    swapped = pair.outlasts(mate.life, base.life)
    shorter, longer = (base, mate) if swapped else (mate, base)
    return Pairing(shorter, longer, swapped, plan=_plan(shorter, longer, case.life_factor))


def _part(given_life: float | None, keys: WearKeys | None) -> Part:
    """A measured part serves until its alarm, or if it has none, until its limit."""
    if keys is None:
        assert given_life is not None  # `check` demands one of the two.
        return Part(given_life)
    wear = fit_wear(keys)
    life = wear.life if wear.alarm_time is None else wear.alarm_time
    if life is None or life == 0:
        raise keys.node.error("the measurements give no life: they do not move towards the limit, or start past it")
    return Part(life, wear)


def _plan(shorter: Part, longer: Part, life_factor: float) -> Plan:
    exact = pair.installations(shorter.life / longer.life, life_factor)
    if exact is None:
        return Plan(reachable_life=pair.reachable_life(shorter.life, life_factor))
    count = pair.whole_installations(exact)
    mean_life = longer.life / count
    mean_norm = None if shorter.wear is None else shorter.wear.drift.at(mean_life)
    schedule = pair.schedule(shorter.life, life_factor, replacements=min(count - 1, MOST_SCHEDULED))
    return Plan(exact, count, mean_life, mean_norm=mean_norm, schedule=schedule)


def present(case: Pair, pairing: Pairing, sheet: Sheet) -> None:
    """Give the counts and the schedule, or the life that the mates cannot get past."""
    base, mate = (pairing.shorter, pairing.longer) if pairing.swapped else (pairing.longer, pairing.shorter)
    for label, keys, wear in (("base", case.base_wear, base.wear), ("mate", case.mate_wear, mate.wear)):
        if keys is not None and wear is not None:
            note_fit(wear, sheet)
            derivation = Derivation(sheet.life_unit)
            derive_fit(keys, wear, derivation)
            sheet.include(derivation, label)
    _derive(pairing, case.life_factor, sheet)
    _answer(pairing, sheet)
    plan = pairing.plan
    sheet.result("ratio", mate.life / base.life, units.NUMBER, meaning="K, the mate's life over the base's")
    sheet.result("installations_exact", plan.exact, units.NUMBER, meaning="n")
    count = plan.installations
    sheet.result("installations", count, units.NUMBER, meaning="the first one included", if_none="never enough")
    sheet.result("replacements", None if count is None else count - 1, units.NUMBER, meaning="after the first")
    sheet.result("mean_ratio", None if count is None else 1 / count, units.NUMBER, meaning="1/installations")
    sheet.result("mean_mate_life", plan.mean_life, units.DURATION, meaning="mean time between replacements")
    sheet.result("mean_norm", plan.mean_norm, units.NUMBER, meaning="wear at that time: the workshop's norm")
    sheet.result("reachable_life", plan.reachable_life, units.DURATION, meaning="what all mates add up to")
    sheet.result("swapped", pairing.swapped, units.NUMBER, shown=False)
    sheet.table("Schedule", SCHEDULE_COLUMNS, plan.schedule, path="schedule")
    if count is not None and count - 1 > MOST_SCHEDULED:
        sheet.note(f"The schedule lists the first {MOST_SCHEDULED} replacements.")
    sheet.assume("Each new mate lasts a fixed share of the life of the one before, and the base's life stays as it is.")
    sheet.chart = lambda: _nomogram(pairing, case.life_factor)


def _answer(pairing: Pairing, sheet: Sheet) -> None:
    plan = pairing.plan
    replaced = "mating part"
    if pairing.swapped:
        replaced = "base part"
        message = "The mate outlasts the base, so the parts swap roles: the counts are those of the base part."
        sheet.warn("roles-swapped", message)
    if plan.reachable_life is not None:
        reachable = sheet.with_unit(plan.reachable_life)
        sheet.answer = f"The lives shrink too fast: no number of {replaced}s gets past {reachable}."
        sheet.answered = {"reachable_life", "installations", "replacements"}
        least_factor = figure(1 - pairing.ratio)
        sheet.warn("unreachable", f"life_factor must be above {least_factor} for the longer life to be used up.")
    if plan.installations is not None:
        uses = f"{counted(plan.installations, replaced)} in {sheet.with_unit(pairing.longer.life)}"
        sheet.answer = f"The pair uses {uses}, so plan {counted(plan.installations - 1, 'replacement')}."
        sheet.answered = {"installations", "replacements"}
        if math.isclose(pairing.ratio, 1):
            sheet.answer += " The parts are of equal strength."


def _derive(pairing: Pairing, life_factor: float, derivation: Derivation) -> None:
    plan = pairing.plan
    values = {"shorter": pairing.shorter.life, "longer": pairing.longer.life}
    derivation.step("Ratio of the lives", "K = shorter / longer", pairing.ratio, values=values)
    if plan.reachable_life is not None:
        values = {"mate": pairing.shorter.life, "g": life_factor}
        title = "Life that the mates add up to"
        derivation.step(title, "L = mate / (1 - g)", plan.reachable_life, unit=units.DURATION, values=values)
    if plan.exact is None or plan.installations is None or plan.mean_life is None:
        return
    equation = "n = 1 / K" if life_factor == 1 else "n = ln((K + g - 1) / K) / ln(g)"
    derivation.step("Installations", equation, plan.exact, values={"K": pairing.ratio, "g": life_factor})
    values = {"longer": pairing.longer.life, "n": plan.installations}
    derivation.step("Mean life of a mate", "mean = longer / n", plan.mean_life, unit=units.DURATION, values=values)
    if pairing.shorter.wear is not None and plan.mean_norm is not None:
        drift = pairing.shorter.wear.drift
        values = {**coefficients(drift), "t": plan.mean_life}
        derivation.step("Wear at the mean life", f"norm = {FORMULAS[drift.law]}", plan.mean_norm, values=values)


def _nomogram(pairing: Pairing, life_factor: float) -> Chart:
    """1/n against K, for this life_factor and some usual ones."""
    inverse_counts = evenly(0.01, 1)
    curves = []
    for factor in dict.fromkeys([life_factor, *NOMOGRAM_FACTORS]):
        ratios = inverse_counts
        if factor < 1:
            ratios = [pair.ratio_for(1 / inverse, factor) for inverse in inverse_counts]
        label = f"life_factor {figure(factor)}"
        curves.append(Curve(label, ratios, inverse_counts, style="line" if factor == life_factor else "dashed"))
    exact = pairing.plan.exact
    mark = Mark("this pair", pairing.ratio, 0.0 if exact is None else 1 / exact)
    return Chart("Nomogram", Axis("K, the ratio of the lives"), Axis("1/n"), curves=curves, marks=[mark])


METHOD = Method(
    summary="mating parts that a base part uses up",
    keys=Pair,
    compute=compute,
    present=present,
    example="--base-life 10000h --mate-life 3000h --life-factor 0.9",
)
