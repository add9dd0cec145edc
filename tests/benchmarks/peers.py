"""The same questions, as a user would script them with other libraries: peers.py fit|network|allocation FILE."""

import json
import sys
from itertools import pairwise
from pathlib import Path


def fit(path):
    """With surpyval's default bounds, which are cheaper than reliacli's profiles."""
    import pandas
    import surpyval

    data = pandas.read_csv(path)
    model = surpyval.Weibull.fit(data["time"].to_numpy(), c=(data["status"] == "S").to_numpy(int))
    print(model.params[1], model.qf(0.1), model.param_cb("alpha", 0.1), model.param_cb("beta", 0.1))


def network(path):
    from repyability import Network

    keys = json.loads(Path(path).read_text())["structure"]["network"]
    print(float(Network({n: (a, b, 1 - r) for n, (a, b, r) in enumerate(keys["links"])}, *keys["between"]).sf()))


def allocation(path):
    from repyability import ComponentOption, NonRepairableRBD
    from surpyval import FixedEventProbability

    case = json.loads(Path(path).read_text())
    options = {
        name: [
            ComponentOption(
                n, FixedEventProbability.from_params(1 - o["reliability"]), {"cost": o["cost"], "weight": o["weight"]}
            )
            for n, o in enumerate(element["options"])
        ]
        for name, element in case["elements"].items()
    }
    chain = ["in", *options, "out"]
    diagram = NonRepairableRBD(list(pairwise(chain)), {name: own[0].reliability for name, own in options.items()})
    budget = {"cost": case["max_cost"], "weight": case["max_weight"]}
    print(diagram.allocate_redundancy(options, budget=budget, max_units=8, mixing=True).reliability)


{"fit": fit, "network": network, "allocation": allocation}[sys.argv[1]](sys.argv[2])
