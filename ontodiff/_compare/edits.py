"""Sorts the edited axioms by the term that their author was working on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ontodiff._compare.scope import Scope
from ontodiff._model import axioms as owl
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import ObjectComplementOf, ObjectIntersectionOf, ObjectUnionOf
from ontodiff._model.iris import THING, is_built_in


@dataclass(eq=False)
class Edit:
    """The logical axioms that were taken out of one term, and those that were put in."""

    term: str | None
    """None for the axioms that are about no one term, such as rules."""
    removed: list[LogicalAxiom] = field(default_factory=list)
    added: list[LogicalAxiom] = field(default_factory=list)


def owners_of(axiom: LogicalAxiom) -> list[str]:
    """The terms that would show the axiom as their own in an editor, the likeliest first.

    >>> owners_of(owl.SubClassOf("Cat", "Pet")), owners_of(owl.DisjointClasses(("Cat", "Dog")))
    (['Cat'], ['Cat', 'Dog'])
    """
    match axiom:
        case owl.SubClassOf(str(sub), sup):
            return _heads(sup if sub == THING else sub)
        case owl.SubClassOf(ObjectIntersectionOf() | ObjectUnionOf() as sub, sup):
            return _heads(sub) + _named([sup])
        case owl.SubClassOf(sub, sup):
            return _named([sup]) + _heads(sub)
        case owl.DisjointUnion(whole, members):
            return _named([whole, *members])
        case owl.SubPropertyChainOf(sup=sup):
            return _heads(sup)
    for name in ("individual", "source", "sub", "keyed", "datatype", "property"):
        if hasattr(axiom, name):
            return _heads(getattr(axiom, name))
    return _among(getattr(axiom, "operands", ()))


def _named(members: Sequence[Any]) -> list[str]:
    return [member for member in members if isinstance(member, str) and not is_built_in(member)]


def _among(members: Sequence[Any]) -> list[str]:
    return _named(members) or [name for member in members for name in _heads(member)]


def _heads(expression: Any) -> list[str]:
    """The classes that an expression is made of or, for a restriction, its property."""
    if isinstance(expression, ObjectComplementOf):
        return _heads(expression.operand)
    if hasattr(expression, "property"):
        return _heads(expression.property)
    return _among(expression.operands) if hasattr(expression, "operands") else _named([expression])


def edits_of(scope: Scope) -> dict[LogicalAxiom, Edit]:
    """The edit that each removed or added axiom is part of."""
    owners = {axiom: owners_of(axiom) for axiom in (*scope.removed, *scope.added)}
    mentions = Counter(name for names in owners.values() for name in names)

    def claim(name: str) -> tuple[bool, int]:
        is_shared = any(name in terms for terms in scope.shared_terms.values())
        return not is_shared, mentions[name]

    by_term: dict[str | None, Edit] = {}
    edits = {}
    for axioms, others in ((scope.removed, scope.added), (scope.added, scope.removed)):
        sets = {(a.tag, name): a for a in others if len(owners[a]) > 2 for name in owners[a]}
        for axiom in axioms:
            names = owners[axiom]
            # Where a long list of terms gained or lost a member, the edit is that member's.
            if len(names) > 2 and (alike := Counter(filter(None, (sets.get((axiom.tag, n)) for n in names)))):
                names = sorted(set(names) ^ set(owners[max(alike, key=alike.__getitem__)])) or names
            term = max(names, key=claim) if len(names) > 1 else next(iter(names), None)
            edit = edits[axiom] = by_term.get(term) or by_term.setdefault(term, Edit(term))
            (edit.removed if axioms is scope.removed else edit.added).append(axiom)
    return edits
