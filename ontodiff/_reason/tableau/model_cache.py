"""The parts of earlier models that a later search can reuse instead of building them again."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from itertools import islice
from typing import NamedTuple

from ontodiff._reason.index.rules import Cause
from ontodiff._reason.saturation.contexts import Context, Saturation
from ontodiff._reason.saturation.individuals import Group, Individuals
from ontodiff._reason.tableau.completion_graph import NO_GROUPS

# Each model of a context is tried in turn, so a long list would cost more than it saves.
_MODELS_PER_CONTEXT = 4


class CachedModel(NamedTuple):
    """A successor whose every case has been worked out. It fits under any node that has `back`."""

    back: frozenset[int]
    """The atoms that it passes to its predecessor."""
    incompleteness: frozenset[Cause]
    reused_groups: frozenset[int] = NO_GROUPS
    """The groups, each by its first member, that it takes over unchanged from the model of the assertions.

    It is of no use to a search that has one of their members in its graph, and so may change them.
    """


class ModelCache:
    """Models of successors by their context, and one model of the assertions."""

    def __init__(self, saturation: Saturation, individuals: Individuals) -> None:
        self.saturation = saturation
        self.individuals = individuals
        self.group_of: dict[int, Group] = {}
        self.labels: dict[int, set[int]] = {}
        """The atoms of each individual in the model of the assertions, where one was found."""
        self.conflicts: dict[int, set[int]] = {}
        """For an existential, those that lead to the same individual over a disjoint role."""
        self._rules = saturation.rules
        self._members: dict[int, set[int]] = {}
        self._models: dict[object, list[CachedModel]] = {}
        self._absorbed: dict[int, set[int]] = {}
        """What the edges of cached models add to each individual. All of it fits at once, so any two such
        models do. Copies of the cache share it."""

    def copy(self) -> ModelCache:
        other = copy(self)
        other._models = {context: list(models) for context, models in self._models.items()}
        return other

    def keep_assertions(self, labels: dict[int, set[int]]) -> None:
        self.labels = labels
        for atom in labels:
            self._members.setdefault(self.group_of[atom].members[0], set()).add(atom)
        if self._rules.roles.disjoint:
            self.conflicts = self._conflicts()

    def has_room_for(self, context: object) -> bool:
        return len(self._models.setdefault(context, [])) < _MODELS_PER_CONTEXT

    def keep(self, context: object, model: CachedModel) -> None:
        known = self._models.setdefault(context, [])
        if model not in known:
            known.append(model)

    def models_for(self, existential: int, context: Context) -> Sequence[CachedModel]:
        """The known models of the existential's successor.

        A context that calls for no choice is a model as it stands.
        """
        if not context.is_open:
            return [CachedModel(context.back, context.incompleteness)]
        number, role, filler = self._rules.existentials[existential]
        if context not in self._models and number == 1 and self.labels:
            individuals = [filler] if filler in self.labels else self._enumerated(role, context)
            models = (model for each in individuals for model in self._as_asserted(each, role, context))
            self._models[context] = list(islice(models, 1))
        return self._models.get(context, ())

    def groups_of(self, individuals: Iterable[int]) -> frozenset[int]:
        return frozenset(self.group_of[atom].members[0] for atom in individuals if atom in self.labels)

    def is_disturbed(self, groups: frozenset[int], named: Mapping[int, object]) -> bool:
        """Whether one of the groups has a member among the named nodes of a search."""
        return any(not named.keys().isdisjoint(self._members[group]) for group in groups)

    def _enumerated(self, role: int, context: Context) -> list[int]:
        """The individuals among which a successor must choose. `conflicts` does not know of such edges."""
        rules = self._rules
        if rules.roles.may_conflict(role):
            return []
        cases = {member for union in rules.unions.keys() & context.label for member in rules.unions[union]}
        return sorted(self.labels.keys() & cases)

    def _as_asserted(self, individual: int, role: int, context: Context) -> Iterator[CachedModel]:
        """The individual as a model of the successor, if it can serve as one.

        An individual can stay as the assertions have it, if one more edge to it changes nothing else.
        """
        rules, label = self._rules, self.labels[individual]
        counted = (maximum.role for maximum in rules.maxima_in(label))
        if rules.roles.above(role ^ 1).isdisjoint(counted) and self._absorb(label, context.label):
            incompleteness = self.group_of[individual].incompleteness
            yield CachedModel(rules.propagated(label, role ^ 1), incompleteness, self.groups_of([individual]))

    def _absorb(self, label: set[int], atoms: set[int]) -> bool:
        """Gives an individual the atoms for good, unless they call for a choice or bear on a neighbour."""
        absorbed = self._absorbed.setdefault(min(label & self._rules.nominals), set())
        trial = Context(atoms)
        trial.label = label | absorbed
        gained = self.saturation.close(trial)
        if any(map(self._rules.acts_beyond_label, gained)):
            return False
        absorbed |= gained
        return True

    def _conflicts(self) -> dict[int, set[int]]:
        rules = self._rules
        edges: dict[int, list[tuple[int, int]]] = {}
        for atom, (_, role, filler) in rules.existentials.items():
            if filler in self.labels and atom not in rules.assertions:
                edges.setdefault(min(self.labels[filler] & rules.nominals), []).append((atom, role))
        return {
            atom: others
            for to_one in edges.values()
            for atom, role in to_one
            if (others := {other for other, its in to_one if rules.roles.conflict(role, its) is not None})
        }
