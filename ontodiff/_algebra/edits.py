"""Union, selection and deprecation, which change the written axioms and leave the others as they are."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ontodiff._algebra.constraints import Constraint, constraints_in, disjoint_group, pairs_in
from ontodiff._algebra.documents import lost_annotations, revised
from ontodiff._algebra.properties import Hierarchy, needing_simple
from ontodiff._algebra.result import Remark, Result, remark_on
from ontodiff._algebra.spelling import Spelling
from ontodiff._algebra.stated import Stated, in_order
from ontodiff._algebra.theories import reasoning_caveats
from ontodiff._model.axioms import DisjointClasses, LogicalAxiom
from ontodiff._model.concepts import Inclusion, Not
from ontodiff._model.ontology import Ontology
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner


def united(name: str, ontologies: Sequence[Ontology]) -> Result:
    stated = Stated(*ontologies)
    document = revised(name, stated, [*stated.lightweight, *stated.beyond])
    whole = Ontology([document])
    punned = _punned(whole).difference(*map(_punned, ontologies))
    miscounted = _miscounted(whole).difference(*map(_miscounted, ontologies))
    remarks = [
        *_new_contradictions(whole, ontologies),
        *remark_on(
            sorted(punned),
            "not-owl-dl",
            "these are now both object and data properties, which OWL 2 DL forbids",
        ),
        *remark_on(
            sorted(miscounted),
            "not-owl-dl",
            "these properties are now both counted and transitive or chained, which OWL 2 DL forbids",
        ),
    ]
    return Result(document, remarks)


def deprecated(ontology: Ontology, unwanted: Sequence[LogicalAxiom]) -> Result:
    """The ontology without the unwanted axioms.

    A constraint is found however it is spelled, also as one part of an axiom that says more.
    """
    stated = Stated(ontology)
    spelling = Spelling(stated)
    asked = {axiom: constraints_in(axiom, stated.data_properties) or [] for axiom in unwanted}
    dropped = {pair for constraints in asked.values() for each in constraints for pair in pairs_in(each)}
    kept = [axiom for axiom in stated.beyond if axiom not in asked]
    for axiom, constraints in stated.lightweight.items():
        rest = [left for each in constraints if each not in dropped for left in _remainder(each, dropped)]
        if axiom not in asked:
            kept += [axiom] if rest == constraints else spelling.axioms(rest)
    document = revised("deprecation", stated, kept)
    absent = [
        axiom
        for axiom, constraints in asked.items()
        if axiom not in ontology.logical and not any(_is_stated(each, stated) for each in constraints)
    ]
    reasoner = Reasoner(in_order(document.logical))
    parts = [part for axiom, each in asked.items() for part in [*map(spelling.axiom, each)] or [axiom]]
    answers = dict(zip(parts, reasoner.entails_each(parts), strict=True))
    remarks = [
        *remark_on(absent, "not-stated", "these are not stated, so there was nothing to drop"),
        *remark_on(
            (a for a, follows in answers.items() if follows is Truth.YES),
            "still-follows",
            "these still follow from the rest",
        ),
        *remark_on(
            (axiom for axiom, follows in answers.items() if follows is Truth.UNKNOWN),
            "incomplete",
            "these may still follow, through axioms that were used only in part",
        ),
        *lost_annotations(stated, document),
    ]
    return Result(document, remarks)


def _remainder(constraint: Constraint, dropped: Collection[Constraint]) -> Iterator[Constraint]:
    """What is left of a constraint without the dropped pairs of disjoint classes.

    A group of disjoint classes loses a member for each dropped pair, which keeps its other partners.
    """
    if not isinstance(constraint, DisjointClasses):
        yield constraint
        return
    members = dict.fromkeys(map(str, constraint.operands))
    for leaving in sorted(
        {first for first, second in _class_pairs(dropped) if first in members and second in members}
    ):
        del members[leaving]
        yield from (
            pair for other in members for pair in disjoint_group([leaving, other]) if pair not in dropped
        )
    yield from disjoint_group(list(members))


def _class_pairs(constraints: Collection[Constraint]) -> Iterator[tuple[str, str]]:
    for constraint in constraints:
        match constraint:
            case Inclusion(str(first), Not(str(second))):
                yield first, second


def _is_stated(constraint: Constraint, stated: Stated) -> bool:
    pairs = pairs_in(constraint)
    groups = [set(each.operands) for each in stated.constraints if isinstance(each, DisjointClasses)]
    in_group = any(group.issuperset(pair) for pair in _class_pairs(pairs) for group in groups)
    return in_group or any(pair in stated.constraints for pair in pairs)


def _new_contradictions(whole: Ontology, parts: Sequence[Ontology]) -> list[Remark]:
    reasoner = Reasoner(whole.logical)
    graph = reasoner.graph
    if not graph.is_consistent:
        return [Remark("inconsistent", "the result is inconsistent")]
    empty = {graph.concepts[node] for node in graph.empty}
    for part in parts if empty else ():
        own = Reasoner(part.logical).graph
        empty.difference_update(own.concepts[node] for node in own.empty)
    names = {
        each if isinstance(each, str) else each.property
        for each in empty
        if isinstance(each, str) or each.minimum == 1
    }
    remarks = remark_on(sorted(names), "unsatisfiable", "these terms have become unsatisfiable")
    found = reasoner.classify()
    if found.may_be_inconsistent or found.incomplete:
        what = "is consistent" if found.may_be_inconsistent else "has further unsatisfiable terms"
        remarks.append(Remark("incomplete", f"reasoning could not settle whether the result {what}"))
        remarks += reasoning_caveats("the result", reasoner)
    return remarks


def _punned(ontology: Ontology) -> frozenset[str]:
    return ontology.terms["ObjectProperty"] & ontology.terms["DataProperty"]


def _miscounted(ontology: Ontology) -> frozenset[str]:
    return Hierarchy(ontology.logical).non_simple & needing_simple(ontology.logical)
