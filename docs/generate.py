"""Rewrite what is derived from the program: the key reference, the completions, and the README's output and figure.

Run it from the project's root: python docs/generate.py
"""

from __future__ import annotations

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from reliacli.cli.completions import script
from reliacli.cli.help import UNITS, described
from reliacli.engine.case import Case
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.groups import nested_groups
from reliacli.inputs.keys import Key, Keys
from reliacli.methods.shared.life import Life

ROOT = Path(__file__).resolve().parent.parent
COMPLETIONS = {"bash": "reliacli.bash", "zsh": "_reliacli", "fish": "reliacli.fish", "powershell": "reliacli.ps1"}
FIGURE = "weibull-fit examples/seals.yaml --figure docs/seals.png"

# A console block holds a command and its output. A case under a comment that names an example is that example.
CONSOLE_BLOCK = r"(?P<opening>```console\n\$ reliacli (?P<arguments>.*)\n)(?s:.*?)```"
EXAMPLE_BLOCK = r"(?P<opening><!-- (?P<path>examples/\S+) -->\n```yaml\n)(?s:.*?)```"


def derived_texts() -> dict[str, str]:
    """What each derived file should hold, by its path from the project's root."""
    texts = {f"completions/{name}": script(shell) for shell, name in COMPLETIONS.items()}
    texts["docs/keys.md"] = _key_reference()
    texts["README.md"] = _readme()
    return texts


def _key_reference() -> str:
    shown: set[Key] = set()
    paragraphs = ["# Keys", "<!-- Written by docs/generate.py from the declarations. -->", UNITS]
    paragraphs += ["## Every case", _table(list(Case.declared.values()))]
    paragraphs += ["## A life", *_section(Life, shown)]
    for command in COMMANDS:
        for name, method in methods_of(command).items():
            paragraphs += [f"## `{command} {name}`", *_section(method.keys, shown)]
            for path, group in nested_groups(method.keys):
                if not shown.issuperset(_own_keys(group)):
                    paragraphs += [f"Inside `{path}`:", *_section(group, shown)]
    return "\n\n".join(paragraphs) + "\n"


def _own_keys(keys: type[Keys]) -> list[Key]:
    """The keys, without those of every case."""
    return [key for key in keys.declared.values() if key not in Case.declared.values()]


def _section(keys: type[Keys], shown: set[Key]) -> list[str]:
    """A table of the keys that are not yet `shown`, to which they are added, and a line that names the others."""
    new = [key for key in _own_keys(keys) if key not in shown]
    repeated = [key for key in _own_keys(keys) if key in shown]
    shown.update(new)
    paragraphs = []
    if new:
        paragraphs.append(_table(new))
    if repeated:
        paragraphs.append(_as_above(repeated))
    return paragraphs


def _table(keys: list[Key]) -> str:
    lines = ["| Key | Also | Value | Meaning |", "|---|---|---|---|"]
    for key in keys:
        synonyms = ", ".join(f"`{word}`" for word in key.synonyms)
        lines.append(f"| `{key.name}` | {synonyms} | {_escaped(key.kind.label)} | {_escaped(described(key))} |")
    return "\n".join(lines)


def _escaped(text: str) -> str:
    """The text with a backslash before what Markdown would read as a cell's end, emphasis or a link."""
    return re.sub(r"[|*\[]", r"\\\g<0>", text)


def _as_above(keys: list[Key]) -> str:
    names = []
    life_keys = set(Life.declared.values())
    if life_keys.issubset(keys):
        names.append("the keys of [a life](#a-life)")
        keys = [key for key in keys if key not in life_keys]
    names += [f"`{key.name}`" for key in keys]
    return f"As above: {', '.join(names)}."


def _readme() -> str:
    text = (ROOT / "README.md").read_text("utf-8")
    text = re.sub(CONSOLE_BLOCK, _with_real_output, text)
    return re.sub(EXAMPLE_BLOCK, _with_real_example, text)


def _with_real_output(block: re.Match[str]) -> str:
    return block["opening"] + _run(block["arguments"]) + "```"


def _with_real_example(block: re.Match[str]) -> str:
    return block["opening"] + (ROOT / block["path"]).read_text("utf-8") + "```"


def _run(arguments: str) -> str:
    """What reliacli prints, whatever the terminal."""
    settings = os.environ | {"COLUMNS": "80", "NO_COLOR": "1", "PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-m", "reliacli", *shlex.split(arguments)]
    return subprocess.run(command, cwd=ROOT, env=settings, capture_output=True, encoding="utf-8", check=True).stdout


if __name__ == "__main__":
    for name, content in derived_texts().items():
        (ROOT / name).write_text(content, "utf-8", newline="\n")
    _run(FIGURE)
