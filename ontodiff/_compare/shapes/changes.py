"""Compares the shapes of two versions, path by path."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from ontodiff._compare.findings import SHAPE_KINDS, Finding, ShapeKind, change_of
from ontodiff._compare.shapes.bounds import MEASURES
from ontodiff._compare.shapes.implication import Implication
from ontodiff._compare.shapes.old_data import OldData
from ontodiff._compare.shapes.version import ShapesGraph
from ontodiff._model.expressions import Literal
from ontodiff._model.reachability import reachable
from ontodiff._model.shapes import (
    DEFINING,
    Constraint,
    Members,
    NodeShape,
    Qualified,
    Shape,
    ShapeEdit,
    Value,
)
from ontodiff._write.shapes import constraint_text

TIGHTENED, CHANGED, LOOSENED, EXTENDED, RESTATED = SHAPE_KINDS
_Pair: TypeAlias = tuple[Constraint | None, Constraint | None]
_Name: TypeAlias = str | Constraint
_DIRECTIONS = {(True, False): TIGHTENED, (True, True): CHANGED, (False, True): LOOSENED}
# Data that fits more of the shapes under one of these can fit less of the constraint.
_NEGATING = ("not", "xone", "qualifiedMaxCount")
_TAKING_SHAPES = (*_NEGATING, "node", "and", "or", "qualifiedMinCount")


def shape_findings(old: ShapesGraph, new: ShapesGraph, old_data: OldData) -> list[Finding]:
    comparison = _Comparison(old, new, old_data)
    return [finding for name in sorted(comparison.changed, key=repr) for finding in comparison.of(name)]


class _Comparison:
    """Sorts the edits to each changed shape by their effect on valid data.

    A constraint tightens if nothing in the old version implies it, and loosens in the reverse case.
    """

    def __init__(self, old: ShapesGraph, new: ShapesGraph, old_data: OldData) -> None:
        self._old, self._new = old, new
        self._old_data = old_data
        edited = {name for name in {*old.by_name, *new.by_name} if old.shape(name) != new.shape(name)}
        users: dict[_Name, list[_Name]] = {}
        for name, shape in (*old.by_name.items(), *new.by_name.items()):
            for used, _ in _references(shape.constraints):
                users.setdefault(used, []).append(name)
        self.changed = reachable(edited, lambda name: users.get(name, ()))
        self._forward = Implication(old, new, self.changed)

    def of(self, name: _Name) -> Iterator[Finding]:
        groups: dict[tuple[Value | None, ShapeKind], list[_Pair]] = {}
        for kind, pair in self._edits(name) if self._stands_alone(name) else self._own_notes(name):
            either = pair[1] or pair[0]
            assert either is not None
            if kind == TIGHTENED and self._spares_old_data(name, pair):
                kind = EXTENDED
            groups.setdefault((either.path, kind), []).append(pair)
        for path, kind in sorted(groups, key=lambda key: (SHAPE_KINDS.index(key[1]), repr(key[0] or ""))):
            yield _finding(kind, name, ShapeEdit(path, tuple(groups[path, kind])))

    def _stands_alone(self, name: _Name) -> bool:
        """Whether the shape is reported by itself, and not only under the shapes that it is a part of."""
        versions = (self._old, self._new)
        return (
            any(version.shape(name).targets for version in versions)
            or all(name in version.referred_to for version in versions)
            or all(name in version.by_name and name not in version.parts for version in versions)
        )

    def _own_notes(self, name: _Name) -> Iterator[tuple[ShapeKind, _Pair]]:
        """The edited notes of a part such as a query. Those of a property shape go under its node shape."""
        if name in self._old.by_name and name in self._new.by_name:
            was, now = (
                [n for n in each.shape(name).notes if n.path is None] for each in (self._old, self._new)
            )
            yield from ((RESTATED, pair) for pair in _paired(_only_in(was, now), _only_in(now, was)))

    def _edits(self, name: _Name) -> Iterator[tuple[ShapeKind, _Pair]]:
        before, after = self._old.shape(name), self._new.shape(name)
        is_shared = name in self._old.by_name and name in self._new.by_name
        if is_shared and (before.deactivation or after.deactivation):
            yield from self._deactivation(before, after)
            return
        moved = {*before.in_force} ^ {*after.in_force}
        forward, backward = self._forward, self._forward.converse
        old_facts, new_facts = self._premises(name, forward), self._premises(name, backward)
        kinds: set[tuple[Value | None, ShapeKind]] = set()
        for was, now in _paired(*(self._to_compare(shape, moved) for shape in (before, after))):
            tightens = now is not None and not forward.holds(old_facts, now)
            loosens = was is not None and not backward.holds(new_facts, was)
            tightens |= loosens and was is not None and was.parameter in DEFINING
            if tightens or loosens or was != now:
                kind = _DIRECTIONS.get((tightens, loosens), RESTATED)
                kinds.update((side.path, kind) for side in (was, now) if side)
                yield kind, (was, now)
        for was, now in _paired_targets(before.targets, after.targets):
            if is_shared or (now and kinds and now.value not in (name, getattr(name, "value", None))):
                tightens = now is not None and self._reaches_further(name, now, forward)
                loosens = was is not None and self._reaches_further(name, was, backward)
                yield _DIRECTIONS.get((tightens, loosens), RESTATED), (was, now)
        for was, now in _paired(_only_in(before.notes, after.notes), _only_in(after.notes, before.notes)):
            note = now or was
            if note and note.parameter == "deactivated":
                kind = LOOSENED if now else TIGHTENED
                yield kind if (note.path, kind) in kinds else RESTATED, (was, now)
            elif note and is_shared:
                # A prefix, or a message that came or went, is part of the change to a constraint beside it.
                is_reworded = was and now and note.parameter != "declare"
                if is_reworded or all(path != note.path for path, _ in kinds):
                    yield RESTATED, (was, now)

    def _deactivation(self, before: NodeShape, after: NodeShape) -> Iterator[tuple[ShapeKind, _Pair]]:
        """The edits to a shape that is deactivated in either version.

        Switching a shape off or on is one change, however many constraints it has.
        """
        if before.deactivation != after.deactivation:
            kind = TIGHTENED if after.in_force else LOOSENED if before.in_force else RESTATED
            yield kind, (before.deactivation, after.deactivation)
        was, now = (shape.targets + shape.constraints + shape.notes for shape in (before, after))
        for pair in _paired(_only_in(was, now), _only_in(now, was)):
            takes_effect = not after.deactivation and pair[1] is not None and not pair[1].is_note
            yield TIGHTENED if takes_effect else RESTATED, pair

    def _to_compare(self, shape: NodeShape, moved: Container[Constraint]) -> list[Constraint]:
        """The constraints of the shape that have to be compared.

        A change to a shape is reported under that shape, and again only where a negation turns it round.
        """
        return [
            constraint
            for constraint in shape.in_force
            if constraint in moved
            or any(is_negated and used in self.changed for used, is_negated in _references([constraint]))
        ]

    def _premises(self, name: _Name, way: Implication) -> list[Constraint]:
        """The constraints that the source version puts on the focus nodes of the shape.

        Other shapes with the same targets count too, unless a reference applies this one elsewhere.
        """
        targets = () if name in way.goal.referred_to else way.goal.shape(name).targets
        return [*way.source.shape(name).in_force, *way.source.constraints_on(targets)]

    def _reaches_further(self, name: _Name, target: Constraint, way: Implication) -> bool:
        if not set(way.source.covering(target)).isdisjoint(way.source.shape(name).targets):
            return False
        facts = way.source.constraints_on([target])
        return not all(way.holds(facts, constraint) for constraint in way.goal.shape(name).in_force)

    def _spares_old_data(self, name: _Name, pair: _Pair) -> bool:
        """Whether a tightening can reject only data that uses a new term."""
        shape, now, data = self._new.shape(name), pair[1], self._old_data
        if now is not None and now in shape.targets:
            facts = self._old.constraints_on([now])
            return all(data.meets(each, now) or self._forward.holds(facts, each) for each in shape.in_force)
        is_applied_elsewhere = name in self._old.referred_to and name in self._new.referred_to
        targets = [None] if is_applied_elsewhere or not shape.targets else shape.targets
        wanted = shape.in_force if now is None else [now]
        return all(data.meets(constraint, target) for constraint in wanted for target in targets)


def _references(constraints: Iterable[Constraint]) -> Iterator[tuple[str, bool]]:
    """The named shapes that constraints use, each with whether it stands under a negation."""
    pending: list[tuple[Constraint | Value, bool]] = [(constraint, False) for constraint in constraints]
    for part, is_negated in pending:
        match part:
            case str():
                yield part, is_negated
            case Constraint(parameter, value) if parameter in _TAKING_SHAPES:
                pending.append((value, is_negated or parameter in _NEGATING))
            case Members(inner) | Shape(inner):
                pending += ((each, is_negated) for each in inner)
            case Qualified(_, shape):
                pending.append((shape, is_negated))


def _only_in(first: Sequence[Constraint], second: Sequence[Constraint]) -> list[Constraint]:
    others = set(second)
    return [constraint for constraint in first if constraint not in others]


def _paired(removed: Sequence[Constraint], added: Sequence[Constraint]) -> Iterator[_Pair]:
    """The constraints as pairs of before and after.

    A constraint took the place of another if they are the only two of their sort on their path.
    """
    groups: dict[tuple[Value | None, str], tuple[list[Constraint], list[Constraint]]] = {}
    for side, constraints in enumerate((removed, added)):
        for each in constraints:
            sort = MEASURES.get(each.parameter, each.parameter)
            groups.setdefault((each.path, sort), ([], []))[side].append(each)
    for gone, come in groups.values():
        for was in [constraint for constraint in gone if constraint in come]:
            gone.remove(was)
            come.remove(was)
            yield was, was
        if len(gone) == len(come) == 1:
            yield gone[0], come[0]
        else:
            yield from ((was, None) for was in gone)
            yield from ((None, now) for now in come)


def _paired_targets(before: Sequence[Constraint], after: Sequence[Constraint]) -> Iterator[_Pair]:
    """The changed targets as pairs of before and after.

    A target takes the place of another only if they differ in whether all validators know it.
    """
    gone = {replace(was, is_disputed=False): was for was in _only_in(before, after)}
    for now in _only_in(after, before):
        yield gone.pop(replace(now, is_disputed=False), None), now
    yield from ((was, None) for was in gone.values())


def reported_under(name: _Name) -> str | None:
    """The name of a shape, or for want of one that of its target."""
    subject = name if isinstance(name, str) else name.value
    return subject if isinstance(subject, str) else None


def _finding(kind: ShapeKind, name: _Name, edit: ShapeEdit) -> Finding:
    before, after = (
        Literal(text) if (text := constraint_text(filter(None, side))) else None
        for side in zip(*edit.pairs, strict=True)
    )
    return Finding(
        change_of(before, after),
        kind,
        reported_under(name),
        property=edit.path if isinstance(edit.path, str) else None,
        before=before,
        after=after,
        shape=edit,
    )
