"""How the members of a diagram or a network are joined, and a good order in which to visit them."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

SOURCE = 0  # The numbers of the two vertices to be connected.
SINK = 1
NEVER_FAILS = -1  # In place of a slot.
MOST_OPEN = 100  # A sweep holds a vertex open until it has passed all its edges.

Neighbours = Sequence[Sequence[int]]


class Edge(NamedTuple):
    """An arrow of a diagram, or a two-way link of a network."""

    start: int
    end: int
    slot: int = NEVER_FAILS


class Wiring(NamedTuple):
    """Numbered vertices and their edges. The slot of either is the index of its member in the gate."""

    vertex_slots: Sequence[int]
    edges: Sequence[Edge]

    def neighbours(self) -> Neighbours:
        """For each vertex, those joined to it in either direction, each once."""
        found: list[dict[int, None]] = [{} for _ in self.vertex_slots]
        for edge in self.edges:
            found[edge.start][edge.end] = None
            found[edge.end][edge.start] = None
        return [list(vertices) for vertices in found]

    def successors(self) -> Neighbours:
        """For each vertex, those to which its arrows lead."""
        found: list[list[int]] = [[] for _ in self.vertex_slots]
        for edge in self.edges:
            found[edge.start].append(edge.end)
        return found

    def predecessors(self) -> Neighbours:
        """For each vertex, those whose arrows lead to it."""
        turned = [Edge(edge.end, edge.start) for edge in self.edges]
        return Wiring(self.vertex_slots, turned).successors()

    def connects(self, is_working: Sequence[bool], *, one_way: bool) -> bool:
        """Whether the source is joined to the sink while just the members of these slots work."""
        vertex_works = [slot == NEVER_FAILS or is_working[slot] for slot in self.vertex_slots]
        edges = [edge for edge in self.edges if edge.slot == NEVER_FAILS or is_working[edge.slot]]
        sound = Wiring(
            self.vertex_slots, [edge for edge in edges if vertex_works[edge.start] and vertex_works[edge.end]]
        )
        return SINK in reachable(sound.successors() if one_way else sound.neighbours(), SOURCE)

    def idle_vertices(self) -> set[int]:
        """The vertices of a network that are cut off from the source, or are dead ends."""
        neighbours = self.neighbours()
        useful = {vertex for vertex in reachable(neighbours, SOURCE) if len(neighbours[vertex]) > 1}
        return set(range(len(neighbours))) - useful - {SOURCE, SINK}


def reachable(neighbours: Neighbours, start: int) -> list[int]:
    """The vertices that can be reached from the start, nearest first.

    >>> reachable([[2], [], [0, 1], [1]], 0)
    [0, 2, 1]
    """
    order = [start]
    seen = {start}
    for vertex in order:
        for other in neighbours[vertex]:
            if other not in seen:
                seen.add(other)
                order.append(other)
    return order


def sweep_positions(wiring: Wiring) -> dict[int, int]:
    """The vertices that are joined to the source, each with its position, in an order that keeps few open at once."""
    neighbours = wiring.neighbours()
    outward = reachable(neighbours, SOURCE)
    farthest = outward[-1]
    orders = [outward, _greedy(neighbours, SOURCE), _greedy(neighbours, farthest), reachable(neighbours, farthest)]
    positions = [{vertex: index for index, vertex in enumerate(order)} for order in orders]
    return min(positions, key=lambda position: _effort(neighbours, position))


def _greedy(neighbours: Neighbours, start: int) -> list[int]:
    """Take next the vertex with the fewest links onward and the most links back; of equals, the one seen last."""
    links_back = [0] * len(neighbours)
    placed: dict[int, None] = {}
    queue = [(0, 0, start)]
    clock = 0
    while queue:
        _, _, vertex = heapq.heappop(queue)
        if vertex in placed:
            continue
        placed[vertex] = None
        for other in neighbours[vertex]:
            clock += 1
            links_back[other] += 1
            links_onward = len(neighbours[other]) - links_back[other]
            heapq.heappush(queue, (links_onward - links_back[other], -clock, other))
    return list(placed)


def _effort(neighbours: Neighbours, position: dict[int, int]) -> float:
    """About how many states a sweep passes through, if each open vertex trebles their number."""
    closing = [0] * len(position)  # How many vertices close at each position.
    effort = 0.0
    open_vertices = 0
    for vertex, index in position.items():
        last_neighbour = max((position[other] for other in neighbours[vertex]), default=index)
        closing[max(index, last_neighbour)] += 1
        open_vertices += 1 - closing[index]
        effort += 3.0 ** min(open_vertices, MOST_OPEN)
    return effort
