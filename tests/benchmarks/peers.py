"""The same questions, as a user would script them with other libraries: peers.py TASK FILE.

Each prints first the result on which reliacli must agree with it.
"""

import json
import sys
from itertools import pairwise
from pathlib import Path

BOLTZMANN = 8.617333262e-5  # eV/K


def fit(path):
    """The shape and B10, with surpyval's default bounds, which are cheaper than reliacli's profiles."""
    import pandas
    import surpyval

    data = pandas.read_csv(path)
    suspended = (data["status"] == "S").to_numpy(int)
    model = surpyval.Weibull.fit(data["time"].to_numpy(), c=suspended)
    shape = model.params[1]
    print(shape, model.qf(0.1), model.param_cb("alpha", 0.1), model.param_cb("beta", 0.1))


def stress(path):
    """The Weibull shape, the activation energy and the reliability at 40 °C, without any bounds."""
    import pandas
    import surpyval

    data = pandas.read_csv(path)
    suspended = (data["status"] == "S").to_numpy(int)
    # Here x = 1/kT counts from its value in use. surpyval's AcceleratedLife takes minutes on thousands of levels.
    x = (1 / (data["temperature"].to_numpy() + 273.15) - 1 / (40 + 273.15)) / BOLTZMANN
    model = surpyval.WeibullAFT.fit(data["time"].to_numpy(), Z=x, c=suspended)
    _, shape, coefficient = model.params
    print(shape, -coefficient, model.sf(10_000, [0.0]))


def network(path):
    """The reliability between two nodes."""
    from repyability import Network

    keys = json.loads(Path(path).read_text())["structure"]["network"]
    links = {}
    for number, (start, end, reliability) in enumerate(keys["links"]):
        links[number] = (start, end, 1 - reliability)
    print(float(Network(links, *keys["between"]).sf()))


def allocation(path):
    """The greatest reliability of elements in series, within the limits of cost and weight."""
    from repyability import ComponentOption, NonRepairableRBD
    from surpyval import FixedEventProbability

    case = json.loads(Path(path).read_text())
    options = {}
    for name, element in case["elements"].items():
        options[name] = []
        for number, option in enumerate(element["options"]):
            law = FixedEventProbability.from_params(1 - option["reliability"])
            options[name].append(ComponentOption(number, law, {"cost": option["cost"], "weight": option["weight"]}))
    series = list(pairwise(["in", *options, "out"]))
    diagram = NonRepairableRBD(series, {name: own[0].reliability for name, own in options.items()})
    budget = {"cost": case["max_cost"], "weight": case["max_weight"]}
    print(diagram.allocate_redundancy(options, budget=budget, max_units=8, mixing=True).reliability)


TASKS = {"fit": fit, "stress": stress, "network": network, "allocation": allocation}

if __name__ == "__main__":
    task, file = sys.argv[1:]
    TASKS[task](file)
