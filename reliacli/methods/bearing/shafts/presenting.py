"""The results, drawings, notes and warnings of a set's shafts."""

import math
from collections.abc import Iterable, Iterator, Mapping

from reliacli.core.bearing.types import ONE_WAY_TYPES, Rows
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.bearing.cautions import present_duty_file
from reliacli.methods.bearing.rated import Rated
from reliacli.methods.bearing.shafts.forces import LoadedShaft, State
from reliacli.methods.bearing.shafts.keys import Shaft
from reliacli.methods.bearing.shafts.load_keys import DRIVE
from reliacli.report import Caution, ShaftDrawing, Station
from reliacli.wording import listed

_ASSUMPTION = (
    "A shaft is rigid and weightless, and its two supports take no moment. "
    "Gears, belts and chains pass on their torque without loss or shock."
)
_ROUNDED_POWERS = 1.02  # The powers of several gears are typed to a few figures.


def present_shafts(shafts: Mapping[str, LoadedShaft], bearings: Mapping[str, Rated], sheet: Sheet) -> None:
    """A row of results for each shaft, its drawing, and its duty if it has one."""
    sheet.assume(_ASSUMPTION)
    rows = []
    for name, shaft in shafts.items():
        speed = _largest(state.speed for state in shaft.states)
        torque = _largest(_torque_in(state) for state in shaft.states)
        rows.append((name, speed, torque, _largest(state.balance.thrust for state in shaft.states)))
    title = "Shafts"
    if any(len(shaft.states) > 1 for shaft in shafts.values()):
        title += ", with the largest figures of a duty"
    sheet.table(title, [Column("shaft"), *_running_columns()], rows, path="shafts", named=True)
    for name, shaft in shafts.items():
        supports = {support: bearings[support] for support in shaft.keys.supports}
        if shaft.table is not None:
            present_duty_file(shaft.table, sheet, cure="Name a power, a torque or a speed with columns.")
        if len(shaft.states) > 1:
            _present_duty(name, shaft, sheet)
        sheet.shafts.append(_drawing(name, shaft))
        for text in [*_of_loads(shaft), *_of_pair(shaft.keys, supports)]:
            sheet.note(f"Shaft {name}: {text}")
        for code, message in _cautions(shaft, supports):
            sheet.warn(code, f"Shaft {name}: {message}")


def _running_columns() -> list[Column]:
    return [Column("speed", units.SPEED), Column("torque", units.TORQUE), Column("thrust", units.FORCE)]


def _largest(values: Iterable[float | None]) -> float | None:
    """In size, with its sign."""
    return max((value for value in values if value is not None), key=abs, default=None)


def _torque_in(state: State) -> float | None:
    return None if state.torque is None else state.torque.value


def _present_duty(name: str, shaft: LoadedShaft, sheet: Sheet) -> None:
    columns = [Column("step"), Column("share", units.SHARE), *_running_columns()]
    columns += [Column(f"radial on {support}", units.FORCE) for support in shaft.keys.supports]
    rows = []
    for number, state in enumerate(shaft.states, 1):
        radials = [reaction.radial for reaction in state.reactions]
        rows.append((number, state.share, state.speed, _torque_in(state), state.balance.thrust, *radials))
    sheet.table(f"Duty of the shaft {name}", columns, rows)


def _drawing(name: str, shaft: LoadedShaft) -> ShaftDrawing:
    heaviest = shaft.heaviest
    state = shaft.states[heaviest]
    thrust = state.balance.thrust
    locating = shaft.keys.locating_names()
    takes_thrust = locating[:1] if thrust >= 0 else locating[-1:]
    stations = []
    for support, reaction in zip(shaft.keys.supports, state.reactions):
        force = reaction._replace(fx=-thrust) if support in takes_thrust else reaction
        stations.append(Station(support, "locating" if support in locating else "support", force))
    for number, applied in enumerate(state.applied, 1):
        stations.append(Station(applied.load.label(number), applied.load.sort, applied.force))
    title = f"Forces on the shaft {name}"
    if len(shaft.states) > 1:
        title += f", in step {heaviest + 1}"
    return ShaftDrawing(title, sorted(stations, key=lambda station: station.force.x))


def _of_loads(shaft: LoadedShaft) -> Iterator[str]:
    keys = shaft.keys
    loads = {load.label(number): load for number, load in enumerate(keys.loads, 1)}
    own = [label for label, load in loads.items() if load.own_drive is not None and load.own_drive.has(*DRIVE)]
    on_shafts_torque = [label for label, load in loads.items() if load.wheel is not None and label not in own]
    if not on_shafts_torque and any(state.torque is not None for state in shaft.states):
        yield "no load takes its torque, so that bears on no bearing."
    if keys.has("rotation") and not any(load.has("gear") for load in keys.loads):
        keys.accept("rotation")
        yield "rotation has no effect without a gear."
    if len(shaft.states) > 1:
        yield from _of_duty(shaft, steady=[label for label in loads if label not in on_shafts_torque])


def _of_pair(keys: Shaft, supports: Mapping[str, Rated]) -> Iterator[str]:
    pairings = {name: rated.stages[0].given.paired for name, rated in supports.items()}
    inert = [name for name, paired in pairings.items() if paired is not None and paired.y is None]
    if inert:
        types = listed(dict.fromkeys(supports[name].design.type for name in inert))
        yield f"no thrust is induced by {listed(inert)} ({types}); each bearing takes the outside thrust one way."
    if len(keys.locating_names()) == 2 and len(inert) < 2 and not keys.has("factor"):
        yield f"by default, each bearing of a pair induces a thrust of {keys.factor} Fr/Y; factor sets that."


def _of_duty(shaft: LoadedShaft, *, steady: list[str]) -> Iterator[str]:
    if steady:
        yield f"the force, power or torque given for {listed(steady)} holds in every step, with its sign."
    resting = [state.step for state in shaft.states if state.speed == 0]
    if shaft.keys.has("power") and any(step is not None and not step.has(*DRIVE) for step in resting):
        yield "a step at rest is taken to carry no torque; give it one if it does."


def _cautions(shaft: LoadedShaft, supports: Mapping[str, Rated]) -> Iterator[Caution]:
    for role in ("driven", "driving"):
        if any(_exceeds_shafts_torque(state, role) for state in shaft.states):
            cure = "check each gear's role, or give each its own power, torque or share"
            yield Caution("torque-exceeded", f"its {role} gears together carry more than its torque; {cure}.")
    for name, rated in supports.items():
        design = rated.design
        if design.type in ONE_WAY_TYPES and design.rows is Rows.SINGLE and not design.keys.is_in_pair:
            fault = (
                f"{name} is a single-row {design.type} bearing with no mate, so the thrust that it induces is left out"
            )
            yield Caution("unpaired", f"{fault}; write locating as a list of both bearings, or give it rows: 2.")


def _exceeds_shafts_torque(state: State, role: str) -> bool:
    """Two gears that are both left at the default role are the usual cause."""
    torques = []
    for applied in state.applied:
        if applied.load.gear is not None and applied.load.gear.role == role and applied.torque is not None:
            torques.append(applied.torque.value)
    if state.torque is None or len(torques) < 2:
        return False
    return abs(math.fsum(torques)) > _ROUNDED_POWERS * abs(state.torque.value)
