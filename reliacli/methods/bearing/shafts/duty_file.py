"""The steps of a shaft's duty, from a data file."""

from typing import NamedTuple

from reliacli.inputs import units
from reliacli.inputs.errors import InputError
from reliacli.inputs.tables.header.stated_unit import unit_at_end
from reliacli.inputs.tables.table import DataTable
from reliacli.inputs.tree import Node
from reliacli.methods.bearing.duty_file import SHARED_SPELLINGS, timed_steps
from reliacli.methods.bearing.shafts.keys import Shaft, ShaftStep
from reliacli.methods.bearing.shafts.load_keys import DRIVE

_SPELLINGS = SHARED_SPELLINGS | {
    "power": "shaft power,leistung,мощность",
    "torque": "shaft torque,moment,drehmoment,момент",
}
_SYMBOLS = {"power": ("p", "n"), "torque": ("t", "m", "md", "mt")}


class StepsRead(NamedTuple):
    """A file and its rows."""

    table: DataTable
    steps: list[ShaftStep]


def read_steps(shaft: Shaft, file: Node) -> StepsRead:
    """A log often has both power and torque. They say the same, and the torque also holds at rest."""
    table = shaft.table(file, _SPELLINGS)
    _find_by_unit(table, "power", units.POWER)
    _find_by_unit(table, "torque", units.TORQUE)
    if table.has_all(*DRIVE):
        del table.index["torque" if table.chosen.intersection(DRIVE) == {"power"} else "power"]
    needs_drive = any(load.wheel is not None and load.own_drive is None for load in shaft.loads)
    if needs_drive and not shaft.has(*DRIVE) and "power" not in table:
        table.need("torque", cure=" or 'power'")
    steps = timed_steps(table, ShaftStep, shaft)
    for role in DRIVE:
        if role not in table or shaft.has(*DRIVE):
            continue
        for row, step in enumerate(steps):
            if not step.has(role):
                raise InputError(table.problem(row, role, f"the row has no {role}; write 0 if there is none"))
    return StepsRead(table, steps)


def _find_by_unit(table: DataTable, role: str, dimension: units.Dimension) -> None:
    """Beside its unit a symbol is enough, as in T [Nm]. The motor's torque need not be the shaft's."""
    names = {role, *_SPELLINGS[role].split(","), *_SYMBOLS[role]}
    found = []
    for index, title in enumerate(table.titles):
        ending = unit_at_end(title, dimension)
        if ending is not None and ending.name in names:
            found.append(index)
    if table.is_open(role):
        table.give_to_one(role, found)
