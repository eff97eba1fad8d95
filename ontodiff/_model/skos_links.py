"""The links between concepts that a statement makes, by what SKOS and the ontology say of its property."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, permutations
from typing import NamedTuple

from ontodiff._model import axioms as owl
from ontodiff._model import skos
from ontodiff._model.directory import Directory
from ontodiff._model.document import Document
from ontodiff._model.expressions import ObjectInverseOf, ObjectPropertyExpression
from ontodiff._model.lookups import By
from ontodiff._model.reachability import reachable

# Each of these only repeats another from the other end, so no link is spelled with it.
_BACKWARD = frozenset(name for name, inverse in skos.INVERSE.items() if name != inverse)


class Link(NamedTuple):
    """A link between two resources."""

    source: str
    relation: str
    target: str


class Relation(NamedTuple):
    """A property, or its inverse."""

    name: str
    is_inverse: bool


class LinkProperties:
    """The properties of one ontology that link concepts: those of SKOS, and whatever implies one of them."""

    def __init__(self, documents: Sequence[Document], directory: Directory) -> None:
        self._documents, self._directory = documents, directory
        self._closures: dict[str, set[Relation]] = {}
        self._implied: dict[str, frozenset[Relation]] = {}

    def links(self, subject: object, predicate: str, value: object) -> frozenset[Link]:
        """All that the statement implies. Two statements say the same exactly if these are equal."""
        if not (isinstance(subject, str) and isinstance(value, str)):
            return frozenset()
        return frozenset(
            Link(value, name, subject) if is_inverse else Link(subject, name, value)
            for name, is_inverse in self.implied(predicate)
        )

    def implied(self, name: str) -> frozenset[Relation]:
        """The linking relations that hold wherever the property does. It is among them, or there are none."""
        if name not in self._implied:
            self._implied[name] = frozenset(
                relation
                for relation in self._closure(name)
                if relation.name not in _BACKWARD
                and any(above.name in skos.LINKING for above in self._closure(relation.name))
            )
        return self._implied[name]

    def implies(self, name: str, *others: str) -> bool:
        """Whether the property implies one of the others, in either direction."""
        return any(relation.name in others for relation in self.implied(name))

    @cached_property
    def in_use(self) -> frozenset[str]:
        """The linking properties of SKOS that the ontology names."""
        tables = [
            document.terms[kind]
            for document in self._documents
            for kind in ("ObjectProperty", "AnnotationProperty")
        ]
        return frozenset().union(*map(skos.LINKING.intersection, tables))

    def _closure(self, name: str) -> set[Relation]:
        if name not in self._closures:
            self._closures[name] = reachable([Relation(name, False)], self._directly_above)
        return self._closures[name]

    def _directly_above(self, below: Relation) -> Iterator[Relation]:
        for above in self._directly_implied(below.name):
            yield Relation(above.name, above.is_inverse != below.is_inverse)

    def _directly_implied(self, name: str) -> Iterator[Relation]:
        if name in skos.SUPERPROPERTY:
            yield Relation(skos.SUPERPROPERTY[name], False)
        for pair in skos.INVERSE.items():
            yield from (Relation(other, True) for one, other in (pair, pair[::-1]) if one == name)
        # To look up a property may have much of a large file parsed, which is of no use without SKOS.
        if self.in_use:
            find = self._directory.find
            is_logical = any(name in each.terms["ObjectProperty"] for each in self._documents)
            for axiom in chain(find(By.OTHER, name), find(By.MENTION, name) if is_logical else ()):
                for sub, sup in inclusions_of(axiom):
                    if sub.name == name:
                        yield Relation(sup.name, sub.is_inverse != sup.is_inverse)


def inclusions_of(axiom: object) -> list[tuple[Relation, Relation]]:
    """The subproperties that an axiom states, each with its superproperty.

    >>> inclusions_of(owl.SymmetricObjectProperty("near"))
    [(Relation(name='near', is_inverse=False), Relation(name='near', is_inverse=True))]
    """
    match axiom:
        case owl.SubObjectPropertyOf(sub, sup) | owl.SubAnnotationPropertyOf(sub, sup):
            return [(_relation(sub), _relation(sup))]
        case owl.EquivalentObjectProperties(members):
            return [(_relation(sub), _relation(sup)) for sub, sup in permutations(members, 2)]
        case owl.InverseObjectProperties(members):
            pairs = ((members[0], members[-1]), (members[-1], members[0]))
            return [(_relation(sub), _relation(sup, inverted=True)) for sub, sup in pairs]
        case owl.SymmetricObjectProperty(member):
            return [(_relation(member), _relation(member, inverted=True))]
    return []


def _relation(expression: ObjectPropertyExpression, inverted: bool = False) -> Relation:
    if isinstance(expression, ObjectInverseOf):
        return Relation(expression.property, not inverted)
    return Relation(expression, inverted)
