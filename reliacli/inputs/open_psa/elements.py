"""An XML file as a tree of elements that know their lines. Nothing is expanded or fetched."""

from __future__ import annotations

import codecs
import re
from xml.parsers import expat

from reliacli.inputs.errors import InputError, Problem, quoted, refusal
from reliacli.inputs.files import unicode_text
from reliacli.inputs.tree import MOST_DEPTH, MOST_VALUES
from reliacli.report import Place

NAMESPACE_END = "}"  # A name in a namespace is its address, this mark, and the name itself.
_DECLARED_ENCODING = rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)"""
_CURES = {
    expat.errors.XML_ERROR_TAG_MISMATCH: "close the inner element first",
    expat.errors.XML_ERROR_UNDEFINED_ENTITY: "entities are not read, so write the text itself",
    expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT: "put everything inside one <opsa-mef>",
    expat.errors.XML_ERROR_DUPLICATE_ATTRIBUTE: "keep one",
    expat.errors.XML_ERROR_UNBOUND_PREFIX: "declare it with xmlns, or remove it",
    expat.errors.XML_ERROR_INVALID_TOKEN: "put values in straight quotes, and write & as &amp; and < as &lt;",
}


class Element:
    """A tag with its attributes and all that it holds."""

    __slots__ = ("attributes", "children", "file", "label", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], *, file: str, line: int) -> None:
        self.tag = tag
        self.attributes = attributes
        self.file = file
        self.line = line
        self.children: list[Element] = []
        self.text: list[str] = []  # In pieces, without those that are blank.
        self.label = ""

    @property
    def place(self) -> Place:
        """Where its tag opens."""
        return Place(self.file, self.line)

    def problem(self, message: str) -> Problem:
        """A problem at this place."""
        return Problem(self.place, "", message)

    def error(self, message: str) -> InputError:
        """The refusal of this element."""
        return InputError(self.problem(message))


def parse(content: bytes, file: str) -> Element:
    """The outermost element of a file."""
    text = _decoded(content, file).lstrip("\ufeff")
    if not text.strip():
        raise refusal(file, "the file is empty; a model begins with <opsa-mef>")
    if not text.lstrip().startswith("<"):
        raise refusal(Place(file, 1), "this is no XML; name an Open-PSA file, which begins with <opsa-mef>")
    # The declaration has done its work, and the parser would refuse a blank line before it.
    declaration = re.match(r"\s*<\?xml\s[^>]*\?>", text)
    if declaration is not None:
        text = re.sub(r"\S", " ", declaration[0]) + text[declaration.end() :]
    return _Builder(file).build(text)


def _decoded(content: bytes, file: str) -> str:
    declared = re.match(_DECLARED_ENCODING, content)
    encoding = "utf-8" if declared is None else declared[1].decode("ascii")
    try:
        # Editors save in another form of Unicode and leave the declaration, so the bytes decide among those.
        if codecs.lookup(encoding).name.startswith(("utf", "ascii")):
            return unicode_text(content)
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        place = Place(file, content.count(b"\n", 0, error.start) + 1)
        cure = 'save it as UTF-8, or name its encoding, as in <?xml version="1.0" encoding="windows-1252"?>'
        raise refusal(place, f"the file is not in {encoding}; {cure}") from None
    except (LookupError, UnicodeError):
        raise refusal(Place(file, 1), f"the encoding {quoted(encoding)} is unknown; save the file as UTF-8") from None


class _Builder:
    """Listens to the parser."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._document = Element("", {}, file=file, line=0)
        self._open = [self._document]
        self._count = 0
        self._parser = expat.ParserCreate("utf-8", namespace_separator=NAMESPACE_END)
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._add_text
        self._parser.StartDoctypeDeclHandler = self._check_doctype

    def build(self, text: str) -> Element:
        try:
            self._parser.Parse(text.encode("utf-8", errors="replace"), True)
        except expat.ExpatError as error:
            raise refusal(Place(self._file, error.lineno), self._explained(error)) from None
        return self._document.children[0]

    def _explained(self, error: expat.ExpatError) -> str:
        reason = expat.ErrorString(error.code)
        inner = self._open[-1]
        is_unclosed = reason in (expat.errors.XML_ERROR_TAG_MISMATCH, expat.errors.XML_ERROR_NO_ELEMENTS)
        if is_unclosed and inner is not self._document:
            tag = inner.tag.rpartition(NAMESPACE_END)[2]
            return f"the XML is broken: <{tag}> of line {inner.line} is still open; close it with </{tag}>"
        return f"the XML is broken: {reason}; {_CURES.get(reason, 'check the tags on this line')}"

    def _refusal(self, message: str) -> InputError:
        return refusal(Place(self._file, self._parser.CurrentLineNumber), message)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._count += 1
        if self._count > MOST_VALUES:
            raise self._refusal(f"the limit is {MOST_VALUES:,} elements in a file; split the model into several")
        if len(self._open) > MOST_DEPTH:
            raise self._refusal(f"the nesting limit is {MOST_DEPTH} levels; flatten it with named gates or parameters")
        element = Element(tag, attributes, file=self._file, line=self._parser.CurrentLineNumber)
        self._open[-1].children.append(element)
        self._open.append(element)

    def _end(self, tag: str) -> None:
        self._open.pop()

    def _add_text(self, text: str) -> None:
        if not text.isspace():
            self._open[-1].text.append(text)

    def _check_doctype(self, name: str, system_id: str | None, public_id: str | None, has_subset: int) -> None:
        """Entities can only be declared in a DTD, so to refuse that refuses them all."""
        if has_subset or system_id is not None:
            raise self._refusal(
                "XML entities and DTDs are not read; remove the DOCTYPE, write each value in its place, "
                "and name every file of the model"
            )
