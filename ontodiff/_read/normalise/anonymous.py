"""Gives anonymous individuals keys that come from what is said about them, not from their labels.

A key is a hash of the axioms that mention the individual. Only individuals that this leaves alike take
their neighbours into account, so that an edit changes as few keys as it can.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Container, Iterator
from hashlib import blake2b
from typing import Any

from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.walk import parts, rewrite

_REFINEMENT_ROUNDS = 12
# Describing a statement anew for each individual in it is quadratic, so a wide one is described once.
_WIDE = 8
_SELF, _OTHER = AnonymousIndividual("self"), AnonymousIndividual("other")

_Keys = dict[AnonymousIndividual, str]


def canonicalize(document: Document) -> bool:
    """Gives the document's anonymous individuals their keys, in place. Returns whether it has any."""
    statements = anonymous_mentions(document)
    if statements:
        rekey(document, statements, _keys(statements))
    return bool(statements)


def anonymous_mentions(document: Document) -> dict[Any, list[AnonymousIndividual]]:
    """The axioms and annotations that have anonymous individuals, each with those that it has."""
    return {statement: _mentions(statement) for statement in _with_anonymous_individuals(document)}


def rekey(document: Document, statements: Container[Any], keys: _Keys) -> None:
    """Gives the document new tables, in which the individuals of these statements have these keys."""
    replace = _replacing(lambda individual: AnonymousIndividual(keys[individual]))

    def renamed(node: Any) -> Any:
        return rewrite(node, replace) if node in statements else node

    document.logical = {renamed(axiom): line for axiom, line in document.logical.items()}
    document.assertions = {renamed(axiom): line for axiom, line in document.assertions.items()}
    document.other = {renamed(axiom): line for axiom, line in document.other.items()}
    document.annotations = set(map(renamed, document.annotations))
    document.axiom_annotations = {
        renamed(axiom): frozenset(map(renamed, attached))
        for axiom, attached in document.axiom_annotations.items()
    }


def _with_anonymous_individuals(document: Document) -> Iterator[Any]:
    flat = (*document.assertions, *document.other)
    yield from (
        axiom for axiom in flat if AnonymousIndividual in (type(axiom[0]), type(axiom[1]), type(axiom[2]))
    )
    annotations = document.annotations.union(*document.axiom_annotations.values())
    for nodes in (document.logical, annotations):
        if AnonymousIndividual in map(type, parts(nodes)):
            yield from filter(_mentions, nodes)


def _mentions(statement: Any) -> list[AnonymousIndividual]:
    return list(dict.fromkeys(part for part in parts([statement]) if type(part) is AnonymousIndividual))


def _replacing(replace: Callable[[AnonymousIndividual], AnonymousIndividual]) -> Callable[[Any], Any]:
    return lambda name: name if isinstance(name, str) else replace(name)


def _digest(*content: object) -> str:
    return blake2b(repr(content).encode(errors="surrogatepass"), digest_size=8).hexdigest()


def _keys(statements: dict[Any, list[AnonymousIndividual]]) -> _Keys:
    facts: dict[AnonymousIndividual, list[str]] = {}
    links: dict[AnonymousIndividual, list[tuple[str, AnonymousIndividual]]] = {}
    for statement, individuals in statements.items():
        shared = _shape(statement, None) if len(individuals) > _WIDE else None
        for individual in individuals:
            shape = shared or _shape(statement, individual)
            facts.setdefault(individual, []).append(shape)
            others = () if shared else (other for other in individuals if other != individual)
            links.setdefault(individual, []).extend((shape, other) for other in others)
    keys = {individual: _digest(sorted(shapes)) for individual, shapes in facts.items()}
    _refine(keys, links)
    return _made_unique(keys, links)


def _shape(statement: Any, seen_from: AnonymousIndividual | None) -> str:
    return _digest(rewrite(statement, _replacing(lambda other: _SELF if other == seen_from else _OTHER)))


def _refine(keys: _Keys, links: dict[AnonymousIndividual, list[tuple[str, AnonymousIndividual]]]) -> None:
    for _ in range(_REFINEMENT_ROUNDS):
        counts = Counter(keys.values())
        refined = {
            individual: _digest(key, sorted((shape, keys[other]) for shape, other in links[individual]))
            for individual, key in keys.items()
            if counts[key] > 1
        }
        if len(set(refined.values())) == sum(count > 1 for count in counts.values()):
            return
        keys.update(refined)


def _made_unique(
    keys: _Keys, links: dict[AnonymousIndividual, list[tuple[str, AnonymousIndividual]]]
) -> _Keys:
    """Unique keys: those still alike are numbered along their links, so copies of one shape stay copies."""
    counts = Counter(keys.values())
    taken: Counter[str] = Counter()
    final: _Keys = {}
    for start in sorted(keys, key=lambda individual: (counts[keys[individual]], keys[individual])):
        pending = deque([start])
        while pending:
            individual = pending.popleft()
            if individual not in final:
                key = keys[individual]
                final[individual] = f"{key}-{taken[key]}" if taken[key] else key
                taken[key] += 1
                ordered = sorted(links[individual], key=lambda link: (link[0], keys[link[1]]))
                pending.extend(other for _, other in ordered)
    return final
