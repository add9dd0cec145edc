"""The steps from a shaft's power to the loads on its bearings."""

from functools import partial

from reliacli.core.bearing.shaft import Force, axial_sense
from reliacli.engine.derivation import MOST_TERMS, Derivation
from reliacli.inputs import units
from reliacli.methods.bearing.shafts.forces import Applied, LoadedShaft, State, Torque
from reliacli.methods.bearing.shafts.load_keys import Gear, Load, Pulley


def explain_shaft(shaft: LoadedShaft, derivation: Derivation) -> None:
    """The heaviest step of its duty. The table of the duty has the others."""
    heaviest = shaft.heaviest
    state = shaft.states[heaviest]
    if len(shaft.states) > 1:
        derivation.remark(f"Step {heaviest + 1} is the heaviest. The others are worked out in the same way.")
    if state.torque is not None:
        _explain_torque(state.torque, state, derivation)
    for number, applied in enumerate(state.applied[:MOST_TERMS], 1):
        of_load = Derivation(derivation.life_unit)
        _explain_load(applied, state, of_load, number=number)
        derivation.include(of_load, applied.load.label(number))
    if len(state.applied) > MOST_TERMS:
        derivation.remark(f"The loads after the {MOST_TERMS}th are worked out in the same way.")
    _explain_balance(state, derivation, supports=list(shaft.keys.supports))


def _explain_torque(torque: Torque, state: State, derivation: Derivation) -> None:
    if torque.power is not None and state.speed is not None:
        values = {"power": torque.power, "n": abs(state.speed)}
        derivation.step("Torque", "T = 60 * power / (2 * pi * n)", torque.value, unit=units.TORQUE, values=values)


def _explain_load(applied: Applied, state: State, derivation: Derivation, *, number: int) -> None:
    load = applied.load
    wheel = load.wheel
    if wheel is None or applied.torque is None:
        _explain_plain_load(load, applied.force, derivation, number=number)
        return
    own = load.own_drive
    if own is not None and own.share is not None and state.torque is not None:
        values = {"share": own.share, "T_shaft": state.torque.value}
        derivation.step("Torque", "T = share * T_shaft", applied.torque.value, unit=units.TORQUE, values=values)
    elif own is not None:
        _explain_torque(applied.torque, state, derivation)
    if isinstance(wheel, Gear):
        _explain_gear(applied, wheel, derivation, number=number)
    else:
        _explain_pulley(applied, wheel, derivation, number=number)


def _of(function: str, angle: str) -> str:
    return f"{function}({angle} * pi / 180)"


def _explain_gear(applied: Applied, gear: Gear, derivation: Derivation, *, number: int) -> None:
    teeth = applied.teeth
    assert teeth is not None and applied.torque is not None
    step = partial(derivation.step, unit=units.FORCE)
    values = {"T": abs(applied.torque.value), "d": gear.diameter}
    step("Tangential force", "Ft = 2000 * T / d", teeth.tangential, values=values)
    values = {"Ft": teeth.tangential, "alpha": gear.pressure_angle, "beta": gear.helix_angle}
    slant = f" / {_of('cos', 'beta')}" if gear.helix_angle > 0 else ""
    step("Radial force, towards the axis", f"Fr = Ft * {_of('tan', 'alpha')}{slant}", teeth.radial, values=values)
    why = "against the motion, as it is driving" if applied.is_driving else "with the motion, as it is driven"
    in_y, in_z = ("-", "+") if applied.sense > 0 else ("+", "-")
    cosine, sine = _of("cos", "mesh"), _of("sin", "mesh")
    across = {"Fr": teeth.radial, "Ft": teeth.tangential, "mesh": gear.mesh}
    force = applied.force
    step(f"Force along y, with Ft {why}", f"Fy{number} = -Fr * {cosine} {in_y} Ft * {sine}", force.fy, values=across)
    step("Force along z", f"Fz{number} = -Fr * {sine} {in_z} Ft * {cosine}", force.fz, values=across)
    if gear.helix_angle > 0:
        sign = "" if axial_sense(applied.sense, is_right_hand=gear.hand == "right") > 0 else "-"
        step(
            f"Thrust of its {gear.hand}-hand helix",
            f"Fx{number} = {sign}Ft * {_of('tan', 'beta')}",
            force.fx,
            values=values,
        )
        _explain_lever(force, derivation, number=number, radius=gear.diameter / 2, mesh=gear.mesh)


