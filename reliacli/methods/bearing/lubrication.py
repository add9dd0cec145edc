"""The life modification factor a_ISO of one bearing in one stage of its duty."""

from typing import NamedTuple

from reliacli.core.bearing import lubrication as iso
from reliacli.core.bearing.oil import (
    CLEANLINESS_ROWS,
    GRADES,
    CleanlinessRow,
    Code,
    cleanliness_row,
    contamination_factor,
)
from reliacli.inputs.errors import InputError
from reliacli.inputs.spelling import plain_key
from reliacli.methods.bearing.design import Design
from reliacli.methods.bearing.duty import Stage
from reliacli.methods.bearing.keys import LUBRICATION, OIL, Bearing, Conditions
from reliacli.wording import figure

_LARGEST_BORE_OF_SMALL_BEARING = 60  # mm. Up to it, a pitch diameter that is not known is taken to be at most 100 mm.


class FatigueLimit(NamedTuple):
    """Cu of the whole arrangement, and the pitch diameter if it is known."""

    value: float
    pitch_diameter: float | None
    is_estimate: bool


class Oil(NamedTuple):
    """An oil's viscosities at 40 °C and 100 °C, and its grade where the second is assumed from that."""

    at_40: float
    at_100: float
    mineral_grade: int | None = None


class Film(NamedTuple):
    """The viscosity ratio, and as much of what it follows from as was needed."""

    kappa: float
    viscosity: float | None = None
    reference_viscosity: float | None = None
    oil: Oil | None = None


class Dirt(NamedTuple):
    """The contamination factor eC, and the standard's row where it follows from a code."""

    factor: float
    row: CleanlinessRow | None = None


class Lubrication(NamedTuple):
    """a_ISO and what it follows from."""

    a_iso: float
    load_ratio: float
    film: Film
    dirt: Dirt


def fatigue_limit_of(design: Design) -> FatigueLimit:
    """The maker's fatigue load limit, else an estimate from the static rating."""
    data = design.data
    pitch = data.pitch_diameter
    if pitch is None and data.bore is not None and data.outer_diameter is not None:
        pitch = iso.pitch_diameter(data.bore, data.outer_diameter)
    if data.fatigue_limit is not None:
        return FatigueLimit(design.bearings * data.fatigue_limit, pitch, is_estimate=False)
    if design.total_static_rating is None:
        raise design.lacks("fatigue_limit", "a_ISO needs Cu, or static_rating to estimate it from")
    if pitch is None and data.bore is not None and data.bore > _LARGEST_BORE_OF_SMALL_BEARING:
        raise design.lacks("outer_diameter", "estimating Cu of so large a bearing needs it; or give fatigue_limit")
    size = iso.LARGE_ABOVE_PITCH if pitch is None else pitch
    estimate = iso.estimated_fatigue_limit(design.total_static_rating, size, roller=design.is_roller)
    return FatigueLimit(estimate, pitch, is_estimate=True)


def lubricate(design: Design, stage: Stage, limit: FatigueLimit, *, load: float) -> Lubrication | None:
    """The lubrication of a stage, or None if it is at rest or without load."""
    keys = stage.keys
    let_stand(design, stage)
    if stage.speed == 0 or load == 0:
        return None
    film = _film(design, keys, speed=stage.speed, pitch_diameter=limit.pitch_diameter)
    if film.kappa < iso.LEAST_KAPPA:
        fault = f"kappa is {figure(film.kappa, 3)}, and below 0.1 there is no oil film and ISO 281 gives no life"
        cure = "use a thicker oil, or size the bearing by its static safety"
        raise keys.error(keys.given(*LUBRICATION)[0], f"{fault}; {cure}")
    dirt = _dirt(design, kappa=film.kappa, pitch_diameter=limit.pitch_diameter)
    roller = design.is_roller
    ratio = iso.load_ratio(limit.value, load, contamination=dirt.factor, roller=roller, thrust=design.is_thrust)
    return Lubrication(iso.a_iso(film.kappa, ratio, roller=roller), ratio, film, dirt=dirt)


