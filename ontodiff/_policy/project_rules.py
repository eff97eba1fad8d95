"""The rules about a file's place in its project: terms that leave it, and the IRI that it is imported by."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Finding
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import split_iri
from ontodiff._model.ontology import Ontology
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, breach_of
from ontodiff._words import counted, enumerated

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_MOST_NAMED = 3


def project_breaches(diff: Diff) -> Iterator[Breach]:
    for moves in moves_by_destination(diff):
        subject = " ".join(_places(moves[0]))
        yield Breach(
            rules.MOVED_TERM, subject, extent=len(moves), message=f"{moved_sentence(moves, diff.old)}."
        )
    old, new = diff.old.root.iri, diff.new.root.iri
    if old and old != new and not diff.new.is_absent:
        for finding in diff.annotations:
            if finding.kind == "ontology-iri":
                yield breach_of(rules.CHANGED_ONTOLOGY_IRI, finding)._replace(subject=f"<{old}>")


def moves_by_destination(diff: Diff) -> list[list[Finding]]:
    piles: dict[object, list[Finding]] = {}
    for move in diff.moves:
        if diff.is_selected(str(move.left)):
            piles.setdefault(move.after, []).append(move)
    return list(piles.values())


def moved_sentence(moves: Sequence[Finding], old: Ontology) -> str:
    origin, destination = _places(moves[0])
    names = enumerated((old.label(str(m.left)) or split_iri(str(m.left))[1] for m in moves), _MOST_NAMED)
    what = names if len(moves) == 1 else f"{counted(len(moves), 'term')} ({names})"
    return f"{what} moved out of {origin}, and {'is' if len(moves) == 1 else 'are'} in {destination}"


def _places(move: Finding) -> list[str]:
    return [place.text for place in (move.before, move.after) if isinstance(place, Literal)]