def _explain_pulley(applied: Applied, pulley: Pulley, derivation: Derivation, *, number: int) -> None:
    assert applied.torque is not None
    values = {"factor": pulley.factor, "T": abs(applied.torque.value), "d": pulley.diameter}
    pull = applied.force.radial
    derivation.step("Pull", "F = factor * 2000 * T / d", pull, unit=units.FORCE, values=values)
    _explain_parts(applied.force, derivation, number=number, size=pull, direction=pulley.direction)


def _explain_plain_load(load: Load, force: Force, derivation: Derivation, *, number: int) -> None:
    if load.force is not None:
        _explain_parts(force, derivation, number=number, size=load.force, direction=load.direction)
    if load.axial is not None:
        values = {"axial": load.axial}
        derivation.step("Thrust", f"Fx{number} = axial", force.fx, unit=units.FORCE, values=values)
    if load.has("radius"):
        _explain_lever(force, derivation, number=number, radius=load.radius, mesh=load.mesh)


def _explain_parts(force: Force, derivation: Derivation, *, number: int, size: float, direction: float) -> None:
    step = partial(derivation.step, unit=units.FORCE, values={"F": size, "direction": direction})
    step("Force along y", f"Fy{number} = F * {_of('cos', 'direction')}", force.fy)
    step("Force along z", f"Fz{number} = F * {_of('sin', 'direction')}", force.fz)


def _explain_lever(force: Force, derivation: Derivation, *, number: int, radius: float, mesh: float) -> None:
    step = partial(derivation.step, unit=units.LENGTH, values={"r": radius, "mesh": mesh})
    step("Lever of the thrust along y", f"y{number} = r * {_of('cos', 'mesh')}", force.y)
    step("Lever of the thrust along z", f"z{number} = r * {_of('sin', 'mesh')}", force.z)


def _explain_balance(state: State, derivation: Derivation, *, supports: list[str]) -> None:
    a, b = supports
    balance = state.balance
    forces = [applied.force for applied in state.applied]
    values = {"x_a": balance.at_a.x, "x_b": balance.at_b.x}
    for number, force in enumerate(forces[:MOST_TERMS], 1):
        values |= {f"x{number}": force.x, f"y{number}": force.y, f"z{number}": force.z}
        values |= {f"Fx{number}": force.fx, f"Fy{number}": force.fy, f"Fz{number}": force.fz}
    has_thrust = any(force.fx != 0 for force in forces)
    sum_step = partial(derivation.step_of_terms, count=len(forces), unit=units.FORCE)
    step = partial(derivation.step, unit=units.FORCE)
    planes = (
        ("y", balance.moment_xy, balance.at_a.fy, balance.at_b.fy),
        ("z", balance.moment_xz, balance.at_a.fz, balance.at_b.fz),
    )
    for axis, moment, at_a, at_b in planes:
        term = f"(x# - x_a) * F{axis}# - {axis}# * Fx#" if has_thrust else f"(x# - x_a) * F{axis}#"
        title = f"Moment of the loads about {a}, in the plane x{axis}"
        sum_step(title, f"Mx{axis} = ({{}}) / 1000", moment, term=term, values=values, unit=units.TORQUE)
        known = values | {f"Mx{axis}": moment, f"R{axis}_b": at_b}
        step(f"Reaction of {b} along {axis}", f"R{axis}_b = -1000 * Mx{axis} / (x_b - x_a)", at_b, values=known)
        title = f"Reaction of {a} along {axis}"
        sum_step(title, f"R{axis}_a = -({{}} + R{axis}_b)", at_a, term=f"F{axis}#", values=known)
    for side, name, reaction in (("a", a, balance.at_a), ("b", b, balance.at_b)):
        parts = {f"Ry_{side}": reaction.fy, f"Rz_{side}": reaction.fz}
        step(f"Radial load on {name}", f"Fr = sqrt(Ry_{side}^2 + Rz_{side}^2)", reaction.radial, values=parts)
    if has_thrust:
        sum_step("Thrust of all the loads, along +x", "Ka = {}", balance.thrust, term="Fx#", values=values)
