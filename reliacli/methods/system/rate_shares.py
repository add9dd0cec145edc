"""Which parts make most of a structure's failure rate."""

import math
from typing import NamedTuple

from reliacli.core.numerics.deferred import np
from reliacli.core.system import measures
from reliacli.core.system.graph import Item
from reliacli.methods.system.model import Model


class RateShare(NamedTuple):
    """All copies of a part or a standby block: their own failure rate, and their share of the system's."""

    item: Item
    copies: int
    rate: float
    share: float
    cumulative_share: float


def rate_shares(model: Model) -> list[RateShare]:
    """The largest first. There are none where the system's rate is 0 or infinite, or needs a time that is not given.

    share = n_i h_i R_i (∂R/∂R_i) / (R h),   which in series is n_i h_i / h
    """
    if model.without_life:
        return []
    system = model.law
    if system.rate is not None:
        rates = [copies * law.rate for copies, law in zip(model.plan.copies, system.laws) if law.rate is not None]
        terms = rates
    elif model.time is None or measures.finite_hazard_rate(system, model.time) is None:
        return []
    else:
        time = np.array([model.time])
        rates = (system.leaf_rates(time)[:, 0] * model.plan.copies).tolist()
        terms = system.rate_terms(time)[:, 0].tolist()
    total = math.fsum(terms)
    if total == 0:
        return []
    shares = []
    so_far = 0.0
    for row in sorted(range(len(terms)), key=terms.__getitem__, reverse=True):
        so_far += terms[row]
        cumulative = min(1.0, round(so_far / total, 12))  # Rounding errors must not show the whole as 0.99999...
        copies = int(model.plan.copies[row])
        shares.append(RateShare(model.plan.leaves[row], copies, rates[row], terms[row] / total, cumulative))
    return shares
