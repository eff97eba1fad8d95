"""What is known of all data that was written for the old version: it uses none of the new terms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from ontodiff._compare.findings import Finding
from ontodiff._compare.selection import Selection
from ontodiff._compare.shapes.version import ShapesGraph
from ontodiff._model.iris import LABEL_PROPERTIES
from ontodiff._model.lookups import By
from ontodiff._model.reachability import strictly_reachable
from ontodiff._model.shapes import (
    DASH,
    ON_EACH_VALUE,
    SH,
    Arguments,
    Constraint,
    Description,
    Members,
    Qualified,
    Query,
    Value,
)

_NEED_A_VALUE = ("minCount", "qualifiedMinCount", "hasValue")
_MAY_NEED_A_VALUE = (
    *("equals", "sparql", "js", "expression", "someValue"),
    *(DASH + name for name in ("hasValueIn", "hasValueWithClass", "coExistsWith")),
)
_PAIRWISE = ("disjoint", "lessThan", "lessThanOrEquals")
_DEEPEST = 30


class OldData:
    """Decides which constraints all data for the old version meets.

    `terms` are the rows on terms that came or went.
    An outcome is True if a constraint holds throughout such data, False if it fails throughout, else None.
    """

    def __init__(self, old: ShapesGraph, new: ShapesGraph, terms: Sequence[Finding]) -> None:
        self._old, self._new = old, new
        self._terms = terms
        self._outcomes: dict[tuple[Value, str | None], bool | None] = {}

    def meets(self, constraint: Constraint, target: Constraint | None) -> bool:
        """Whether the constraint holds for all that the target selects. None stands for any node."""
        node = None
        if target is not None and isinstance(target.value, str) and target.value in self._unused:
            if target.parameter not in ("targetNode", "target"):
                return True
            # A target node is validated even where the data says nothing of it.
            node = target.value if target.parameter == "targetNode" else None
        return self._outcome(constraint, node, 0) is True

    @cached_property
    def _unused(self) -> set[str]:
        """Added terms that the old version knew in no way, and that have no other class beneath them."""
        added = self._coined({str(term.left) for term in self._terms if term.change == "added"})
        if not added:
            return added
        unused = {name for name in added - self._old.mentions() if not self._old.ontology.has_term(name)}
        below = {*self._new.parents, *(child for term in self._terms for child in term.children)}
        return unused - strictly_reachable(below - unused, lambda name: self._new.parents.get(name, ()))

    def _coined(self, added: set[str]) -> set[str]:
        """The added terms without those of others, which data could use before they were added here."""
        old, new = self._old.ontology, self._new.ontology
        own, known = Selection((), (old, new)), {document.iri for document in old.documents}
        lasting = [each for each in new.documents if each is not new.root and each.iri and each.iri in known]
        return {
            name
            for name in added
            if own.is_own(name)
            or any(said.property in LABEL_PROPERTIES for said in new.root.index.find(By.SUBJECT, name))
            or any(name in names for document in lasting for names in document.terms.values())
        }

    def _outcome(self, constraint: Constraint, node: str | None, depth: int) -> bool | None:
        """The constraint's outcome. `node` is the focus node if that is an unused term, and else None."""
        name, value = constraint.parameter, constraint.value
        if constraint.path is None:
            return self._at_focus(name, value, node, depth)
        if self._is_empty(constraint.path, node):
            if name == "equals" and self._is_empty(value, node):
                return True
            if name in _NEED_A_VALUE:
                return False
            return None if name in _MAY_NEED_A_VALUE or _sees_all_values(value) else True
        if name in ON_EACH_VALUE or name in _PAIRWISE:
            return self._outcome(replace(constraint, path=None), None, depth) or None
        if name == "qualifiedMaxCount" and isinstance(value, Qualified):
            return _negated(self._fits(value.shape, None, depth)) or None
        return None

    def _at_focus(self, name: str, value: Value, node: str | None, depth: int) -> bool | None:
        match name, value:
            case "node", _:
                return self._fits(value, node, depth)
            case "not", _:
                return _negated(self._fits(value, node, depth))
            case "and", Members(shapes):
                return _all(self._fits(shape, node, depth) for shape in shapes)
            case "or", Members(shapes):
                return _negated(_all(_negated(self._fits(shape, node, depth)) for shape in shapes))
            case "xone", Members(shapes):
                outcomes = [self._fits(shape, node, depth) for shape in shapes]
                return None if None in outcomes else outcomes.count(True) == 1
            case "class", _ if node or value in self._unused:
                return False
            case _ if name in _PAIRWISE:
                return self._is_empty(value, node) or None
            case "closed", _ if node:
                return True
            case "nodeKind", str(kind) if node:
                return "IRI" in kind.removeprefix(SH)
            case "hasValue", _ if node:
                return value == node
            case "in", Members(members) if node:
                return node in members
        return None

    def _fits(self, shape: Value, node: str | None, depth: int) -> bool | None:
        key, constraints = (shape, node), self._new.constraints_of(shape)
        if constraints is None or depth > _DEEPEST:
            return None
        if key not in self._outcomes:
            # A shape that refers to itself finds this answer.
            self._outcomes[key] = None
            self._outcomes[key] = _all(self._outcome(each, node, depth + 1) for each in constraints)
        return self._outcomes[key]

    def _is_empty(self, path: Value, node: str | None) -> bool:
        """Whether the path leads nowhere. One that may have no steps leads to the focus node itself."""
        match path:
            case str():
                return node is not None or path in self._unused
            case Members((first, *rest)):
                return self._is_empty(first, node) or any(self._is_empty(step, None) for step in rest)
            case Description(((name, Members(options)),)) if name == SH + "alternativePath":
                return all(self._is_empty(option, node) for option in options)
            case Description(((name, inner),)) if name == SH + "oneOrMorePath":
                return self._is_empty(inner, node)
            case Description(((name, inner),)) if name == SH + "inversePath":
                return self._is_empty(inner, node if isinstance(inner, str) else None)
        return False


def _sees_all_values(value: Value) -> bool:
    """Whether a constraint of a component may be checked even where the path has no value.

    An ASK validator is run for each value, and any other once for the focus node.
    """
    if not isinstance(value, Arguments):
        return False
    asks = (isinstance(each, Query) and SH + "ask" in dict(each.statements) for each in value.validators)
    return not (value.validators and all(asks))


def _negated(outcome: bool | None) -> bool | None:
    return None if outcome is None else not outcome


def _all(outcomes: Iterable[bool | None]) -> bool | None:
    found = set(outcomes)
    return False if False in found else None if None in found else True
