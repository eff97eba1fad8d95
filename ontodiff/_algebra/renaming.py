"""Brings the operands of an operation into one vocabulary, as a diff does."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ontodiff._algebra.documents import vocabulary_of
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._compare import renames
from ontodiff._model.ontology import Ontology
from ontodiff._read.questions.short_names import expand_name, expand_namespace
from ontodiff._words import counted


@dataclass(frozen=True)
class Renaming:
    """Old names to new, of single `terms` and of namespaces. `detect` also looks for renames not given."""

    terms: Mapping[str, str] = field(default_factory=dict)
    prefixes: Mapping[str, str] = field(default_factory=dict)
    detect: bool = True

    def apply(self, ontology: Ontology) -> tuple[Ontology, list[Remark]]:
        """One ontology in the given new names."""
        table = self.table_for(ontology)
        unknown = sorted({expand_name(old, ontology) for old in self.terms} - vocabulary_of(ontology))
        remarks = remark_on(
            unknown, "renamed", "the ontology has none of these terms, so they were not renamed"
        )
        if self.terms or self.prefixes:
            remarks.append(Remark("renamed", f"renamed {counted(len(table), 'term')}"))
        return renames.apply_renames(ontology, renames.Renaming(table)), remarks

    def table_for(self, ontology: Ontology) -> dict[str, str]:
        """The new IRI of each of the ontology's terms that the given renames reach."""
        vocabulary = vocabulary_of(ontology)
        table: dict[str, str] = {}
        moves = [[expand_namespace(name, ontology) for name in move] for move in self.prefixes.items()]
        # A longer namespace overrides a shorter one, and a single term overrides any namespace.
        for old, new in sorted(moves, key=lambda move: len(move[0])):
            table.update({term: new + term[len(old) :] for term in vocabulary if term.startswith(old)})
        table.update(
            {expand_name(old, ontology): expand_name(new, ontology) for old, new in self.terms.items()}
        )
        return {old: new for old, new in sorted(table.items()) if old in vocabulary and old != new}

    def align(
        self, first: Ontology, second: Ontology, may_detect: bool = True
    ) -> tuple[Ontology, Ontology, list[Remark]]:
        """Both operands in one vocabulary, with remarks on the renames.

        The first operand takes the second's names, unless only the second has the given old names.
        """
        if not self.table_for(first) and self.table_for(second):
            second, first, remarks = self.align(second, first, may_detect)
            return first, second, remarks
        found = renames.find_renames(
            first, second, given=self.terms, prefixes=self.prefixes, detect=self.detect and may_detect
        )
        remarks = [Remark("renamed", note) for note in found.notes]
        if found.terms:
            text = (
                f"{counted(len(found.terms), 'term')} of {first.name or 'one operand'} took the other's name"
            )
            remarks += remark_on(found.terms, "renamed", text)
        return renames.apply_renames(first, replace(found, staying=frozenset())), second, remarks
