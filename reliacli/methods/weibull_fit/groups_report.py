"""Presenting a comparison of groups."""

from __future__ import annotations

from collections.abc import Sequence

from reliacli.engine.derivation import Derivation
from reliacli.engine.headline import opened_with
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.inputs.errors import quoted
from reliacli.methods.shared.life_data.keys import FEW_FAILURES
from reliacli.methods.weibull_fit.groups import Comparison, Group, Tests, further_b_lives
from reliacli.methods.weibull_fit.keys import NO_LAW, FitCase
from reliacli.methods.weibull_fit.steps import show_test
from reliacli.wording import counted, figure, listed, p_value, percent

_USUAL_RISK = 0.05
_MOST_ROWS = 100
_POOLED = "With the groups pooled"


def report_comparison(case: FitCase, comparison: Comparison, sheet: Sheet, *, parameters: Sequence[Column]) -> str:
    """Add the tests and the table, and return the sentences on them."""
    groups, tests = comparison
    for name, test, what in (("same_law_p", tests.same_law, "law"), ("same_shape_p", tests.same_shape, "shape")):
        sheet.result(name, None if test is None else test.p, units.NUMBER, meaning=f"small if {what}s differ")
    _table(case, groups, sheet, parameters)
    for group in groups:
        if group.obstacle != "":
            left_out = ", and is left out of the tests" if group.name in tests.left_out else ""
            sheet.note(f"{quoted(group.name)} has no estimate{left_out}: {group.obstacle}.", travels=False)
    rough = [quoted(group.name) for group in groups if group.sample.failures < FEW_FAILURES]
    if rough:
        few = f"With fewer than {FEW_FAILURES} failures in {listed(rough)}"
        sheet.warn("few-failures", f"{few} the comparison is rough; go by the bounds.")
    sheet.note("The law, and each result that is no group's own, is that of all the groups pooled.")
    _warn_of_pooled_requirements(case, comparison, sheet)
    sheet.answered |= {"same_law_p"}
    sheet.opening = _POOLED
    return f"{_verdict(case, tests)} {_order(groups, sheet)}".strip()


def _warn_of_pooled_requirements(case: FitCase, comparison: Comparison, sheet: Sheet) -> None:
    """The pooled lives can meet a requirement that the worse group misses."""
    same_law = comparison.tests.same_law
    paths = [requirement.path for requirement in case.require or ()]
    pooled = [path for path in paths if not path.lower().startswith(("groups.", "same_"))]
    if pooled and same_law is not None and same_law.p < _risk(case):
        finding = f"The groups differ, but {listed(pooled)} is required only of their pooled lives"
        cure = f"require it of each group, as in groups.{comparison.groups[0].name}.lower_b10"
        sheet.warn("pooled-requirement", f"{finding}; {cure}.")


def _risk(case: FitCase) -> float:
    """The chance of calling groups different that are alike."""
    return 1 - case.confidence if case.has("confidence") else _USUAL_RISK


def _table(case: FitCase, groups: list[Group], sheet: Sheet, parameters: Sequence[Column]) -> None:
    bounded = [Column(name, units.DURATION) for name in ("b10", *further_b_lives(case))]
    if case.has("life_at"):
        bounded.append(Column("life", units.DURATION))
    if case.time is not None:
        bounded.append(Column("reliability", units.SHARE))
    plain = [*parameters, Column("expected_failures")] if case.has("forecast") else list(parameters)
    counts = [Column("failures"), Column("suspensions")]
    with_bounds = [
        Column(side + column.name, column.dimension) for column in bounded for side in ("", "lower_", "upper_")
    ]
    rows = []
    for group in groups:
        row = [group.name, group.sample.failures, group.sample.suspensions]
        row += [group.estimate(column.name).value for column in plain]
        for column in bounded:
            value, bounds = group.estimate(column.name)
            row += [value, *bounds]
        rows.append(row)
    columns = [Column("group"), *counts, *plain, *with_bounds]
    sheet.table("Each group", columns, rows, path="groups", named=True, most=_MOST_ROWS)


def _verdict(case: FitCase, tests: Tests) -> str:
    if tests.same_law is None:
        return "The data are too few to test whether the groups differ."
    risk = _risk(case)
    evidence = p_value(tests.same_law.p)
    if tests.same_law.p >= risk:
        return f"The data do not show that the groups differ ({evidence}, not below {percent(risk)})."
    in_shape = ", in shape too" if tests.same_shape is not None and tests.same_shape.p < risk else ""
    return f"The groups differ ({evidence}, below {percent(risk)}){in_shape}."


def _order(groups: list[Group], sheet: Sheet) -> str:
    """Which lasts longer: by the B10 life, or if some group has none, by the failures that each has had."""
    groups = [group for group in groups if group.obstacle == "" or group.sample.failures == 0]
    if len(groups) < 2:
        return ""
    longer = "longer" if len(groups) == 2 else "longest"
    b10s = {group.name: b10 for group in groups if (b10 := group.estimate("b10").value) is not None}
    if len(b10s) < len(groups):
        return _order_by_failures(groups, longer)
    best = max(b10s, key=b10s.__getitem__)
    worst = min(b10s, key=b10s.__getitem__)
    if b10s[best] == b10s[worst]:
        return f"Each has a B10 life of {sheet.with_unit(b10s[best])}."
    lives = f"{sheet.with_unit(b10s[best])} against {sheet.with_unit(b10s[worst])} for {quoted(worst)}"
    sentence = f"In these data {quoted(best)} lasts {longer}, with a B10 life of {lives}."
    medians = {group.name: group.median for group in groups if group.median is not None}
    if len(medians) < len(groups) or (medians[best], medians[worst]) == (max(medians.values()), min(medians.values())):
        return sentence
    latest = max(medians, key=medians.__getitem__)
    earliest = min(medians, key=medians.__getitem__)
    lives = f"{sheet.with_unit(medians[latest])} against {sheet.with_unit(medians[earliest])} for {quoted(earliest)}"
    return f"{sentence} Some curves cross: {quoted(latest)} has the {longer} median life, {lives}."


def _order_by_failures(groups: list[Group], longer: str) -> str:
    exposed = [group for group in groups if group.failures_if_alike > 0]
    if len(exposed) < 2:
        return ""
    best = min(exposed, key=lambda group: (group.sample.failures / group.failures_if_alike, -group.failures_if_alike))
    had = f"{counted(best.sample.failures, 'failure')} where the pooled lives would give"
    return f"In these data {quoted(best.name)} lasts {longer}, with {had} {figure(best.failures_if_alike, 2)}."


def derive_tests(case: FitCase, tests: Tests, derivation: Derivation) -> None:
    """Each statistic, and its chance."""
    if tests.same_law is not None and case.distribution == NO_LAW:
        equation = "(O - E)' V^-1 (O - E), with O the groups' failures, and E and V their mean and covariance if alike"
        show_test("One law for all groups", tests.same_law, derivation, equation=equation, method="the log-rank test")
        return
    for what, test in (("law", tests.same_law), ("shape", tests.same_shape)):
        if test is not None:
            equation = f"2 * (sum of the groups' loglik - loglik with one {what} for all)"
            show_test(f"One {what} for all groups", test, derivation, equation=equation, method="maximum likelihood")


def as_pooled(sentences: list[str]) -> list[str]:
    """Sentences on the lives of all groups together, with the first one saying so."""
    if not sentences:
        return []
    first, *rest = sentences
    return [opened_with(_POOLED, first), *rest]
