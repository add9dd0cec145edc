"""Writing to the standard streams, whatever their encoding and however early the reader leaves."""

from __future__ import annotations

import codecs
import os
import sys
from typing import TextIO

from reliacli.inputs.errors import refusal
from reliacli.render.text import harmless

# One character for one, so that columns stay aligned.
_STAND_INS = dict(zip("─│├└°²×≥≤µ", "-|+` 2x><u"))


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return _STAND_INS.get(error.object[error.start], "?"), error.start + 1


codecs.register_error("reliacli", _stand_in)


def write(content: str | bytes) -> None:
    """Text follows the stream's encoding; bytes are a document that states its own."""
    try:
        _send(sys.stdout, content)
    except BrokenPipeError:
        _abandon(sys.stdout)
    except OSError as error:
        _abandon(sys.stdout)
        raise refusal("standard output", f"cannot be written: {error.strerror}") from None


def complain(*lines: str) -> None:
    try:
        _send(sys.stderr, "".join(harmless(line) + "\n" for line in lines))
    except OSError:
        _abandon(sys.stderr)


def _send(stream: TextIO | None, content: str | bytes) -> None:
    if stream is None:
        return
    if isinstance(content, bytes):
        stream.flush()
        stream.buffer.write(content)
    else:
        encoding = stream.encoding or "utf-8"
        stream.write(content.encode(encoding, "reliacli").decode(encoding))
    stream.flush()


def _abandon(stream: TextIO) -> None:
    """Python flushes again at exit, and would report the same error aloud."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def on_terminal() -> bool:
    return sys.stdout is not None and sys.stdout.isatty()


def in_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return on_terminal() or bool(os.environ.get("FORCE_COLOR"))


def in_unicode() -> bool:
    return sys.stdout is not None and "utf" in (sys.stdout.encoding or "utf-8").lower()


def screen_width() -> int:
    stated = os.environ.get("COLUMNS", "")
    columns = int(stated) if stated.isascii() and stated.isdigit() else 0
    if not columns and on_terminal():
        columns = os.get_terminal_size(sys.stdout.fileno()).columns
    return min(max(columns or 80, 40), 160)
