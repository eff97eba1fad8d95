"""Turtle, with one block for each term and its restrictions nested in it."""

from __future__ import annotations

import re
from itertools import groupby

from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import STRING
from ontodiff._write.names import Names
from ontodiff._write.rdf_mapping import Description, Node, describe
from ontodiff._write.rdf_vocabulary import TYPE

_INDENT = "    "
_NEEDS_ESCAPE = re.compile(r'["\\\x00-\x1f\x7f]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def write_turtle(document: Document) -> str:
    names = Names(document.prefixes)
    printer = _Printer(names)
    prefixes = "\n".join(f"@prefix {prefix}: <{namespace}> ." for prefix, namespace in names.prefixes.items())
    return "\n\n".join([prefixes, *map(printer.block, describe(document))]) + "\n"


class _Printer:
    """Turns descriptions into blocks of Turtle."""

    def __init__(self, names: Names) -> None:
        self._names = names

    def block(self, description: Description) -> str:
        if description.subject is not None:
            subject = self._names.short(description.subject)
        else:
            subject = "_:" + self._names.label(description) if description.shared else "[]"
        return f"{subject} {self._pairs(description, _INDENT)} ."

    def _pairs(self, description: Description, indent: str) -> str:
        lines = []
        for predicate, pairs in groupby(description.pairs, key=lambda pair: pair[0]):
            verb = "a" if predicate == TYPE else self._names.short(predicate)
            separator = ", " if predicate == TYPE else f",\n{indent}{_INDENT}"
            lines.append(f"{verb} {separator.join(self._node(value, indent) for _, value in pairs)}")
        return f" ;\n{indent}".join(lines)

    def _node(self, node: Node, indent: str) -> str:
        if isinstance(node, str):
            return self._names.short(node)
        if isinstance(node, Literal):
            return self._literal(node)
        inner = indent + _INDENT
        if isinstance(node, list):
            separator = f"\n{inner}" if any(isinstance(member, Description) for member in node) else " "
            return "(" + "".join(separator + self._node(member, inner) for member in node) + " )"
        return "_:" + self._names.label(node) if node.shared else f"[ {self._pairs(node, inner)} ]"

    def _literal(self, literal: Literal) -> str:
        text = _NEEDS_ESCAPE.sub(lambda m: _ESCAPES.get(m[0]) or f"\\u{ord(m[0]):04X}", literal.text)
        if literal.language:
            return f'"{text}"@{literal.language}'
        if literal.datatype == STRING:
            return f'"{text}"'
        return f'"{text}"^^{self._names.short(literal.datatype)}'
