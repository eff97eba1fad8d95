"""Finds the axioms through which an edit could change disjointness, without a look at any pair of concepts.

Take a model of the version that lacks some axioms, in which two concepts share a member. If it can be
grown into a model of the version that has them, by adding members and links and taking none away, the two
still share that member. So the axioms are imposed on the model, and then each axiom that this could break:

    imposing A                  gives A new members, which may break the axioms that have A as a premise
    imposing `p some C`         links to a member of C in a fresh model
    imposing `p value a`        links to a, which may break any axiom that has p as a premise
    imposing anything else      may need something taken away, so the axiom is left broken

The axioms that are left broken are the obstacles. Two concepts whose module has none of them still overlap.
Nothing has to be imposed that the member is known to have, such as the stated ancestors that a class
keeps. That is why most edits stop short of the disjointness near the top of a hierarchy.
"""

from __future__ import annotations

from collections.abc import Container, Iterable
from functools import cache
from typing import Any

from ontodiff._compare.modules.union import TooFarError, Union
from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model import families, iris
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import ClassExpression, conjuncts
from ontodiff._model.locality import INDIVIDUALS, AboutIndividuals, holds
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.premises import falling, inclusions_of, link, premises_of, rising
from ontodiff._model.walk import names_in
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.reasoner import Reasoner

_Known = frozenset[ClassExpression]
"""What the things that are imposed on have already, or get from an earlier step."""
_NOTHING_KNOWN: _Known = frozenset()

# An axiom that growth touches costs many times what one that is only looked at does.
_SHARE_OF_LIMIT = 0.08
_EMPTY = (iris.NOTHING, iris.BOTTOM_OBJECT_PROPERTY, iris.BOTTOM_DATA_PROPERTY)
# All of these hold in a model where everything is in every class and linked to everything.
_POSITIVE = {
    *("SubClassOf", "EquivalentClasses", "ObjectIntersectionOf", "ObjectUnionOf", "ObjectInverseOf"),
    *("ObjectSomeValuesFrom", "ObjectAllValuesFrom", "ObjectMinCardinality", "ObjectHasValue"),
    *("SubObjectPropertyOf", "SubPropertyChainOf", "EquivalentObjectProperties", "InverseObjectProperties"),
    *("TransitiveObjectProperty", "SymmetricObjectProperty", "ReflexiveObjectProperty"),
    *("ObjectPropertyDomain", "ObjectPropertyRange", "ClassAssertion", "ObjectPropertyAssertion"),
    *("SubDataPropertyOf", "EquivalentDataProperties", "DataPropertyDomain"),
}
_LinksBack = owl.InverseObjectProperties | owl.SymmetricObjectProperty
_AboutValues = (
    owl.DataPropertyRange | owl.DatatypeDefinition | families.SubPropertyOf | owl.EquivalentDataProperties
)
_NOMINALS = frozenset(("ObjectOneOf", "ObjectHasValue"))


def obstacles(union: Union) -> set[LogicalAxiom]:
    """Axioms of which one is in the module of any two shared concepts that only one version makes disjoint.

    Both versions are taken to be consistent.
    """
    tags = set().union(*(index.constructs.tags for index in union.indexes))
    if tags <= _POSITIVE and union.built_in.isdisjoint(_EMPTY):
        return set()
    individuals_matter = not tags.isdisjoint(_NOMINALS)
    restoring = _Growth(union, union.removed, union.added, individuals_matter)
    applying = _Growth(union, union.added, union.removed, individuals_matter)
    return restoring.run(lacking=union.new) | applying.run(lacking=union.old)


class _Terms:
    """The terms that a model of a version may have to give members."""

    def __init__(self, version: Ontology) -> None:
        self._terms = version.terms.values()

    def __contains__(self, name: Any) -> bool:
        return name == INDIVIDUALS or iris.is_built_in(name) or any(name in terms for terms in self._terms)


