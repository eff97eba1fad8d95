"""Ties the findings of a diff to the edits that its author made."""

from __future__ import annotations

from collections.abc import Callable
from typing import cast

from ontodiff._compare.attribution.causes import Cause, Causes
from ontodiff._compare.attribution.edits import Edit, edits_of
from ontodiff._compare.entailments.comparison import Entailments
from ontodiff._compare.findings import Explanation, Finding
from ontodiff._model.axioms import ENTITY_KINDS, Axiom, Declaration, LogicalAxiom
from ontodiff._model.locations import Location


class Attribution:
    """Finds the edit behind a finding, and the line of an edit. Only `cause` may search for a proof."""

    def __init__(self, entailments: Entailments, explain: Callable[[Finding], Explanation]) -> None:
        self._scope = entailments.lost.scope
        self._edits = edits_of(self._scope)
        self._redundant = entailments.redundant
        self._causes = {
            side.change: Causes(side, self._edits, self._redundant, explain)
            for side in (entailments.lost, entailments.gained)
        }

    def cause(self, finding: Finding) -> Cause:
        """The cause of a lost or gained entailment."""
        return self._causes[finding.change].of(finding)

    def evident_cause(self, finding: Finding) -> Cause | None:
        return self._causes[finding.change].evident(finding)

    def edit_of(self, axiom: Axiom | None) -> Edit | None:
        return self._edits.get(cast(LogicalAxiom, axiom))

    def is_redundant(self, axiom: LogicalAxiom) -> bool:
        return axiom in self._redundant

    def locate(self, edit: Edit) -> Location | None:
        """The first line that was put in, or else the place in the new version where one was taken out."""
        old, new = self._scope.old, self._scope.new
        added, removed = (
            [a for a in side if a not in self._redundant] for side in (edit.added, edit.removed)
        )
        if added or (edit.added and not removed):
            return new.locate((added or edit.added)[0])
        was = old.locate((removed or edit.removed)[0])
        if was is None or was.line is None or edit.term is None:
            return was
        # The lines of a term move together, so one that stayed shows how far they have moved.
        anchors: list[Axiom] = [*old.about(edit.term), *(Declaration(k, edit.term) for k in ENTITY_KINDS)]
        moves = [
            (was.line - before.line, after.file, after.line)
            for before, after in ((old.locate(anchor), new.locate(anchor)) for anchor in anchors)
            if before and after and before.file == was.file and before.line and after.line
        ]
        if not moves:
            return was
        distance, file, line = min(moves, key=lambda move: (move[0] < 0, abs(move[0])))
        return Location(file, line + max(distance, 0))
