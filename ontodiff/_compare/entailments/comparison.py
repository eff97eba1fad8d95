"""Runs the reasoners of both versions, and works out what was lost, gained and kept."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._compare.entailments.by_graph import by_graph
from ontodiff._compare.entailments.cache import Entry
from ontodiff._compare.entailments.constraints import ConstraintChanges
from ontodiff._compare.entailments.facts import FactChanges, fact_changes
from ontodiff._compare.entailments.kept import Kept
from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.entailments.properties import add_property_changes, comparable_facts
from ontodiff._compare.entailments.recheck import unsure_pairs
from ontodiff._compare.entailments.relations import RelationChanges, touched_classes
from ontodiff._compare.entailments.types import add_type_changes
from ontodiff._compare.entailments.workers import Pair, can_fork
from ontodiff._compare.modules.scope import Scope
from ontodiff._compare.options import Options
from ontodiff._model.axioms import EquivalentClasses, LogicalAxiom
from ontodiff._model.families import Assertion
from ontodiff._model.ontology import Ontology, data_properties_of
from ontodiff._reason.classify.properties import as_property_axiom
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.classification import Classification
from ontodiff._reason.index.anonymous import Questions
from ontodiff._reason.reasoner import Reasoner

Answers = Mapping[LogicalAxiom, Truth]

# Below this many axioms a second process costs more than it saves.
_FORK_FROM = 250


class Entailments(NamedTuple):
    """What was lost, gained and kept, with the reasoners that can explain it."""

    lost: OneWayDifference
    gained: OneWayDifference
    kept: Kept
    redundant: frozenset[LogicalAxiom]
    """The edited axioms that the other version entails."""
    old_reasoner: Reasoner
    new_reasoner: Reasoner
    notes: list[str]


def compare_entailments(scope: Scope, options: Options) -> Entailments:
    old, new = list(scope.old.logical), list(scope.new.logical)
    result = compare_axioms(scope, options, old, new)
    if result.lost.having.graph.is_consistent or result.gained.having.graph.is_consistent:
        return result
    old, new = _without_assertions(old), _without_assertions(new)
    retried = compare_axioms(scope, options, old, new)
    if retried.lost.having.graph.is_consistent and retried.gained.having.graph.is_consistent:
        retried.notes.append(
            "Both versions are inconsistent, so they were compared without their assertions."
        )
        return retried
    result.notes.append("Both versions are inconsistent, so only what is written could be compared.")
    return result


def compare_axioms(
    scope: Scope, options: Options, old: list[LogicalAxiom], new: list[LogicalAxiom]
) -> Entailments:
    return _Comparison(scope, options, old, new).run()


def _without_assertions(axioms: list[LogicalAxiom]) -> list[LogicalAxiom]:
    return [axiom for axiom in axioms if not isinstance(axiom, Assertion)]


def _classify(reasoner: Reasoner) -> Classification:
    classification = reasoner.classify()
    # Closing the graph here lets each process do its own.
    _ = classification.graph.above
    return classification


class _Comparison:
    """One run of both reasoners, over the given axioms of the old and the new version."""

    def __init__(
        self, scope: Scope, options: Options, old: list[LogicalAxiom], new: list[LogicalAxiom]
    ) -> None:
        self._scope = scope
        self._options = options
        self._axioms = old, new
        is_edited = bool(scope.removed or scope.added)
        versions = (old, new) if is_edited else (old,)
        entries = [
            Entry(axioms, scope.concepts, scope.fillers, options.skip_disjointness)
            for axioms in versions
            if options.cache
        ]
        known = [entry.load() for entry in entries] or [None] * len(versions)
        self._unfilled = {side: entry for side, entry in enumerate(entries) if known[side] is None}
        reasoners = [self._reasoner(axioms, found) for axioms, found in zip(versions, known, strict=True)]
        self._old, self._new = reasoners[0], reasoners[-1]
        is_worth_it = known == [None, None] and min(len(old), len(new)) >= _FORK_FROM
        self._pair = Pair(self._old, self._new, options.may_fork and is_worth_it and can_fork())
        self._notes: list[str] = []

    def run(self) -> Entailments:
        scope = self._scope
        with self._pair:
            classifications = self._pair.ask(_classify)
            for side, entry in self._unfilled.items():
                entry.store(classifications[side])
            old, new = self._rechecked(*classifications)
            with_konclude = None
            if self._options.reasoner == "konclude":
                from ontodiff._compare.entailments.konclude import WithKonclude

                with_konclude = WithKonclude(self._axioms, self._options.timeout, self._notes)
                old, new = with_konclude.complete(old, new, scope.shared)
            lost = OneWayDifference("lost", scope, old, new, scope.removed)
            gained = OneWayDifference("gained", scope, new, old, scope.added)
            if not (old.graph.is_consistent and new.graph.is_consistent):
                return Entailments(
                    lost, gained, Kept(lost, []), frozenset(), self._old, self._new, self._notes
                )
            sides = [_Side(lost, scope.new, self._axioms[0]), _Side(gained, scope.old, self._axioms[1])]
            sides[0].fact_changes, sides[1].fact_changes = fact_changes(lost, gained, *self._axioms)
            self._find_relations(sides)
            of_new, of_old = (side.questions() for side in sides)
            from_old, from_new = self._pair.ask(Reasoner.entails_each, (of_old,), (of_new,))
        answers = dict(zip(of_old, from_old, strict=True)), dict(zip(of_new, from_new, strict=True))
        if with_konclude is not None:
            answers = with_konclude.answer(*answers)
        sides[0].conclude(answers[1])
        sides[1].conclude(answers[0])
        kept = Kept(lost, list({*sides[0].kept_facts, *sides[1].kept_facts}))
        redundant = frozenset(sides[0].redundant + sides[1].redundant)
        # Questions add rules, which could steer an explanation; in a second process they never reach it.
        explainer = self._reasoner(self._axioms[0], old) if of_old else self._old
        return Entailments(lost, gained, kept, redundant, explainer, self._new, self._notes)

    def _reasoner(self, axioms: list[LogicalAxiom], known: Classification | None) -> Reasoner:
        return Reasoner(
            axioms,
            vocabulary=self._scope.concepts,
            fillers=self._scope.fillers,
            known=known,
            disjointness=not self._options.skip_disjointness,
        )

    def _rechecked(self, old: Classification, new: Classification) -> tuple[Classification, Classification]:
        of_old, of_new = (
            unsure_pairs(new, old, self._scope.shared),
            unsure_pairs(old, new, self._scope.shared),
        )
        if not (of_old or of_new):
            return old, new
        from_old, from_new = self._pair.ask(Reasoner.are_disjoint, (of_old,), (of_new,))
        return old.with_answers(from_old), new.with_answers(from_new)

    def _find_relations(self, sides: list[_Side]) -> None:
        scope, (lost, gained) = self._scope, (side.difference for side in sides)
        if not scope.fillers or not (scope.removed or scope.added):
            return
        live = lost.live & scope.classes
        touched = touched_classes(scope, (lost, gained))
        if touched is not None:
            # Up to the first use of an edited axiom both versions derive the same, so the new one shows
            # the way there. Only a removed definition can be used where the new version sees no class.
            in_old = touched if any(isinstance(a, EquivalentClasses) for a in scope.removed) else BitMap()
            touched = BitMap.union(*self._pair.ask(Reasoner.classes_reaching, (in_old,), (touched,)))
        classes = live if touched is None else touched & live
        needed = (
            BitMap.union(classes, *(d.having.graph.above[n] for d in (lost, gained) for n in classes)) & live
        )
        old, new = self._pair.ask(Reasoner.relations, (needed,), (needed,))
        sides[0].relations = RelationChanges(lost, old, new, classes)
        sides[1].relations = RelationChanges(gained, new, old, classes)


class _Side:
    """What one version has that the graphs cannot settle, put as questions to the other."""

    def __init__(self, difference: OneWayDifference, other: Ontology, axioms: list[LogicalAxiom]) -> None:
        self.difference = difference
        self.relations: RelationChanges | None = None
        self.fact_changes: FactChanges | None = None
        self.redundant: list[LogicalAxiom] = []
        facts = comparable_facts(difference.scope, difference.having, difference.live)
        known = difference.lacking.property_facts
        self.kept_facts = [fact for fact in facts if fact in known]
        data_properties = data_properties_of(other)
        self._facts = {
            fact: as_property_axiom(fact, data_properties)
            for fact in sorted(facts, key=repr)
            if fact not in known
        }
        self._terms = frozenset().union(*other.terms.values()) if difference.edits else frozenset()
        self._edits: list[LogicalAxiom] = []
        for axiom in difference.edits:
            if (follows := by_graph(axiom, difference, self._terms)) is Truth.UNKNOWN:
                self._edits.append(axiom)
            elif follows is Truth.YES:
                self.redundant.append(axiom)
        self._edit_questions = Questions(self._edits, axioms)
        self._constraints = ConstraintChanges(difference, self._edits, axioms)

    def questions(self) -> list[LogicalAxiom]:
        relations = self.relations.to_verify().values() if self.relations else ()
        beyond = [
            *self._constraints.questions(),
            *(self.fact_changes.questions() if self.fact_changes else ()),
        ]
        return list(dict.fromkeys([*self._facts.values(), *self._edit_questions.goals, *relations, *beyond]))

    def conclude(self, answers: Answers) -> None:
        of_edits = [self._edit_questions.answer(axiom, answers) for axiom in self._edits]
        self.redundant += [a for a, answer in zip(self._edits, of_edits, strict=True) if answer is Truth.YES]
        lacking = self.difference.lacking
        if lacking.completeness.complete and Truth.UNKNOWN in (*of_edits, *answers.values()):
            lacking.completeness = lacking.completeness.with_limit(limits.QUESTIONS_UNSETTLED)
        if self.fact_changes and self.fact_changes.is_past_limit:
            lacking.completeness = lacking.completeness.with_limit(limits.FACTS_REACHED)
        self.kept_facts += [fact for fact, axiom in self._facts.items() if answers[axiom] is Truth.YES]
        changed = {
            fact: answers[axiom] is Truth.UNKNOWN
            for fact, axiom in self._facts.items()
            if answers[axiom] is not Truth.YES
        }
        roots: Mapping[str, Sequence[Root]] = add_property_changes(self.difference, changed)
        if self.relations:
            self.relations.report({row: answers[a] for row, a in self.relations.to_verify().items()}, roots)
        add_type_changes(self.difference)
        root_of_edit = self._constraints.report(answers)
        if self.fact_changes:
            self.fact_changes.report(answers, root_of_edit)