class _Growth:
    """Imposes `edits` on a model of the version that lacks them and states `opposite` instead."""

    def __init__(
        self, union: Union, edits: set[LogicalAxiom], opposite: set[LogicalAxiom], individuals_matter: bool
    ) -> None:
        self._union = union
        self._edits, self._opposite = edits, opposite
        self._individuals_matter = individuals_matter
        self._obstacles: set[LogicalAxiom] = set()
        self._touched: set[LogicalAxiom] = set()
        self._pending: list[tuple[ClassExpression, _Known, LogicalAxiom]] = []
        self._imposed: dict[ClassExpression, _Known] = {}
        self._demanded_by: dict[ClassExpression, set[LogicalAxiom]] = {}
        self._joined: set[tuple[str, _Known, _Known]] = set()
        self._failed: set[ClassExpression] = set()
        self._fresh: dict[ClassExpression, list[LogicalAxiom]] = {}
        self._parents = cache(self._stated_parents)

    def run(self, lacking: Ontology) -> set[LogicalAxiom]:
        """The axioms that the grown model may still break."""
        terms = _Terms(lacking)
        for axiom in filter(self._counts, self._edits):
            if holds(self._union.extractor.condition_of(axiom), terms):
                self._begin(axiom, terms)
        while self._pending:
            expression, known, axiom = self._pending.pop()
            if expression in known:
                continue
            if (members := _taken_apart(expression, known)) is not None:
                self._pending += ((*member, axiom) for member in members)
                continue
            self._demanded_by.setdefault(expression, set()).add(axiom)
            earlier = self._imposed.get(expression)
            if earlier is None or not earlier <= known:
                self._imposed[expression] = known if earlier is None else known & earlier
                if not self._impose(expression, self._imposed[expression]):
                    self._failed.add(expression)
        return self._obstacles.union(*map(self._demanded_by.__getitem__, {*self._failed, *self._empty()}))

    def _counts(self, axiom: LogicalAxiom) -> bool:
        """Whether the axiom matters to the model that is grown.

        Where no class mentions an individual, the individuals can all be left to a model of their own.
        """
        return self._individuals_matter or not isinstance(axiom, AboutIndividuals)

    def _begin(self, axiom: LogicalAxiom, terms: _Terms) -> None:
        inclusions = inclusions_of(axiom)
        if isinstance(axiom, owl.ObjectPropertyRange):
            self._pending.append((axiom.range, _NOTHING_KNOWN, axiom))
        elif inclusions is None:
            self._obstacles.add(axiom)
        for sub, sup in inclusions or ():
            if holds(self._union.extractor.condition_of(owl.SubClassOf(sub, sup)), terms):
                self._pending.append((sup, self._known_of(sub, before=True), axiom))

    def _impose(self, expression: ClassExpression, known: _Known) -> bool:
        """Imposes the expression. False if it cannot be had by adding members and links."""
        match expression:
            case str() if expression != iris.NOTHING:
                for axiom in self._with_premise(expression):
                    self._react(axiom, expression, [expression], known)
                return True
            case ex.ObjectHasValue(str(role), individual) if role not in _EMPTY:
                self._join(role, known, self._known_of(ex.ObjectOneOf((individual,)), before=True))
                return True
            case ex.ObjectSomeValuesFrom(property=str(role)) | ex.ObjectMinCardinality(property=str(role)):
                axioms, names = self._union.extractor.module(names_in(expression), self._opposite)
                if INDIVIDUALS not in names:
                    self._fresh[expression] = axioms
                    self._link(role, names, known, self._known_of(expression.filler, before=False))
                    return True
            case ex.DataSomeValuesFrom() | ex.DataMinCardinality() | ex.DataHasValue():
                axioms, _ = self._union.extractor.module(names_in(expression), self._opposite)
                self._fresh[expression] = [axiom for axiom in axioms if isinstance(axiom, _AboutValues)]
                self._link(expression.property, set(), known, _NOTHING_KNOWN)
                return True
        return False

    def _link(self, first: str, inhabited: set[str], source: _Known, target: _Known) -> None:
        """Adds links of a property that lead into a fresh model, in which only `inhabited` have members.

        A direct link has the ranges of its property, as it was a link in that model. One that a chain
        gives may lack them, and may start anywhere.
        """
        links = [(first, True)]
        for role, is_direct in links:
            for key in (role, *(link(role, filler) for filler in inhabited)):
                for axiom in self._with_premise(key):
                    if (implied := _implied_links(axiom, key, is_direct)) is not None:
                        links += (each for each in implied if each not in links)
                    elif isinstance(axiom, _LinksBack):
                        self._join(first, source, target)
                    else:
                        self._react(axiom, key, _subjects(role) if is_direct else (), source)

    def _join(self, first: str, source: _Known, target: _Known) -> None:
        """Adds links of a property between things of which nothing is known but `source` and `target`."""
        links = [(first, source, target)]
        for role, source, target in links:
            if (role, source, target) in self._joined:
                continue
            self._joined.add((role, source, target))
            for axiom, key in self._with_any_link(role):
                match axiom:
                    case owl.InverseObjectProperties((str(one), str(other))) if {one, other}.isdisjoint(
                        _EMPTY
                    ):
                        links.append((other if one == role else one, target, source))
                    case owl.SymmetricObjectProperty(str()):
                        links.append((role, target, source))
                    case owl.ObjectPropertyRange(str(), described) if key not in falling(described):
                        self._pending.append((described, target, axiom))
                    case _ if (implied := _implied_links(axiom, key, True)) is not None:
                        for name, is_direct in implied:
                            ends = (source, target) if is_direct else (_NOTHING_KNOWN, _NOTHING_KNOWN)
                            links.append((name, *ends))
                    case _:
                        self._react(axiom, key, _subjects(role), source)

    def _react(self, axiom: LogicalAxiom, premise: str, grown: Container[object], known: _Known) -> None:
        """Imposes what the axiom demands now that its premise has grown, or notes it as an obstacle.

        `known` holds of the new members of the classes in `grown`.
        """
        inclusions = inclusions_of(axiom)
        if inclusions is None or any(premise in falling(sup) for _, sup in inclusions):
            self._obstacles.add(axiom)
        for sub, sup in inclusions or ():
            if sub in grown:
                self._pending.append((sup, known, axiom))
            elif premise in rising(sub):
                self._pending.append((sup, self._known_of(sub, before=False), axiom))

    def _with_premise(self, key: str) -> list[LogicalAxiom]:
        axioms = self._union.find(By.PREMISE, key)
        found = [axiom for axiom in axioms if axiom not in self._opposite and self._counts(axiom)]
        self._touched.update(found)
        if len(self._touched) > self._union.limit * _SHARE_OF_LIMIT + len(self._edits):
            raise TooFarError
        return found

    def _with_any_link(self, role: str) -> list[tuple[LogicalAxiom, str]]:
        """The axioms that a link of the property can break, wherever it leads, each with its premise."""
        axioms = self._union.find(By.MENTION, role)
        keys = {key for axiom in axioms for key in premises_of(axiom) if key.startswith(link(role, ""))}
        return [(axiom, key) for key in (role, *keys) for axiom in self._with_premise(key)]

    def _known_of(self, expression: ClassExpression, before: bool) -> _Known:
        """The expression, its conjuncts and their stated ancestors, before anything is imposed or after."""
        known = {expression, *conjuncts(expression)}
        pending = list(known)
        for each in pending:
            pending += (parents := self._parents(each, before) - known)
            known |= parents
        return frozenset(known)

    def _stated_parents(self, expression: ClassExpression, before: bool) -> set[ClassExpression]:
        match expression:
            case str(name) | ex.ObjectSomeValuesFrom(str(name), iris.THING):
                stated = self._union.find(By.CONDITION, name)
            case ex.ObjectSomeValuesFrom(str(role)) | ex.ObjectHasValue(str(role)):
                return {ex.ObjectSomeValuesFrom(role, iris.THING)}
            case ex.ObjectOneOf((str(individual),)):
                stated = self._union.find(By.MENTION, individual)
            case _:
                return set()
        absent = self._edits if before else self._opposite
        axioms = (axiom for axiom in stated if axiom not in absent and self._counts(axiom))
        inclusions = (pair for axiom in axioms for pair in inclusions_of(axiom) or ())
        return {parent for sub, sup in inclusions if sub == expression for parent in (sup, *conjuncts(sup))}

    def _empty(self) -> list[ClassExpression]:
        """The restrictions for which there may be no fresh model."""
        if not self._fresh:
            return []
        reasoner = Reasoner(sorted(set().union(*self._fresh.values()), key=repr))
        wanted = sorted(self._fresh, key=repr)
        answers = reasoner.entails_each([owl.SubClassOf(each, iris.NOTHING) for each in wanted])
        return [each for each, answer in zip(wanted, answers, strict=True) if answer is not Truth.NO]


