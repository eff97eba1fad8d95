"""Which edit a lost or gained entailment belongs to, and whether it is a side effect of that edit.

A change is direct if it is about a term whose own axioms were edited, unless it would have survived
those edits but not the edits of other terms alone. It is direct too if its term only inherits it
from an edited one. Every other change is a side effect. Gains are judged as losses are, with the
versions swapped.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._compare.attribution.edits import Edit
from ontodiff._compare.attribution.locations import axiom_of
from ontodiff._compare.entailments.one_way import OneWayDifference
from ontodiff._compare.entailments.types import types_of
from ontodiff._compare.findings import (
    PROPERTY_KINDS,
    SYMMETRIC_KINDS,
    Explanation,
    Finding,
    Kind,
    Side,
    other_term_of,
    subject_of,
)
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, Not, Some, as_axiom
from ontodiff._model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import data_properties_of
from ontodiff._model.subjects import owners_of
from ontodiff._model.walk import names_in
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.modules.locality import Modules
from ontodiff._reason.reasoner import Reasoner

_DOMAINS = (owl.ObjectPropertyDomain, owl.DataPropertyDomain)
_RANGES = (owl.ObjectPropertyRange, owl.DataPropertyRange)
_PLACE_NO_CLASS = (
    owl.DisjointClasses,
    owl.SubObjectPropertyOf,
    owl.SubPropertyChainOf,
    owl.InverseObjectProperties,
    owl.TransitiveObjectProperty,
)


class Cause(NamedTuple):
    """The edit that a change belongs to, and whether the change is a side effect of it."""

    edit: Edit | None
    """None if no proof was found and no one edit is the cause."""
    is_side_effect: bool
    others: tuple[Edit, ...] = ()
    """The further edits that its proof uses."""


class Causes:
    """The causes of the changes that went one way."""

    def __init__(
        self,
        difference: OneWayDifference,
        edits: dict[LogicalAxiom, Edit],
        redundant: Collection[LogicalAxiom],
        explain: Callable[[Finding], Explanation],
    ) -> None:
        scope = difference.scope
        self._difference = difference
        self._edits = edits
        self._explain = explain
        is_loss = difference.change == "lost"
        self._version, self._opposite = (scope.old, scope.added) if is_loss else (scope.new, scope.removed)
        # What the other version entails anyway can be the cause of nothing.
        self._effective = dict.fromkeys(axiom for axiom in difference.edits if axiom not in redundant)
        self._candidates = self._edits_behind(self._effective)
        self._by_owner = _by_owner(self._effective)
        self._known: dict[Finding, Cause] = {}

    def evident(self, finding: Finding) -> Cause | None:
        """The cause, if it can be found without a proof."""
        if finding.axiom in self._effective:
            return Cause(self._edits[finding.axiom], False)
        own = self._own(finding, self._by_owner)
        if stated := next((axiom for axiom in own if _states(axiom, finding)), None):
            return Cause(self._edits[stated], False)
        if len(self._candidates) != 1:
            return None
        is_passed_on = restates_a_property(finding) or self._of_a_wider_property(finding, self._effective)
        if len(own) == len(self._effective) or is_passed_on:
            return Cause(self._candidates[0], False)
        if own or any(self._inherited_from(finding, self._effective)):
            return None
        return Cause(self._candidates[0], True)

    def of(self, finding: Finding) -> Cause:
        if finding not in self._known:
            self._known[finding] = self.evident(finding) or self._by_proof(finding)
        return self._known[finding]

    def _by_proof(self, finding: Finding) -> Cause:
        proof = [step.axiom for step in self._explain(finding).steps]
        own = self._own(finding, self._by_owner)
        used = [axiom for axiom in proof if axiom in self._effective]
        foreign = [axiom for axiom in used if axiom not in own]
        if own and (
            not foreign
            or self._moved_under_another(finding)
            or not self._is_due_to_others(finding, proof, own)
        ):
            # The proof that was found may use none of the term's own edits, though another one does.
            return self._cause([*([axiom for axiom in used if axiom in own] or own[:1]), *foreign], False)
        if wider := self._of_a_wider_property(finding, foreign):
            return self._cause([wider, *foreign], False)
        for axiom, source in self._inherited_from(finding, foreign):
            if _follows(source, proof):
                return self._cause([axiom, *foreign], False)
        # A term that others join or leave is a likelier cause than a step on the way to it.
        target = other_term_of(finding)
        foreign.sort(key=lambda axiom: self._edits[axiom].term != target)
        return self._cause(foreign, not restates_a_property(finding))

    def _cause(self, axioms: Sequence[LogicalAxiom], is_side_effect: bool) -> Cause:
        edits = self._edits_behind(axioms) or (self._candidates if len(self._candidates) == 1 else [])
        return Cause(edits[0] if edits else None, is_side_effect, tuple(edits[1:]))

    def _edits_behind(self, axioms: Iterable[LogicalAxiom]) -> list[Edit]:
        return list(dict.fromkeys(map(self._edits.__getitem__, axioms)))

    def _own(self, finding: Finding, by_owner: dict[str, list[LogicalAxiom]]) -> list[LogicalAxiom]:
        """The axioms of the term that the finding is about; of both terms, if it is symmetric."""
        is_symmetric = isinstance(finding.right, Not) or finding.kind in SYMMETRIC_KINDS
        terms = (subject_of(finding), other_term_of(finding) if is_symmetric else None)
        return list(dict.fromkeys(axiom for term in terms if term for axiom in by_owner.get(term, ())))

    def _moved_under_another(self, finding: Finding) -> bool:
        """Whether its term now stands under a class that had the same change, which is judged by itself."""
        difference, left, right = self._difference, finding.left, finding.right
        node_of, above = difference.scope.node_of, difference.lacking.graph.above
        if not isinstance(left, str) or left not in node_of or finding.kind == "type":
            return False
        ancestors = [node for node in above[node_of[left]] if node_of[left] not in above[node]]
        if isinstance(right, Some):
            relations = (difference.surplus_relations.get(node, {}) for node in ancestors)
            return any(node_of[right.filler] in fillers.get(right.property, ()) for fillers in relations)
        target = node_of.get(right) if isinstance(right, str | AtLeast) else None
        return target is not None and any(target in difference.surplus.above.get(n, ()) for n in ancestors)

    def _is_due_to_others(self, finding: Finding, proof: list[LogicalAxiom], own: list[LogicalAxiom]) -> bool:
        """Whether the entailment survives the term's own edits alone, and not the other edits alone."""
        if finding.kind == "subclass" and self._only_parents_place_a_class:
            # It could only survive through a new parent, and `_moved_under_another` has looked at those.
            return False
        goal = axiom_of(finding, self._data)
        held, opposite = self._edited
        mine, replacements = (self._own(finding, by_owner) for by_owner in self._edited_by_owner)
        seeds = [*proof, *mine, *replacements]
        terms = {name for axiom in (goal, *seeds) for name in names_in(axiom)}
        pool = dict.fromkeys([*seeds, *self._modules.module(terms)])
        with_own = [a for a in pool if a in replacements or (a not in opposite and a not in own)]
        with_others = [a for a in pool if a in mine or (a not in held and a not in replacements)]
        return _follows(goal, with_own) and not _follows(goal, with_others)

    def _of_a_wider_property(self, finding: Finding, axioms: Iterable[LogicalAxiom]) -> LogicalAxiom | None:
        """For a finding about a property, an axiom of a superproperty or inverse of it in both versions."""
        if isinstance(finding.left, str) and (finding.kind not in PROPERTY_KINDS or finding.kind == "chain"):
            return None
        name, versions = subject_of(finding) or "", (self._difference.having, self._difference.lacking)
        before, after = (version.superproperties_of.get(name, frozenset()) for version in versions)
        wider = (before & after) - {name}
        return next((axiom for axiom in axioms if not wider.isdisjoint(owners_of(axiom))), None)

    def _inherited_from(
        self, finding: Finding, axioms: Iterable[LogicalAxiom]
    ) -> Iterator[tuple[LogicalAxiom, LogicalAxiom]]:
        """Each axiom that may have passed the finding on, with the entailment that it would repeat."""
        left, right, node_of = finding.left, finding.right, self._difference.scope.node_of
        if not isinstance(left, str | AtLeast) or right is None or right == NOTHING:
            return
        readings: list[tuple[BitMap, Side]] = [(self._lasting_ancestors(left, finding.kind), right)]
        if isinstance(right, Not):
            readings.append((self._lasting_ancestors(right.concept, finding.kind), Not(left)))
        for axiom in axioms:
            for concept, (ancestors, said) in product(_concepts_described(axiom), readings):
                if concept in node_of and node_of[concept] in ancestors:
                    yield axiom, as_axiom(concept, said, self._data)
            if isinstance(right, Some) and isinstance(axiom, _DOMAINS + _RANGES):
                yield axiom, owl.ObjectPropertyRange(right.property, right.filler)

    def _lasting_ancestors(self, subject: Concept, kind: Kind) -> BitMap:
        """What it is a kind or an instance of in both versions."""
        having, lacking = self._difference.having, self._difference.lacking
        if kind == "type":
            return types_of(having, str(subject)) & types_of(lacking, str(subject))
        node = self._difference.scope.node_of.get(subject)
        return BitMap() if node is None else having.graph.above[node] & lacking.graph.above[node]

    @cached_property
    def _only_parents_place_a_class(self) -> bool:
        """Whether a class gets its superclasses only through named parents, as in most OBO releases.

        Then the axioms need not be indexed for modules.
        """
        return all(map(_places_by_name, (*self._version.logical, *self._opposite)))

    @cached_property
    def _data(self) -> frozenset[str]:
        return data_properties_of(self._version)

    @cached_property
    def _edited(self) -> tuple[set[LogicalAxiom], set[LogicalAxiom]]:
        """The axioms that only this version states, and those that only the other does."""
        return set(self._difference.edits), set(self._opposite)

    @cached_property
    def _edited_by_owner(self) -> list[dict[str, list[LogicalAxiom]]]:
        return [_by_owner(self._difference.edits), _by_owner(self._opposite)]

    @cached_property
    def _modules(self) -> Modules:
        return Modules([*self._version.logical, *self._opposite])


