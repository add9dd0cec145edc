"""One case at several values of a key."""

from __future__ import annotations

import re
from typing import cast

from reliacli.core.numerics.spacing import evenly
from reliacli.engine.runner import Run
from reliacli.engine.variation import Variation
from reliacli.inputs.errors import InputError, quoted, refusal
from reliacli.inputs.tree import Node
from reliacli.report import Report, Sweep

MOST_POINTS = 10_000
_RANGE = re.compile(r"(?P<start>.+?)\.\.(?!\.)(?P<stop>[^:]+):\s*(?P<points>[0-9]{1,9})")
_PART_OF_A_RANGE = re.compile(r"[0-9a-zA-Z%] *\.\.")
_LEADING_NUMBER = re.compile(r"^[-+\d\s.,]+(e[-+]?\d+)?")


def sweep(run: Run, tree: Node, command: str, request: str) -> Sweep:
    """The reports for a request of the form KEY=FROM..TO:POINTS or KEY=A,B,C."""
    key, _, wanted = request.partition("=")
    key, wanted = key.strip(), wanted.strip()
    span = _RANGE.fullmatch(wanted)
    if not key or not wanted or (span is None and _PART_OF_A_RANGE.search(wanted)):
        cure = "write it like speed=250..1000:4"
        raise refusal("--sweep", f"{quoted(request)} is not KEY=FROM..TO:POINTS or KEY=A,B,C; {cure}")
    variation = Variation(run, tree, command, key=key, flag="--sweep")
    variation.take_unit_of(wanted.split(",") if span is None else [span["start"], span["stop"]])
    texts = _listed_values(wanted) if span is None else _values_in_range(variation, span)
    values = [variation.value_of(variation.node(text)) for text in texts]
    reports = [_report_at(variation, text) for text in texts]
    return Sweep(variation.key, unit=variation.unit, values=values, reports=reports)


def _listed_values(wanted: str) -> list[str]:
    texts = [text.strip() for text in wanted.split(",")]
    if len(texts) > MOST_POINTS:
        raise _wrong_number_of_points()
    return texts


def _values_in_range(variation: Variation, span: re.Match[str]) -> list[str]:
    points = int(span["points"])
    if not 2 <= points <= MOST_POINTS:
        raise _wrong_number_of_points()
    variation.quantity(cure="list its values as KEY=A,B,C")
    first, last = span["start"], span["stop"]
    if first[-1].isdigit():
        first += _LEADING_NUMBER.sub(" ", last)  # In 1..3kN the unit is that of both ends.
    start = cast(float, variation.value_of(variation.node(first)))
    stop = cast(float, variation.value_of(variation.node(last)))
    return [f"{value:.15g} {variation.unit}".strip() for value in evenly(float(start), float(stop), points)]


def _wrong_number_of_points() -> InputError:
    return refusal("--sweep", f"ask for 2 to {MOST_POINTS:,} points")


def _report_at(variation: Variation, text: str) -> Report:
    """An error says at which value it arose."""
    try:
        return variation.report_at(text)
    except InputError as error:
        where = f" (at {variation.key} = {text})"
        raise InputError(*(problem._replace(message=problem.message + where) for problem in error.problems)) from None
