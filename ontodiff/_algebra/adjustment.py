"""Tightens a mapping until the data that it exports satisfies the application's constraints."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._algebra.constraints import Constraint, Side, pairs_in
from ontodiff._algebra.documents import fragment
from ontodiff._algebra.mapping import Definitions, intersection_of
from ontodiff._algebra.result import Result, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._algebra.stated import Stated, in_order
from ontodiff._algebra.theories import reasoning_caveats
from ontodiff._model.axioms import DisjointClasses, EquivalentClasses, LogicalAxiom, SubClassOf
from ontodiff._model.concepts import AtLeast, Inclusion, Not, term_of
from ontodiff._model.expressions import ClassExpression, ObjectComplementOf, operands
from ontodiff._model.iris import NOTHING
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner

_UNMET = (
    "these constraints cannot be met by narrowing a class short of emptying it; "
    "the export has to filter or complete the data itself"
)
_BROKEN = (
    "the source guaranteed these constraints until a class in them was narrowed; "
    "the export has to leave out the property values that no longer fit"
)
_UNSETTLED = "reasoning could not settle whether the exported data meets these constraints"


def adjusted(source: Ontology, application: Ontology, mapping: Ontology) -> Result:
    definitions = Definitions(source, application, mapping)
    stated, everything = Stated(application), Stated(source, application)
    spelling = Spelling(everything)
    constraints = list(dict.fromkeys(pair for each in stated.constraints for pair in pairs_in(each)))
    required = list(dict.fromkeys([*map(spelling.axiom, constraints), *stated.beyond]))
    adjuster = _Adjuster(source, definitions, spelling)
    before = adjuster.answers(required)
    narrowed = adjuster.tighten(constraints)
    after = adjuster.answers(required)
    was_met, is_met = (set(answers[Truth.YES]) for answers in (before, after))
    unmet = set(after[Truth.NO])
    new = {
        name: EquivalentClasses(operands([name, definitions.class_in_source(name)]))
        for name in definitions.classes
    }
    axioms = [
        *new.values(),
        *(definitions.written[name] for name in definitions.properties),
        *definitions.unused,
    ]
    remarks = [
        *reasoning_caveats(source.name, adjuster.reasoner),
        *remark_on(
            definitions.unused,
            "not-a-definition",
            "these axioms of the mapping define no term of the application",
        ),
        *remark_on(
            sorted(definitions.undefined),
            "undefined",
            "these terms have no definition, so nothing is exported for them",
        ),
        *remark_on(in_order(was_met & is_met), "guaranteed", "the source guarantees these constraints"),
        *remark_on(
            in_order(is_met - was_met), "tightened", "these constraints are met by tightening the mapping"
        ),
        *remark_on(
            (new[name] for name in sorted(narrowed)), "new-definitions", "these definitions were tightened"
        ),
        *remark_on(in_order(was_met & unmet), "no-longer-guaranteed", _BROKEN),
        *remark_on(in_order(unmet - was_met), "cannot-be-met", _UNMET),
        *remark_on(in_order(after[Truth.UNKNOWN]), "incomplete", _UNSETTLED),
    ]
    return Result(
        fragment("mapping", Stated(mapping, application, source), axioms, (), describe_annotations=True),
        remarks,
    )


class _Adjuster:
    """Narrows the class definitions of a mapping to meet constraints.

    Classes only ever shrink, so what a narrower superclass demands is passed down until nothing changes.
    """

    def __init__(self, source: Ontology, definitions: Definitions, spelling: Spelling) -> None:
        self._definitions, self._spelling = definitions, spelling
        self.reasoner = Reasoner([*in_order(source.logical), *definitions.property_axioms()])

    def answers(self, constraints: list[LogicalAxiom]) -> dict[Truth, list[LogicalAxiom]]:
        """The constraints, by whether the source guarantees them under the mapping as it stands."""
        found: dict[Truth, list[LogicalAxiom]] = {truth: [] for truth in Truth}
        answers = self.reasoner.entails_each([*map(self._unfolded, constraints)])
        for constraint, answer in zip(constraints, answers, strict=True):
            found[answer].append(constraint)
        return found

    def _unfolded(self, axiom: LogicalAxiom) -> LogicalAxiom:
        if isinstance(axiom, DisjointClasses) and len(axiom.operands) == 2:
            # Two classes with one definition would fold into a single operand.
            first, second = axiom.operands
            axiom = SubClassOf(first, ObjectComplementOf(second))
        return self._definitions.unfolded(axiom)

    def tighten(self, constraints: list[Constraint]) -> set[str]:
        """Narrows the definitions to meet the constraints, and gives the classes that were narrowed."""
        # A disjointness waits for the inclusions, which often settle it.
        inclusions = [each for each in constraints if isinstance(each, Inclusion)]
        positive = [each for each in inclusions if not isinstance(each.right, Not)]
        negative = [each for each in inclusions if isinstance(each.right, Not)]
        beneath: dict[Side, list[Inclusion]] = {}
        for inclusion in positive:
            beneath.setdefault(inclusion.right, []).append(inclusion)
        narrowed: set[str] = set()
        pending = [*positive, *negative][::-1]
        while pending:
            for name in self._meet(pending.pop()):
                narrowed.add(name)
                pending += beneath.get(name, ())
        return narrowed

    def _is_proved(self, axiom: LogicalAxiom) -> bool:
        return self.reasoner.entails(axiom) is Truth.YES

    def _meet(self, inclusion: Inclusion) -> Iterator[str]:
        left, right = inclusion
        ways: list[tuple[object, Side]] = [(left, right)]
        if isinstance(right, Not):
            ways.append((right.concept, Not(left)))
        usable = [(str(name), demand) for name, demand in ways if name in self._definitions.classes]
        if not usable or self._is_proved(self._unfolded(self._spelling.axiom(inclusion))):
            return
        for name, demand in usable:
            if self._narrow(name, demand):
                yield name
                return

    def _narrow(self, name: str, demand: Side) -> bool:
        parts = self._definitions.classes[name]
        current = intersection_of(parts)
        missing = [each for each in self._in_source(demand) if not self._is_proved(SubClassOf(current, each))]
        missing = [each for each in missing if each not in parts]
        emptied = demand != NOTHING and self._is_proved(SubClassOf(intersection_of(parts + missing), NOTHING))
        if missing and not emptied:
            parts += missing
        return bool(missing) and not emptied

    def _in_source(self, side: Side) -> list[ClassExpression]:
        definitions = self._definitions
        concept = side.concept if isinstance(side, Not) else side
        if not isinstance(concept, AtLeast):
            if isinstance(side, Not):
                return [ObjectComplementOf(definitions.class_in_source(concept))]
            return definitions.parts_of(concept)
        if term_of(concept) in definitions.undefined:
            return [] if isinstance(side, Not) else [NOTHING]
        restriction = definitions.restriction_in_source(concept)
        return [self._spelling.expression(Not(restriction) if isinstance(side, Not) else restriction)]
