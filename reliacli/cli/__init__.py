"""The command line: its entry point and exit codes."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Sequence

BAD_INPUT, INTERNAL_ERROR, INTERRUPTED = 2, 3, 130


def main() -> None:
    # A run is short and makes little garbage, so collecting would mostly rescan what the imports built.
    gc.set_threshold(1_000_000)
    # Threads cost more to start than they save on arrays of this size.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    status = execute(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


def execute(arguments: Sequence[str]) -> int:
    """Run one command line, and return its exit status."""
    try:
        from reliacli.cli.app import dispatch

        return dispatch(list(arguments))
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("RELIACLI_DEBUG"):
            raise
        print(internal_error(error), file=sys.stderr)
        return INTERNAL_ERROR


def internal_error(error: Exception) -> str:
    detail = ascii(f"{type(error).__name__}: {error}"[:200])[1:-1]
    return (
        f"internal error ({detail}). This is a fault in reliacli and says nothing about the design. "
        "Please report it with the case; RELIACLI_DEBUG=1 shows where it arose."
    )
