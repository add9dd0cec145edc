"""Making a manager of oxidd that takes little address space."""

import os
from collections.abc import Callable
from typing import TypeVar

Manager = TypeVar("Manager")

# A manager starts a worker thread, by default with a stack of 1 GB, and the thread outlives it for a moment. Under a
# limit on address space, a few of them abort the process. With one thread the stack is idle: the caller does the work.
_STACK_SETTING = "OXIDD_STACK_SIZE"
_WORKER_STACK_BYTES = 2 * 1024 * 1024


def new_manager(manager_type: Callable[[int, int, int], Manager], most_nodes: int, cache_entries: int) -> Manager:
    """A manager with one thread. The setting is put back, since the caller may use oxidd with more threads."""
    stated = os.environ.get(_STACK_SETTING)
    os.environ[_STACK_SETTING] = str(_WORKER_STACK_BYTES)
    try:
        return manager_type(most_nodes, cache_entries, 1)
    finally:
        if stated is None:
            os.environ.pop(_STACK_SETTING, None)
        else:
            os.environ[_STACK_SETTING] = stated