def restates_a_property(finding: Finding) -> bool:
    """Whether it is a disjointness with a property's subjects or values, which restates a domain or range."""
    return isinstance(finding.right, Not) and any(
        isinstance(side, AtLeast) and (side.minimum == 1 or side.inverse)
        for side in (finding.left, finding.right.concept)
    )


def _places_by_name(axiom: LogicalAxiom) -> bool:
    if isinstance(axiom, owl.SubClassOf):
        return isinstance(axiom.sub, str) and isinstance(axiom.sup, str | ObjectSomeValuesFrom)
    return isinstance(axiom, _PLACE_NO_CLASS)


def _follows(goal: LogicalAxiom, axioms: Iterable[LogicalAxiom]) -> bool:
    return Reasoner(axioms).entails(goal) is Truth.YES


def _by_owner(axioms: Iterable[LogicalAxiom]) -> dict[str, list[LogicalAxiom]]:
    table = defaultdict(list)
    for axiom in axioms:
        for owner in owners_of(axiom):
            table[owner].append(axiom)
    return table


def _concepts_described(axiom: LogicalAxiom) -> Sequence[Concept]:
    if isinstance(axiom, _DOMAINS + _RANGES):
        return [AtLeast(1, name, isinstance(axiom, _RANGES)) for name in owners_of(axiom)]
    return owners_of(axiom)


def _states(axiom: LogicalAxiom, finding: Finding) -> bool:
    """Whether the axiom says the finding in so many words, as most edited axioms do."""
    left, right = finding.left, finding.right
    said = ObjectSomeValuesFrom(*right) if isinstance(right, Some) else right
    match axiom:
        case owl.SubClassOf(sub, whole) | owl.EquivalentClasses((sub, whole)) if sub == left:
            return said in (whole.operands if isinstance(whole, ObjectIntersectionOf) else (whole,))
        case owl.DisjointClasses(members) if isinstance(right, Not):
            return left in members and right.concept in members
        case owl.ClassAssertion(stated, individual):
            return finding.kind == "type" and (individual, stated) == (left, right)
        case owl.SubObjectPropertyOf(sub, sup) | owl.SubDataPropertyOf(sub, sup):
            return (sub, sup) == (left, right)
    return isinstance(axiom, _DOMAINS + _RANGES) and [left, right] == [*_concepts_described(axiom), axiom[1]]
