"""What a model defines, and which definition a name means where it is written."""

from typing import NamedTuple

from reliacli.inputs.errors import nearest, quoted
from reliacli.inputs.open_psa.elements import Element
from reliacli.inputs.open_psa.findings import Findings
from reliacli.inputs.open_psa.grammar import choice, misplaced
from reliacli.report import Caution

_DATA = ("define-basic-event", "define-house-event", "define-parameter")
_IN_TREES = ("define-gate", *_DATA, "define-component", "define-CCF-group")
_CONTENTS = {
    "opsa-mef": ("define-fault-tree", "model-data", *_IN_TREES),  # Some programs write no containers.
    "define-fault-tree": _IN_TREES,
    "define-component": _IN_TREES,
    "model-data": _DATA,
}
_DEFINED_TWICE = Caution("defined-twice", "Of the definitions in several files, the last one counts: {}.")


class Container(NamedTuple):
    """A fault tree or a component. The model itself has no path."""

    path: str = ""
    is_private: bool = False

    def path_to(self, name: str) -> str:
        """The full path of something in it."""
        return f"{self.path}.{name}" if self.path else name


class Definition(NamedTuple):
    """An element that gives something a name."""

    name: str  # As the results show it: plain if it is public, else its full path.
    path: str
    kind: str  # The tag that refers to it, such as gate.
    element: Element
    container: Container


def definition_of(element: Element, container: Container) -> Definition:
    """What an element defines, or a member of a CCF group declares."""
    written = element.attributes["name"]
    path = container.path_to(written)
    name = path if is_private(element, container) else written
    return Definition(name, path, element.tag.removeprefix("define-"), element, container)


def is_private(element: Element, container: Container) -> bool:
    """Whether something is private, by its own role or else by that of its container."""
    role = choice(element, "role", ("public", "private"))
    if role is None:
        return container.is_private
    return role == "private"


def _spoken(kind: str) -> str:
    return kind.replace("-", " ")


class Names:
    """One name space: that of the events and gates, of the parameters, or of the CCF groups."""

    def __init__(self, findings: Findings) -> None:
        self.definitions: dict[str, Definition] = {}
        self._names_by_path: dict[str, str] = {}
        self._plain_names: set[str] = set()
        self._findings = findings

    def add(self, new: Definition) -> None:
        """Enter a definition. It replaces that of an earlier file; two in one file are a slip."""
        earlier = self.definitions.get(new.name) or self._at(new.path)
        if earlier is not None:
            if earlier.kind != new.kind or earlier.name != new.name:
                taken = f"{quoted(new.name)} is already the name of the {_spoken(earlier.kind)}"
                self._findings.add(new.element.problem(f"{taken} at {earlier.element.place}; rename one"))
                return
            if earlier.element.file == new.element.file:
                twice = f"{quoted(new.name)} is defined twice (first on line {earlier.element.line}); keep one"
                self._findings.add(new.element.problem(twice))
                return
            self._findings.warn(_DEFINED_TWICE, f"{new.name} ({new.element.place}, not {earlier.element.place})")
        self.definitions[new.name] = new
        self._names_by_path[new.path] = new.name
        self._plain_names.add(new.element.attributes["name"])

    def is_in_use(self, plain_name: str) -> bool:
        """Whether anything has this name, in whatever container."""
        return plain_name in self._plain_names

    def _at(self, path: str) -> Definition | None:
        name = self._names_by_path.get(path)
        return None if name is None else self.definitions[name]

    def find(self, written: str, container: Container, kind: str | None = None) -> Definition | None:
        """What a name means: a path from its container, a public name, a full path, or a path from further out."""
        for found in (self._at(container.path_to(written)), self.definitions.get(written), self._at(written)):
            if found is not None and kind in (None, found.kind):
                return found
        outer = container.path
        while "." in outer:
            outer = outer.rpartition(".")[0]
            found = self._at(f"{outer}.{written}")
            if found is not None and kind in (None, found.kind):
                return found
        return None

    def why_missing(self, written: str, container: Container, kind: str) -> str:
        """What is wrong with a name that `find` does not know, and the cure."""
        other = self.find(written, container)
        if other is not None:
            return f"{quoted(written)} is a {_spoken(other.kind)}, and no {_spoken(kind)}; write <{other.kind}>"
        missing = f"the {_spoken(kind)} {quoted(written)} is not defined"
        for path in self._names_by_path:
            if path.endswith(f".{written}"):
                return f"{missing} here; write its full path, '{path}'"
        cure = "define it, or name the file that does as well"
        close = nearest(written, self.definitions, likeness=0.8)
        return f"{missing}; {cure}" if close is None else f"{missing}; did you mean '{close}'? If not, {cure}"


class Definitions:
    """All that the files of a model define."""

    def __init__(self, findings: Findings) -> None:
        self.events = Names(findings)
        self.parameters = Names(findings)
        self.groups = Names(findings)
        self._findings = findings

    def collect(self, holder: Element, container: Container) -> None:
        """Enter the definitions in an element, at any depth."""
        for element in holder.children:
            if element.tag not in _CONTENTS[holder.tag]:
                self._findings.add(*misplaced(element, _CONTENTS[holder.tag]).problems)
            elif element.tag == "model-data":
                self.collect(element, container)
            elif element.tag in _CONTENTS:
                path = container.path_to(element.attributes["name"])
                self.collect(element, Container(path, is_private(element, container)))
            elif element.tag == "define-parameter":
                self.parameters.add(definition_of(element, container))
            elif element.tag == "define-CCF-group":
                self.groups.add(definition_of(element, container))
            else:
                self.events.add(definition_of(element, container))
