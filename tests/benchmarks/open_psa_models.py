"""Random Open-PSA models, from all of the format that SCRAM 0.16 accepts and reads as the specification says.

That leaves out iff, imply, cardinality, an xor of more than two, a mod of fractions, a bad restart after a test,
and any histogram but one whose value is its own midpoint.
"""

import random
from typing import NamedTuple

TIME = "<system-mission-time/>"


class Model(NamedTuple):
    files: list[str]
    hours: float


class Named(NamedTuple):
    """An event, a gate or a parameter."""

    kind: str
    name: str
    container: str
    is_private: bool


def tag(tag_name, *parts, **attributes):
    """An element. Numbers among its parts become constants."""
    inner = "\n".join(part if isinstance(part, str) else f'<float value="{part!r}"/>' for part in parts)
    written = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{tag_name}{written}>{inner}</{tag_name}>" if parts else f"<{tag_name}{written}/>"


def integer(value):
    return tag("int", value=value)


class Expressions:
    """Draws expressions. Each lies well inside its range, since SCRAM checks the whole spread of a deviate."""

    def __init__(self, draw, define_parameter):
        self.draw = draw
        self.define_parameter = define_parameter

    def between(self, low, high):
        return self.draw.uniform(low, high)

    def fraction(self):
        """A constant from 0.05 to 1, by any of the numerical operations."""
        x = self.between(0.2, 0.6)
        y = self.between(0.2, 0.6)
        forms = [
            *(tag(name, x) for name in ("tan", "sinh", "tanh", "sqrt")),
            # SCRAM takes these to spread over their whole range.
            *(tag("min", 0.99, tag("max", 0.05, tag(name, x))) for name in ("sin", "cos", "asin", "atan")),
            tag("min", 0.99, tag("max", 0.05, tag("acos", 0.3 + x))),
            *(tag(name, x, y, 0.4) for name in ("min", "max", "mean")),
            tag("abs", tag("neg", x)),
            tag("add", x, y / 4, 0.1),
            tag("sub", 0.9, x, 0.1),
            tag("sub", 1.0, tag("exp", -x)),
            tag("mul", x, y, integer(2)),
            tag("div", x, tag("pi"), 0.9),
            tag("div", tag("cosh", x), integer(2)),
            tag("log", 1 + x),
            tag("log10", 1 + x),
            tag("pow", x, 1 + y),
            tag("div", tag("ceil", 10 * x), integer(10)),
            tag("div", tag("floor", 10 * x), integer(10)),
            tag("div", tag("add", 1.0, tag("mod", integer(self.draw.randint(8, 40)), integer(7))), integer(10)),
        ]
        return self.draw.choice(forms)

    def condition(self):
        threshold = self.between(10, 9000)
        comparison = tag(self.draw.choice(["lt", "gt", "leq", "geq"]), TIME, threshold)
        equality = tag(self.draw.choice(["eq", "df"]), integer(self.draw.randint(1, 2)), 2.0)
        constant = tag("bool", value=self.draw.choice(["true", "false"]))
        combined = tag(self.draw.choice(["and", "or"]), comparison, equality, constant)
        return self.draw.choice([comparison, equality, combined, tag("not", comparison)])

    def about(self, size, may_spread_to_0=True):
        """A positive value of at most about this size, which does not depend on the time."""
        mean = size * self.between(0.2, 1)
        forms = [
            mean,
            tag("mul", size, self.fraction()),
            tag("mul", size, self.fraction()),
            tag("uniform-deviate", mean / 2, mean),
            tag("normal-deviate", mean, mean / 20),
            tag("histogram", mean / 2, tag("bin", mean * 1.5, mean)),
        ]
        spreading = [
            tag("lognormal-deviate", mean, 1.3, 0.95),
            tag("mul", size, tag("lognormal-deviate", -self.between(1, 2), 0.2)),
            tag("gamma-deviate", self.between(1, 2), mean / 50),
            tag("mul", size / 50, tag("beta-deviate", self.between(1, 3), self.between(5, 9))),
        ]
        value = self.draw.choice(forms + spreading if may_spread_to_0 else forms)
        return self.define_parameter(value) if self.draw.random() < 0.3 else value

    def periodic_test(self):
        rate = self.about(2e-4, may_spread_to_0=False)
        repair_rate = self.between(0.005, 0.2)
        schedule = [self.between(100, 2000), self.draw.choice([0.0, self.between(1, 900)])]
        count = self.draw.choice([4, 5, 11])
        if count == 4:
            return tag("periodic-test", rate, *schedule, TIME)
        if count == 5:
            return tag("periodic-test", rate, repair_rate, *schedule, TIME)
        available = tag("bool", value=self.draw.choice(["true", "false"]))
        test = [self.between(0, 0.05), self.between(1, 90), available, self.between(0.5, 1), 0.0]
        return tag("periodic-test", rate, self.about(1e-3), repair_rate, *schedule, *test, TIME)

    def probability(self):
        time = self.draw.choice([TIME, TIME, tag("div", TIME, integer(2)), self.between(10, 5000)])
        shift = self.draw.choice([0.0, self.between(0, 500)])
        forms = [
            lambda: self.about(0.3),
            lambda: tag("exponential", self.about(1e-4), time),
            lambda: tag("Weibull", self.between(5e3, 2e4), self.between(0.5, 3), shift, time),
            lambda: tag(
                "GLM", self.about(0.05), self.about(1e-3, may_spread_to_0=False), self.between(0.001, 0.05), time
            ),
            lambda: tag("sub", 1.0, tag("exp", tag("mul", tag("neg", self.about(1e-4)), time))),
            lambda: tag("ite", self.condition(), self.about(0.3), self.about(0.1)),
            lambda: tag("switch", *(tag("case", self.condition(), self.about(0.3)) for _ in range(2)), 0.01),
            self.periodic_test,
            self.periodic_test,
        ]
        return self.draw.choice(forms)()


