"""`reliacli schema`: the JSON Schema of case files, from the declarations."""

from __future__ import annotations

import json
from collections.abc import Iterable

from reliacli.cli.extensions import output_format
from reliacli.cli.parsing import Arguments
from reliacli.cli.saving import save
from reliacli.cli.status import SUCCESS
from reliacli.cli.streams import write
from reliacli.engine.registry import COMMANDS, methods_of
from reliacli.inputs.groups import mapping_schema
from reliacli.inputs.kinds import Schema

_IMPLIED_FORMATS = dict.fromkeys((".json", ".yaml", ".yml"), "json")  # JSON is valid YAML.


def run(given: Arguments) -> int:
    """Print the schema, or write it to a file."""
    output_format(given.output_file, _IMPLIED_FORMATS, stated=None, cure="name a .json file")
    text = json.dumps(case_schema(), indent=1) + "\n"
    if given.output_file is not None:
        save({given.output_file: text.encode()})
    else:
        write(text)
    return SUCCESS


def case_schema() -> Schema:
    """One schema for the cases of every command."""
    # Branching on the kind lets an editor report the errors of that command alone.
    branches: list[Schema] = []
    for command in COMMANDS:
        states_command = {"properties": {"kind": {"enum": _names_of(command)}}, "required": ["kind"]}
        branches.append({"if": states_command, "then": _any_method_of([command])})
    branches.append({"if": {"required": ["kind"]}, "else": _any_method_of(COMMANDS)})
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A reliacli case",
        "type": "object",
        "properties": {
            "kind": {
                "description": "The command",
                "enum": [name for command in COMMANDS for name in _names_of(command)],
            }
        },
        "allOf": branches,
        "$defs": _definitions(),
    }


def _names_of(command: str) -> list[str]:
    return [command, *COMMANDS[command].also.split()]


def _any_method_of(commands: Iterable[str]) -> Schema:
    references = []
    for command in commands:
        for name in COMMANDS[command].methods:
            references.append({"$ref": f"#/$defs/{command}.{name}"})
    return {"anyOf": references}


def _definitions() -> Schema:
    """The schema of each method, and of each mapping nested in one."""
    definitions: Schema = {}
    for command in COMMANDS:
        for name, method in methods_of(command).items():
            own = mapping_schema(method.keys, definitions)
            own["properties"] |= {"kind": {"enum": _names_of(command)}, "method": {"const": name}}
            own["patternProperties"]["^x-"] = {}
            definitions[f"{command}.{name}"] = {"description": method.summary, **own}
    return definitions
