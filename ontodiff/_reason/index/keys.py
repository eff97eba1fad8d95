"""Turns keys into rules, with one atom for each value that two named individuals could share.

A thing has the atom if it is named, is in the key's class, and has that value for one of the key's
properties. Two things that share such an atom for every property of a key are the same.
"""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._model.axioms import HasKey
from ontodiff._model.reachability import reachable
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import TooComplexError
from ontodiff._reason.datatypes.datatype_map import ALL_VALUES
from ontodiff._reason.datatypes.value_sets import Value, ValueSet, partition
from ontodiff._reason.index.encoding import Encoder
from ontodiff._reason.index.rules import TOP, KeyPart
from ontodiff._reason.index.shapes import And, AtLeast


class Keys:
    """The keys of one theory."""

    def __init__(self, encoder: Encoder, axioms: list[HasKey]) -> None:
        self._encoder = encoder
        self._rules = encoder.rules
        self._axioms = axioms
        self._done: set[tuple[KeyPart, int]] = set()

    def instantiate(self) -> None:
        """Adds the atoms that are missing. A question can bring new individuals and values."""
        encoder, roles = self._encoder, self._encoder.roles
        individuals = encoder.named_individuals if self._axioms else []
        for number, key in enumerate(self._axioms if individuals else ()):
            keyed = encoder.recognised(And((encoder.named, encoder.shape(key.keyed))))
            key_roles = [*map(roles.of, key.object_properties), *map(roles.of_data, key.data_properties)]
            if not key_roles:
                self._add(key, KeyPart(number, 0, 1), keyed)
            for position, role in enumerate(key_roles):
                values, unlisted = (
                    shareable_values(encoder, role) if role in roles.data else (individuals, [])
                )
                for value in values:
                    self._add(key, KeyPart(number, position, len(key_roles)), keyed, AtLeast(1, role, value))
                for cell in unlisted:
                    has_value = encoder.recognised(AtLeast(1, role, encoder.data.of_values(cell)))
                    self._rules.mark_incomplete(self._rules.conjoin((keyed, has_value)), key)

    def _add(self, key: HasKey, part: KeyPart, keyed: int, has_value: AtLeast | int = TOP) -> None:
        rules = self._rules
        premise = self._encoder.recognised(has_value)
        if (part, premise) not in self._done:
            self._done.add((part, premise))
            atom = rules.new_atom()
            rules.key_parts[atom] = part
            rules.imply(rules.conjoin((keyed, premise)), atom, (key,))


def shareable_values(encoder: Encoder, role: int) -> tuple[list[int], list[ValueSet]]:
    """The atoms of the values that two individuals may be forced to share, and sets of too many such values.

    Those are the literals, and the values of each cell that is too small to give everyone their own.
    """
    try:
        singles, cells, wanted = _cells(encoder, role)
    except TooComplexError:
        return [], [ALL_VALUES]
    unlisted = []
    for cell in cells:
        if cell.size <= limits.MAX_KEY_VALUES and cell.size < wanted:
            singles += map(encoder.data.of_value, cell.members())
        elif cell.size < wanted:
            unlisted.append(cell)
    return singles, unlisted


def typical_values(encoder: Encoder, role: int) -> Iterator[int]:
    """Atoms for single values of the role, such that any other value behaves like one of them.

    Raises TooComplexError at a limit.
    """
    singles, cells, _ = _cells(encoder, role)
    for cell in cells:
        if cell.size <= limits.MAX_KEY_VALUES:
            singles += map(encoder.data.of_value, cell.members())
        else:
            yield encoder.data.of_unknown_value(cell, f"value {len(encoder.rules.told)}")
    yield from singles


def _cells(encoder: Encoder, role: int) -> tuple[list[int], list[ValueSet], int]:
    """The literals of related roles, the cells of the other values, and how many values may be wanted."""
    rules, roles = encoder.rules, encoder.roles
    related = reachable(
        [role], lambda one: [*roles.parents(one), *roles.children(one), *roles.disjoint.get(one, ())]
    )
    demands = [demand for demand in rules.existentials.values() if demand.role in related]
    atoms = {filler for _, its, filler in (*demands, *rules.at_most.values()) if its in related}
    for one in related:
        atoms.update(rules.universals.get(one ^ 1, ()), *rules.universals.get(one, {}).values())
    records = {atom: rules.data[atom] for atom in sorted(atoms)}
    literals = ValueSet.of(r.single for r in records.values() if isinstance(r.single, Value))
    cells = partition(ALL_VALUES, [record.among for record in records.values() if record.single is None])
    wanted = sum(number for number, _, filler in demands if records[filler].single is None)
    return (
        [atom for atom, record in records.items() if record.single is not None],
        [rest for cell, _ in cells if (rest := cell - literals)],
        wanted * len(encoder.named_individuals),
    )
