"""Delivering a calculation's outcome in the form that the options ask for."""

from __future__ import annotations

import os
from collections.abc import Iterable

from reliacli.cli import streams
from reliacli.cli.options import COMMON
from reliacli.cli.parsing import Arguments
from reliacli.cli.saving import save
from reliacli.inputs.errors import Invalid, refusal
from reliacli.methods.requirements import find
from reliacli.render import as_json
from reliacli.render.text import harmless, outcome
from reliacli.report import Report

_IMPLIED_FORMATS = {".json": "json"}


class Presentation:
    """The output options, checked before any time is spent on the calculation."""

    def __init__(self, given: Arguments) -> None:
        self.explain = "--explain" in given.values
        self.paths = given.values.get("--get", [])
        self.file = None if given.last("--output") == "-" else given.last("--output")
        implied = _IMPLIED_FORMATS.get(os.path.splitext(self.file or "")[1].lower(), "table")
        self.format = given.choice(next(option for option in COMMON if option.flag == "--format")) or implied
        for other in ("--format", "--explain"):
            if self.paths and other in given.values:
                raise refusal("--get", f"this prints a bare value, which {other} cannot change; drop one of them")

    def deliver(self, report: Report, inputs: Iterable[str]) -> None:
        text = self._values(report) if self.paths else self._document(report)
        if self.file:
            save({self.file: text.encode()}, inputs)
        else:
            streams.write(text)
        if self.paths or self.file:
            streams.complain(*_unseen(report))

    def _values(self, report: Report) -> str:
        try:
            return "".join(harmless(as_json.bare(find(report.results, path)[0])) + "\n" for path in self.paths)
        except Invalid as error:
            raise refusal("--get", str(error)) from None

    def _document(self, report: Report) -> str:
        if self.format == "json":
            return as_json.dump(as_json.report_data(report, self.explain))
        from reliacli.render.document import blocks, safe
        from reliacli.render.terminal import Screen, to_terminal

        screen = Screen() if self.file else Screen(streams.screen_width(), streams.in_colour(), streams.in_unicode())
        return to_terminal(safe(blocks(report, self.explain, whole=False)), screen)


def _unseen(report: Report) -> list[str]:
    """What the user must hear of although the output does not show it."""
    lines = [f"warning: {code}: {message}" for code, message in report.warnings]
    return lines + [f"{v.place}: missed {v.text}: {outcome(v)}" for v in report.requirements if not v.passed]