def _taken_apart(expression: ClassExpression, known: _Known) -> list[tuple[ClassExpression, _Known]] | None:
    """What to impose in its place, or None if it has to be imposed as it is."""
    match expression:
        case iris.THING:
            return []
        case ex.ObjectIntersectionOf(members):
            return [(member, known) for member in members]
        case ex.ObjectUnionOf(members):
            return [(members[0], known)] if known.isdisjoint(members) else []
        case ex.ObjectAllValuesFrom(_, filler):
            return [(filler, _NOTHING_KNOWN)]
    return None


def _implied_links(axiom: LogicalAxiom, role: str, is_direct: bool) -> Iterable[tuple[str, bool]] | None:
    """The links that a property axiom adds to those of the role. None if it may ask for more than links."""
    match axiom:
        case owl.SubObjectPropertyOf(str(), str(sup)) | owl.SubDataPropertyOf(_, sup) if sup not in _EMPTY:
            return [(sup, is_direct)]
        case owl.SubPropertyChainOf(chain, str(sup)) if _are_named(chain) and sup not in _EMPTY:
            return [(sup, False)]
        case owl.TransitiveObjectProperty(str()):
            return ()
        case owl.ObjectPropertyRange(str(), described) if is_direct and role not in falling(described):
            return ()
        case owl.DataPropertyRange():
            return ()
    if isinstance(axiom, families.EquivalentProperties) and _are_named(axiom.operands):
        return [(str(other), is_direct) for other in axiom.operands]
    return None


def _subjects(role: str) -> list[ClassExpression]:
    return [ex.ObjectSomeValuesFrom(role, iris.THING), ex.DataSomeValuesFrom(role, iris.LITERAL)]


def _are_named(properties: Iterable[object]) -> bool:
    return all(isinstance(each, str) and each not in _EMPTY for each in properties)
