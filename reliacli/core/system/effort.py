"""How much work a decision diagram gets. It is counted in nodes and never in time, so that every run is the same."""

from typing import NamedTuple

from reliacli.core.system.graph import NODE_BUDGET


class Attempt(NamedTuple):
    """So many orders of variables are tried in turn, each within so many nodes.

    With too small a cache, oxidd does the same work exponentially often. A large one takes time to set up.
    """

    orders: int
    nodes: int
    cache_entries: int


AS_WRITTEN = (Attempt(orders=1, nodes=25_000, cache_entries=2**16),)  # For a module before it is rewritten.
IN_FULL = (
    Attempt(orders=5, nodes=25_000, cache_entries=2**16),
    Attempt(orders=5, nodes=400_000, cache_entries=2**18),
    Attempt(orders=3, nodes=NODE_BUDGET, cache_entries=2**21),
)
FOR_WATCHED = (
    Attempt(orders=3, nodes=25_000, cache_entries=2**16),
    Attempt(orders=1, nodes=150_000, cache_entries=2**17),
)

MOST_NODES_WATCHED = 50_000  # Of a module together with its watched gates. Beyond it, they may get no row.
