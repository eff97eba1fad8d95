"""The rules about a file's place in its project: terms that leave it, and the IRI that it is imported by."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Move
from ontodiff._model.iris import split_iri
from ontodiff._model.ontology import Ontology
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, breach_of
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_MOST_NAMED = 3


def project_breaches(diff: Diff) -> Iterator[Breach]:
    for move, terms in terms_by_move(diff).items():
        message = moved_sentence(move, terms, diff.old)
        yield Breach(rules.MOVED_TERM, " ".join(move), extent=len(terms), message=message)
    old, new = diff.old.root.iri, diff.new.root.iri
    if old and old != new and not diff.new.is_absent:
        for finding in diff.annotations:
            if finding.kind == "ontology-iri":
                yield breach_of(rules.CHANGED_ONTOLOGY_IRI, finding)._replace(subject=f"<{old}>")


def terms_by_move(diff: Diff) -> dict[Move, list[str]]:
    """The selected terms that left the file, by where they went."""
    terms: dict[Move, list[str]] = {}
    for finding in diff.moves:
        if finding.move and diff.is_selected(term := str(finding.left)):
            terms.setdefault(finding.move, []).append(term)
    return terms


def moved_sentence(move: Move, terms: Sequence[str], old: Ontology) -> str:
    names = enumerated((old.label(term) or split_iri(term)[1] for term in terms), _MOST_NAMED)
    what, verb = (names, "is") if len(terms) == 1 else (f"{counted(len(terms), 'term')} ({names})", "are")
    return f"{what} moved out of {move.origin}, and {verb} in {move.destination}."
