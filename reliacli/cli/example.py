"""`reliacli example`: the bundled cases."""

from __future__ import annotations

import re
import textwrap
from pathlib import Path

from reliacli.cli.parsing import Arguments
from reliacli.cli.saving import save
from reliacli.cli.status import SUCCESS
from reliacli.cli.streams import complain, write
from reliacli.engine.registry import COMMANDS
from reliacli.inputs.errors import InputError, quoted, refusal, suggestion
from reliacli.wording import listed

_NAMED_FILE = r"^[^#\n]*?: *([\w-]+\.(?:yaml|csv|xml))"  # As a key's value, outside comments.
_LISTING_WIDTH = 78


def run(given: Arguments) -> int:
    """List the examples, print one, or copy one or all of them to a folder."""
    examples = bundled()
    folder = given.last("--to")
    if not given.words:
        if folder is None:
            write(_listing(examples))
        else:
            _copy(list(examples.values()), Path(folder))
        return SUCCESS
    name = given.words[0].removesuffix(".yaml")
    if name not in examples:
        raise _unknown_example(name, examples)
    case, *needed = _with_needed_files(examples[name])
    if folder is not None:
        _copy([case, *needed], Path(folder))
        return SUCCESS
    write(case.read_bytes())
    if needed:
        names = [path.name for path in needed]
        complain(f"This case reads {listed(names)}; 'reliacli example {name} --to .' copies them all.")
    return SUCCESS


def bundled() -> dict[str, Path]:
    """The files by the names that users call them: a case without its .yaml."""
    package = Path(__file__).parent.parent
    folder = package / "examples"
    if not folder.is_dir():
        folder = package.parent / "examples"  # In a checkout they lie beside the package.
    return {path.name.removesuffix(".yaml"): path for path in sorted(folder.iterdir()) if path.is_file()}


def _stated(path: Path, key: str) -> str:
    """The text of a top-level key, or empty."""
    found = re.search(rf"^{key}: *(.*)", path.read_text("utf-8"), re.MULTILINE)
    return "" if found is None else found[1]


def _cases_of(command: str, examples: dict[str, Path]) -> list[str]:
    return [name for name, path in examples.items() if _stated(path, "kind") == command]


def _unknown_example(name: str, examples: dict[str, Path]) -> InputError:
    cases = _cases_of(name, examples)  # The user may have named a command.
    cure = f"those of {name} are {listed(cases)}" if cases else suggestion(name, examples)
    return refusal("reliacli example", f"there is no example {quoted(name)}; {cure}")


def _with_needed_files(case: Path) -> list[Path]:
    """The case, then the files that it names, and those that they name."""
    files = [case]
    for path in files:  # The list grows as it is read.
        for name in re.findall(_NAMED_FILE, path.read_text("utf-8"), re.MULTILINE):
            if case.with_name(name) not in files:
                files.append(case.with_name(name))
    return files


def _listing(examples: dict[str, Path]) -> str:
    lines = []
    for command in COMMANDS:
        lines.append(command)
        for name in _cases_of(command, examples):
            lines.append(f"  {name:<24}{_stated(examples[name], 'name')}")
    data_files = ", ".join(name for name, path in examples.items() if path.suffix != ".yaml")
    lines += [
        "data files",
        textwrap.fill(data_files, _LISTING_WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False),
        "",
        "Print one with 'reliacli example NAME'; add '--to FOLDER' to copy it.",
    ]
    return "\n".join(lines) + "\n"


def _copy(paths: list[Path], folder: Path) -> None:
    copies = {folder / path.name: path.read_bytes() for path in paths}
    missing = {}
    try:
        for target, content in copies.items():
            if not target.exists():
                missing[str(target)] = content
            elif not target.is_file() or target.read_bytes() != content:
                raise refusal(str(target), "this file exists and differs; copy to another folder")
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal("--to", f"cannot write to {folder}: {error.strerror}") from None
    save(missing)
    write("".join(f"{target}\n" for target in copies))
