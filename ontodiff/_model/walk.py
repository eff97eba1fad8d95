"""Visits and rewrites the names in any axiom, guided by the field types of the model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, TypeVar, cast

from ontodiff._model.axioms import ENTITY_KINDS, Declaration, RuleAtom, SubClassOf
from ontodiff._model.expressions import Literal, operands

_Node = TypeVar("_Node")

# What a plain string names, by the declared type of the field that holds it.
_KIND_OF_FIELD_TYPE = {
    **{kind: kind for kind in ENTITY_KINDS},
    "ClassExpression": "Class",
    "ObjectPropertyExpression": "ObjectProperty",
    "DataRange": "Datatype",
    "Individual": "NamedIndividual",
    "RuleArgument": "NamedIndividual",
}
_KIND_OF_RULE_PREDICATE = {
    "ClassAtom": "Class",
    "ObjectPropertyAtom": "ObjectProperty",
    "DataPropertyAtom": "DataProperty",
    "DataRangeAtom": "Datatype",
}
_ORDERED_FIELDS = ("chain", "arguments")


@cache
def fields_of(construct: type) -> tuple[tuple[str, str, bool], ...]:
    """For each field but the tag: its name, the name of its type, and whether it holds several."""
    fields = []
    for name, declared in construct.__annotations__.items():
        if name != "tag":
            text = declared.__forward_arg__
            member = text.removeprefix("tuple[").removesuffix(", ...]")
            fields.append((name, member, member != text))
    return tuple(fields)


@cache
def _entity_fields(construct: type) -> tuple[tuple[int, str | None, bool], ...]:
    return tuple(
        (position, _KIND_OF_FIELD_TYPE.get(field_type), several)
        for position, (_, field_type, several) in enumerate(fields_of(construct))
        if field_type not in ("Text", "Iri", "int")
    )


def signature(nodes: Iterable[Any]) -> dict[str, set[str]]:
    """The entities that axioms or expressions use or declare, by kind.

    >>> from ontodiff._model.axioms import ObjectPropertyDomain
    >>> found = signature([ObjectPropertyDomain("eats", "Animal")])
    >>> found["ObjectProperty"], found["Class"]
    ({'eats'}, {'Animal'})
    """
    return {kind: set(names) for kind, names in occurrences(nodes).items()}


def occurrences(nodes: Iterable[Any]) -> dict[str, list[str]]:
    """As `signature`, with each entity as often as it stands in the nodes."""
    found: dict[str, list[str]] = {kind: [] for kind in ENTITY_KINDS}
    classes = found["Class"]
    pending = list(nodes)
    for node in pending:
        construct: type = type(node)
        if construct is Declaration:
            found[node.kind].append(node.entity)
            continue
        if construct is SubClassOf and type(node[0]) is str is type(node[1]):
            classes += node[:2]
            continue
        for position, kind, several in _entity_fields(construct):
            if construct is RuleAtom and not several:
                kind = _KIND_OF_RULE_PREDICATE.get(node.kind)
            for part in node[position] if several else (node[position],):
                if type(part) is str:
                    if kind:
                        found[kind].append(part)
                elif part is not None:
                    pending.append(part)
    return found


def split_plain(axioms: Iterable[_Node]) -> tuple[list[Any], list[_Node]]:
    """The subclass axioms between two names, which are most of a large ontology, and the others."""
    plain: list[Any] = []
    compound: list[Any] = []
    axiom: Any
    for axiom in axioms:
        if type(axiom) is SubClassOf and type(axiom[0]) is str is type(axiom[1]):
            plain.append(axiom)
        else:
            compound.append(axiom)
    return plain, compound


def names_in(node: Any) -> set[str]:
    """Every entity that one axiom or expression uses, whatever its kind."""
    if isinstance(node, str):
        return {node}
    return set().union(*occurrences([node]).values())


def parts(nodes: Iterable[Any]) -> Iterator[Any]:
    """The given axioms or expressions and every construct nested in them."""
    pending = [node for node in nodes if type(node) is not str]
    for node in pending:
        construct: type = type(node)
        for position, _, several in _entity_fields(construct):
            for part in node[position] if several else (node[position],):
                if type(part) is not str and part is not None:
                    pending.append(part)
    return iter(pending)


def rewrite(node: _Node, replace: Callable[[Any], Any]) -> _Node:
    """A copy in which `replace` has been applied to each IRI and each anonymous individual.

    >>> from ontodiff._model.axioms import DisjointClasses
    >>> rewrite(DisjointClasses(("a", "b")), lambda iri: {"a": "c"}.get(iri, iri)).operands
    ('b', 'c')
    """
    if node is None:
        return node
    if isinstance(node, str) or getattr(node, "tag", "") == "AnonymousIndividual":
        return cast(_Node, replace(node))
    if isinstance(node, Literal):
        return cast(_Node, Literal(node.text, replace(node.datatype), node.language))
    construct: type = type(node)
    values = []
    for name, field_type, several in fields_of(construct):
        value = getattr(node, name)
        if several:
            members = [rewrite(member, replace) for member in value]
            value = tuple(members) if name in _ORDERED_FIELDS else operands(members)
        elif field_type not in ("Text", "int"):
            value = rewrite(value, replace)
        values.append(value)
    return cast(_Node, construct(*values))
