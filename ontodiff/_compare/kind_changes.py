"""Terms that stay, but as another kind of entity."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._compare.findings import TERM_KINDS, Finding
from ontodiff._model.axioms import Declaration
from ontodiff._model.expressions import Literal
from ontodiff._model.ontology import Ontology


def kind_changes(terms: Sequence[Finding], old: Ontology, new: Ontology) -> Iterator[Finding]:
    """One finding for each term that has a row as removed, and a kind that it did not have."""
    kinds: dict[str, list[str]] = {}
    for term in terms:
        if term.change == "removed":
            kinds.setdefault(str(term.left), []).append(term.kind)
    for name, before in kinds.items():
        after = [kind for entity, kind in TERM_KINDS.items() if _became(entity, name, old, new)]
        if after:
            was, now = (Literal(" ".join(side)) for side in (before, after))
            yield Finding("changed", "term-kind", name, before=was, after=now)


def _became(entity_kind: str, name: str, old: Ontology, new: Ontology) -> bool:
    """A leftover use as an annotation property or a datatype does not keep a term whose definition went."""
    if name not in new.terms[entity_kind]:
        return False
    if entity_kind in ("AnnotationProperty", "Datatype"):
        declaration = Declaration(entity_kind, name)
        return new.states(declaration) and not old.states(declaration)
    return name not in old.terms[entity_kind]
