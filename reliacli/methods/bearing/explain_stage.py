"""The steps of one stage of a duty, from its loads and its oil to a_ISO."""

from __future__ import annotations

import math
from functools import partial

from reliacli.core.bearing import lubrication as iso
from reliacli.core.bearing.oil import MINERAL_INDEX
from reliacli.engine.derivation import Derivation
from reliacli.inputs import units
from reliacli.methods.bearing.explain_loads import explain_loads, explain_static_load
from reliacli.methods.bearing.lubrication import Film, Lubrication
from reliacli.methods.bearing.rated import LoadedStage, Rated
from reliacli.wording import figure


def explain_stage(rated: Rated, stage: LoadedStage, derivation: Derivation) -> None:
    """The loads of a stage, and its lubrication if it turns under a load."""
    keys = stage.given.keys
    if keys.oscillation is not None:
        values = {"rate": keys.oscillation.rate, "amplitude": keys.oscillation.amplitude}
        step = partial(derivation.step, unit=units.SPEED, values=values)
        step("Speed that rolls as far as the oscillation", "n = rate * 4 * amplitude / 360", stage.level.speed)
    if rated.is_static_only and stage.loads is not None:
        explain_static_load(rated.design, stage.given, stage.loads, derivation=derivation)
        return
    if stage.loads is not None:
        explain_loads(rated.design, stage.given, stage.loads, derivation=derivation)
    if keys.load_factor != 1:
        values = {"fw": keys.load_factor, "P": stage.unfactored_load}
        derivation.step("With the load factor", "P = fw * P", stage.level.load, unit=units.FORCE, values=values)
    if stage.lubrication is None or rated.fatigue_limit is None:
        return
    film = stage.lubrication.film
    pitch_diameter = rated.fatigue_limit.pitch_diameter
    if film.oil is not None:
        _explain_viscosity(film, derivation, temperature=keys.temperature)
    if pitch_diameter is not None:
        _explain_kappa(film, derivation, speed=stage.level.speed, pitch_diameter=pitch_diameter)
        _explain_contamination(stage.lubrication, derivation, pitch_diameter=pitch_diameter)
    _explain_a_iso(rated, stage, derivation)


def _explain_viscosity(film: Film, derivation: Derivation, *, temperature: float | None) -> None:
    oil = film.oil
    assert oil is not None and film.viscosity is not None and temperature is not None
    if oil.mineral_grade is not None:
        derivation.numeric_step(
            f"Viscosity of ISO VG {oil.mineral_grade} at 100 °C",
            "nu100",
            oil.at_100,
            equation=f"viscosity_index({figure(oil.at_40)}, nu100) = {MINERAL_INDEX}",
            method="the table of ASTM D2270",
            unit=units.VISCOSITY,
        )
    equation = "nu = 10^(log10(nu40 + 0.7) * (log10(nu100 + 0.7) / log10(nu40 + 0.7))"
    equation += "^(ln((T + 273.15) / 313.15) / ln(373.15 / 313.15))) - 0.7"
    values = {"nu40": oil.at_40, "nu100": oil.at_100, "T": temperature}
    step = partial(derivation.step, unit=units.VISCOSITY)
    step("Viscosity at work", equation, film.viscosity, source="ASTM D341", values=values)


def _explain_kappa(film: Film, derivation: Derivation, *, speed: float, pitch_diameter: float) -> None:
    if film.viscosity is None or film.reference_viscosity is None:
        return
    step = partial(derivation.step, unit=units.VISCOSITY, source="ISO 281", values={"n": speed, "dm": pitch_diameter})
    by_speed = "45000 * n^-0.83" if speed < iso.FAST_FROM_SPEED else "4500 * n^-0.5"
    step("Reference viscosity", f"nu1 = {by_speed} * dm^-0.5", film.reference_viscosity)
    values = {"nu": film.viscosity, "nu1": film.reference_viscosity}
    derivation.step("Viscosity ratio", "kappa = nu / nu1", film.kappa, values=values)


def _explain_contamination(oil: Lubrication, derivation: Derivation, *, pitch_diameter: float) -> None:
    row = oil.dirt.row
    if row is None:
        return
    title = f"Contamination factor, with c1 and c2 of the row {row.code}{_if_held(oil.film)}"
    equation = "eC = min(c1 * kappa^0.68 * dm^0.55, 1) * max(0, 1 - c2 / dm^(1/3))"
    values = {"c1": row.c1, "c2": row.c2, "kappa": min(oil.film.kappa, iso.MOST_KAPPA), "dm": pitch_diameter}
    derivation.step(title, equation, oil.dirt.factor, source="ISO 281 annex A", values=values)


def _if_held(film: Film) -> str:
    return ", with kappa held at 4" if film.kappa > iso.MOST_KAPPA else ""


def _explain_a_iso(rated: Rated, stage: LoadedStage, derivation: Derivation) -> None:
    design = rated.design
    oil = stage.lubrication
    assert oil is not None and rated.fatigue_limit is not None
    divided = f" / {iso.thrust_divisor(roller=design.is_roller)}" if design.is_thrust else ""
    values = {"eC": oil.dirt.factor, "Cu": rated.fatigue_limit.value, "P": stage.level.load}
    step = partial(derivation.step, source="ISO 281")
    step("Fatigue limit against load", f"s = eC * Cu / P{divided}", oil.load_ratio, values=values)

    kappa = min(oil.film.kappa, iso.MOST_KAPPA)
    title = f"Life modification factor{_if_held(oil.film)}"
    term = iso.FilmTerm.of(kappa, roller=design.is_roller)
    if oil.a_iso == iso.MOST_A_ISO:
        title += ", at its cap"
        equation = "a_iso = 50"
    elif design.is_roller:
        equation = f"a_iso = 0.1 * (1 - (1.5859 - {term.a} / kappa^{term.m}) * s^0.4)^-9.185"
    else:
        equation = f"a_iso = 0.1 * (1 - max(0, 2.5671 - {term.a} / kappa^{term.m})^0.83 * s^(1/3))^-9.3"
    # An s beyond the range of numbers only sets the factor to its cap, whose formula has no s.
    step(title, equation, oil.a_iso, values={"kappa": kappa, "s": oil.load_ratio} if oil.load_ratio < math.inf else {})
