import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliacli.core.bearing.shaft import Force, balance

places = st.integers(-500, 500)
parts = st.floats(-1e4, 1e4)
forces = st.builds(Force, x=places, fx=parts, fy=parts, fz=parts, y=places, z=places)


@given(st.lists(forces, min_size=1, max_size=6), st.lists(places, min_size=2, max_size=2, unique=True), places)
def test_forces_and_moments_balance_about_any_point(loads, supports, pivot):
    found = balance(loads, *supports)
    every = [*loads, found.at_a._replace(fx=-found.thrust), found.at_b]
    vectors = np.array([(force.fx, force.fy, force.fz) for force in every])
    levers = np.array([(force.x - pivot, force.y, force.z) for force in every])
    assert vectors.sum(axis=0) == pytest.approx([0, 0, 0], abs=1e-5)
    _, *bending = np.cross(levers, vectors).sum(axis=0)  # The moment about the axis is the torque.
    assert bending == pytest.approx([0, 0], abs=1e-2)


def test_forces_that_cancel_leave_no_rounding_error():
    found = balance([Force(50, fx=0.1 + 0.2, fy=0.1 + 0.2), Force(50, fx=-0.3, fy=-0.3)], 0, 200)
    assert (found.thrust, found.at_a.radial, found.at_b.radial) == (0, 0, 0)
