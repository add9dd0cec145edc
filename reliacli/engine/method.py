"""The declaration of a method."""

from collections.abc import Callable
from typing import Any, NamedTuple

from reliacli.engine.case import Case
from reliacli.engine.sheet import Sheet


class Method(NamedTuple):
    """A calculation: the engine reads its keys, calls `compute`, and hands what that returns to `present`."""

    summary: str
    keys: type[Case]
    compute: Callable[[Any], Any]
    present: Callable[[Any, Any, Sheet], None]
    example: str  # The flags of a call that runs.
    main_keys: str = ""  # Of a default method: those that its command's help lists, with spaces between them.
    since: int = 1  # As for a key.
