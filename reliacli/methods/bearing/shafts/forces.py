"""The forces on a shaft in each step of its duty."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from reliacli.core.bearing import shaft as statics
from reliacli.core.bearing.shaft import Balance, Force, ToothForces
from reliacli.inputs import units
from reliacli.inputs.errors import InputError
from reliacli.inputs.tree import Node
from reliacli.methods.bearing.keys import BearingCase
from reliacli.methods.bearing.shafts.keys import Running, Shaft, ShaftStep
from reliacli.methods.bearing.shafts.load_keys import DRIVE, Gear, Load, OwnDrive, Pulley
from reliacli.methods.shared import shares
from reliacli.wording import figure_with_unit

if TYPE_CHECKING:
    from reliacli.inputs.tables.table import DataTable


class Torque(NamedTuple):
    """A torque, which is negative where it swaps driving and driven, and the power that it comes from, if any."""

    value: float
    power: float | None = None


class Applied(NamedTuple):
    """The force of one load, and for a wheel what it follows from."""

    load: Load
    force: Force
    torque: Torque | None = None
    teeth: ToothForces | None = None
    is_driving: bool = False  # Of a gear, in this step.
    sense: int = 1  # Of the tangential force on a gear.


class State(NamedTuple):
    """A shaft in one step of its duty, or all the time."""

    share: float
    step: ShaftStep | None
    speed: float | None
    torque: Torque | None
    applied: list[Applied]
    balance: Balance

    @property
    def reactions(self) -> tuple[Force, Force]:
        """In the order in which the supports are given."""
        return self.balance.at_a, self.balance.at_b


class LoadedShaft(NamedTuple):
    """A shaft in all its states, and the data file that they come from, if any."""

    keys: Shaft
    states: list[State]
    table: DataTable | None = None

    @property
    def heaviest(self) -> int:
        """The place of the state in which a support has the greatest radial load."""
        peaks = [max(reaction.radial for reaction in state.reactions) for state in self.states]
        return peaks.index(max(peaks))


def load_shaft(shaft: Shaft, case: BearingCase) -> LoadedShaft:
    """The forces in every step. The set's speed serves where the shaft has none."""
    table = None
    steps: list[ShaftStep] | None
    if isinstance(shaft.duty, Node):
        from reliacli.methods.bearing.shafts.duty_file import read_steps

        table, steps = read_steps(shaft, shaft.duty)
    else:
        steps = shaft.duty
    if steps is None:
        states = [_state(shaft, case, step=None, share=1.0)]
    else:
        time_shares = shares.shares_of(steps, shaft.node_of("duty"))
        states = [_state(shaft, case, step=step, share=share) for step, share in zip(steps, time_shares)]
    _check_thrust(shaft, states)
    return LoadedShaft(shaft, states, table)


def _state(shaft: Shaft, case: BearingCase, *, step: ShaftStep | None, share: float) -> State:
    running: Running = shaft if step is None else step
    speed = next((keys.speed for keys in (running, shaft, case) if keys.has("speed")), None)
    drive = running if running.has(*DRIVE) else shaft
    torque = _torque(drive, running, speed=speed)
    applied = []
    for load in shaft.loads:
        wheel = load.wheel
        if wheel is None:
            applied.append(Applied(load, _plain_force(load)))
            continue
        carried = _torque_of_load(load, torque, running, speed=speed)
        if isinstance(wheel, Gear):
            is_reversed = speed is not None and speed < 0
            turns_positive = (shaft.rotation == "positive") != is_reversed
            applied.append(_on_gear(load, wheel, carried, turns_positive=turns_positive))
        else:
            applied.append(_on_pulley(load, wheel, carried))
    balance = statics.balance([one.force for one in applied], *shaft.supports.values())
    return State(share, step, speed, torque=torque, applied=applied, balance=balance)


def _torque(drive: Running | OwnDrive, running: Running, *, speed: float | None) -> Torque | None:
    """What a mapping gives. A step at rest carries none of a power that it only inherits."""
    if drive.torque is not None:
        return Torque(drive.torque)
    if drive.power is None:
        return None
    if speed is None:
        raise InputError(running.missing("speed", "to get a torque from a power"))
    if speed != 0:
        return Torque(statics.torque_of(drive.power, abs(speed)), drive.power)
    is_inherited = isinstance(running, ShaftStep) and drive is not running
    if drive.power != 0 and not is_inherited:
        raise drive.error("power", "at a speed of 0 a power gives no torque; give the torque")
    return Torque(0.0)


def _torque_of_load(load: Load, of_shaft: Torque | None, running: Running, *, speed: float | None) -> Torque:
    own = load.own_drive
    torque = None if own is None else _torque(own, running, speed=speed)
    if torque is not None:
        return torque
    if of_shaft is None:
        raise running.error("power", f"missing, and needed for the {load.sort}; give power or torque")
    if own is None or own.share is None:
        return of_shaft
    return Torque(own.share * of_shaft.value)


def _on_gear(load: Load, gear: Gear, torque: Torque, *, turns_positive: bool) -> Applied:
    teeth = statics.tooth_forces(
        abs(torque.value), gear.diameter, pressure_angle=gear.pressure_angle, helix_angle=gear.helix_angle
    )
    is_driving = (gear.role == "driving") != (torque.value < 0)
    sense = statics.tangential_sense(turns_positive=turns_positive, is_driving=is_driving)
    is_right_hand = gear.has("helix_angle") and gear.hand == "right"
    force = statics.gear_force(
        load.at, teeth, diameter=gear.diameter, mesh=gear.mesh, sense=sense, is_right_hand=is_right_hand
    )
    return Applied(load, force, torque, teeth=teeth, is_driving=is_driving, sense=sense)


def _on_pulley(load: Load, pulley: Pulley, torque: Torque) -> Applied:
    pull = pulley.factor * statics.tangential_force(abs(torque.value), pulley.diameter)
    return Applied(load, statics.radial_force(load.at, pull, pulley.direction), torque)


def _plain_force(load: Load) -> Force:
    force = Force(load.at) if load.force is None else statics.radial_force(load.at, load.force, load.direction)
    if load.axial is None:
        return force
    angle = load.mesh if load.has("radius") else 0.0
    return statics.with_thrust(force, load.axial, radius=load.radius, angle=angle)


def _check_thrust(shaft: Shaft, states: list[State]) -> None:
    thrust = max(abs(state.balance.thrust) for state in states)
    if thrust > 0 and not shaft.locating_names():
        a, b = shaft.supports
        cure = f"write locating: {a} for the one that takes it both ways, or locating: [{a}, {b}] for an opposed pair"
        size = figure_with_unit(thrust, units.FORCE.unit)
        raise shaft.error("locating", f"missing, so no bearing takes the thrust of {size}; {cure}")