class Generator:
    """Builds one tree from its leaves up, in containers of both roles and in two files."""

    def __init__(self, seed):
        self.draw = random.Random(seed)
        self.expressions = Expressions(self.draw, self.define_parameter)
        self.contents = {"Plant": [], "Plant.Open": [], "Plant.Shut": [], "Plant.Shut.Inner": [], "": []}
        self.container = ""  # Where the definition stands that is being written.
        self.count = 0
        self.private_names = set()
        self.operands = []
        self.unused = []

    def new_name(self, kind, container, role):
        self.count += 1
        is_private = "Shut" in container if role is None else role == "private"
        name = f"n{self.count}"
        if is_private and (container, kind) not in self.private_names:
            self.private_names.add((container, kind))
            name = f"own-{kind}"  # The same name then means something else in each container.
        return Named(kind, name, container, is_private)

    def define(self, kind, container, content):
        role = self.draw.choice([None, None, "public", "private"]) if container else None
        named = self.new_name(kind, container, role)
        attributes = {} if role is None else {"role": role}
        label = tag("label", f"The {kind} {named.name}")
        self.contents[container].append(tag(f"define-{kind}", label, *content, name=named.name, **attributes))
        return named

    def reference(self, named):
        path = f"{named.container}.{named.name}".lstrip(".")
        spellings = [path]
        if not named.is_private:
            spellings.append(named.name)
        if self.container and path.startswith(f"{self.container}."):
            spellings.append(path.removeprefix(f"{self.container}."))
        name = self.draw.choice(spellings)
        if named.kind == "parameter":
            return tag("parameter", name=name)
        forms = [tag(named.kind, name=name), tag("event", name=name), tag("event", name=name, type=named.kind)]
        return self.draw.choice(forms)

    def define_parameter(self, value):
        return self.reference(self.define("parameter", self.container, [value]))

    def offer(self, named):
        self.operands.append(named)
        self.unused.append(named)

    def add_event(self):
        self.container = self.draw.choice(list(self.contents))
        if self.draw.random() < 0.1:
            state = self.draw.choice([[], [tag("constant", value="true")], [tag("constant", value="false")]])
            self.offer(self.define("house-event", self.container, state))
        else:
            self.offer(self.define("basic-event", self.container, [self.expressions.probability()]))

    def factors(self, model, size):
        highest = self.draw.randint(2, size)
        if model == "beta-factor":
            return {size: self.draw.uniform(0.01, 0.3)}
        if model == "MGL":
            return {level: self.draw.uniform(0.05, 0.5) for level in range(2, highest + 1)}
        common = {level: self.draw.uniform(0.01, 0.1) for level in range(2, highest + 1)}
        return {1: 1 - sum(common.values()), **common}

    def add_group(self, name):
        self.container = self.draw.choice(["Plant", "Plant.Open"])
        model = self.draw.choice(["beta-factor", "MGL", "alpha-factor", "phi-factor"])
        # SCRAM finds no member by its path, so they are named as if they stood in no container.
        members = [self.new_name("basic-event", "", None) for _ in range(self.draw.randint(2, 4))]
        has_levels = self.draw.random() < 0.7
        factors = [
            tag("factor", value, level=level) if has_levels else tag("factor", value)
            for level, value in self.factors(model, len(members)).items()
        ]
        listed = tag("members", *(tag("basic-event", name=member.name) for member in members))
        distribution = tag("distribution", self.expressions.probability())
        group = tag("define-CCF-group", listed, distribution, tag("factors", *factors), name=name, model=model)
        self.contents[self.container].append(group)
        for member in members:
            self.offer(member)

    def formula(self, operands):
        """SCRAM refuses an operand that is named twice in one formula, so each is used once."""
        parts = [self.reference(operand) for operand in operands]
        if len(parts) > 2 and self.draw.random() < 0.3:
            parts[:2] = [self.formula(operands[:2])]
        parts = [tag("not", part) if self.draw.random() < 0.08 else part for part in parts]
        if self.draw.random() < 0.04:
            parts.append(tag("constant", value=self.draw.choice(["true", "false"])))
        if len(parts) == 1:
            return parts[0]
        if len(parts) == 2 and self.draw.random() < 0.3:
            return tag("xor", *parts)
        if len(parts) > 2 and self.draw.random() < 0.4:
            return tag("atleast", *parts, min=self.draw.randint(2, len(parts) - 1))
        return tag(self.draw.choices(["and", "or", "nand", "nor"], [6, 10, 1, 1])[0], *parts)

    def add_gate(self):
        self.container = self.draw.choice([container for container in self.contents if container])
        self.draw.shuffle(self.unused)
        count = self.draw.randint(1, 4)
        operands = self.unused[:count] + self.draw.sample(self.operands, self.draw.randint(0, 1))
        self.unused = self.unused[count:]
        self.offer(self.define("gate", self.container, [self.formula(list(dict.fromkeys(operands)))]))

    def model(self):
        for _ in range(self.draw.randint(3, 10)):
            self.add_event()
        for number in range(self.draw.randint(0, 2)):
            self.add_group(f"Group{number}")
        while len(self.unused) > 1:
            self.add_gate()
        inner = tag("define-component", *self.contents["Plant.Shut.Inner"], name="Inner")
        shut = tag("define-component", *self.contents["Plant.Shut"], inner, name="Shut", role="private")
        opened = tag("define-component", *self.contents["Plant.Open"], name="Open")
        tree = tag("define-fault-tree", *self.contents["Plant"], opened, shut, name="Plant")
        data = tag("model-data", *self.contents[""])
        files = self.draw.choice([[tree + data], [data, tree]])
        return Model([tag("opsa-mef", content) for content in files], round(self.draw.uniform(50, 10_000), 2))
