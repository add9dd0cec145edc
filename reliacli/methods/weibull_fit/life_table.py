"""The life table of a sample."""

from reliacli.core.fitting.empirical import LifeClass, life_table, usual_classes
from reliacli.core.fitting.sample import Sample
from reliacli.engine.sheet import Column, Sheet
from reliacli.inputs import units
from reliacli.methods.weibull_fit.keys import FitOptions


def classes_of(case: FitOptions, sample: Sample) -> list[LifeClass] | None:
    """None without failures, or if some are not exact."""
    classes = case.intervals
    if sample.failures == 0 or sample.has_intervals:
        return None
    return life_table(sample, usual_classes(sample.failures) if classes is None else classes)


def report_classes(case: FitOptions, classes: list[LifeClass] | None, sheet: Sheet) -> None:
    """The table is a result in any case, and is shown if its size was given."""
    if classes is None:
        sheet.result("life_table", None, units.NUMBER)
        if case.intervals is not None:
            sheet.note(
                "The key intervals has no effect: a life table needs failures, all at exact times.", travels=False
            )
        return
    columns = [Column("from", units.DURATION), Column("to", units.DURATION), Column("failures")]
    columns += [Column("surviving", units.SHARE), Column("density", units.RATE), Column("hazard", units.RATE)]
    shown_rows = 0 if case.intervals is None else case.intervals
    sheet.table("Life table", columns, classes, path="life_table", most=shown_rows)
