"""Saturation under the Horn rules.

A context stands for everything that has its core atoms, and its label is what follows for all of
them. With K and L contexts:

    a ∈ K    a ⊑ b            a, b ∈ K    a ⊓ b ⊑ c         a, b ∈ K    a ⊓ b ⊑ ⊥
    ──────────────            ─────────────────────         ─────────────────────
        b ∈ K                         c ∈ K                         ⊥ ∈ K

    a ∈ K    a ⊑ ≥n r.b    M = {d : c ∈ K, c ⊑ ∀r.d}
    ────────────────────────────────────────────────
            K →r L, where L has the core M ∪ {b}

    K →r L    c ∈ L    c ⊑ ∀r⁻.d         K →r L    ⊥ ∈ L         ∃r.Self, c ∈ K    c ⊑ ∀r.d
    ────────────────────────────         ───────────────         ──────────────────────────
                d ∈ K                         ⊥ ∈ K                         d ∈ K

If no context that K reaches calls for a choice, those contexts form a model and K's label is exact.
Otherwise K is open, and the tableau takes over.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.value_rule import ValueRule
from ontodiff._reason.graph.algorithms import components
from ontodiff._reason.index.rules import COMPLETE, TOP, Rules

_NOTHING: frozenset[int] = frozenset()


class Context:
    """Everything that has some core atoms: what follows for all of it, and the successors that it needs."""

    __slots__ = (
        "back",
        "incompleteness",
        "is_open",
        "label",
        "links",
        "pending",
        "predecessors",
        "propagated",
        "role",
    )

    def __init__(self, core: Iterable[int], role: int | None = None) -> None:
        self.role = role
        """The role of the edges that lead here, if this is a successor."""
        self.label: set[int] = set()
        self.pending = list(core)
        """Atoms that have been derived, and are not in the label yet."""
        self.links: dict[int, Context] = {}
        """From each existential of the label to the context of its successor."""
        self.propagated: dict[int, frozenset[int]] = {}
        """What the label passes along the links of each role."""
        self.back = _NOTHING
        """What the predecessors learn from this context."""
        self.predecessors: list[Context] = []
        self.is_open = False
        """Whether this context or one that it reaches calls for a choice."""
        self.incompleteness = COMPLETE


class Saturation:
    """The contexts of some rules, closed under the Horn rules.

    Contexts are made on demand, and are final once a call returns. The rules must stay as they are.
    """

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.values = ValueRule(rules)
        self._closures: dict[int, tuple[int, ...]] = {}
        self._roots: dict[frozenset[int], Context] = {}
        self._successors: dict[tuple[int, frozenset[int]], Context] = {}
        self._least: dict[int, Context] = {}
        self._queue: list[Context] = []
        self._woken: list[Context] = []
        """These wait until no context is new, so that each takes in many answers at once."""
        self._fresh: list[Context] = []
        self._limit = max(limits.MIN_CONTEXTS, limits.CONTEXTS_PER_ATOM * len(rules.told))
        self._has_choices = bool(
            rules.unions or rules.at_most or rules.nominals or rules.has_self or rules.roles.data
        )

    def told_closure(self, atom: int) -> tuple[int, ...]:
        """The involved atoms that told rules lead to, the atom itself included."""
        closures = self._closures
        if atom not in closures:
            told, involved = self.rules.told, self.rules.involved
            if not told[atom] and atom in involved:
                return closures.setdefault(atom, (atom,))
            for cycle in components([atom], told.__getitem__, closures):
                reached = involved.intersection(cycle)
                inherited = [closures[p] for member in cycle for p in told[member] if p in closures]
                shared = (
                    inherited[0] if len(inherited) == 1 and not reached else tuple(reached.union(*inherited))
                )
                for member in cycle:
                    closures[member] = shared
        return closures[atom]

    def context(self, core: frozenset[int], base: Context | None = None) -> Context:
        """The saturated context of a core, which is kept for later calls.

        `base` is a finished context that the core implies; starting from it saves repeating its work.
        """
        context = self._roots.get(core)
        if context is None:
            context = self._roots[core] = self.passing_context(core, base)
        return context

    def passing_context(self, core: Iterable[int], base: Context | None = None) -> Context:
        """As `context`, for a core that will not be asked about again."""
        context = self._start([*core, TOP])
        if base is not None:
            context.label, context.links = base.label.copy(), base.links.copy()
            context.propagated, context.incompleteness = base.propagated.copy(), base.incompleteness
        self._run()
        return context

    def successor(self, existential: int, propagated: frozenset[int]) -> Context:
        context = self._successors.get((existential, propagated))
        if context is None:
            context = self._successor(existential, propagated)
            self._run()
        return context

    def least_successor(self, existential: int) -> Context:
        """The successor under a predecessor of which nothing is known."""
        context = self._least.get(existential)
        if context is None:
            propagated = self.rules.propagated((TOP,), self.rules.existentials[existential].role)
            context = self._least[existential] = self.successor(existential, propagated)
        return context

    def close(self, context: Context) -> set[int]:
        """Applies the rules that stay within a context, and gives the atoms that its label gained."""
        rules, label, closures = self.rules, context.label, self._closures
        conjunctions, disjoint_atoms = rules.conjunctions, rules.disjoint_atoms
        pending, context.pending = context.pending, []
        gained: set[int] = set()
        while pending and rules.bottom not in label:
            new: set[int] = set()
            for atom in pending:
                if atom not in label and atom not in new:
                    new.update(closures[atom] if atom in closures else self.told_closure(atom))
            new -= label
            label |= new
            gained |= new
            pending = []
            for atom in new:
                # The tableau has this rule too. Sharing it by a call made classifying the Cell Ontology
                # take about a tenth longer.
                if atom in conjunctions:
                    partners = conjunctions[atom]
                    for partner in partners.keys() & label:
                        pending.append(partners[partner])
                if atom in disjoint_atoms and rules.clash(atom, label):
                    pending.append(rules.bottom)
            if rules.has_self and new and not pending:
                pending = self._over_self(label)
        return gained

    def needs_choice(self, context: Context, neighbours: Iterable[tuple[int, Context]] = ()) -> bool:
        """Whether a union or an at-most restriction is not met by the label and the links as they are."""
        rules, label = self.rules, context.label
        maxima = [rules.at_most[atom] for atom in rules.at_most.keys() & label]
        for union in rules.unions.keys() & label:
            if label.isdisjoint(rules.union_members[union]):
                if union not in rules.soft_maxima:
                    return True
                maxima.append(rules.soft_maxima[union])
        looped = [rules.has_self[atom] for atom in rules.has_self.keys() & label]
        if rules.roles.disjoint and (looped or self.values.may_collide(label)):
            return True
        if not maxima:
            return False
        edges = [(role, other.label) for role, other in neighbours]
        edges += [(role ^ way, label) for role in looped for way in (0, 1)]
        for most, role, filler in maxima:
            subroles = rules.roles.below(role)
            count = sum(filler in other for edge_role, other in edges if edge_role in subroles)
            # Predecessors differ, so one is counted whether or not it has the filler.
            count += context.role is not None and context.role ^ 1 in subroles
            links = {
                atom: to for atom, to in context.links.items() if rules.existentials[atom].role in subroles
            }
            for atom in self.essential(links) if len(links) > 1 else links:
                if filler in links[atom].label:
                    count += rules.existentials[atom].number
            if count > most:
                return True
        return False

    def essential(self, links: Mapping[int, Context]) -> list[int]:
        """The existentials that the successor of no other one meets as well."""
        existentials, above = self.rules.existentials, self.rules.roles.above
        kept = list(links)
        for atom in links:
            number, role, filler = existentials[atom]
            for other in kept:
                if other != atom and filler in links[other].label:
                    others, other_role, _ = existentials[other]
                    if others >= number and role in above(other_role):
                        kept.remove(atom)
                        break
        return kept

    def _over_self(self, label: set[int]) -> list[int]:
        """The atoms that the label still lacks from its `∃r.Self` edges.

        A thing that is its own neighbour gets all that it passes along that edge, in both directions.
        """
        rules = self.rules
        arriving: set[int] = set()
        for atom in rules.has_self.keys() & label:
            role = rules.has_self[atom]
            arriving.update(
                rules.propagated(label, role), rules.propagated(label, role ^ 1), rules.has_self_over(role)
            )
        return list(arriving - label)

    def _start(self, core: list[int], role: int | None = None) -> Context:
        context = Context(core, role)
        self._queue.append(context)
        self._fresh.append(context)
        return context

    def _successor(self, existential: int, propagated: frozenset[int]) -> Context:
        context = self._successors.get((existential, propagated))
        if context is None:
            _, role, filler = self.rules.existentials[existential]
            context = self._start([filler, self.rules.top_of(role), *propagated], role)
            if role in self.rules.roles.data:
                implied, context.is_open = self.values.successor(existential, propagated)
                context.pending += implied
            self._successors[existential, propagated] = context
        return context

    def _run(self) -> None:
        queue, woken = self._queue, self._woken
        while queue or woken:
            context = (queue or woken).pop()
            if context.pending and (gained := self.close(context)):
                self._tell_predecessors(context)
                if self.rules.bottom not in context.label:
                    self._link(context, gained)
        self._finish()

    def _link(self, context: Context, gained: set[int]) -> None:
        """Gives each new existential a successor, and a new one to each whose successor must hold more."""
        rules, label, links, propagated_over = self.rules, context.label, context.links, context.propagated
        unlinked = rules.existentials.keys() & gained
        if stale := [role for role in propagated_over if not rules.over(role).keys().isdisjoint(gained)]:
            unlinked.update([atom for atom in links if rules.existentials[atom].role in stale])
            for role in stale:
                del propagated_over[role]
        for existential in unlinked:
            if existential in rules.assertions:
                continue
            role = rules.existentials[existential].role
            propagated = propagated_over.get(role)
            if propagated is None:
                propagated = propagated_over[role] = rules.propagated(label, role)
            successor = self._successors.get((existential, propagated))
            if successor is None:
                if len(self._successors) > self._limit:
                    # A successor that knows less is sound, and there is only one for each existential.
                    context.incompleteness |= {limits.CONTEXTS_REACHED}
                    propagated = rules.propagated((TOP,), role)
                successor = self._successor(existential, propagated)
            if links.get(existential) is not successor:
                links[existential] = successor
                if successor.predecessors is not _FINISHED:
                    successor.predecessors.append(context)
                context.pending += successor.back - label
        if context.pending:
            self._woken.append(context)

    def _tell_predecessors(self, context: Context) -> None:
        """Passes universal restrictions over the inverse role, or ⊥, back along the links."""
        if context.role is None:
            return
        rules = self.rules
        is_empty = rules.bottom in context.label
        back = frozenset((rules.bottom,)) if is_empty else rules.propagated(context.label, context.role ^ 1)
        if back != context.back:
            context.back = back
            for predecessor in context.predecessors:
                if news := back - predecessor.label:
                    if not predecessor.pending:
                        self._woken.append(predecessor)
                    predecessor.pending += news

    def _finish(self) -> None:
        """Marks the new contexts that are open or incomplete, and all that reach them."""
        rules, fresh, self._fresh = self.rules, self._fresh, []
        if self._has_choices or rules.incompleteness or len(self._successors) > self._limit:
            for context in fresh:
                if rules.bottom in context.label:
                    continue
                context.is_open |= not rules.nominals.isdisjoint(context.label) or self.needs_choice(context)
                if incompleteness := rules.incompleteness_in(context.label):
                    context.incompleteness |= incompleteness
                for successor in context.links.values():
                    if successor.is_open or successor.incompleteness:
                        _inherit(context, successor)
            marked = [context for context in fresh if context.is_open or context.incompleteness]
            for context in marked:
                marked += [before for before in context.predecessors if _inherit(before, context)]
        for context in fresh:
            context.predecessors = _FINISHED


_FINISHED: list[Context] = []
"""Stands for the predecessors of a final context, which has no more to tell them."""


def _inherit(context: Context, successor: Context) -> bool:
    """Makes a context as open and as incomplete as its successor. True if that changed it."""
    opens = successor.is_open and not context.is_open
    if opens:
        context.is_open = True
    if successor.incompleteness and not successor.incompleteness <= context.incompleteness:
        context.incompleteness |= successor.incompleteness
        return True
    return opens
