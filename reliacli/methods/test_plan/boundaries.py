"""The boundaries of a sequential test, as the user gives them and as they are drawn."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from reliacli.core.plans.risks import Ruling
from reliacli.core.plans.sequential import MOST_FAILURES, Boundaries
from reliacli.engine.sheet import Sheet
from reliacli.inputs import kinds
from reliacli.inputs.collections import ListOf, Named
from reliacli.inputs.errors import Problem
from reliacli.inputs.keys import Keys, key
from reliacli.inputs.scope import Scope
from reliacli.inputs.tree import Node
from reliacli.report import Axis, Chart, Curve

MOST_ROWS = 2 * MOST_FAILURES  # Enough to read any designed plan back.


class ByFailure(Named):
    """A mapping from failure counts to times, or the list with nulls that the results give."""

    wanted = "a mapping such as {2: 140 h, 3: 416 h}"

    def read(self, node: Node, scope: Scope) -> dict[str, Any]:
        """The times by their counts, which are text as in any mapping."""
        if not isinstance(node.value, list):
            return super().read(node, scope)
        return {str(row): self.item.value_at(item, scope) for row, item in enumerate(node.value) if item.value != ""}

    def schema(self, definitions: kinds.Schema) -> kinds.Schema:
        """Either of the two forms."""
        return {"anyOf": [super().schema(definitions), {"type": "array"}]}


class GivenBoundaries(Keys):
    """A sequential plan of the user's, and the failures to hold against a plan."""

    accept_at: list[float] | None = key(
        ListOf(kinds.DURATION), "A given plan: the total times at which 0, 1, 2... failures accept", also="accept_times"
    )
    reject_at: dict[str, float] | None = key(
        ByFailure(kinds.DURATION), "The time up to which the r-th failure rejects: {2: 140 h}", also="reject_times"
    )
    failure_times: list[float] | None = key(ListOf(kinds.AGE, least=0), "The total time at each failure so far")

    def check(self) -> Iterator[Problem]:
        """The times of acceptance rise, and each rejection is at a failure that the plan can reach."""
        times = self.accept_at
        if times is None:
            if self.has("reject_at"):
                yield self.missing("accept_at", "with reject_at")
            return
        if len(times) > MOST_ROWS:
            yield self.problem("accept_at", f"a plan may have {MOST_ROWS} rows")
        for row in range(1, len(times)):
            if times[row] < times[row - 1]:
                message = "more failures cannot accept sooner; give the times in rising order"
                yield self.problem("accept_at", message, row)
        reachable = {str(failure) for failure in range(1, len(times) + 1)}
        for failure in self.values.get("reject_at", {}):
            if failure not in reachable:
                yield self.problem("reject_at", f"this must be a count of failures, from 1 to {len(times)}", failure)

    def boundaries(self, accept_at: Sequence[float]) -> Boundaries:
        """The plan with these times of acceptance and the given rejections."""
        reject_at = {} if self.reject_at is None else self.reject_at
        return Boundaries(accept_at, [reject_at.get(str(failure)) for failure in range(len(accept_at))])

    def failures_so_far(self) -> list[float]:
        """The given failure times, in a new list."""
        return [] if self.failure_times is None else list(self.failure_times)


def boundary_chart(
    sheet: Sheet, plan: Boundaries, failure_times: Sequence[float], *, ruling: Ruling | None, time_label: str
) -> Chart:
    """Both boundaries and, if there is a ruling, the path of the test up to it."""
    last_failure = len(plan.accept_at)
    end = plan.accept_at[-1]
    reject_failures = [failure for failure, time in enumerate(plan.reject_at) if time is not None]
    reject_times = [time for time in plan.reject_at if time is not None]
    # The last failure rejects at any time, so the line rises to it and then runs level to the end.
    corner = reject_times[-1] if reject_times else 0.0
    reject_times += [corner, end]
    reject_failures += [last_failure, last_failure]
    curves = [
        Curve("accept", sheet.in_output_unit([*plan.accept_at, end]), range(last_failure + 1)),
        Curve("reject", sheet.in_output_unit(reject_times), reject_failures),
    ]
    if ruling is not None:
        times = [time for time in sorted(failure_times) if time <= ruling.time]
        counts = [*range(len(times) + 1), len(times)]
        curves.append(Curve("the test", sheet.in_output_unit([0.0, *times, ruling.time]), counts, style="steps"))
    return Chart("Boundaries of the test", sheet.axis(time_label), Axis("Failures"), curves)
