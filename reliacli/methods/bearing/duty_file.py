"""The steps of a duty, from a data file. There an empty cell or a clock is more likely a slip than meant."""

from typing import TypeVar

from reliacli.inputs import labels, units
from reliacli.inputs.errors import InputError
from reliacli.inputs.keys import Keys
from reliacli.inputs.tables.header.lexicon import Measures
from reliacli.inputs.tables.header.stated_unit import states_time_unit
from reliacli.inputs.tables.header.title import Title
from reliacli.inputs.tables.records import records_of
from reliacli.inputs.tables.table import DataTable
from reliacli.methods.bearing.keys import LOADS, MOTIONS, Bearing, DutyStep
from reliacli.methods.bearing.synonym_columns import give_by_synonym
from reliacli.methods.shared import shares

StepKeys = TypeVar("StepKeys", bound=shares.TimedStep)

# Those of a bearing's duty and of a shaft's.
SHARED_SPELLINGS = shares.SPELLINGS | {
    "load_factor": "",
    "speed": "n,rpm",
    "temperature": "temp,oil temperature",
    "kappa": "",
    "viscosity": "",
}
SPELLINGS = SHARED_SPELLINGS | {
    "radial": "fr,radial load,radial force",
    "axial": "fa,axial load,axial force,thrust",
    "load": "p,equivalent load",
}
_SPEED_NAMES = ("shaft speed", "bearing speed", "rotational speed", "rotation speed", "operating speed")
_SHARE_WORDS = {"time", "duty", "share", "fraction", "portion", "proportion", "percentage", "of", "cycle", "operating"}


def bearing_steps(table: DataTable, bearing: Bearing) -> list[DutyStep]:
    """The rows of a bearing's duty. One that turns must have a load, if only 0."""
    steps = timed_steps(table, DutyStep, bearing)
    load_columns = [name for name in LOADS if name in table]
    if load_columns and not bearing.has(*load_columns):
        for row, step in enumerate(steps):
            if not step.has(*load_columns) and step.speed != 0:
                raise InputError(table.problem(row, load_columns[0], "the row has no load; write 0 if there is none"))
    return steps


def timed_steps(table: DataTable, keys: type[StepKeys], owner: Keys) -> list[StepKeys]:
    """The rows as steps, each with a share or a length. `owner` is the bearing or the shaft whose duty this is."""
    _settle_columns(table)
    if not owner.has(*MOTIONS):
        give_by_synonym(table, keys, "speed")
    if "speed" in table or owner.has(*MOTIONS):
        _refuse_share_of_revolutions(table)
    if "time" not in table:
        give_by_synonym(table, keys, "share")
        table.need("share", cure=" or 'time'")
    steps = records_of(table, keys, owner.scope)
    if "time" in table and table.title("time").words.isdisjoint(shares.LENGTH_WORDS):
        times = [0.0 if step.time is None else step.time for step in steps]
        if shares.looks_like_a_clock(times):
            raise table.error("the times only rise, as a clock's do; give each step's length, in a column 'duration'")
    return steps


def _settle_columns(table: DataTable) -> None:
    """Take a lone share, time or speed. A time in per cent is a share."""
    if "time" in table and table.is_open("share") and table.title("time").measures is Measures.SHARE:
        table.give(share=table.index["time"])
    for role, fits in (("share", _is_share), ("time", states_time_unit)):
        if table.is_open("share") and table.is_open("time"):
            table.give_to_one(role, [index for index in table.unread() if fits(table.titles[index])])
    speeds = [index for index in table.unread() if _is_speed(table.titles[index])]
    if table.is_open("speed") and len(speeds) == 1:
        table.give(speed=speeds[0])


def _refuse_share_of_revolutions(table: DataTable) -> None:
    if "share" in table and "revolutions" in map(labels.NAMES.get, table.title("share").words):
        cure = "divide each by its speed, and head that 'duration'"
        raise table.error(f"{table.name_of(table.index['share'])} is no share of the time; {cure}")


def _is_share(title: Title) -> bool:
    return title.measures is Measures.SHARE and set(title.name.split()) <= _SHARE_WORDS


def _is_speed(title: Title) -> bool:
    """The motor's need not be the bearing's."""
    return title.unit.lower() in units.SPEED.factors and title.name in _SPEED_NAMES
