"""RDF/XML, laid out as Protégé does: one typed element for each term, with its restrictions nested."""

from __future__ import annotations

import re
from html import escape
from itertools import count, pairwise

from ontodiff._errors import OntodiffError
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import OWL, RDF, RDFS, STANDARD_PREFIXES, STRING
from ontodiff._write.names import Names, legal_iri
from ontodiff._write.rdf_mapping import Description, Node, describe
from ontodiff._write.rdf_vocabulary import TYPE

_INDENT = "    "
_NAME_START = "A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff"
_ELEMENT_NAME = re.compile(f"[{_NAME_START}][{_NAME_START}0-9.-]*$")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_RESERVED_NAMESPACES = ("http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/")


def write_rdf_xml(document: Document) -> str:
    printer = _Printer(Names(document.prefixes))
    pending = describe(document)
    for description in pending:
        printer.lines.append("")
        printer.element(description, _INDENT)
        pending += printer.list_cells
        printer.list_cells.clear()
    namespaces = f"\n{_INDENT}".join(
        f'xmlns{":" if prefix else ""}{prefix}="{escape(namespace)}"'
        for prefix, namespace in sorted(printer.prefixes.items())
    )
    head = ['<?xml version="1.0" encoding="UTF-8"?>', f"<rdf:RDF {namespaces}>"]
    return "\n".join([*head, *printer.lines, "</rdf:RDF>", ""])


class _Printer:
    """Turns descriptions into lines of XML, and collects the namespaces that those need."""

    def __init__(self, names: Names) -> None:
        self.lines: list[str] = []
        self.list_cells: list[Description] = []
        self.prefixes = {p: iri for p, iri in names.prefixes.items() if iri not in _RESERVED_NAMESPACES}
        self._prefix_of = {iri: p for p, iri in [*self.prefixes.items(), *STANDARD_PREFIXES.items()] if p}
        self._names = names
        self._tags: dict[str, str] = {}

    def element(self, description: Description, indent: str) -> None:
        pairs, tag = description.pairs, "rdf:Description"
        if pairs and pairs[0][0] == TYPE and isinstance(kind := pairs[0][1], str) and _is_element_type(kind):
            pairs, tag = pairs[1:], self._tag(kind)
        identity = ""
        if description.subject is not None:
            identity = f" rdf:about={_quoted(description.subject)}"
        elif description.shared:
            identity = f' rdf:nodeID="{self._names.label(description)}"'
        self.lines.append(f"{indent}<{tag}{identity}{'' if pairs else '/'}>")
        for predicate, value in pairs:
            self._property(self._tag(predicate), value, indent + _INDENT)
        if pairs:
            self.lines.append(f"{indent}</{tag}>")

    def _property(self, tag: str, value: Node, indent: str) -> None:
        if isinstance(value, list) and any(isinstance(member, Literal) for member in value):
            value = self._cells(value)
        if isinstance(value, str):
            self.lines.append(f"{indent}<{tag} rdf:resource={_quoted(value)}/>")
        elif isinstance(value, Literal):
            self.lines.append(f"{indent}<{tag}{_literal_attribute(value)}>{_content(value.text)}</{tag}>")
        elif isinstance(value, list):
            self._collection(tag, value, indent)
        elif value.shared:
            self.lines.append(f'{indent}<{tag} rdf:nodeID="{self._names.label(value)}"/>')
        else:
            self.lines.append(f"{indent}<{tag}>")
            self.element(value, indent + _INDENT)
            self.lines.append(f"{indent}</{tag}>")

    def _collection(self, tag: str, members: list[Node], indent: str) -> None:
        self.lines.append(f'{indent}<{tag} rdf:parseType="Collection">')
        for member in members:
            if not isinstance(member, Description):
                self.element(Description(str(member)), indent + _INDENT)
            elif member.shared:
                self.lines.append(
                    f'{indent}{_INDENT}<rdf:Description rdf:nodeID="{self._names.label(member)}"/>'
                )
            else:
                self.element(member, indent + _INDENT)
        self.lines.append(f"{indent}</{tag}>")

    def _cells(self, members: list[Node]) -> Description:
        """The first cell of an rdf:first and rdf:rest list of the members, as a collection holds no literals.

        The cells go side by side, so that a long list is not deep.
        """
        cells = [Description(pairs=[(RDF + "first", member)], shared=True) for member in members]
        for cell, rest in pairwise(cells):
            cell.pairs.append((RDF + "rest", rest))
        cells[-1].pairs.append((RDF + "rest", RDF + "nil"))
        self.list_cells += cells
        return cells[0]

    def _tag(self, iri: str) -> str:
        if iri not in self._tags:
            legal = legal_iri(iri)
            name = _ELEMENT_NAME.search(legal, 1)
            if not name:
                raise OntodiffError(f"RDF/XML cannot spell the property <{iri}>; write Turtle instead")
            self._tags[iri] = f"{self._prefix(legal[: name.start()])}:{name[0]}"
        return self._tags[iri]

    def _prefix(self, namespace: str) -> str:
        if namespace not in self._prefix_of:
            prefix = next(f"ns{number}" for number in count(1) if f"ns{number}" not in self.prefixes)
            self.prefixes[prefix], self._prefix_of[namespace] = namespace, prefix
        return self._prefix_of[namespace]


def _is_element_type(kind: str) -> bool:
    return kind.startswith((OWL, RDFS)) and kind.rpartition("#")[2].isalpha()


def _quoted(iri: str) -> str:
    return f'"{escape(legal_iri(iri))}"'


def _literal_attribute(literal: Literal) -> str:
    if literal.language:
        return f' xml:lang="{escape(literal.language)}"'
    return "" if literal.datatype == STRING else f" rdf:datatype={_quoted(literal.datatype)}"


def _content(text: str) -> str:
    if found := _NOT_IN_XML.search(text):
        raise OntodiffError(
            f"XML cannot hold the character U+{ord(found[0]):04X} in {text[:60]!r}; write Turtle instead"
        )
    # A parser would turn a bare carriage return into a line feed.
    return escape(text, quote=False).replace("\r", "&#13;")
