"""Small Open-PSA files, and the meaning of a model by plain enumeration."""

import itertools
import math
from pathlib import Path

import pytest

from reliacli.inputs.errors import InputError
from reliacli.inputs.fault_model import BasicEvent, HouseEvent
from reliacli.inputs.open_psa.reader import read_model
from reliacli.inputs.tree import NOWHERE, Node
from tests.benchmarks.open_psa_models import tag


def read_files(*names):
    return read_model([Node(name, NOWHERE) for name in names])


def read(*lines):
    """The model with these lines, of which the first is line 2 of model.xml in the working folder."""
    Path("model.xml").write_text("\n".join(["<opsa-mef>", *flat(lines), "</opsa-mef>"]), "utf-8")
    return read_files("model.xml")


def flat(lines):
    return [line.replace("\n", "") for line in lines]


def refusal(reader, *arguments):
    with pytest.raises(InputError) as caught:
        reader(*arguments)
    return str(caught.value)


def event(name, *expression, **attributes):
    return tag("define-basic-event", *expression, name=name, **attributes)


def gate(name, formula, **attributes):
    return tag("define-gate", formula, name=name, **attributes)


def parameter(name, expression, **attributes):
    return tag("define-parameter", expression, name=name, **attributes)


def events(*names):
    return [tag("event", name=name) for name in names]


def law(expression, *lines):
    return read(event("a", expression), *lines).events["a"].law


def holds(operand, failed):
    if isinstance(operand, HouseEvent):
        return operand.state
    if isinstance(operand, BasicEvent):
        return operand.name in failed
    count = sum(holds(inner, failed) for inner in operand.operands)
    return {
        "and": count == len(operand.operands),
        "or": count > 0,
        "at_least": count >= operand.k,
        "not": count == 0,
        "xor": count % 2 == 1,
    }[operand.connective]


def chances(model, time=0):
    basic = [each for each in model.events.values() if isinstance(each, BasicEvent)]
    return {each.name: float(each.law.unreliability(time)) for each in basic}


def probability(model, top):
    chance = chances(model)
    total = 0
    for states in itertools.product([False, True], repeat=len(chance)):
        failed = set(itertools.compress(chance, states))
        if holds(model.gates[top], failed):
            total += math.prod(q if name in failed else 1 - q for name, q in chance.items())
    return total
