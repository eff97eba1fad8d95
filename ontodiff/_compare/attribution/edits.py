"""Sorts the edited axioms by the term that their author was working on."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from ontodiff._compare.modules.scope import Scope
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.subjects import owners_of


@dataclass(eq=False)
class Edit:
    """The logical axioms that were taken out of one term, and those that were put in."""

    term: str | None
    """None for the axioms that are about no one term, such as rules."""
    removed: list[LogicalAxiom] = field(default_factory=list)
    added: list[LogicalAxiom] = field(default_factory=list)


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
