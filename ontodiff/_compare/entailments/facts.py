"""Lost and gained facts between individuals, each as a root or beneath the root that it follows from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._compare.entailments.one_way import OneWayDifference, Root
from ontodiff._compare.findings import Change, Finding, Kinds
from ontodiff._model.axioms import LogicalAxiom, ObjectPropertyAssertion, SameIndividual
from ontodiff._model.skos import is_standard
from ontodiff._reason.completeness import limits
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.saturation.facts import SAME, Facts, Ground, Numbering, Table, differing_roles

_NONE = BitMap()
_ABOUT_LEFT: Kinds = ("transitive", "symmetric", "chain", "inverse")
_ABOUT_RIGHT: Kinds = ("subproperty", "inverse")


class _Bundle(NamedTuple):
    """The facts that one individual has for one role."""

    role: int
    source: int
    targets: BitMap


def fact_finding(change: Change, axiom: LogicalAxiom, subject: str, unconfirmed: bool) -> Finding:
    match axiom:
        case ObjectPropertyAssertion(str(name), _, str(target)):
            return Finding(change, "fact", subject, target, axiom, name, unconfirmed=unconfirmed)
    return Finding(change, "fact", subject, axiom=axiom, unconfirmed=unconfirmed)


def fact_changes(
    lost: OneWayDifference, gained: OneWayDifference, *axioms: list[LogicalAxiom]
) -> tuple[FactChanges, FactChanges] | tuple[None, None]:
    """The lost and the gained facts, from the axioms of the old and the new version."""
    scope = lost.scope
    if len(scope.shared_terms["NamedIndividual"]) < 2 or not (scope.removed or scope.added):
        return None, None
    numbering = Numbering(scope.shared_terms["NamedIndividual"])
    old, new = Facts(axioms[0], lost.having, numbering), Facts(axioms[1], gained.having, numbering)
    roles = differing_roles(old, new)
    return FactChanges(lost, old, new, numbering, roles), FactChanges(gained, new, old, numbering, roles)


class FactChanges:
    """The facts that one version has and the other lacks. They are counted as sets, never one by one."""

    def __init__(
        self,
        difference: OneWayDifference,
        having: Facts,
        lacking: Facts,
        numbering: Numbering,
        roles: set[int],
    ) -> None:
        """Only the tables of the `roles` differ, and `numbering` names the individuals that both have."""
        self._difference = difference
        self._having, self._lacking = having, lacking
        self._numbering = numbering
        self._roles = roles
        self._answers: Mapping[LogicalAxiom, Truth] = {}

    def questions(self) -> list[LogicalAxiom]:
        """The rows that the other version may have after all. Those past the limit stay unconfirmed."""
        return self._doubtful[: limits.MAX_RECHECKED_FACTS]

    @property
    def is_past_limit(self) -> bool:
        return len(self._doubtful) > limits.MAX_RECHECKED_FACTS

    @cached_property
    def _doubtful(self) -> list[LogicalAxiom]:
        bundles = (
            self._shown(role, source, targets)
            for role, table in self._unplaced.items()
            for source, targets in sorted(table.items())
        )
        rows = (self._axiom(role, source, target) for role, source, targets in bundles for target in targets)
        first = list(islice(rows, limits.MAX_RECHECKED_FACTS + 1))
        return [] if not first or self._lacking.is_exact else first

    def report(
        self, answers: Mapping[LogicalAxiom, Truth], root_of_edit: Mapping[LogicalAxiom, Root]
    ) -> None:
        """Makes each changed fact a root, or a consequence of one. Call this after all other roots are known.

        `root_of_edit` has the roots that report edited axioms.
        """
        if not any(self._unplaced.values()):
            return
        self._answers = answers
        # What holds after all is no row, and what is a root is no consequence.
        for axiom in (*(each for each, answer in answers.items() if answer is Truth.YES), *root_of_edit):
            for role, source, target in self._stated_by(axiom):
                self._take(role, source, BitMap([target]))
        # A root about a deprecated term is no error, so it only gets what the others leave.
        for with_deprecated in (False, True):
            for role, source, target, ground in self._changed_grounds:
                cause = root_of_edit.get(ground.axiom) or self._root_of_membership(ground)
                if cause and with_deprecated == self._difference.is_about_deprecated(cause):
                    self._spread(cause, role, BitMap([source]), BitMap([target]))
            for role in self._unplaced:
                self._place_by_property(role, with_deprecated)
                self._add_roots(role, with_deprecated)

    def rows_in(self, bundles: list[_Bundle]) -> Iterator[Finding]:
        for role, source, targets in bundles:
            yield from (self._finding(role, source, target) for target in targets)

    @cached_property
    def _unplaced(self) -> dict[int, Table]:
        """The facts that have no root yet, with each role after those that imply it."""

        def by_name(role: int) -> tuple[str, int]:
            return self._numbering.roles.name_of(role), role & 1

        def needs(role: int) -> list[int]:
            return sorted(self._roles.intersection(self._having.needs(role)), key=by_name)

        start = sorted(self._roles, key=lambda role: (role != SAME, by_name(role)))
        return {
            role: self._extra(role)
            for cycle in components(start, needs)
            for role in sorted(cycle, key=by_name)
        }

    def _extra(self, role: int) -> Table:
        held, other = self._having.table(role), self._lacking.table(role)
        return {
            source: extra for source, targets in held.items() if (extra := targets - other.get(source, _NONE))
        }

    @cached_property
    def _changed_grounds(self) -> list[tuple[int, int, int, Ground]]:
        return sorted(
            (role, source, target, ground)
            for role in self._roles
            for (source, target), ground in self._having.grounds.get(role, {}).items()
            if target not in self._lacking.table(role).get(source, _NONE)
        )

    @cached_property
    def _root_of_row(self) -> dict[tuple[str, object, object], Root]:
        return {
            (row.kind, row.left, row.right): root
            for root in self._difference.roots
            for row in (root.finding, *root.folded)
        }

    def _root_of_membership(self, ground: Ground) -> Root | None:
        return self._root_of_row.get(("type", *ground.membership)) if ground.membership else None

    @cached_property
    def _roots_of_property(self) -> dict[object, list[Root]]:
        found: dict[object, list[Root]] = {}
        for (kind, left, right), root in self._root_of_row.items():
            if kind in _ABOUT_LEFT:
                found.setdefault(left, []).append(root)
            if kind in _ABOUT_RIGHT:
                found.setdefault(right, []).append(root)
        return found

    def _place_by_property(self, role: int, with_deprecated: bool) -> None:
        """Puts the role's facts that no edited assertion accounts for under a change to what implies it."""
        roots = self._roots_of_property.get(self._numbering.roles.name_of(role), ())
        usable = (root for root in roots if with_deprecated or not self._difference.is_about_deprecated(root))
        if cause := next(usable, None):
            for source in sorted(self._unplaced[role]):
                self._spread(cause, role, BitMap([source]), self._unplaced[role].get(source, _NONE))

    def _add_roots(self, role: int, with_deprecated: bool) -> None:
        """Makes roots of the role's facts that have none yet.

        Short steps come first, so that the longer ones which they make up are folded beneath them.
        """
        unplaced, held = self._unplaced[role], self._having.table(role)
        for source in sorted(unplaced, key=lambda each: (len(held[each]), each)):
            targets = self._shown(role, source, unplaced.get(source, _NONE)).targets
            for target in sorted(targets, key=lambda each: -len(held.get(each, _NONE))):
                if target in unplaced.get(source, _NONE):
                    finding = self._finding(role, source, target)
                    if with_deprecated or self._difference.is_current(finding):
                        self._take(role, source, BitMap([target]))
                        self._spread(
                            self._difference.add_root(finding), role, BitMap([source]), BitMap([target])
                        )

    def _spread(self, root: Root, role: int, sources: BitMap, targets: BitMap) -> None:
        """Gives the root each fact from one of the sources to one of the targets, and all that follows."""
        bundles: list[_Bundle] = []
        self._claim(role, sources, targets, bundles)
        pending = [(role, sources, targets)]
        while pending:
            for step in self._steps(*pending.pop()):
                if self._claim(*step, bundles):
                    pending.append(step)
        if bundles:
            root.facts.append(_Rows(self, bundles))

    def _steps(self, role: int, sources: BitMap, targets: BitMap) -> Iterator[tuple[int, BitMap, BitMap]]:
        """What one rule makes of the facts. Each result again pairs all of one set with all of another."""
        having = self._having
        yield role ^ 1, targets, sources
        renamed = () if not having.table(SAME) else self._unplaced if role == SAME else (role,)
        renamings = [(path, each) for each in renamed for path in ((each, SAME), (SAME, each))]
        for path, implied in (*having.uses.get(role, ()), *renamings):
            for position, link in enumerate(path):
                if link == role and self._unplaced.get(implied):
                    back = [step ^ 1 for step in reversed(path[:position])]
                    yield implied, having.image(sources, back), having.image(targets, path[position + 1 :])

    def _claim(self, role: int, sources: BitMap, targets: BitMap, bundles: list[_Bundle]) -> bool:
        taken = [(source, got) for source in sources if (got := self._take(role, source, targets))]
        bundles += [bundle for each in taken if (bundle := self._selected(self._shown(role, *each))).targets]
        return bool(taken)

    def _take(self, role: int, source: int, targets: BitMap) -> BitMap:
        table = self._unplaced.get(role, {})
        taken = table.get(source, _NONE) & targets
        if taken:
            table[source] = table[source] - taken
            if not table[source]:
                del table[source]
        return taken

    def _shown(self, role: int, source: int, targets: BitMap) -> _Bundle:
        """Those of the facts that are rows.

        Rows read forwards, between two names that both versions have. Sameness has one row for a pair.
        """
        scope, named = self._difference.scope, self._numbering.named
        name = "" if role == SAME else self._numbering.roles.name_of(role)
        is_compared = role == SAME or (name in scope.shared_terms["ObjectProperty"] and not is_standard(name))
        if role & 1 or source >= len(named) or not is_compared:
            return _Bundle(role, source, _NONE)
        shown = targets.copy()
        shown.remove_range(len(named), len(self._numbering.individuals))
        shown.remove_range(0 if role == SAME else source, source + 1)
        if name and shown and (thesaurus := scope.thesaurus_for(self._difference.change, name)):
            shown = BitMap(
                one for one in shown if not thesaurus.is_placed_by(named[source], name, named[one])
            )
        return _Bundle(role, source, shown)

    def _selected(self, bundle: _Bundle) -> _Bundle:
        selection, numbering = self._difference.scope.selection, self._numbering
        if not bundle.targets or selection.includes_any(
            (numbering.named[bundle.source], numbering.roles.name_of(bundle.role))
        ):
            return bundle
        return bundle._replace(targets=bundle.targets & self._selected_individuals)

    @cached_property
    def _selected_individuals(self) -> BitMap:
        includes = self._difference.scope.selection.includes
        return BitMap(number for number, name in enumerate(self._numbering.named) if includes(name))

    def _stated_by(self, axiom: LogicalAxiom) -> Iterator[tuple[int, int, int]]:
        number = self._numbering.of
        match axiom:
            case ObjectPropertyAssertion(name, source, target):
                role, ends = self._numbering.roles.of(name), (number(source), number(target))
                yield (role ^ 1, *ends[::-1]) if role & 1 else (role, *ends)
            case SameIndividual((first, second)):
                yield SAME, number(first), number(second)

    def _axiom(self, role: int, source: int, target: int) -> LogicalAxiom:
        ends = self._numbering.named[source], self._numbering.named[target]
        if role == SAME:
            return SameIndividual(ends)
        return ObjectPropertyAssertion(self._numbering.roles.name_of(role), *ends)

    def _finding(self, role: int, source: int, target: int) -> Finding:
        axiom = self._axiom(role, source, target)
        is_sure = self._lacking.is_exact or self._answers.get(axiom) is Truth.NO
        return fact_finding(self._difference.change, axiom, self._numbering.named[source], not is_sure)


class _Rows:
    """Facts beneath one root, which become findings only when they are listed."""

    def __init__(self, changes: FactChanges, bundles: list[_Bundle]) -> None:
        self._changes, self._bundles = changes, bundles

    def __len__(self) -> int:
        return sum(len(bundle.targets) for bundle in self._bundles)

    def __iter__(self) -> Iterator[Finding]:
        return self._changes.rows_in(self._bundles)
