"""Bytes from a file or standard input, and their text."""

import codecs
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NamedTuple

from reliacli.inputs.errors import Invalid, nearest

STDIN = "<stdin>"
_NAMES_OF_STDIN = ("-", "/dev/stdin")
CASE_EXTENSIONS = (".yaml", ".yml", ".json")
MODEL_EXTENSIONS = (".xml", ".opsa")
TABLE_EXTENSIONS = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods")
_OPENING_SIZE = 4096


class Unreadable(Invalid):
    """A file cannot be opened or read. The message names its path."""


class _BegunPipe(NamedTuple):
    """A pipe cannot be read twice. One whose opening was looked at stays open until the rest is asked for."""

    opening: bytes
    rest: BinaryIO


class FilesRead:
    """The files that a command has read, under whatever name, so that no output replaces one."""

    def __init__(self) -> None:
        self._statuses: list[os.stat_result] = []
        self._piped: dict[int, set[bytes]] = {}  # The openings of what came through pipes, by its whole size.

    def add(self, file: str | int) -> None:
        """Note a file by its path or its descriptor, if it exists."""
        with suppress(OSError, ValueError):
            self._statuses.append(os.stat(file))

    def add_piped(self, content: bytes) -> None:
        """Note what came through a pipe. After `cat FILE |` only its content tells the file."""
        self._piped.setdefault(len(content), set()).add(content[:_OPENING_SIZE])

    def include(self, path: str) -> bool:
        """Whether an existing regular file is one of them."""
        status = os.stat(path)
        if any(os.path.samestat(status, other) for other in self._statuses):
            return True
        if status.st_size not in self._piped:
            return False
        with open(path, "rb") as file:
            return file.read(_OPENING_SIZE) in self._piped[status.st_size]


_begun_pipes: dict[str, _BegunPipe] = {}
_listeners: list[FilesRead] = []


@contextmanager
def noting_reads() -> Iterator[FilesRead]:
    """Note every file that is read meanwhile, also one that then turns out to be broken."""
    files = FilesRead()
    _listeners.append(files)
    try:
        yield files
    finally:
        _listeners.remove(files)


def tidied(path: str) -> str:
    """The path without its detours, unless a `..` follows a symbolic link and so leads elsewhere than it seems to."""
    short = os.path.normpath(path)
    if "\0" in path:  # realpath raises on a null.
        return short
    is_same_folder = os.path.realpath(os.path.dirname(short)) == os.path.realpath(os.path.dirname(path))
    return short if is_same_folder else path


def read_bytes(path: str, most: int, limit_name: str) -> bytes:
    """The content of a file or a pipe, or of standard input for `-`."""
    try:
        if is_pipe(path):
            content = _read_pipe(path, most + 1)
        else:
            for files in _listeners:
                files.add(path)
            with open(path, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                if size > most:
                    raise Invalid(f"the file is larger than {limit_name}")
                content = file.read() if size else file.read(most + 1)
    except FileNotFoundError:
        raise Unreadable(f"there is no file '{path}'; {_similar_file(path)}") from None
    except IsADirectoryError:
        raise Unreadable(f"'{path}' is a folder; name a file in it") from None
    except (OSError, ValueError) as error:
        raise Unreadable(f"cannot read '{path}': {getattr(error, 'strerror', None) or error}") from None
    if len(content) > most:
        raise Invalid(f"the file is larger than {limit_name}")
    return content


def is_pipe(path: str) -> bool:
    """Whether a path is standard input, a named pipe, or a shell's <(command)."""
    if path in _NAMES_OF_STDIN:
        return True
    try:
        return stat.S_ISFIFO(os.stat(path).st_mode)
    except (OSError, ValueError):
        return False


def _open_pipe(path: str) -> BinaryIO:
    if path not in _NAMES_OF_STDIN:
        return open(path, "rb")
    if sys.stdin is None or sys.stdin.isatty():
        raise Invalid("nothing is piped to standard input; pipe it in, or name a file")
    return sys.stdin.buffer


def _read_pipe(path: str, most: int) -> bytes:
    pipe = _begun_pipes.pop(path) if path in _begun_pipes else _BegunPipe(b"", _open_pipe(path))
    content = pipe.opening + pipe.rest.read(most)
    for files in _listeners:
        files.add_piped(content)
        with suppress(OSError):  # A stream in memory has no descriptor.
            files.add(pipe.rest.fileno())
    if path not in _NAMES_OF_STDIN:
        pipe.rest.close()
    return content


def opening_of(path: str) -> str:
    """The start of a regular file or a pipe, leaving it to be read again. Empty if unreadable."""
    try:
        if path in _begun_pipes:
            start = _begun_pipes[path].opening
        elif is_pipe(path):
            rest = _open_pipe(path)
            start = rest.read(_OPENING_SIZE)
            _begun_pipes[path] = _BegunPipe(start, rest)
        elif os.path.isfile(path):
            with open(path, "rb") as file:
                start = file.read(_OPENING_SIZE)
        else:
            return ""
    except (OSError, Invalid):
        return ""
    return start.replace(b"\0", b"").decode("ascii", errors="ignore")


def holds_data(path: str) -> bool:
    """Whether a linked file is a table of data, and not a case. A case states its kind."""
    name = path.lower()
    if name.endswith(CASE_EXTENSIONS) or holds_model(path):
        return False
    key = "kind" if name.endswith(TABLE_EXTENSIONS) else r"[\w-]+"
    return re.search(rf"""(^|[{{,])\W*{key}["']?\s*:""", opening_of(path), re.MULTILINE | re.IGNORECASE) is None


def holds_model(path: str) -> bool:
    """Whether a file is an Open-PSA model by its first element. One whose opening is all comment is taken for one."""
    if path.lower().endswith(CASE_EXTENSIONS):
        return False
    opening = opening_of(path).lstrip()
    after_prolog = re.sub(r"<\?.*?\?>|<!--.*?(-->|$)", "", opening, flags=re.DOTALL).lstrip()
    return opening.startswith("<") and re.match(r"<(!DOCTYPE\s+|\w+:)?opsa-mef|$", after_prolog) is not None


def _similar_file(path: str) -> str:
    folder, name = os.path.split(path)
    try:
        close = nearest(name, os.listdir(folder or "."), 0.8)
    except OSError:
        close = None
    return f"did you mean '{os.path.join(folder, close)}'?" if close else "check the path"


def unicode_text(content: bytes) -> str:
    """Decode UTF-8, UTF-16 or UTF-32, with or without a BOM. Raises UnicodeDecodeError otherwise."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    # Digits and line ends have a zero byte in UTF-16, and its side gives the byte order.
    even, odd = content[0:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) > len(content[:4000]) / 20:
        return content.decode("utf-16-le" if odd > even else "utf-16-be")
    return content.decode("utf-8-sig")
