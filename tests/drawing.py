"""Seeded random cases, drawn from the declared keys. RELIACLI_DRAWS=500 makes the searches that use them long."""

import copy
import os

from reliacli.engine.case import Case
from reliacli.inputs.collections import Either, ListOf, Named, Row
from reliacli.inputs.groups import Group
from reliacli.inputs.kinds import Count, Quantity
from reliacli.methods.shared.life import Life
from reliacli.methods.system.component import Component
from reliacli.methods.system.keys import MEMBER, Structure
from reliacli.methods.system.trees.keys import Event, EventKind
from tests.support import CASES

DRAWS = int(os.environ.get("RELIACLI_DRAWS", "5"))
FIRST_DRAW = int(os.environ.get("RELIACLI_FIRST_DRAW", "0"))
LIVES = ["mttf", "rate", "reliability", "unreliability", "regimes", "shape scale", "shape b10 location", "shape t0"]
LIVES += ["mean sd", "mean cv age", "median sigma", "median sigma10 age", "shape scale age"]
KEPT_KEYS = ("kind", "method", "name", "require", "data", "from", "catalog")
MORE_SEEDS = [
    "{kind: weibull-fit, failure_times: [120, 340, 560, 610, 900], suspension_times: [800, 1000], time: 100}",
    "{kind: weibull-fit, failure_times: [21, 25, 27, 28, 30, 32, 33, 36, 39, 45], distribution: weibull3}",
    "{kind: redundancy, method: group, standby: warm, standby_rate: 1e-5, rate: 1e-4, spares: 2, time: 1000}",
    "{kind: optimal-life, shape: 2.5, scale: 1000, planned_cost: 1, failure_cost: 5, policy: block}",
    "{kind: optimal-life, price: 80000, upkeep_coefficient: 0.0002, upkeep_exponent: 1.2, obsolescence: 0.001}",
    "{kind: insulation, temperature_index: 180, activation_energy: 1.1, temperature: 150, target_life: 9000}",
    "{kind: test-plan, good_mtbf: 400, bad_mtbf: 200, accept_at: [400, 800, 900], reject_at: {2: 100}, elapsed: 50}",
    "{kind: test-plan, units: 5, failures: 1, confidence: 0.8, time: 1000, test_time: 3000, cv: 0.3}",
    "{kind: bearing, rating: 30 kN, static_rating: 20 kN, radial: 3 kN, axial: 1 kN, speed: 900, target_life: 9000}",
    "{kind: bearing, C: 14 kN, C0: 9 kN, Fr: 3 kN, wheel_diameter: 500, target_distance: 9000, rows: 2}",
    "{kind: bearing, C: 9 kN, Cu: 1 kN, dm: 50, Fr: 1 kN, rpm: 90, oil: 68, temp: 50, eC: -/15/12, filtration: bath}",
    "{kind: bearing, type: tapered, e: 0.4, C: 9 kN, C0: 9 kN, bearings: {a: {}, b: {}}, shafts: {s: {power: 1 kW,"
    " supports: {a: 0, b: 90}, locating: [a, b], duty: [{time: 2, speed: 900}, {time: 1, speed: -90, torque: 9 Nm}],"
    " loads: [{at: 30, gear: {diameter: 50}}, {at: 9, force: 9 N, axial: 90 N, radius: 9}]}}}",
    "{kind: system, time: 900, gates: {t: {xor: [a, {not: b}]}}, events: {a: {mttf: 800}, b: 0.3}, cut_sets: 2}",
    "{kind: system, time: 90, parts: {p: {shape: 2, scale: 800, count: 3}}, CCF: {c: {members: [p], beta: 0.1}}}",
]
SEEDS = {path.stem: path.read_text("utf-8") for path in CASES}
SEEDS |= {f"more-{index}": text for index, text in enumerate(MORE_SEEDS)}


def written(value, kind):
    """A number as text, with a unit if it needs one."""
    if kind.dimension.bare_allowed:
        return repr(value)
    return f"{value!r} {kind.dimension.unit}"


