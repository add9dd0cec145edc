import itertools

import pytest

from tests.benchmarks.open_psa_models import tag
from tests.inputs.open_psa.support import chances, event, events, gate, holds, read, read_files, refusal
from tests.support import close


@pytest.mark.parametrize(
    ("connective", "attributes", "size", "meaning"),
    [
        ("and", {}, 3, lambda a, b, c: a and b and c),
        ("or", {}, 3, lambda a, b, c: a or b or c),
        ("not", {}, 1, lambda a: not a),
        ("nand", {}, 3, lambda a, b, c: not (a and b and c)),
        ("nor", {}, 3, lambda a, b, c: not (a or b or c)),
        ("xor", {}, 3, lambda a, b, c: (a != b) != c),
        ("iff", {}, 2, lambda a, b: a == b),
        ("iff", {}, 3, lambda a, b, c: (a == b) == c),
        ("iff", {}, 4, lambda a, b, c, d: ((a == b) == c) == d),
        ("imply", {}, 2, lambda a, b: b if a else True),
        ("atleast", {"min": 2}, 3, lambda *states: sum(states) >= 2),
        ("atleast", {"min": 0}, 2, lambda *states: True),
        ("atleast", {"min": 9}, 2, lambda *states: False),
        ("cardinality", {"min": 1, "max": 2}, 4, lambda *states: 1 <= sum(states) <= 2),
        ("cardinality", {"min": 0, "max": 0}, 2, lambda *states: not any(states)),
        ("cardinality", {"min": 2, "max": 3}, 3, lambda *states: sum(states) >= 2),
    ],
)
def test_each_connective_has_its_truth_table(connective, attributes, size, meaning):
    names = "abcd"[:size]
    formula = tag(connective, *events(*names), **attributes)
    nested = tag("and", formula, tag("constant", value="true"))
    model = read(gate("plain", formula), gate("nested", nested), *map(event, names))
    for states in itertools.product([False, True], repeat=size):
        failed = set(itertools.compress(names, states))
        assert holds(model.gates["plain"], failed) == holds(model.gates["nested"], failed) == meaning(*states)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        (tag("or"), "<or> is empty"),
        (tag("not", *events("a", "a")), "give it exactly 1"),
        (tag("atleast", *events("a"), min="1.5"), "make it a whole number"),
        (tag("cardinality", *events("a"), min=1, max=0), "max is 0"),
        (tag("gate", name="a"), "'a' is a basic event, and no gate"),
        (tag("event", name="a", type="house-event"), "and no house event"),
        (tag("event", name="A"), "did you mean 'a'?"),
        (tag("constant", value="yes"), "write true or false"),
        (0.1, "<float> cannot stand here"),
        ("".join(events("a", "a")), "holds 2 formulas"),
    ],
)
def test_a_wrong_formula_is_refused_at_its_line(formula, words):
    message = refusal(read, event("a"), gate("top", formula))
    assert message.startswith("model.xml:3: ")
    assert words in message


def test_a_house_event_is_false_unless_it_says_otherwise():
    model = read(tag("define-house-event", name="off"), tag("define-house-event", tag("constant", value=1), name="on"))
    assert (model.events["off"].state, model.events["on"].state) == (False, True)
    assert model.notes == ["A house event without a constant is false, as the format says: off."]


def test_a_basic_event_needs_no_expression_and_no_definition():
    model = read(gate("top", tag("or", *(tag("basic-event", name=name) for name in "abb"))), event("a"))
    assert model.gates["top"].operands == [model.events[name] for name in "abb"]
    assert [each.law for each in model.events.values()] == [None, None]


def test_a_later_file_replaces_a_definition_with_a_warning(write):
    assert "model.xml:3: 'a' is defined twice (first on line 2)" in refusal(read, event("a", 0.1), event("a", 0.2))
    model = read_files(*(write(f"{chance}.xml", tag("opsa-mef", event("a", chance))) for chance in (0.1, 0.2)))
    assert chances(model) == {"a": close(0.2)}
    assert [warning.code for warning in model.warnings] == ["defined-twice"]
    assert "already the name of the basic event at model.xml:2" in refusal(read, event("a"), gate("a", *events("a")))


def plant(*, in_tree="", in_pump="", in_seal="", outside=""):
    seal = tag("define-component", event("ring"), in_seal, name="Seal")
    pump = tag("define-component", event("a"), event("b", role="public"), seal, in_pump, name="Pump", role="private")
    return tag("define-fault-tree", event("a"), pump, in_tree, name="Plant") + outside


@pytest.mark.parametrize(
    ("where", "written", "meant"),
    [
        ("in_tree", "a", "a"),
        ("in_pump", "a", "Plant.Pump.a"),
        ("in_pump", "Plant.a", "a"),
        ("in_pump", "Seal.ring", "Plant.Pump.Seal.ring"),
        ("in_seal", "Pump.a", "Plant.Pump.a"),
        ("in_tree", "Pump.a", "Plant.Pump.a"),
        ("outside", "Plant.Pump.a", "Plant.Pump.a"),
        ("outside", "b", "b"),
        ("outside", "Plant.Pump.b", "b"),
    ],
)
def test_a_name_means_what_its_container_sees(where, written, meant):
    model = read(plant(**{where: gate("top", *events(written), role="public")}))
    assert model.gates["top"].operands == [model.events[meant]]


def test_a_private_name_needs_its_path_from_outside():
    top = gate("top", tag("basic-event", name="ring"))
    assert "write its full path, 'Plant.Pump.Seal.ring'" in refusal(read, plant(in_tree=top))


def test_a_long_chain_of_gates_needs_no_recursion():
    model = read(*(gate(f"g{number}", *events(f"g{number + 1}")) for number in range(3000)), event("g3000"))
    assert model.gates["g0"].operands == [model.gates["g1"]]
