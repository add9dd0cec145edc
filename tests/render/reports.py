"""Reports made without any method, so that a test states all that is drawn."""

from reliacli.report import Report

EMPTY = Report(
    kind="bearing",
    method="life",
    name=None,
    results={},
    real_path=lambda results, path: path,
    units={},
    warnings=[],
    requirements=[],
    summary="Rating life",
    answer="",
    inputs=lambda most_rows: [],
    rows=[],
    tables=[],
    steps=list,
    notes=[],
    assumptions=[],
    chart=None,
    law=None,
    life_unit="h",
)


def report(**fields):
    return EMPTY._replace(**fields)
