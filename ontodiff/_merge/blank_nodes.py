"""Blank nodes as values: `sh:property [ … ]` is one statement, however many triples its brackets hold.

A node's key becomes a hash of all that is nested in it. So an edit at any depth changes the one statement
that has the node as its value, and leaves every other statement as it was.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from hashlib import blake2b
from typing import Any

from ontodiff._model.axioms import (
    AnnotationAssertion,
    Axiom,
    ClassAssertion,
    DataPropertyAssertion,
    ObjectPropertyAssertion,
    Triple,
)
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.walk import parts, rewrite
from ontodiff._read.normalise.anonymous import anonymous_mentions, rekey

_SUBJECT_POSITION = {
    Triple: 0,
    AnnotationAssertion: 1,
    ClassAssertion: 1,
    DataPropertyAssertion: 1,
    ObjectPropertyAssertion: 1,
}
_TOP_LEVEL = "blank node"


class BlankNodes:
    """The blank nodes of one document, and that document without the statements about them."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.descriptions: dict[AnonymousIndividual, list[Axiom]] = {}
        """The statements about each node, by the key that the reader gave it."""
        self._by_new_key: dict[str, AnonymousIndividual] = {}
        for axiom in document.axioms():
            position = _SUBJECT_POSITION.get(type(axiom))
            if position is not None and isinstance(subject := axiom[position], AnonymousIndividual):
                self.descriptions.setdefault(subject, []).append(axiom)
        if self.descriptions:
            self.document = self._folded(document)

    def nested_in(self, statement: Any) -> Iterator[list[Axiom]]:
        """The description of each node that the statement has as a value, at any depth."""
        keys = (part.key for part in parts([statement]) if isinstance(part, AnonymousIndividual))
        pending = [self._by_new_key[key] for key in keys if key in self._by_new_key]
        seen = set(pending)
        for node in pending:
            description = self.descriptions.get(node, [])
            yield description
            inner = {part for part in parts(description) if isinstance(part, AnonymousIndividual)}
            pending += inner - seen
            seen |= inner

    def _folded(self, document: Document) -> Document:
        mentions = anonymous_mentions(document)
        keys = {node: node.key for nodes in mentions.values() for node in nodes}
        folded_nodes = []
        for node in self._innermost_first(mentions):
            keys[node] = self._key(node, keys, document)
            self._by_new_key[keys[node]] = node
            folded_nodes.append(node)
        owners = {axiom: node for node in folded_nodes for axiom in self.descriptions.get(node, ())}
        folded = document.excerpt(axiom for axiom in document.axioms() if axiom not in owners)
        values = {node for each, nodes in mentions.items() for node in nodes if owners.get(each) != node}
        rekey(folded, mentions, keys)
        for axiom, node in owners.items():
            if node not in values:
                line = document.index.line_of(axiom) or 0
                folded.add(Triple(AnonymousIndividual(keys[node]), _TOP_LEVEL, ""), line)
        return folded

    def _innermost_first(
        self, mentions: dict[Any, list[AnonymousIndividual]]
    ) -> Iterator[AnonymousIndividual]:
        """The nodes, each after those nested in it.

        Those that lead to a cycle are left out, and their statements stay in the document.
        """
        order = TopologicalSorter(
            {
                node: {inner for axiom in description for inner in mentions[axiom]} - {node}
                for node, description in self.descriptions.items()
            }
        )
        with suppress(CycleError):
            order.prepare()
        while ready := order.get_ready():
            yield from ready
            order.done(*ready)

    def _key(
        self, node: AnonymousIndividual, keys: dict[AnonymousIndividual, str], document: Document
    ) -> str:
        def by_content(name: Any) -> Any:
            if isinstance(name, str):
                return name
            return AnonymousIndividual("" if name == node else keys[name])

        content = sorted(
            repr((rewrite(axiom, by_content), sorted(map(repr, document.axiom_annotations.get(axiom, ())))))
            for axiom in self.descriptions.get(node, ())
        )
        return blake2b(repr(content).encode(), digest_size=12).hexdigest()
