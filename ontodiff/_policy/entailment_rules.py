"""The rules about what follows: contradictions, losses and new constraints."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.entailments.constraints import may_be_compared_as_written
from ontodiff._compare.findings import AXIOM_KINDS, CONTRADICTION_KINDS, Finding, Kinds
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.iris import NOTHING, THING
from ontodiff._model.walk import names_in
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, breach_of, terms_of
from ontodiff._policy.equivalence_rule import unasserted_equivalences

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_DISJOINTNESS: Kinds = ("disjoint", "disjoint-property")
_PROPERTY_LINKS: Kinds = ("subproperty", "inverse", "symmetric")
_PASSED_ON: Kinds = (
    "domain",
    "range",
    "datatype-range",
    "functional",
    "inverse-functional",
    "max-cardinality",
)
_CONSTRAINTS: Kinds = (
    *_DISJOINTNESS,
    *_PASSED_ON,
    "min-cardinality",
    "asymmetric",
    "irreflexive",
    "constraint",
)


def entailment_breaches(diff: Diff) -> Iterator[Breach]:
    if not diff.new_module.is_consistent:
        # Everything follows from it, so nothing else can be said.
        found = Finding("gained", "inconsistent", THING, NOTHING)
        finding = next((root for root in diff.roots if root.kind == "inconsistent"), found)
        if diff.old_module.is_consistent:
            yield breach_of(rules.INCONSISTENT, finding)
        else:
            message = "The ontology is inconsistent, so its entailments cannot be compared."
            yield Breach(rules.INCONSISTENT, "", message=message, inherited=True)
        return
    for root in diff.roots:
        if root.change == "gained" and root.right == NOTHING:
            yield from _unsatisfiable(diff, root)
        # What live terms lose or gain through a deprecated one has roots of its own.
        if root.kind not in CONTRADICTION_KINDS and _is_live(diff, root):
            yield from _lost(diff, root) if root.change == "lost" else _gained(diff, root)
    yield from (
        breach_of(rules.UNSATISFIABLE, row) for row in diff.added_unsatisfiable if _is_live(diff, row)
    )
    yield from unasserted_equivalences(diff)
    yield from _removed_axioms(diff)


def _is_live(diff: Diff, finding: Finding) -> bool:
    return diff.new.deprecated.isdisjoint(terms_of(finding))


def _unsatisfiable(diff: Diff, root: Finding) -> Iterator[Breach]:
    """The breaches for the unsatisfiable terms at or beneath a root.

    A class may be folded beneath a root that is no error itself: a new limit, or a deprecated term.
    """
    if root.kind == "unsatisfiable" and _is_live(diff, root):
        yield breach_of(rules.UNSATISFIABLE, root, 1 + diff.consequences(root).unsatisfiable)
        return
    for row in diff.consequence_rows(root):
        if row.kind == "unsatisfiable" and _is_live(diff, row):
            yield breach_of(rules.UNSATISFIABLE, row)


def _extent(diff: Diff, root: Finding) -> int:
    """How many findings a root stands for: itself and its consequences.

    Facts count only beneath a fact: the numbers that stored acceptances hold for other roots have none.
    """
    consequences = diff.consequences(root)
    return 1 + consequences.total - (0 if root.kind == "fact" else consequences.facts)


def _lost(diff: Diff, root: Finding) -> Iterator[Breach]:
    """The breaches of `lost-entailment` and `lost-disjointness` for one lost root.

    Each of the two rules sees its own share, so that turning one off hides nothing from the other.
    """
    consequences = diff.consequences(root)
    disjointness = consequences.disjointness + (root.kind in _DISJOINTNESS)
    others = _extent(diff, root) - disjointness
    if others:
        yield breach_of(rules.LOST_ENTAILMENT, root, others)
    if disjointness:
        yield breach_of(rules.LOST_DISJOINTNESS, root, disjointness)


def _gained(diff: Diff, root: Finding) -> Iterator[Breach]:
    consequences = diff.consequences(root)
    if root.kind in _CONSTRAINTS:
        yield breach_of(rules.NEW_CONSTRAINT, root, _extent(diff, root))
    elif consequences.disjointness:
        message = "That makes existing terms disjoint."
        yield breach_of(rules.NEW_CONSTRAINT, root, consequences.disjointness, message)
    elif root.kind in _PROPERTY_LINKS:
        inherited = sum(row.kind in _PASSED_ON for row in diff.consequence_rows(root))
        if inherited:
            message = "That gives an existing property a new domain, range or limit."
            yield breach_of(rules.NEW_CONSTRAINT, root, inherited, message)


def _removed_axioms(diff: Diff) -> Iterator[Breach]:
    """The breaches for removed axioms that are compared as written, such as a rule."""
    removed = [
        finding
        for finding in diff.axioms
        if (finding.change, finding.kind) == ("removed", "axiom")
        and isinstance(finding.axiom, LogicalAxiom)
        and may_be_compared_as_written(finding.axiom)
    ]
    if not removed or not diff.old_module.is_consistent:
        return
    gone = {term.left for term in diff.terms if term.change == "removed"}
    losses = [root for root in diff.roots if root.change == "lost"]
    reported_terms = {term for root in losses if root.kind not in AXIOM_KINDS for term in terms_of(root)}
    reported_axioms = {root.axiom for root in losses}
    for finding in removed:
        terms = names_in(finding.axiom)
        if finding.axiom in reported_axioms:
            continue
        if all(others.isdisjoint(terms) for others in (gone, reported_terms, diff.new.deprecated)):
            yield breach_of(rules.REMOVED_AXIOM, finding)
