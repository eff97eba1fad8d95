"""The result of comparing two versions."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property

from ontodiff._compare.attribution.attribution import Attribution
from ontodiff._compare.attribution.locations import axiom_of, locate_written, steps_for
from ontodiff._compare.attribution.reach import Reach
from ontodiff._compare.attribution.remaining import Remaining
from ontodiff._compare.entailments.comparison import Entailments
from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.entailments.terms import term_findings
from ontodiff._compare.findings import (
    CONTRADICTION_KINDS,
    ENTAILMENT_CHANGES,
    REMOVED_AND_ADDED,
    RETIREMENT_KINDS,
    Consequences,
    Explanation,
    Finding,
    subject_of,
)
from ontodiff._compare.options import Options
from ontodiff._compare.syntactic.annotations import annotation_findings, other_statements
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._compare.vocabulary import Rows, Vocabulary
from ontodiff._model.axioms import LogicalAxiom, Triple
from ontodiff._model.concepts import AtLeast
from ontodiff._model.iris import NOTHING
from ontodiff._model.locations import Location
from ontodiff._model.ontology import Ontology, data_properties_of
from ontodiff._model.walk import names_in
from ontodiff._reason.explain.justifications import Justification
from ontodiff._reason.graph.classification import Completeness
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


class Counts:
    """How many entailment rows were lost, gained and kept: all of them, not only the roots.

    The disjointness is part of `lost` and `gained`.
    """

    def __init__(self, entailments: Entailments, whole: Callable[[], Entailments]) -> None:
        self.lost, self.lost_disjointness = entailments.lost.count()
        self.gained, self.gained_disjointness = entailments.gained.count()
        self._whole = whole

    @cached_property
    def kept(self) -> int:
        return self._whole().kept.count()

    def as_dict(self) -> dict[str, int]:
        names = ("lost", "gained", "kept", "lost_disjointness", "gained_disjointness")
        return {name: getattr(self, name) for name in names}


class Diff:
    """The findings between two versions, with their explanations and locations.

    After a rename, `old` speaks in the new names too.

    `entailments` may be those of the modules that the edit reaches. What is kept, the two graphs and
    `whole_completeness` need the `whole` comparison, which is then run when one of them is first asked for.
    """

    def __init__(
        self,
        edited: EditedStatements,
        entailments: Entailments,
        whole: Callable[[], Entailments],
        options: Options,
        renames: Sequence[Finding],
        notes: list[str],
        is_reported: Callable[[Finding], bool] | None = None,
    ) -> None:
        self.old, self.new = edited.old, edited.new
        self.options = options
        self.renames = list(filter(is_reported, renames)) if is_reported else renames
        """Namespace moves first, then one finding for every renamed term."""
        self.notes = notes
        """Sentences that every report must show."""
        self.moves: Sequence[Finding] = ()
        """The terms that went to another file of the project, which only the project can know."""
        self.host: Ontology | None = None
        """The ontology that this one is a component of, which labels the terms that it uses from there."""
        self._is_reported = is_reported
        self._edited = edited
        self._scope = entailments.lost.scope
        self._whole = whole
        self._entailments = entailments
        self._lost, self._gained = entailments.lost, entailments.gained
        self.old_module, self.new_module = self._lost.having.graph, self._gained.having.graph
        """The graphs over the terms of the changed rows and edited axioms, and over all above them."""
        self.old_completeness = self._lost.having.completeness
        self.new_completeness = self._gained.having.completeness
        self.complete = self.old_completeness.complete and self.new_completeness.complete
        self.missing_imports = sorted({*self.old.missing_imports, *self.new.missing_imports})
        self._explanations: dict[Finding, Explanation] = {}
        self._consequences: dict[Finding, Consequences] = {}

    @property
    def named_by(self) -> list[Ontology]:
        """The ontologies in which to look for a label, in this order."""
        return [self.new, self.old, *filter(None, [self.host])]

    def narrowed(self, is_reported: Callable[[Finding], bool]) -> Diff:
        """The same comparison, with only those findings. Its counts are still those of the whole."""
        if earlier := self._is_reported:
            return self._with(lambda finding: earlier(finding) and is_reported(finding))
        return self._with(is_reported)

    def _with(self, is_reported: Callable[[Finding], bool]) -> Diff:
        diff = Diff(
            self._edited, self._entailments, self._whole, self.options, self.renames, self.notes, is_reported
        )
        diff._explanations, diff._consequences = self._explanations, self._consequences
        return diff

    @cached_property
    def counts(self) -> Counts:
        return Counts(self._entailments, self._whole)

    @property
    def old_graph(self) -> ConstraintGraph:
        return self._whole().lost.having.graph

    @property
    def new_graph(self) -> ConstraintGraph:
        return self._whole().gained.having.graph

    @property
    def whole_completeness(self) -> tuple[Completeness, Completeness]:
        whole = self._whole()
        return whole.lost.having.completeness, whole.gained.having.completeness

    @property
    def reached(self) -> Collection[LogicalAxiom]:
        """The logical axioms of either version that were reasoned about."""
        return self._scope.old.logical.keys() | self._scope.new.logical.keys()

    @cached_property
    def roots(self) -> Sequence[Finding]:
        """The entailment changes that the others follow from: contradictions, then lost, then gained."""
        shown = [
            finding
            for finding, (difference, _) in self._roots.items()
            if difference.is_selected(finding) or self.consequences(finding).total
        ]
        return sorted(filter(self._is_reported, shown) if self._is_reported else shown, key=_root_order)

    @cached_property
    def added_unsatisfiable(self) -> Sequence[Finding]:
        """A gained row for each added term that is unsatisfiable.

        Rows speak only of terms that both versions have, but a new contradiction must not go unseen.
        """
        if not self.new_module.is_consistent:
            return []
        terms = (term for term in self._added_terms if term.parents == (NOTHING,))
        concepts = (term.left if term.kind == "class" else AtLeast(1, str(term.left)) for term in terms)
        rows = (Finding("gained", "unsatisfiable", concept, NOTHING) for concept in concepts)
        known = {root.left for root in self._roots if root.kind == "unsatisfiable"}
        return [
            row for row in rows if row.left not in known and (not self._is_reported or self._is_reported(row))
        ]

    @cached_property
    def _added_terms(self) -> list[Finding]:
        return list(term_findings("added", self._gained, self._scope.new, self._scope.old))

    @cached_property
    def vocabulary(self) -> Vocabulary:
        terms = [*term_findings("removed", self._lost, self._scope.old, self._scope.new), *self._added_terms]
        redundant = self._entailments.redundant
        axioms = [
            Finding(change, "redundant-axiom" if axiom in redundant else "axiom", axiom=axiom)
            for change, axioms in zip(
                REMOVED_AND_ADDED, (self._scope.removed, self._scope.added), strict=True
            )
            for axiom in axioms
        ]
        axioms += other_statements(self._edited)
        annotations = list(annotation_findings(self._edited))
        return Vocabulary(self._edited, Rows(terms, axioms, annotations), self._is_shown)

    @cached_property
    def terms(self) -> Sequence[Finding]:
        return self.vocabulary.rows.terms

    @cached_property
    def axioms(self) -> Sequence[Finding]:
        """The axioms that were added and removed, as written."""
        return self.vocabulary.rows.axioms

    @cached_property
    def annotations(self) -> Sequence[Finding]:
        """The edits to the header, and to annotations on the ontology, on axioms and on any term.

        That includes the terms that were added or removed.
        """
        return self.vocabulary.rows.annotations

    @property
    def has_changes(self) -> bool:
        return bool(
            self.roots
            or self.renames
            or self.moves
            or self.vocabulary.has_changes
            or self.added_unsatisfiable
        )

    def findings(self, every_row: bool = False, kept: bool = False) -> Iterator[Finding]:
        if every_row and self._is_reported:
            beneath = (row for root in self.roots for row in self.consequence_rows(root))
            yield from dict.fromkeys((*self.roots, *filter(self._is_reported, beneath)))
        elif every_row:
            yield from self._lost.rows()
            yield from self._gained.rows()
        else:
            yield from self.roots
        # The row of an added term shows that it is unsatisfiable, unless another file reports that term.
        added = {term.left for term in self.terms} if self.added_unsatisfiable else set()
        yield from (row for row in self.added_unsatisfiable if subject_of(row) not in added)
        yield from self.moves
        for group in (self.renames, self.terms, self.axioms, self.annotations, self.vocabulary.findings):
            yield from group
        if every_row:
            yield from self.vocabulary.inherited()
        if kept:
            yield from self.kept()

    def kept(self) -> Iterator[Finding]:
        """Every kept row. There may be millions."""
        return self._whole().kept.rows()

    def consequences(self, root: Finding) -> Consequences:
        if root not in self._consequences:
            difference, record = self._roots.get(root, (self._lost, None))
            self._consequences[root] = difference.consequences(record) if record else Consequences()
        return self._consequences[root]

    def consequence_rows(self, root: Finding) -> Iterator[Finding]:
        """The rows that follow from a root change, disjointness first. There may be millions."""
        difference, record = self._roots.get(root, (self._lost, None))
        return difference.consequence_rows(record) if record else iter(())

    def reach(self, root: Finding) -> Reach | None:
        """What a root change takes along, or None for a row that is no root change."""
        return Reach(*self._roots[root]) if root in self._roots else None

    @cached_property
    def remaining(self) -> Remaining:
        """What still holds of the terms of the changed rows, and of what is above them."""
        return Remaining(self._lost)

    @cached_property
    def whole_remaining(self) -> Remaining:
        return Remaining(self._whole().lost)

    @cached_property
    def attribution(self) -> Attribution:
        return Attribution(self._entailments, self.explain)

    def explain(self, finding: Finding) -> Explanation:
        """Why an entailment holds in the version that has it. It has no steps if no proof was found."""
        if finding not in self._explanations:
            is_lost = finding.change == "lost"
            version, other = (self.old, self.new) if is_lost else (self.new, self.old)
            entailments = self._whole() if finding.change == "kept" else self._entailments
            reasoner = entailments.old_reasoner if is_lost else entailments.new_reasoner
            goal = axiom_of(finding, data_properties_of(version))
            explain = reasoner.explain if finding.kind == "inconsistent" else reasoner.explain_in_consistent
            justification = Justification((goal,), True) if version.states(goal) else explain(goal)
            self._explanations[finding] = steps_for(justification, version, other)
        return self._explanations[finding]

    def locate(self, finding: Finding) -> Location | None:
        """Where a finding is written. For an entailment, that is its explanation's first edited axiom."""
        if finding.change in ENTAILMENT_CHANGES:
            return next((step.location for step in self.explain(finding).steps if step.edited), None)
        return locate_written(finding, self.old if finding.change == "removed" else self.new)

    def is_own(self, iri: str) -> bool:
        """Whether the term is the user's own rather than an imported one."""
        return self._scope.selection.is_own(iri)

    def is_selected(self, iri: str) -> bool:
        """Whether the term passes `--only`."""
        return self._scope.selection.includes(iri)

    @cached_property
    def _roots(self) -> dict[Finding, tuple[OneWayDifference, Root]]:
        return {root.finding: (side, root) for side in (self._lost, self._gained) for root in side.roots}

    def _is_shown(self, finding: Finding) -> bool:
        if self._is_reported and not self._is_reported(finding):
            return False
        selection = self._scope.selection
        if not selection.is_limited:
            return True
        if isinstance(finding.left, str):
            return selection.includes(finding.left)
        if isinstance(finding.axiom, Triple):
            return selection.includes_any(part for part in finding.axiom if isinstance(part, str))
        return finding.axiom is None or selection.includes_any(names_in(finding.axiom))


def _root_order(finding: Finding) -> tuple[bool, bool, str]:
    is_contradiction = finding.right == NOTHING and finding.kind in CONTRADICTION_KINDS
    return (
        not (is_contradiction and finding.change == "gained"),
        finding.change != "lost",
        f"{not isinstance(finding.left, str)} {finding.left} {finding.kind} {finding.right} {finding.axiom}",
    )


def newly_deprecated(diff: Diff) -> set[str]:
    """The terms that both versions have, and that only the new one deprecates."""
    marked = {str(f.left) for f in diff.vocabulary.edits if f.kind in RETIREMENT_KINDS}
    if not marked:
        return marked
    return (marked & diff.new.deprecated) - diff.old.deprecated - {str(term.left) for term in diff.terms}
