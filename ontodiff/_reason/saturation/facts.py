"""The facts `a P b` between individuals, as the least tables that are closed under these rules.

    a r b    r ⊑ s       a r b    b s c    r ∘ s ⊑ t       a : C    C ⊑ r value b
    ──────────────       ───────────────────────────       ──────────────────────
        a s b                       a t c                          a r b

Being the same individual is one more role, `=`, which is symmetric and transitive. For every role r,
`= ∘ r ⊑ r` and `r ∘ = ⊑ r`, and for a functional one `r⁻ ∘ r ⊑ =`.

Every fact in the tables follows. One that needs cases, counting, a key or an unnamed step is not found.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from pyroaring import BitMap

from ontodiff._model import axioms as owl
from ontodiff._model import expressions as ex
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.expressions import Individual, conjuncts
from ontodiff._model.iris import OWL
from ontodiff._model.reachability import reachable
from ontodiff._model.walk import parts, split_plain
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.graph.classification import Classification
from ontodiff._reason.index.roles import RoleHierarchy

Table: TypeAlias = dict[int, BitMap]
"""From an individual to its values. Tables share their sets, so a set is replaced and never changed."""

SAME_AS = OWL + "sameAs"
SAME = 0
_NONE = BitMap()
_BEYOND_THE_RULES = (
    *(
        ex.ObjectHasValue,
        ex.ObjectOneOf,
        ex.ObjectHasSelf,
        ex.ObjectMaxCardinality,
        ex.ObjectExactCardinality,
    ),
    *(owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty, owl.SubPropertyChainOf),
    *(owl.HasKey, owl.DLSafeRule),
)


class Ground(NamedTuple):
    """Why a fact holds before any rule about properties is applied."""

    axiom: LogicalAxiom
    membership: tuple[str, str] | None = None
    """The individual and its class, if the axiom speaks of the class."""


class Numbering:
    """Numbers for individuals and roles, which versions share so that their tables can be compared."""

    def __init__(self, named: Iterable[str]) -> None:
        self.named = sorted(named)
        self.individuals: dict[Individual, int] = {name: number for number, name in enumerate(self.named)}
        self.roles = RoleHierarchy([owl.SymmetricObjectProperty(SAME_AS)])

    def of(self, individual: Individual) -> int:
        return self.individuals.setdefault(individual, len(self.individuals))


class Facts:
    """The facts of one version. A table is only worked out when it is asked for."""

    def __init__(
        self, axioms: Iterable[LogicalAxiom], classification: Classification, numbering: Numbering
    ) -> None:
        self._axioms = split_plain(axioms)[1]
        self._classification = classification
        self._numbering = numbering
        self._tables: dict[int, Table] = {}

    @cached_property
    def grounds(self) -> dict[int, dict[tuple[int, int], Ground]]:
        """For each property, read forwards, the pairs that need no rule about properties."""
        numbering = self._numbering
        found: dict[int, dict[tuple[int, int], Ground]] = defaultdict(dict)
        for name, source, target, ground in self._links():
            role, pair = numbering.roles.of(name), (numbering.of(source), numbering.of(target))
            found[role & ~1].setdefault(pair[::-1] if role & 1 else pair, ground)
        return dict(found)

    @cached_property
    def bodies(self) -> dict[int, set[tuple[int, ...]]]:
        """For each role, the paths that imply it. The steps to the same individual are left out."""
        own, shared = RoleHierarchy(self._axioms), self._numbering.roles
        number = [shared.of(name) ^ way for name in own.names for way in (0, 1)]
        found: dict[int, set[tuple[int, ...]]] = defaultdict(set)
        found[SAME], found[SAME ^ 1] = {(SAME, SAME), (SAME ^ 1,)}, {(SAME,)}
        for role in range(len(number)):
            if role & ~1 not in own.data:
                found[number[role]].update((number[child],) for child in own.children(role))
        for links, implied, _ in own.chains:
            found[number[implied]].add(tuple(number[link] for link in links))
        for axiom in self._axioms:
            if isinstance(axiom, (owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty)):
                role = shared.of(axiom.property) ^ isinstance(axiom, owl.InverseFunctionalObjectProperty)
                found[SAME].add((role ^ 1, role))
        return {role: paths for role, paths in found.items() if paths}

    @cached_property
    def uses(self) -> dict[int, list[tuple[tuple[int, ...], int]]]:
        """For each role, the paths that it is a step of, each with the role that the path implies."""
        found: dict[int, list[tuple[tuple[int, ...], int]]] = defaultdict(list)
        for implied, paths in self.bodies.items():
            for path in sorted(paths):
                for link in set(path):
                    found[link].append((path, implied))
        return dict(found)

    @cached_property
    def is_exact(self) -> bool:
        """Whether the tables hold every fact between two different names."""
        return not any(isinstance(part, _BEYOND_THE_RULES) for part in parts(self._axioms))

    def needs(self, role: int) -> list[int]:
        return sorted({link for path in self.bodies.get(role, ()) for link in path})

    def table(self, role: int) -> Table:
        if role not in self._tables:
            self._close([SAME, role])
        return self._tables[role]

    def image(self, individuals: BitMap, path: Iterable[int]) -> BitMap:
        """Where the path leads from the individuals."""
        for role in path:
            table = self.table(role)
            individuals = BitMap.union(_NONE, *(table[each] for each in individuals if each in table))
        return individuals

    def _links(self) -> Iterator[tuple[ex.ObjectPropertyExpression, Individual, Individual, Ground]]:
        by_class: dict[str, list[tuple[ex.ObjectHasValue, LogicalAxiom]]] = defaultdict(list)
        for axiom in self._axioms:
            match axiom:
                case owl.ObjectPropertyAssertion(name, source, target):
                    yield name, source, target, Ground(axiom)
                case owl.SameIndividual(members):
                    yield from ((SAME_AS, a, b, Ground(axiom)) for a, b in pairwise(members))
                case owl.ClassAssertion(kind, source) if not isinstance(kind, str):
                    yield from ((v.property, source, v.value, Ground(axiom)) for v in _values(kind))
                case owl.SubClassOf(str(named), kind) | owl.EquivalentClasses((str(named), kind)):
                    for value in _values(kind):
                        by_class[named].append((value, axiom))
        for individual, named in self._members(by_class):
            for value, axiom in by_class[named]:
                yield value.property, individual, value.value, Ground(axiom, (individual, named))

    def _members(self, classes: Collection[str]) -> Iterator[tuple[str, str]]:
        graph = self._classification.graph
        wanted = BitMap(graph.node_of[name] for name in classes if name in graph.node_of)
        for individual, types in self._classification.types.items() if wanted else ():
            for node in BitMap.union(_NONE, *(graph.above[each] & wanted for each in (0, *types))):
                yield individual, str(graph.concepts[node])

    def _close(self, roles: Iterable[int]) -> None:
        order = [role for cycle in components(roles, self.needs, self._tables) for role in cycle]
        for role in order:
            table = self._tables[role] = defaultdict(BitMap)
            for pair in self.grounds.get(role & ~1, ()):
                table[pair[role & 1]].add(pair[1 - (role & 1)])
            self._tables[role] = dict(table)
        pending, unclosed = deque(order), set(order)
        while pending:
            role = pending.popleft()
            if self._extend(role, role in unclosed):
                users = {implied for _, implied in self.uses.get(role, ())}
                if self._tables[SAME]:
                    users.update(order if role == SAME else (role,))
                pending += [user for user in order if user in users and user not in pending]
            unclosed.discard(role)

    def _extend(self, role: int, is_new: bool) -> bool:
        """Applies each rule for the role once, and says whether the table has news for others."""
        table, paths = self._tables[role], self.bodies.get(role, set())
        has_grown = is_new and bool(table)
        for path in (paths | {(SAME, role), (role, SAME)}) - {(role, role)}:
            for source, targets in self._composed(path):
                if role == SAME:
                    targets = targets - BitMap([source])
                known = table.get(source, _NONE)
                if not targets.issubset(known):
                    table[source], has_grown = known | targets, True
        if has_grown and (role, role) in paths:
            _close_transitively(table)
        return has_grown

    def _composed(self, path: tuple[int, ...]) -> list[tuple[int, BitMap]]:
        first, *rest = tables = [self._tables[role] for role in path]
        if not rest or not all(tables):
            return [] if rest else list(first.items())
        middles = BitMap(rest[0])
        return [
            (source, self.image(targets & middles, path[1:]))
            for source, targets in first.items()
            if targets.intersect(middles)
        ]


def differing_roles(old: Facts, new: Facts) -> set[int]:
    """The roles whose tables can differ between the versions."""
    if not (old.grounds or new.grounds):
        return set()
    stated = old.grounds.keys() | new.grounds.keys()
    edited = [role for role in stated if old.grounds.get(role, {}).keys() != new.grounds.get(role, {}).keys()]
    edited += [r for r in old.bodies.keys() | new.bodies.keys() if old.bodies.get(r) != new.bodies.get(r)]

    def implied(role: int) -> list[int]:
        return [role ^ 1, *(user for facts in (old, new) for _, user in facts.uses.get(role, ()))]

    found, inhabited = reachable(edited, implied), reachable(stated, implied)
    return inhabited if SAME in found and old.table(SAME) != new.table(SAME) else found & inhabited


def _values(expression: ex.ClassExpression) -> list[ex.ObjectHasValue]:
    return [part for part in conjuncts(expression) if isinstance(part, ex.ObjectHasValue)]


def _close_transitively(table: Table) -> None:
    for cycle in components(list(table), lambda individual: table.get(individual, _NONE)):
        if cycle[0] in table:
            direct = BitMap.union(_NONE, *(table[member] for member in cycle))
            reached = direct.union(_NONE, *(table[each] for each in direct if each in table))
            table.update(dict.fromkeys(cycle, reached))
