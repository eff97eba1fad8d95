"""An ontology seen as triples again, for what is written with blank nodes and lists and is no OWL."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain

from ontodiff._errors import OntodiffError
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import AnnotationSubject, AnnotationValue, Axiom
from ontodiff._model.expressions import AnonymousIndividual, operands
from ontodiff._model.iris import RDF
from ontodiff._model.ontology import Ontology
from ontodiff._model.shapes import SH, Description, Members, Value
from ontodiff._read import limits

TYPE, FIRST, REST, NIL = (RDF + name for name in ("type", "first", "rest", "nil"))
_SETS = frozenset(
    SH + name for name in ("in", "or", "and", "languageIn", "ignoredProperties", "alternativePath")
)
# A shape that stands twice in `sh:xone` can never be the only one to match, so repeats count there.
_BAGS = (SH + "xone",)


def as_triple(axiom: Axiom | None) -> tuple[AnnotationSubject, str, AnnotationValue] | None:
    """The one triple that an axiom is. The same triple maps to several axioms, by what is declared."""
    match axiom:
        case owl.AnnotationAssertion(name, subject, value) | owl.Triple(subject, name, value):
            return subject, name, value
        case owl.ObjectPropertyAssertion(str(name), subject, value):
            return subject, name, value
        case owl.DataPropertyAssertion(name, subject, value):
            return subject, name, value
        case owl.ClassAssertion(str(name), subject):
            return subject, TYPE, name
    return None


class Descriptions:
    """What one version says of each node. Building it reads the whole version."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.nodes: dict[AnnotationValue, dict[str, dict[AnnotationValue, Axiom]]] = {}
        """Subject, predicate and value, down to the axiom that states the triple."""
        for axiom in chain(ontology.assertions, ontology.other, ontology.logical):
            if triple := as_triple(axiom):
                subject, predicate, value = triple
                self.nodes.setdefault(subject, {}).setdefault(predicate, {})[value] = axiom
        self._open: list[AnnotationValue] = []
        self._room = limits.FREE_REUSE + limits.MAX_REUSE_RATIO * len(ontology.assertions)

    def about(self, node: AnnotationValue) -> Mapping[str, Mapping[AnnotationValue, Axiom]]:
        return self.nodes.get(node, {})

    def values(self, node: AnnotationValue, predicate: str) -> Sequence[AnnotationValue]:
        return operands(self.about(node).get(predicate, ()))

    def members(self, cell: AnnotationValue) -> list[AnnotationValue] | None:
        """The members of the list that starts at the cell, or None if it is no well-formed list."""
        members: dict[AnnotationValue, AnnotationValue] = {}
        while cell != NIL:
            first, rest = self.values(cell, FIRST), self.values(cell, REST)
            if len(first) != 1 or len(rest) != 1 or cell in members:
                return None
            members[cell], cell = first[0], rest[0]
        return list(members.values())

    def value(self, node: AnnotationValue, predicate: str = "", keep_order: bool = False) -> Value:
        """The value of a predicate with its blank nodes written out, so that their labels do not matter."""
        if (node == NIL or FIRST in self.about(node)) and (members := self.members(node)) is not None:
            if self.is_open(node):
                return Members(())
            with self.opened(node):
                values = [self.value(member, "", keep_order) for member in members]
            return Members(tuple(values)) if keep_order else listed(predicate, values)
        # Validators read what they can of an ill-formed list, so its cells count even if they have names.
        if isinstance(node, AnonymousIndividual) or FIRST in self.about(node):
            return self.description(node, keep_order)
        return node

    def description(self, node: AnnotationValue, keep_order: bool = False) -> Description:
        if self.is_open(node):
            return Description(())
        with self.opened(node):
            statements = [
                (predicate, self.value(value, predicate, keep_order))
                for predicate, values in self.about(node).items()
                for value in values
            ]
        return Description(operands(statements))

    def blank_nodes(self, start: AnnotationValue) -> set[AnnotationValue]:
        """The blank nodes that `start` leads to without passing a name, itself included."""
        found: set[AnnotationValue] = set()
        pending = [start]
        for node in pending:
            if isinstance(node, AnonymousIndividual) and node not in found:
                found.add(node)
                pending += chain.from_iterable(self.about(node).values())
        return found

    def is_open(self, node: AnnotationValue) -> bool:
        """Whether the node is being written out already, so that it contains itself."""
        return node in self._open

    @contextmanager
    def opened(self, node: AnnotationValue) -> Iterator[None]:
        self._room -= 1
        if len(self._open) > limits.MAX_NESTING:
            raise self._error(f"blank nodes are nested more than {limits.MAX_NESTING} deep, the limit", node)
        if self._room < 0:
            ratio = limits.MAX_REUSE_RATIO
            raise self._error(f"shared blank nodes expand the file more than {ratio} times, the limit", node)
        self._open.append(node)
        try:
            yield
        finally:
            self._open.pop()

    def _error(self, message: str, node: AnnotationValue) -> OntodiffError:
        stated = (axiom for values in self.about(node).values() for axiom in values.values())
        location = next(map(self.ontology.locate, stated), None)
        return OntodiffError(message, *(location or (self.ontology.name, None)))


def listed(predicate: str, values: Iterable[Value]) -> Members:
    """The list that is the value of a predicate, in a fixed order if the predicate takes it for a set."""
    if predicate in _BAGS:
        return Members(tuple(sorted(values, key=repr)))
    return Members(operands(values) if predicate in _SETS else tuple(values))
