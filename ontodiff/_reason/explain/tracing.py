"""A search that takes no shortcut and notes every axiom that it uses, so a clash comes with its proof."""

from __future__ import annotations

from collections.abc import Iterable

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.value_rule import ValueRule
from ontodiff._reason.index.roles import Origin
from ontodiff._reason.index.rules import TOP, Rules
from ontodiff._reason.tableau.completion_graph import Node, Tableau
from ontodiff._reason.tableau.search import Search, Unions


def refute(rules: Rules, atom: int) -> list[LogicalAxiom] | None:
    """Axioms that make the atom empty, in order of first use; None if it is not. Raises GaveUpError."""
    tableau = _TracingTableau(rules)
    root = tableau.new_node(None)
    tableau.add(root, atom, 0)
    tableau.add(root, TOP, 0)
    search = _TracingSearch(tableau)
    if search.run():
        return None
    # The binary digits, lowest first: shifting so long a number for each axiom would be quadratic.
    used = bin(search.clash_reasons)[:1:-1]
    return [axiom for axiom, position in tableau.positions.items() if used[position : position + 1] == "1"]


class _TracingTableau(Tableau):
    """A tableau whose reasons also name axioms, which are numbered in the same bit sets as the choices."""

    def __init__(self, rules: Rules) -> None:
        super().__init__(rules, lambda atom: (atom,))
        self.positions: dict[LogicalAxiom, int] = {}
        self._bits_used = 0

    def next_position(self) -> int:
        self._bits_used += 1
        return self._bits_used - 1

    def cite(self, origin: Origin) -> int:
        reasons = 0
        for axiom in origin:
            position = self.positions.get(axiom)
            if position is None:
                position = self.positions[axiom] = self.next_position()
            reasons |= 1 << position
        return reasons

    def cite_universal(self, premise: int, role: int, conclusion: int) -> int:
        return self.cite(self.rules.universal_origin(premise, role, conclusion))

    def cite_path(self, sub: int, sup: int) -> int:
        return self.cite(self.rules.roles.path(sub, sup))

    def _apply_rules(self, node: Node, atom: int) -> None:
        """Applies the rules for an atom, and the told ones a step at a time, so that each can be cited."""
        super()._apply_rules(node, atom)
        label = node.label
        for parent, origin in self.rules.told[atom].items():
            if parent not in label:
                self.add(node, parent, label[atom] | self.cite(origin) if origin else label[atom])


class _TracingSearch(Search):
    """Builds every successor, and brings in all individuals once it meets one."""

    def __init__(self, tableau: _TracingTableau) -> None:
        unions = Unions(dict(tableau.rules.unions), tableau.rules.soft_maxima)
        super().__init__(tableau, limits.EXPLANATION_EFFORT, unions, ValueRule(tableau.rules))
        self._tracer = tableau

    def _related_individuals(self, nominal: int) -> Iterable[int]:
        return self.rules.individuals

    def _new_choice_bit(self) -> int:
        return 1 << self._tracer.next_position()
