"""What the written edits mean, where that is not a matter of OWL: SHACL, SKOS, RDFS and annotations.

Programs get the `rows` as they were written, and `findings` besides. People get `terms`, `edits` and
`bulk_edits`, which leave out the rows that a finding says better.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ontodiff._compare.entailments.terms import kind_changes
from ontodiff._compare.findings import ANNOTATION_KINDS, RETIREMENT_KINDS, Finding, Kind, Kinds
from ontodiff._compare.shapes.relevance import may_change_shapes
from ontodiff._compare.skos.relevance import edits_to_concepts
from ontodiff._compare.syntactic.bulk_edits import BulkEdit, Translation, find_bulk_edits
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._compare.syntactic.triples import EditedTriple, triples_of
from ontodiff._model.annotation_roles import EXPECTATIONS, retires
from ontodiff._model.axioms import AnnotationAssertion
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LABEL, SKOS
from ontodiff._model.shapes import SH
from ontodiff._model.skos import XL
from ontodiff._read.normalise.descriptions import TYPE, Descriptions
from ontodiff._read.normalise.skos_xl import states_on_label, uses_xl

if TYPE_CHECKING:
    from ontodiff._compare.shapes.rows import ShapeChanges
    from ontodiff._compare.skos.changes import SchemeChanges

_BULK_KINDS: Kinds = ("label", "definition", "synonym", "mapping", "annotation", "axiom-annotation")


class Rows(NamedTuple):
    """The findings on what is written."""

    terms: Sequence[Finding]
    axioms: Sequence[Finding]
    annotations: Sequence[Finding]


class Vocabulary:
    """The rows on what is written, and the findings that they give outside OWL.

    `written` has every row, since a shape spans many. `is_shown` says which findings were asked for.
    """

    def __init__(self, edited: EditedStatements, written: Rows, is_shown: Callable[[Finding], bool]) -> None:
        self._edited = edited
        self._old, self._new = edited.old, edited.new
        self._written = written
        self._terms = written.terms
        self._is_shown = is_shown

    @cached_property
    def shapes(self) -> ShapeChanges | None:
        """The changes to shapes, or None if no shape can have been edited.

        That is decided without reading either version.
        """
        if not may_change_shapes(self._edited):
            return None
        from ontodiff._compare.shapes.rows import ShapeChanges

        return ShapeChanges(self._old, self._new, self._triples, self._terms, self._written.annotations)

    @cached_property
    def schemes(self) -> SchemeChanges | None:
        """The changes to concept schemes, or None if no concept can have changed.

        That is decided without reading either version.
        """
        edits = edits_to_concepts(self._old, self._new, self._triples, self._written.axioms)
        if edits is None:
            return None
        from ontodiff._compare.skos.changes import SchemeChanges

        return SchemeChanges(*self._descriptions, edits, self._terms)

    @cached_property
    def rows(self) -> Rows:
        """The rows that were asked for, without the false ones.

        Those are the rows on a reordered set, on a label that nobody wrote, and on a term that stays.
        """
        staying = {finding.left for finding in self._kind_changes}
        terms = [term for term in self._terms if term.change == "added" or term.left not in staying]
        if self.shapes:
            false = self.shapes.false_individuals(self._written.axioms)
            terms = [term for term in terms if term not in false]
        terms += self.schemes.untyped if self.schemes else ()
        reordered = self.shapes.reordered if self.shapes else ()
        axioms = [row for row in self._written.axioms if row not in reordered]
        annotations = [
            row
            for row in self._written.annotations
            if row not in reordered and not (self._is_supplied_label(row) or self._stays_on_a_label(row))
        ]
        return Rows(*(list(filter(self._is_shown, rows)) for rows in (terms, axioms, annotations)))

    @property
    def has_changes(self) -> bool:
        """Whether anything that is written has changed.

        A link between concepts that is now stated from its other end has rows, but is no change.
        """
        swapped = self.schemes.swapped if self.schemes else ()
        return bool(self.findings) or any(row not in swapped for rows in self.rows for row in rows)

    @cached_property
    def findings(self) -> list[Finding]:
        found = [*self._kind_changes, *self._reinstated, *(self.shapes.findings if self.shapes else ())]
        if self.schemes:
            found += [*self.schemes.lost.roots, *self.schemes.gained.roots]
        return list(filter(self._is_shown, found))

    def inherited(self) -> Iterator[Finding]:
        """The changes to the hierarchy of concepts that follow from those among the findings."""
        for side in (self.schemes.lost, self.schemes.gained) if self.schemes else ():
            yield from filter(self._is_shown, side.inherited())

    @cached_property
    def terms(self) -> list[Finding]:
        """The rows on terms, without the classes of SHACL and SKOS, or a class's second row as a shape."""
        staying = {finding.left for finding in self._kind_changes}
        classes = (self._old.terms["Class"], self._new.terms["Class"])
        terms = [
            term
            for term in self.rows.terms
            if term.left not in staying
            and not (term.kind == "class" and str(term.left).startswith((SH, SKOS, XL)))
            and not (is_shape(term) and any(term.left in names for names in classes))
        ]
        return list(map(self.schemes.placed, terms)) if self.schemes else terms

    @property
    def edits(self) -> list[Finding]:
        """The edited axioms and annotations outside bulk edits. An annotation has its role as its kind."""
        return self._in_bulk[1]

    @property
    def bulk_edits(self) -> list[BulkEdit]:
        return self._in_bulk[0]

    def role_of(self, row: Finding) -> Kind:
        """The kind of a row, unless more is known of its property."""
        if row.kind != "annotation" or row.property is None:
            return row.kind
        role = self._new.roles.of(row.property) or self._old.roles.of(row.property)
        is_other_status = role == "deprecation" and not (retires(row.before) or retires(row.after))
        return row.kind if role is None or is_other_status else role

    @cached_property
    def _in_bulk(self) -> tuple[list[BulkEdit], list[Finding]]:
        unshared = {term.left for term in self.terms}
        candidates: list[Finding] = []
        others: list[Finding] = []
        for edit in self._reclassified:
            may_be_bulk = edit.kind in _BULK_KINDS and edit.left not in unshared
            (candidates if may_be_bulk else others).append(edit)
        bulk_edits, rest = find_bulk_edits(candidates, self._is_whole_language)
        back = {finding.left for finding in self._reinstated}
        reported = (e for e in others if e.left not in back or e.kind not in RETIREMENT_KINDS)
        return bulk_edits, [*reported, *rest]

    @cached_property
    def _reclassified(self) -> list[Finding]:
        in_shapes = self.shapes.rows if self.shapes else ()
        kinds = {edit[:4]: kind for edit, kind in self.schemes.reclassified()} if self.schemes else {}
        edits = []
        for row in (*self.rows.axioms, *self.rows.annotations):
            triples = list(triples_of(row))
            if row in in_shapes:
                continue
            if not any(each[:4] in kinds or self._is_to_split(each) for each in triples):
                edits.append(row._replace(kind=self.role_of(row)) if row.kind == "annotation" else row)
                continue
            for each in triples:
                single = each.as_annotation()
                if kind := kinds.get(each[:4], self.role_of(single)):
                    edits.append(single._replace(kind=kind))
        return edits

    def _is_to_split(self, triple: EditedTriple) -> bool:
        """Whether the triple reads as one annotation, however it is declared and whatever else changed."""
        if triple.predicate.startswith(SKOS) and triple.row.kind not in ANNOTATION_KINDS:
            return isinstance(triple.subject, str)
        return triple.predicate != TYPE and self._new.roles.of(triple.predicate) in EXPECTATIONS

    @cached_property
    def _kind_changes(self) -> list[Finding]:
        return list(kind_changes(self._terms, self._old, self._new))

    @cached_property
    def _reinstated(self) -> list[Finding]:
        marked = {str(edit.left) for edit in self._reclassified if edit.kind in RETIREMENT_KINDS}
        back = marked and (marked & self._old.deprecated) - self._new.deprecated
        gone = {term.left for term in self.rows.terms if term.change == "removed"}
        return [
            Finding("changed", "reinstated", name)
            for name in sorted(back)
            if name not in gone and (self._new.about(name) or self._new.has_term(name))
        ]

    @cached_property
    def _triples(self) -> list[EditedTriple]:
        return [
            triple
            for row in (*self._written.axioms, *self._written.annotations)
            for triple in triples_of(row)
        ]

    @cached_property
    def _descriptions(self) -> tuple[Descriptions, Descriptions]:
        return Descriptions(self._old), Descriptions(self._new)

    def _is_whole_language(self, translation: Translation, edits: Sequence[Finding]) -> bool:
        """Whether the other version has the property in other languages, and never in this one.

        The edited terms are asked first, since asking about all may have the whole text parsed.
        """
        lacking = self._old if translation.change == "added" else self._new

        def is_translation(assertions: Iterable[AnnotationAssertion]) -> bool:
            values = (each.value for each in assertions if each.property == translation.property)
            languages = {value.language for value in values if isinstance(value, Literal)}
            return bool(languages) and translation.language not in languages

        nearby = (assertion for edit in edits for assertion in lacking.about(str(edit.left)))
        return is_translation(nearby) and is_translation(lacking.assertions_with(translation.property))

    def _stays_on_a_label(self, row: Finding) -> bool:
        """Whether the other version still states the row's triple, on a SKOS-XL label.

        A label resource that loses its link or its text keeps the rest of what is said of it.
        """
        if not self._uses_xl or row.change == "changed":
            return False
        other = self._new if row.change == "removed" else self._old
        return any(states_on_label(other, *triple[1:4]) for triple in triples_of(row))

    @cached_property
    def _uses_xl(self) -> bool:
        return any(map(uses_xl, (*self._old.documents, *self._new.documents)))

    def _is_supplied_label(self, row: Finding) -> bool:
        version, value = (self._old, row.before) if row.change == "removed" else (self._new, row.after)
        if row.property != LABEL or row.change == "changed" or not isinstance(value, Literal):
            return False
        if all(document.syntax != "obo" for document in version.documents):
            return False
        from ontodiff._read.syntaxes.obo.vocabulary import LABELS

        if LABELS.get(str(row.left)) != value.text:
            return False
        # No stanza can have a name on the first line, which is where the reader puts these.
        location = version.locate(AnnotationAssertion(LABEL, str(row.left), value))
        return location is not None and location.line == 1


def is_shape(term: Finding) -> bool:
    """Whether a row on a term is about an individual that is a shape and nothing else."""
    return term.kind == "individual" and bool(term.parents) and all(p.startswith(SH) for p in term.parents)
