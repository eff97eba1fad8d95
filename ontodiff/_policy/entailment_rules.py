"""The rules about what follows: contradictions, losses and new constraints."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Finding
from ontodiff._model.concepts import AtLeast, Concept
from ontodiff._model.iris import NOTHING, THING
from ontodiff._model.walk import names_in
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, breach_of, terms_of
from ontodiff._policy.equivalence_rule import unasserted_equivalences

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_DISJOINTNESS = ("disjoint", "disjoint-property")
_CONTRADICTIONS = ("inconsistent", "unsatisfiable")
_CONSTRAINTS = (
    *_DISJOINTNESS,
    *("domain", "range", "datatype-range", "min-cardinality", "max-cardinality"),
    *("functional", "inverse-functional", "asymmetric", "irreflexive"),
)


def entailment_breaches(diff: Diff) -> Iterator[Breach]:
    if not diff.new_graph.is_consistent:
        # Everything follows from it, so nothing else can be said.
        found = Finding("gained", "inconsistent", THING, NOTHING)
        finding = next((root for root in diff.roots if root.kind == "inconsistent"), found)
        if diff.old_graph.is_consistent:
            yield breach_of(rules.INCONSISTENT, finding)
        else:
            message = "The ontology is inconsistent, so its entailments cannot be compared."
            yield Breach(rules.INCONSISTENT, "", message=message, inherited=True)
        return
    for root in diff.roots:
        if _concerns_live_terms(diff, root):
            yield from _lost(diff, root) if root.change == "lost" else _gained(diff, root)
    yield from _unsatisfiable_new_terms(diff)
    yield from unasserted_equivalences(diff)
    yield from _removed_axioms(diff)


def _concerns_live_terms(diff: Diff, root: Finding) -> bool:
    deprecated = diff.new.deprecated
    retired = terms_of(root) & deprecated
    if not retired:
        return True
    # What live terms lose through a newly deprecated one has roots of its own.
    if root.change == "lost" and retired - diff.old.deprecated:
        return False
    return any(deprecated.isdisjoint(terms_of(row)) for row in diff.consequence_rows(root))


def _lost(diff: Diff, root: Finding) -> Iterator[Breach]:
    """Each of the two rules sees its own share, so that turning one off hides nothing from the other."""
    if root.kind in _CONTRADICTIONS:
        return
    consequences = diff.consequences(root)
    disjointness = consequences.disjointness + (root.kind in _DISJOINTNESS)
    others = consequences.total + 1 - disjointness
    if others:
        yield breach_of(rules.LOST_ENTAILMENT, root, others)
    if disjointness:
        yield breach_of(rules.LOST_DISJOINTNESS, root, disjointness)


def _gained(diff: Diff, root: Finding) -> Iterator[Breach]:
    consequences = diff.consequences(root)
    if root.kind == "unsatisfiable":
        yield breach_of(rules.UNSATISFIABLE, root, 1 + consequences.unsatisfiable)
    elif root.kind in _CONSTRAINTS:
        yield breach_of(rules.NEW_CONSTRAINT, root, 1 + consequences.total)
    elif consequences.disjointness:
        message = "That makes existing terms disjoint."
        yield breach_of(rules.NEW_CONSTRAINT, root, consequences.disjointness, message)


def _unsatisfiable_new_terms(diff: Diff) -> Iterator[Breach]:
    """Gained entailments speak only of terms that both versions have."""
    graph = diff.new_graph
    reported = {root.left for root in diff.roots if root.kind == "unsatisfiable"}
    for term in diff.terms:
        if term.change == "added" and isinstance(term.left, str) and term.left not in diff.new.deprecated:
            concept: Concept = term.left if term.kind == "class" else AtLeast(1, term.left)
            if graph.empty and graph.node_of.get(concept, 0) in graph.empty and concept not in reported:
                yield breach_of(rules.UNSATISFIABLE, Finding("gained", "unsatisfiable", concept, NOTHING))


def _removed_axioms(diff: Diff) -> Iterator[Breach]:
    """Axioms that say more than any row can, such as a key or a universal restriction."""
    removed = [finding for finding in diff.axioms if (finding.change, finding.kind) == ("removed", "axiom")]
    if not removed or not diff.old_graph.is_consistent:
        return
    gone = {term.left for term in diff.terms if term.change == "removed"}
    reported = {term for root in diff.roots if root.change == "lost" for term in terms_of(root)}
    for finding in removed:
        terms = names_in(finding.axiom)
        if all(others.isdisjoint(terms) for others in (gone, reported, diff.new.deprecated)):
            yield breach_of(rules.REMOVED_AXIOM, finding)
