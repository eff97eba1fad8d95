"""Restates questions about anonymous individuals, which ask whether there are such things.

The assertions that share anonymous individuals are one question. In OWL 2 DL they form a tree, which
rolls up into one class expression.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import AnonymousIndividual, ClassExpression
from ontodiff._model.iris import THING, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import parts
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth

_Mentions = Mapping[AnonymousIndividual, list[LogicalAxiom]]


class Questions:
    """Some axioms of one document, as goals in which every individual is a constant."""

    def __init__(self, axioms: Iterable[LogicalAxiom], document: Iterable[LogicalAxiom] = ()) -> None:
        """`document` has the other axioms, which may say more of the same anonymous individuals."""
        self._goals: dict[LogicalAxiom, list[LogicalAxiom]] = {axiom: [axiom] for axiom in axioms}
        self._inexact: set[LogicalAxiom] = set()
        """If these hold of the individuals as constants they hold, but not the other way round."""
        asked = _mentions(self._goals)
        mentions = _mentions(dict.fromkeys([*self._goals, *document])) if asked else {}
        done: set[LogicalAxiom] = set()
        for individual, (first, *_) in asked.items():
            if first not in done:
                linked = _linked(individual, mentions)
                goal = _rolled_up(linked, individual, mentions)
                done.update(linked)
                self._inexact.update(linked if goal is None else ())
                self._goals.update(
                    {axiom: [goal] if goal else linked for axiom in linked if axiom in self._goals}
                )

    @property
    def goals(self) -> list[LogicalAxiom]:
        return list(dict.fromkeys(goal for goals in self._goals.values() for goal in goals))

    def answer(self, axiom: LogicalAxiom, answers: Mapping[LogicalAxiom, Truth]) -> Truth:
        """Whether the axiom follows, given the `answers` to the goals."""
        answer = Truth.all(answers[goal] for goal in self._goals[axiom])
        return Truth.UNKNOWN if answer is Truth.NO and axiom in self._inexact else answer


def existing_class(goal: LogicalAxiom) -> ClassExpression | None:
    """The class, if the goal says that some class has a member."""
    match goal:
        case owl.SubClassOf(sub, ex.ObjectSomeValuesFrom(role, kind)) if (sub, role) == (
            THING,
            TOP_OBJECT_PROPERTY,
        ):
            return kind
    return None


def _anonymous_in(node: object) -> list[AnonymousIndividual]:
    return [part for part in parts([node]) if type(part) is AnonymousIndividual]


def _mentions(axioms: Iterable[LogicalAxiom]) -> _Mentions:
    axioms = list(axioms)
    mentions: dict[AnonymousIndividual, list[LogicalAxiom]] = {}
    for axiom in axioms if AnonymousIndividual in map(type, parts(axioms)) else ():
        for individual in dict.fromkeys(_anonymous_in(axiom)):
            mentions.setdefault(individual, []).append(axiom)
    return mentions


def _linked(start: AnonymousIndividual, mentions: _Mentions) -> list[LogicalAxiom]:
    linked: dict[LogicalAxiom, None] = {}
    pending, seen = [start], {start}
    for individual in pending:
        for axiom in mentions[individual]:
            if axiom not in linked:
                linked[axiom] = None
                pending += [other for other in dict.fromkeys(_anonymous_in(axiom)) if other not in seen]
                seen.update(pending[len(seen) :])
    return list(linked)


def _rolled_up(
    linked: list[LogicalAxiom], start: AnonymousIndividual, mentions: _Mentions
) -> LogicalAxiom | None:
    """The linked assertions as one axiom; None if they form no tree.

    The tree is rooted in a named individual where there is one.
    """
    try:
        for axiom in linked:
            if isinstance(axiom, owl.ObjectPropertyAssertion):
                for root in (axiom.source, axiom.target):
                    if isinstance(root, str):
                        return owl.ClassAssertion(_said_of(root, axiom, mentions, set(), 0), root)
        return owl.SubClassOf(
            THING, ex.ObjectSomeValuesFrom(TOP_OBJECT_PROPERTY, _class_of(start, None, mentions, set(), 0))
        )
    except _NoTreeError:
        return None


class _NoTreeError(Exception):
    """The assertions have a cycle, are nested too deeply, or use an anonymous individual in another way."""


def _class_of(
    individual: ex.Individual,
    via: LogicalAxiom | None,
    mentions: _Mentions,
    seen: set[AnonymousIndividual],
    depth: int,
) -> ClassExpression:
    """All that is said of the individual, but for the assertion that led to it."""
    if isinstance(individual, str):
        return ex.ObjectOneOf((individual,))
    if individual in seen or depth > limits.MAX_ROLLED_DEPTH:
        raise _NoTreeError
    seen.add(individual)
    said = [
        _said_of(individual, axiom, mentions, seen, depth) for axiom in mentions[individual] if axiom != via
    ]
    return ex.ObjectIntersectionOf(tuple(said)) if len(said) > 1 else said[0] if said else THING


def _said_of(
    individual: ex.Individual,
    axiom: LogicalAxiom,
    mentions: _Mentions,
    seen: set[AnonymousIndividual],
    depth: int,
) -> ClassExpression:
    match axiom:
        case owl.ObjectPropertyAssertion(role, source, target):
            if source != individual:
                role, target = ex.inverse_of(role), source
            return ex.ObjectSomeValuesFrom(role, _class_of(target, axiom, mentions, seen, depth + 1))
        case owl.DataPropertyAssertion(name, _, value):
            return ex.DataHasValue(name, value)
        case owl.ClassAssertion(kind, _) if not _anonymous_in(kind):
            return kind
    raise _NoTreeError
