"""The axioms that RDF writes as a node with parts: n-ary ones, negative assertions, rules, annotated ones."""

from __future__ import annotations

from typing import Any

from ontodiff._model.expressions import Literal
from ontodiff._model.iris import OWL
from ontodiff._read.syntaxes.constructs import Group, MalformedError, build
from ontodiff._read.syntaxes.rdf import vocabulary as v
from ontodiff._read.syntaxes.rdf.expressions import Expressions, named
from ontodiff._read.syntaxes.rdf.graph import Cursor
from ontodiff._read.syntaxes.rdf.statements import Statements
from ontodiff._read.syntaxes.rdf.triples import Node, Subject
from ontodiff._read.syntaxes.rdf.vocabulary import SWRL


class AxiomNodes:
    """Maps a node that stands for an axiom to that axiom."""

    def __init__(self, cursor: Cursor, expressions: Expressions, statements: Statements) -> None:
        self._cursor = cursor
        self._graph = cursor.graph
        self._expressions = expressions
        self._statements = statements

    def axiom(self, node: Subject, type_iri: str) -> Any:
        """The axiom that a node of this type stands for. Raises `MalformedError` if a part is missing."""
        match type_iri.rpartition("#")[2]:
            case "AllDisjointClasses":
                return build(
                    "DisjointClasses", list(map(self._expressions.class_expression, self._members(node)))
                )
            case "AllDisjointProperties":
                return self._statements.between_properties("Disjoint", *self._members(node))
            case "AllDifferent":
                return build("DifferentIndividuals", self._members(node))
            case "NegativePropertyAssertion":
                return self._negative_assertion(node)
            case "Imp":
                return build("DLSafeRule", [self._atoms(node, "Body"), self._atoms(node, "Head")])
        return self._statements.axiom(*self.annotated_triple(node))

    def annotated_triple(self, node: Subject) -> tuple[Subject, str, Node]:
        subject, predicate, value = (self._cursor.one(node, part) for part in v.REIFICATION)
        if isinstance(subject, Literal):
            raise MalformedError("a literal cannot be a subject")
        return subject, named(predicate), value

    def _members(self, node: Subject) -> list[Node]:
        predicate = OWL + ("members" if OWL + "members" in self._graph.parts_of(node) else "distinctMembers")
        return self._cursor.members(self._cursor.one(node, predicate))

    def _negative_assertion(self, node: Subject) -> Any:
        one = self._cursor.one
        is_data = OWL + "targetValue" in self._graph.parts_of(node)
        role = self._expressions.object_property(one(node, OWL + "assertionProperty"))
        target = one(node, OWL + ("targetValue" if is_data else "targetIndividual"))
        name = f"Negative{'Data' if is_data else 'Object'}PropertyAssertion"
        return build(name, [role, one(node, OWL + "sourceIndividual"), target])

    def _atoms(self, rule: Subject, side: str) -> Group:
        cells = self._cursor.values(rule, SWRL + side.lower())
        return Group(side, [self._atom(node) for cell in cells for node in self._cursor.members(cell)])

    def _atom(self, node: Node) -> Any:
        one, expressions = self._cursor.one, self._expressions
        name = next((name for iri, name in v.ATOM_TYPES.items() if node in self._graph.of_type(iri)), None)
        predicate: list[Any] = []
        if name is None:
            raise MalformedError("an atom has no type")
        if name == "BuiltInAtom":
            arguments = self._cursor.members(one(node, SWRL + "arguments"))
            return build(name, [one(node, SWRL + "builtin"), *map(self._argument, arguments)])
        if name == "ClassAtom":
            predicate = [expressions.class_expression(one(node, SWRL + "classPredicate"))]
        elif name == "DataRangeAtom":
            predicate = [expressions.data_range(one(node, SWRL + "dataRange"))]
        elif name.endswith("PropertyAtom"):
            predicate = [expressions.object_property(one(node, SWRL + "propertyPredicate"))]
        positions = ("1",) if name in ("ClassAtom", "DataRangeAtom") else ("1", "2")
        return build(
            name, [*predicate, *(self._argument(one(node, f"{SWRL}argument{n}")) for n in positions)]
        )

    def _argument(self, node: Node) -> Any:
        return build("Variable", [node]) if node in self._graph.of_type(SWRL + "Variable") else node
