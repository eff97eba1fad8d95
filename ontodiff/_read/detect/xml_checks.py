"""What must hold of any XML before a reader sees it: it is whole, and its entities are harmless."""

from __future__ import annotations

import re
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from xml.parsers import expat

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.detect.decoding import line_at

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")
_REFERENCE = re.compile(r"&([^\s&;#<>]+);")
_PREDEFINED = frozenset({"amp", "lt", "gt", "quot", "apos"})
_CUT_SHORT = frozenset(
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    )
)


def checked_xml(text: str, file: FileId, is_whole: bool = True) -> str:
    """The text without its declaration, whose encoding no longer applies. Lines keep their numbers."""
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    parser = expat.ParserCreate()
    entities = _Entities(text, file)
    parser.EntityDeclHandler = entities.declare
    parser.NotStandaloneHandler = entities.note_external_definitions
    parser.EndDoctypeDeclHandler = entities.check
    try:
        parser.Parse(text, is_whole)
    except expat.ExpatError as error:
        raise OntodiffError(_problem(error.code), file, error.lineno) from None
    return text


def _problem(code: int) -> str:
    if code in _CUT_SHORT:
        return "the file ends before its XML does; it seems truncated"
    reason = expat.ErrorString(code)
    if "amplification" in reason:
        return "the XML entities expand past the limit"
    return f"the XML is not well-formed: {reason.removeprefix('not well-formed ').strip('()')}"


class _Entities:
    """Works out what the entities would expand to, without expanding them."""

    def __init__(self, text: str, file: FileId) -> None:
        self._text = text
        self._file = file
        self._values: dict[str, str] = {}
        self._external: set[str] = set()
        self._has_external_definitions = False

    def declare(self, entity: str, is_parameter: int, value: str | None, *_: object) -> None:
        if value is None:
            self._external.add(entity)
        elif not is_parameter:
            self._values[entity] = value

    def note_external_definitions(self) -> int:
        self._has_external_definitions = True
        return 1

    def check(self) -> None:
        uses = Counter(_REFERENCE.findall(self._text))
        for entity in uses:
            known = entity in self._values or entity in _PREDEFINED
            if not known and (entity in self._external or self._has_external_definitions):
                raise self._error(
                    f"&{entity}; is an external XML entity, and those are never fetched", entity
                )
        sizes = self._sizes()
        room = limits.FREE_EXPANSION + limits.MAX_ENTITY_RATIO * len(self._text)
        if sum(size * (uses[entity] + 1) for entity, size in sizes.items()) > room:
            raise self._error(
                f"the XML entities expand to more than {limits.MAX_ENTITY_RATIO} times the size of the "
                "file, the limit",
                max(sizes, key=sizes.__getitem__),
            )

    def _sizes(self) -> dict[str, int]:
        parts = {
            entity: [part for part in _REFERENCE.findall(value) if part in self._values]
            for entity, value in self._values.items()
        }
        sizes: dict[str, int] = {}
        depths: dict[str, int] = {}
        try:
            for entity in TopologicalSorter(parts).static_order():
                sizes[entity] = len(self._values[entity]) + sum(sizes[part] for part in parts[entity])
                depths[entity] = 1 + max((depths[part] for part in parts[entity]), default=0)
                if depths[entity] > limits.MAX_NESTING:
                    message = f"XML entities are nested more than {limits.MAX_NESTING} deep, the limit"
                    raise self._error(message, entity)
        except CycleError as cycle:
            entity = cycle.args[1][0]
            raise self._error(f"the XML entity &{entity}; is defined by itself", entity) from None
        return sizes

    def _error(self, message: str, entity: str) -> OntodiffError:
        offset = self._text.find(f"&{entity};")
        return OntodiffError(message, self._file, line_at(self._text, offset) if offset >= 0 else None)
