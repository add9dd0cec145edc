"""The options of each command, as help, parsing and completions all see them."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from reliacli.engine.registry import COMMANDS, load, methods_of
from reliacli.wording import listed

if TYPE_CHECKING:
    from reliacli.engine.method import Method
    from reliacli.inputs.keys import Key
    from reliacli.inputs.kinds import Kind


class Option(NamedTuple):
    """A flag, with what help says of it."""

    flag: str
    label: str  # What stands for the value in help. A switch has none.
    meaning: str
    choices: tuple[str, ...] = ()
    kind: Kind | None = None  # Of a key's value.
    is_refused: bool = False  # Then its meaning is the refusal.

    @property
    def takes_value(self) -> bool:
        """Whether it is more than a switch."""
        return self.label != ""


class Tool(NamedTuple):
    """A command that is not a calculation."""

    summary: str
    usage: str
    options: tuple[Option, ...]
    example: str
    least_words: int = 0
    most_words: int | None = 1  # None for any number.


# The switches, which the commands in app.py declare to Typer.
EXPLAIN = Option("--explain", "", "Show the assumptions and the derivation too")
PLOT = Option("--plot", "", "Draw the chart in the terminal")
STRICT = Option("--strict", "", "Also fail on warnings, and on cases that require nothing")
HELP = Option("--help", "", "Show this help")

OUTPUT = Option("--output", "FILE", "Write to a file, whole or not at all; its extension implies the format")
FORMAT = Option("--format", "WORD", "The form of the output", ("table", "json", "csv", "markdown", "html"))
JSON = Option("--json", "", "The same as --format json")
CHECK_FORMAT = FORMAT._replace(choices=("table", "json", "junit", "github"))
SHELLS = ("bash", "zsh", "fish", "powershell")

# The options of every calculation.
COMMON = (
    EXPLAIN,
    Option("--get", "PATH", "Print one result, bare and at full precision; may repeat"),
    Option("--require", "TEXT", "One more requirement, such as 'life >= 20000 h'; may repeat"),
    Option("--set", "KEY=VALUE", "Change one nested value, such as bearings.input.radial=3kN; may repeat"),
    Option("--sweep", "KEY=VALUES", "A row of results for each value: speed=250..1000:4, or speed=250,500"),
    Option("--solve", "KEY", "Find the value of this key at which the requirements are just met"),
    FORMAT,
    JSON,
    OUTPUT,
    PLOT,
    Option("--figure", "FILE", "Write the chart as PNG, SVG or PDF"),
    HELP,
)
COMMON_FLAGS = {option.flag for option in COMMON}

TOOLS = {
    "check": Tool(
        summary="Run case files and folders, and fail if a requirement is missed",
        usage="PATH... [options]",
        options=(CHECK_FORMAT, JSON, STRICT, OUTPUT, HELP),
        example="check design/",
        least_words=1,
        most_words=None,
    ),
    "example": Tool(
        summary="List the bundled cases, or print one to start from",
        usage="[NAME] [options]",
        options=(
            Option("--to", "FOLDER", "Copy the case and the files it needs there; without NAME, all of them"),
            HELP,
        ),
        example="example reducer > reducer.yaml",
    ),
    "schema": Tool(
        summary="Print the JSON Schema of case files, for editors",
        usage="[options]",
        options=(OUTPUT._replace(meaning="Write to a file"), HELP),
        example="schema > reliacli.schema.json",
        most_words=0,
    ),
    "completions": Tool(
        summary=f"Print the completion script for {listed(SHELLS, 'or')}",
        usage="SHELL",
        options=(HELP,),
        example="completions bash > reliacli.bash",
        least_words=1,
    ),
}


def flag_of(name: str) -> str:
    """The flag that stands for a key: --target-life for target_life."""
    return "--" + name.replace("_", "-")


def plain_flag(word: str) -> str:
    """The flag in a word, as the options have it: --target-life for --Target_Life=5."""
    return word.partition("=")[0].lower().replace("_", "-")


def keys_by_flag(method: Method) -> dict[str, Key]:
    """A method's keys under their flags, and again under those of their synonyms."""
    return {flag_of(word): method.keys.declared[name] for word, name in method.keys.names.items()}


def key_options(method: Method) -> list[Option]:
    """An option for each of a method's keys, except where a common option has the name."""
    return [
        Option(flag, key.kind.label, key.meaning, choices=key.kind.choices, kind=key.kind)
        for flag, key in keys_by_flag(method).items()
        if flag not in COMMON_FLAGS
    ]


def options_of(command: str) -> list[Option]:
    """The options of a tool, or of all the methods of a calculation."""
    if command in TOOLS:
        return list(TOOLS[command].options)
    options = []
    for method in methods_of(command).values():
        options += key_options(method)
    return [*options, *COMMON]


def options_to_read(command: str, arguments: list[str]) -> list[Option]:
    """Enough options to read these arguments. No more methods are loaded than it takes to know all their flags."""
    if command in TOOLS:
        return options_of(command)
    # An underscore may stand for any hyphen of a flag, the first too.
    flags = {
        plain_flag(word) for word in arguments if word[:1] in "-_" and word.lstrip("-_")[:1].isalpha()
    } - COMMON_FLAGS
    names = COMMANDS[command].methods
    options = []
    for name in sorted(names, key=lambda name: name not in arguments[:1]):
        if not flags:
            break
        method = load(command, name)
        options += key_options(method)
        # These are let through, so that the keys refuse them with their readings.
        options += [
            Option(flag_of(word), "TEXT", refusal, is_refused=True) for word, refusal in method.keys.ambiguous.items()
        ]
        flags -= {option.flag for option in options}
    return [*options, *COMMON]