def _film(design: Design, keys: Conditions, *, speed: float | None, pitch_diameter: float | None) -> Film:
    if not keys.has(*LUBRICATION):
        raise keys.error("kappa", "missing; other steps state their lubrication, so this one must too")
    if keys.kappa is not None:
        return Film(keys.kappa)
    if speed is None:
        raise InputError(keys.missing("speed", "to get kappa from a viscosity"))
    if pitch_diameter is None:
        raise design.lacks("pitch_diameter", "a viscosity needs it, or bore and outer_diameter")
    oil = None
    viscosity = keys.viscosity
    if viscosity is None:
        keys.demand("temperature", why=f"with {keys.given(*OIL)[0]}")
        assert keys.temperature is not None
        oil = _oil_of(design.keys)
        viscosity = iso.viscosity_at(keys.temperature, oil.at_40, oil.at_100)
    reference = iso.reference_viscosity(speed, pitch_diameter)
    return Film(iso.viscosity_ratio(viscosity, reference), viscosity, reference_viscosity=reference, oil=oil)


def _oil_of(bearing: Bearing) -> Oil:
    number = _grade_of(bearing)
    at_40 = bearing.viscosity_40 if number is None else GRADES[number].at_40
    assert at_40 is not None
    if bearing.viscosity_100 is not None:
        # The keys' own check misses this where a bearing of a set inherits one of the two.
        if bearing.viscosity_100 >= at_40:
            raise bearing.error("viscosity_100", "must be less than viscosity_40; oil thins as it warms")
        return Oil(at_40, bearing.viscosity_100)
    if number is None:
        raise InputError(bearing.missing("viscosity_100", "with viscosity_40, unlike with viscosity_grade"))
    at_100 = GRADES[number].at_100
    if at_100 is None:
        raise InputError(bearing.missing("viscosity_100", "for an oil too thin to have a viscosity index"))
    return Oil(at_40, at_100, mineral_grade=number)


def _grade_of(bearing: Bearing) -> int | None:
    """The synonyms VG and ISO_VG of viscosity_40 name a grade, where no viscosity_100 stands beside them."""
    if bearing.has("viscosity_grade"):
        return bearing.viscosity_grade
    is_called_grade = plain_key(str(bearing.node_of("viscosity_40").name)).endswith("vg")
    if is_called_grade and not bearing.has("viscosity_100") and bearing.viscosity_40 in GRADES:
        return int(bearing.viscosity_40)
    return None


def _dirt(design: Design, *, kappa: float, pitch_diameter: float | None) -> Dirt:
    bearing = design.keys
    given = bearing.contamination
    if given is None:
        raise InputError(bearing.missing("contamination", "with lubrication"))
    if not isinstance(given, Code):
        return Dirt(given)
    if bearing.filtration is None:
        raise InputError(bearing.missing("filtration", "with an ISO 4406 code"))
    row = cleanliness_row(given, bearing.filtration)
    if row is None:
        last = CLEANLINESS_ROWS[bearing.filtration][-1].code
        fault = f"{given} is dirtier than {last}, at which ISO 281 ends for filtration: {bearing.filtration}"
        raise bearing.error("contamination", f"{fault}; give the factor itself, such as severe or 0")
    if pitch_diameter is None:
        raise design.lacks("pitch_diameter", "an ISO 4406 code needs it, or bore and outer_diameter")
    return Dirt(contamination_factor(row, kappa, pitch_diameter), row)


def let_stand(design: Design, stage: Stage) -> None:
    """Accept the keys of lubrication, which a stage at rest or without load does not read, whether it is one or not."""
    bearing = design.keys
    keys = stage.keys
    keys.accept(*LUBRICATION)
    bearing.accept("contamination", "filtration")
    if keys.has(*OIL):
        bearing.accept("viscosity_100")
    if keys.has(*OIL) or stage.paired is not None or bearing.has("duty") or bearing.is_on_shaft:
        keys.accept("temperature")