def extreme_number(rng, kind):
    """Any number that the key allows, often at the end of its range or of the range of floats."""
    if isinstance(kind, Count):
        return rng.choice([kind.low, kind.low + 1, 3, 17, 150, min(kind.high, 10 ** rng.randint(3, 15))])
    while True:
        size = 10 ** rng.choice([rng.uniform(-1, 1), rng.uniform(-4, 6), rng.uniform(-18, 18), rng.uniform(-299, 299)])
        value = rng.choice([size, size, size, 0, 1, -size, kind.low + size, kind.high - size, kind.low, kind.high])
        if kind.allows(value) and abs(value) <= 1e300:
            return written(value, kind)


def draw(rng, kind, depth=0):
    """A value of a kind, extreme magnitudes included."""
    if isinstance(kind, Quantity):
        return extreme_number(rng, kind)
    if kind.choices:
        return rng.choice(kind.choices)
    if isinstance(kind, Either):
        return draw(rng, kind.several, depth)
    if isinstance(kind, ListOf):
        return [draw(rng, kind.item, depth + 1) for _ in range(rng.randint(1, 4))]
    if isinstance(kind, Row):
        return [draw(rng, part, depth + 1) for part in kind.parts()]
    if isinstance(kind, Named):
        return {name: draw(rng, kind.item, depth + 1) for name in ("1", "2")}
    if isinstance(kind, EventKind):
        return rng.choice([draw(rng, kind.single), rng.random() < 0.5, draw(rng, Group(Event), depth)])
    if kind is MEMBER:
        return draw_member(rng, depth)
    if isinstance(kind, Group):
        names = rng.choice(LIVES).split() if issubclass(kind.keys, Life) else kind.keys.required
        return {name: draw(rng, kind.keys.declared[name].kind, depth + 1) for name in names}
    return rng.choice(["a", "b", "0"])


def draw_member(rng, depth):
    """A structure or a part. Parts grow likelier with depth, so that the structure ends."""
    form = rng.choice(["series", "parallel", "standby", "k_of_n"] + ["part"] * (3 * depth))
    if form == "part":
        return draw(rng, Group(Component))
    return {form: draw(rng, Structure.declared[form].kind, depth + 1)}


def kind_as_written(value, kind):
    """The kind that reads this value, where the declared one allows several."""
    if kind is MEMBER and isinstance(value, dict):
        return Group(Structure if value.keys() & Structure.declared.keys() else Component)
    if isinstance(kind, EventKind) and isinstance(value, dict):
        return Group(Event)
    if isinstance(kind, Either):
        return kind.several
    return kind


def kind_at(kind, place):
    """The kind of one entry of a list or a mapping."""
    if isinstance(kind, Group):
        return kind.keys.declared[kind.keys.name_of(place)].kind
    if isinstance(kind, Row):
        return list(kind.parts())[place]
    return kind.item


def places_in(value):
    return list(value) if isinstance(value, dict) else range(len(value))


def own_keys(keys):
    """The declared keys, without those that every case has."""
    if issubclass(keys, Case):
        return [name for name in keys.declared if name not in Case.declared]
    return list(keys.declared)


def mutated(rng, value, kind):
    """The value with one part of it drawn anew, added or removed."""
    kind = kind_as_written(value, kind)
    if isinstance(kind, Group) and isinstance(value, dict):
        return mutated_mapping(rng, value, kind.keys)
    if isinstance(kind, Named | ListOf | Row) and isinstance(value, dict | list) and rng.random() < 0.9:
        place = rng.choice(places_in(value))
        changed = copy.copy(value)
        changed[place] = mutated(rng, value[place], kind_at(kind, place))
        return changed
    return draw(rng, kind)


def mutated_mapping(rng, mapping, keys):
    chance = rng.random()
    given = [name for name in mapping if name not in KEPT_KEYS]
    if issubclass(keys, Life) and chance < 0.3:
        without_life = {name: item for name, item in mapping.items() if name not in Life.declared}
        return without_life | {name: draw(rng, keys.declared[name].kind) for name in rng.choice(LIVES).split()}
    if given and chance > 0.93:
        removed = rng.choice(given)
        return {name: item for name, item in mapping.items() if name != removed}
    name = rng.choice(given if given and chance < 0.75 else own_keys(keys))
    return mapping | {name: mutated(rng, mapping.get(name), keys.declared[keys.name_of(name)].kind)}
