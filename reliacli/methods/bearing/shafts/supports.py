"""What a shaft puts on each of its two bearings, as that bearing's duty."""

import copy

from reliacli.inputs.keys import Keys
from reliacli.methods.bearing.duty import Duty, Stage
from reliacli.methods.bearing.keys import SET_BY_SHAFT, Bearing, Conditions, inherit
from reliacli.methods.bearing.shafts.forces import LoadedShaft, State


def duty_of_support(shaft: LoadedShaft, name: str, bearing: Bearing) -> Duty:
    """The stages of the bearing of that name. The thrust of an opposed pair is shared out when it is rated."""
    bearing.is_on_shaft = True
    bearing.masked = {*bearing.masked, *SET_BY_SHAFT} - {"oscillation"}
    side = list(shaft.keys.supports).index(name)
    # Which way is positive means nothing to a lone bearing, but whether the thrust reverses does.
    first_thrust = next((state.balance.thrust for state in shaft.states if state.balance.thrust != 0), 0.0)
    direction = -1 if first_thrust < 0 else 1
    stages = []
    for state in shaft.states:
        conditions = Conditions(bearing.node, bearing.scope)
        conditions.values["radial"] = state.reactions[side].radial
        if shaft.keys.locating_names() == [name]:
            conditions.values["axial"] = direction * state.balance.thrust
        if state.speed is not None:
            conditions.values["speed"] = state.speed
        if shaft.keys.has("load_factor") and (state.step is None or not state.step.has("load_factor")):
            conditions.values["load_factor"] = shaft.keys.load_factor
        inherit(conditions, _other_conditions(state, bearing))
        stages.append(Stage(state.share, conditions))
    return Duty(bearing, stages)


def _other_conditions(state: State, bearing: Bearing) -> Keys:
    """Both bearings share a step, and each fills its gaps from its own keys."""
    if state.step is None:
        return bearing
    step = copy.copy(state.step)
    inherit(step, bearing)
    return step
