"""Edited axioms that the other version does not entail, and that no other root change reports.

Rows speak of basic concepts and of relations between names. A union, an `only` restriction or a qualified
cardinality says more, so an edit to one is a root change of its own.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from ontodiff._compare.entailments.axiom_parts import (
    as_concept,
    as_row,
    as_side,
    inclusions_in,
    least_demanded,
    most_allowed,
)
from ontodiff._compare.entailments.facts import fact_finding
from ontodiff._compare.entailments.one_way import OneWayDifference, Root, terms_of
from ontodiff._compare.findings import Finding
from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom, SubClassOf
from ontodiff._model.concepts import AtLeast, Some
from ontodiff._model.expressions import conjuncts
from ontodiff._model.families import Assertion
from ontodiff._model.iris import is_built_in
from ontodiff._model.skos import is_standard
from ontodiff._model.subjects import owners_of
from ontodiff._model.walk import names_in, parts, signature
from ontodiff._reason.completeness.truth import Truth

_FACTS = (owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion, owl.SameIndividual)
_ONLY_IF_REFUTED = (owl.HasKey, owl.DatatypeDefinition)
"""The reasoner may not take these as questions at all, and then they are compared as written."""
_SCHEMA = ("Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "Datatype")
_CLASS_AXIOMS = (SubClassOf, owl.EquivalentClasses, owl.DisjointClasses, owl.DisjointUnion)


def may_be_compared_as_written(axiom: LogicalAxiom) -> bool:
    """Whether the axiom can be lost or gained without any root change that reports it."""
    return isinstance(axiom, (owl.DataPropertyAssertion, *_ONLY_IF_REFUTED)) or not _stands_alone(axiom)


def _stands_alone(axiom: LogicalAxiom) -> bool:
    """Whether the axiom can be checked by itself.

    A rule is not reasoned with, and what is said of an anonymous individual only counts together.
    """
    return not any(isinstance(part, owl.DLSafeRule | ex.AnonymousIndividual) for part in parts([axiom]))


def _is_expressed_by_rows(axiom: LogicalAxiom) -> bool:
    """Whether the rows of a diff can say all that the axiom does."""
    if (inclusions := inclusions_in(axiom)) or isinstance(axiom, _CLASS_AXIOMS):
        return all(map(as_row, inclusions))
    if isinstance(axiom, owl.ClassAssertion):
        return isinstance(axiom.individual, str) and all(isinstance(c, str) for c in conjuncts(axiom.type))
    if isinstance(axiom, (Assertion, *_ONLY_IF_REFUTED)):
        return False
    return isinstance(axiom, owl.SubPropertyChainOf) or len(list(parts([axiom]))) == 1


class ConstraintChanges:
    """Decides, part by part, which of the axioms that only one version states become roots."""

    def __init__(
        self, difference: OneWayDifference, edits: Iterable[LogicalAxiom], axioms: list[LogicalAxiom]
    ) -> None:
        """The other version is asked about each of the `edits` anyway. This one has the `axioms`."""
        self._difference = difference
        candidates = list(filter(self._may_be_root, edits))
        # Two inconsistent versions are compared without their assertions.
        if candidates and not any(isinstance(axiom, Assertion) for axiom in axioms):
            candidates = [axiom for axiom in candidates if not isinstance(axiom, Assertion)]
        self._parts = {axiom: _parts(axiom) for axiom in candidates}

    def questions(self) -> list[LogicalAxiom]:
        return [part for each in self._parts.values() if len(each) > 1 for part in each]

    def report(self, answers: Mapping[LogicalAxiom, Truth]) -> dict[LogicalAxiom, Root]:
        """Adds the roots that the edits need, and gives the root that reports each edit.

        Call this after the rows have their roots.
        """
        root_of: dict[LogicalAxiom, Root] = {}
        uncovered: dict[LogicalAxiom, bool] = {}
        for axiom, own in self._parts.items():
            answer = answers[axiom]
            if answer is Truth.YES or (answer is Truth.UNKNOWN and isinstance(axiom, _ONLY_IF_REFUTED)):
                continue
            open_parts = {part: answers[part] if len(own) > 1 else answer for part in own}
            changed = [part for part in own if open_parts[part] is not Truth.YES]
            for part in filter(self._needs_root, _without_recognition(changed)):
                if root := next(self._roots_covering(part), None):
                    root_of[axiom] = root
                else:
                    uncovered[axiom] = uncovered.get(axiom, True) and open_parts[part] is Truth.UNKNOWN
        for axiom, unconfirmed in uncovered.items():
            root_of[axiom] = self._difference.add_root(self._finding(axiom, unconfirmed))
        return root_of

    def _may_be_root(self, axiom: LogicalAxiom) -> bool:
        if _is_expressed_by_rows(axiom) or not _stands_alone(axiom) or self._is_left_to_skos(axiom):
            return False
        shared = self._difference.scope.shared_terms
        # A value on a class or a property, such as a date or a definition, documents the term.
        if isinstance(axiom, owl.DataPropertyAssertion) and any(axiom.source in shared[k] for k in _SCHEMA):
            return False
        used = signature([axiom]).items()
        return all(name in shared[kind] or is_built_in(name) for kind, names in used for name in names)

    def _is_left_to_skos(self, axiom: LogicalAxiom) -> bool:
        match axiom:
            case owl.ObjectPropertyAssertion(str(name)) if is_standard(name):
                return True
            case owl.ObjectPropertyAssertion(str(name), str(source), str(target)):
                thesaurus = self._difference.scope.thesaurus_for(self._difference.change, name)
                return thesaurus is not None and thesaurus.is_placed_by(source, name, target)
        return False

    def _needs_root(self, part: LogicalAxiom) -> bool:
        """Whether the part says something that the rows do not.

        A concept that is empty in either version has one row, not one for all that it then entails.
        """
        if isinstance(part, SubClassOf):
            node = self._difference.scope.node_of.get(as_concept(part.sub) or "")
            if node is not None and node not in self._difference.live:
                return False
        return not _is_expressed_by_rows(part)

    def _roots_covering(self, part: LogicalAxiom) -> Iterator[Root]:
        """The roots that are as much of the part as a row can say, or that show it at work."""
        if isinstance(part, owl.DataPropertyRange):
            roots = self._unstated_roots.get(("left", AtLeast(1, part.property, inverse=True)), ())
            yield from (root for root in roots if root.finding.right in names_in(part.range))
        elif isinstance(part, SubClassOf):
            if (left := as_concept(part.sub)) is None:
                yield from self._unstated_roots.get(("right", as_side(part.sup) or ""), ())
            else:
                roots = self._unstated_roots.get(("left", left), ())
                yield from (root for root in roots if self._restates(root.finding, part.sup))
        elif not isinstance(part, (Assertion, *_ONLY_IF_REFUTED)):
            names = names_in(part)
            yield from (root for root in self._difference.roots if set(terms_of(root.finding)) == names)

    def _restates(self, row: Finding, demand: ex.ClassExpression) -> bool:
        if row.kind in ("domain", "range") and isinstance(demand, ex.ObjectUnionOf | ex.ObjectOneOf):
            return all(self._is_below(member, row.right) for member in demand.operands)
        if not isinstance(row.right, Some):
            return row.right in (least_demanded(demand), most_allowed(demand))
        if least_demanded(demand) != AtLeast(1, row.right.property):
            return False
        fillers = (
            conjuncts(demand.filler)
            if isinstance(demand, ex.ObjectSomeValuesFrom | ex.ObjectMinCardinality)
            else [demand]
        )
        named = [filler for filler in fillers if isinstance(filler, str)]
        return not named or any(self._is_below(filler, row.right.filler) for filler in named)

    def _is_below(self, member: object, concept: object) -> bool:
        """Whether the member is under the concept. What is no class has no node, and is taken to be."""
        graph, nodes = self._difference.having.graph, self._difference.scope.nodes
        return all(nodes([concept]).issubset(graph.above[node]) for node in nodes([member]) - graph.empty)

    @cached_property
    def _unstated_roots(self) -> dict[tuple[str, object], list[Root]]:
        """The roots that no edit states word for word, by either side. A stated one covers only its edit."""
        stated: set[object] = set()
        for axiom in self._difference.edits:
            stated.update(map(as_row, inclusions_in(axiom)))
            if isinstance(axiom, owl.ClassAssertion):
                stated.add((axiom.individual, axiom.type))
        found: dict[tuple[str, object], list[Root]] = {}
        for root in self._difference.roots:
            row = root.finding
            if (row.left, row.right) not in stated and not self._difference.is_about_deprecated(root):
                found.setdefault(("left", row.left), []).append(root)
                found.setdefault(("right", row.right), []).append(root)
        return found

    def _finding(self, axiom: LogicalAxiom, unconfirmed: bool) -> Finding:
        change = self._difference.change
        subject = next(iter(owners_of(axiom)), None)
        if isinstance(axiom, _FACTS):
            return fact_finding(change, axiom, str(subject), unconfirmed)
        return Finding(change, "constraint", subject, axiom=axiom, unconfirmed=unconfirmed)


def _parts(axiom: LogicalAxiom) -> Sequence[LogicalAxiom]:
    if isinstance(axiom, owl.ClassAssertion):
        return [owl.ClassAssertion(part, axiom.individual) for part in conjuncts(axiom.type)]
    return inclusions_in(axiom) or [axiom]


def _without_recognition(changed: list[LogicalAxiom]) -> list[LogicalAxiom]:
    """The changed parts without a definition's sufficient conditions, unless only those changed.

    When the necessary conditions change, it goes without saying that the sufficient ones do too.
    """
    demands = [part for part in changed if not isinstance(part, SubClassOf) or as_concept(part.sub)]
    return demands or changed
