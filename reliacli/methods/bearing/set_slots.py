"""The bearings of a set with their duties, grouped as they must be rated: in pairs, or alone."""

from collections.abc import Mapping, Sequence
from itertools import chain

from reliacli.inputs.errors import InputError
from reliacli.methods.bearing.data_sheet import DataSheet
from reliacli.methods.bearing.duty import Duty, stages_of
from reliacli.methods.bearing.keys import inherit
from reliacli.methods.bearing.pairs import Opposition
from reliacli.methods.bearing.selection import Slot, slot_of
from reliacli.methods.bearing.set_keys import SetCase
from reliacli.methods.bearing.shafts.forces import LoadedShaft
from reliacli.methods.bearing.shafts.supports import duty_of_support

# These defaults may stand although every bearing has its own. A rating, name or angle that none takes is a slip.
_SPARE_DEFAULTS = DataSheet.declared.keys() - {"rating", "designation", "contact_angle"}


def slots_of(case: SetCase, shafts: Mapping[str, LoadedShaft]) -> dict[tuple[str, ...], Slot]:
    """The pairs and then the lone bearings, each by the names in it."""
    for member in case.bearings.values():
        inherit(member, case)
    case.accept(*case.given(*_SPARE_DEFAULTS))
    located_by_pair = [shaft for shaft in shafts.values() if len(shaft.keys.locating_names()) == 2]
    pairs = [pair.bearings for pair in case.all_pairs()] + [shaft.keys.locating_names() for shaft in located_by_pair]
    for name in chain(*pairs):
        member = case.bearings[name]
        member.is_in_pair = True
        member.masked = {*member.masked, "arrangement", "axial"}  # The pair settles both.
    duties = _duties(case, shafts)

    def slot(names: Sequence[str], opposition: Opposition | None = None) -> Slot:
        number = case.bearings[names[0]].count
        return slot_of([duties[name] for name in names])._replace(number=number, opposition=opposition)

    slots: dict[tuple[str, ...], Slot] = {}
    for pair in case.all_pairs():
        thrusts = pair.outside_thrusts(steps=len(duties[pair.bearings[0]].stages))
        slots[pair.bearings] = slot(pair.bearings, Opposition(thrusts, pair.factor))
    for shaft in located_by_pair:
        names = tuple(shaft.keys.locating_names())
        slots[names] = slot(names, Opposition([state.balance.thrust for state in shaft.states], shaft.keys.factor))
    return slots | {(name,): slot([name]) for name, member in case.bearings.items() if not member.is_in_pair}


def _duties(case: SetCase, shafts: Mapping[str, LoadedShaft]) -> dict[str, Duty]:
    duties = {}
    for shaft in shafts.values():
        _demand_speed(case, shaft)
        for name in shaft.keys.supports:
            duties[name] = duty_of_support(shaft, name, case.bearings[name])
    return duties | {name: stages_of(member) for name, member in case.bearings.items() if name not in duties}


def _demand_speed(case: SetCase, shaft: LoadedShaft) -> None:
    """A life in revolutions is that of one shaft alone."""
    without = [state for state in shaft.states if state.speed is None]
    if not without or case.has("oscillation"):
        return
    if len(without) < len(shaft.states) and without[0].step is not None:
        raise InputError(without[0].step.missing("speed", "as other steps have one"))
    if case.has("target_life"):
        raise InputError(shaft.keys.missing("speed", "for a target_life"))
    if len(case.bearings) > len(shaft.keys.supports):
        raise InputError(shaft.keys.missing("speed", "in a set with further bearings"))
