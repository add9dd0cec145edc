"""The forces on a rigid shaft with two supports.

x runs along the shaft, and angles run from +y towards +z. Forces are in N, lengths in mm, angles in degrees, and
torques and moments in N·m.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

_ROUNDING = 1e-13  # What is left of a sum whose terms cancel, as a share of their sizes.


class Force(NamedTuple):
    """A force on the shaft, which acts at the point (x, y, z)."""

    x: float
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0
    y: float = 0.0
    z: float = 0.0

    @property
    def radial(self) -> float:
        """The size of its part across the shaft."""
        return math.hypot(self.fy, self.fz)


class ToothForces(NamedTuple):
    """The sizes of the three parts of the force on a gear's teeth."""

    tangential: float
    radial: float
    axial: float


class Balance(NamedTuple):
    """The loads' moments about the support a, the reactions of both supports across the shaft, and the net thrust."""

    moment_xy: float
    moment_xz: float
    at_a: Force
    at_b: Force
    thrust: float


def torque_of(power: float, speed: float) -> float:
    """The torque that carries a power in W at a speed in rpm, T = 60·P / (2π·n).

    >>> round(torque_of(150e3, 2000), 1)
    716.2
    """
    return 60 * power / (2 * math.pi * speed)


def tangential_force(torque: float, diameter: float) -> float:
    """The force at the rim of a gear or a pulley, Ft = 2·T / d.

    >>> tangential_force(60, 80)
    1500.0
    """
    return 2000 * torque / diameter


def tooth_forces(torque: float, diameter: float, *, pressure_angle: float, helix_angle: float) -> ToothForces:
    """The forces on a spur or helical gear, with its pitch diameter d and its normal pressure angle α.

        Ft = 2·T / d        Fr = Ft·tan α / cos β        Fa = Ft·tan β

    >>> [round(force) for force in tooth_forces(60, 80, pressure_angle=20, helix_angle=15)]
    [1500, 565, 402]
    """
    tangential = tangential_force(torque, diameter)
    helix = math.radians(helix_angle)
    radial = tangential * math.tan(math.radians(pressure_angle)) / math.cos(helix)
    return ToothForces(tangential, radial, axial=tangential * math.tan(helix))


def tangential_sense(*, turns_positive: bool, is_driving: bool) -> int:
    """1 if Ft points from +y towards +z, else -1. It acts with the motion on a driven gear, and against a driving one.

    >>> tangential_sense(turns_positive=True, is_driving=False), tangential_sense(turns_positive=True, is_driving=True)
    (1, -1)
    """
    return -1 if turns_positive == is_driving else 1


def axial_sense(tangential: int, *, is_right_hand: bool) -> int:
    """1 if Fa points along +x, else -1. On a right-hand driving gear it points along the rotation vector.

    >>> axial_sense(tangential_sense(turns_positive=True, is_driving=True), is_right_hand=True)
    1
    """
    return -tangential if is_right_hand else tangential


def gear_force(x: float, teeth: ToothForces, *, diameter: float, mesh: float, sense: int, is_right_hand: bool) -> Force:
    """The force on a gear that meets its mate at the angle φ, at the pitch radius. `sense` is that of Ft.

        Fy = -Fr·cos φ - s·Ft·sin φ        Fz = -Fr·sin φ + s·Ft·cos φ

    >>> gear_force(70, ToothForces(1000, 400, 250), diameter=80, mesh=0, sense=1, is_right_hand=True)
    Force(x=70, fx=-250, fy=-400.0, fz=1000.0, y=40.0, z=0.0)
    """
    cosine, sine = _direction(mesh)
    return Force(
        x,
        fx=axial_sense(sense, is_right_hand=is_right_hand) * teeth.axial,
        fy=-teeth.radial * cosine - sense * teeth.tangential * sine,
        fz=-teeth.radial * sine + sense * teeth.tangential * cosine,
        y=diameter / 2 * cosine,
        z=diameter / 2 * sine,
    )


def radial_force(x: float, size: float, direction: float) -> Force:
    """A force across the shaft, through its axis.

    >>> radial_force(130, 300, 90)
    Force(x=130, fx=0.0, fy=0.0, fz=300.0, y=0.0, z=0.0)
    """
    cosine, sine = _direction(direction)
    return Force(x, fy=size * cosine, fz=size * sine)


def with_thrust(force: Force, axial: float, *, radius: float, angle: float) -> Force:
    """A force with a part along +x, which acts at a radius towards an angle.

    >>> with_thrust(Force(130), 500, radius=40, angle=90)
    Force(x=130, fx=500, fy=0.0, fz=0.0, y=0.0, z=40.0)
    """
    cosine, sine = _direction(angle)
    return force._replace(fx=axial, y=radius * cosine, z=radius * sine)


def balance(loads: Sequence[Force], a: float, b: float) -> Balance:
    """The reactions of supports at x = a and x = b, which take no moment. The plane xz is worked as xy is.

        M = Σ ((x - a)·Fy - y·Fx)        Ry_b = -M / (b - a)        Ry_a = -Σ Fy - Ry_b

    >>> balance([Force(50, fy=1000)], 0, 200).at_a.fy, balance([Force(-50, fy=1000)], 0, 200).at_b.fy
    (-750.0, 250.0)
    """
    moment_xy = _net([(load.x - a) * load.fy for load in loads] + [-load.y * load.fx for load in loads])
    moment_xz = _net([(load.x - a) * load.fz for load in loads] + [-load.z * load.fx for load in loads])
    at_b = Force(b, fy=-moment_xy / (b - a), fz=-moment_xz / (b - a))
    others = [*loads, at_b]
    at_a = Force(a, fy=-_net([force.fy for force in others]), fz=-_net([force.fz for force in others]))
    thrust = _net([load.fx for load in loads])
    return Balance(moment_xy / 1000, moment_xz / 1000, at_a=at_a, at_b=at_b, thrust=thrust)


def _direction(degrees: float) -> tuple[float, float]:
    """The cosine and the sine, exact at right angles."""
    angle = math.radians(degrees % 360)
    if degrees % 90 == 0:
        return float(round(math.cos(angle))), float(round(math.sin(angle)))
    return math.cos(angle), math.sin(angle)


def _net(terms: Sequence[float]) -> float:
    """A sum that is 0 where its terms cancel, as the thrusts of a double helical gear do."""
    if not all(map(math.isfinite, terms)):
        raise OverflowError
    total = math.fsum(terms)
    return 0.0 if abs(total) <= _ROUNDING * math.fsum(map(abs, terms)) else total
