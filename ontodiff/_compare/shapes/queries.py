"""The SPARQL queries of shapes, each with the prefixes that give it its meaning."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ontodiff._compare.shapes.triples import ShapeTriples, text_of
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.expressions import Literal, operands
from ontodiff._model.iris import STANDARD_PREFIXES
from ontodiff._model.shapes import NOTES, SH, Query, Value

_IRI = r"[^<>\"{}|^`\\\s]*"
_PREFIX = r"(?:[^\W\d_][\w.-]*)?"
_TOKEN = re.compile(
    rf"""
    \#[^\n]* | [?$@]\w+ | _:\w+
    | \"\"\"(?:[^\\]|\\.)*?\"\"\" | '''(?:[^\\]|\\.)*?''' | "(?:[^"\\\n]|\\.)*" | '(?:[^'\\\n]|\\.)*'
    | (?i:prefix)\s+(?P<declared>{_PREFIX}):\s*<(?P<namespace>{_IRI})>
    | <(?![?$]|{_IRI}&&)(?P<iri>{_IRI})>
    | (?P<prefix>{_PREFIX}):(?P<local>(?:[\w:%-]|\\.|\.+(?=[\w:%-]))*)
    | \w+
    """,
    re.VERBOSE | re.DOTALL,
)
_FUNCTIONS = (SH + "Function", SH + "SPARQLFunction")
_READ_APART = frozenset(SH + name for name in ("prefixes", "deactivated", "parameter"))


class _Names(NamedTuple):
    """The names in the text of a query. One whose prefix the text itself declares is among the `iris`."""

    iris: frozenset[str]
    prefixed: frozenset[tuple[str, str]]


class _Binding(NamedTuple):
    """A prefix with its namespace, and the two nodes that say so."""

    prefix: str
    namespace: str
    holder: AnnotationValue
    declaration: AnnotationValue


class Queries:
    """Reads the nodes that hold a query: constraints, validators, targets and functions."""

    def __init__(self, graph: ShapeTriples) -> None:
        self._graph = graph

    def read(self, node: AnnotationValue, parameters: Iterable[str] = ()) -> Value:
        """What SHACL and these other predicates say of the node. A name that nothing describes stays."""
        graph, others = self._graph, set(parameters)
        with graph.opened(node):
            said = [
                (predicate, graph.value(value, predicate))
                for predicate, values in graph.about(node).items()
                if (predicate.startswith(SH) or predicate in others)
                and predicate not in NOTES
                and predicate not in _READ_APART
                for value in values
            ]
        if not said and isinstance(node, str | Literal):
            return node
        bindings, is_complete = self._bindings(node)
        if not is_complete:
            # The declarations may be in a file that is not at hand, so all rests on where they are sought.
            said += ((SH + "prefixes", n) for n in graph.shacl(node, "prefixes") if isinstance(n, str))
        functions = operands(name for name in self.iris(node) if graph.typing(name, _FUNCTIONS))
        return Query(operands(said), operands((each.prefix, each.namespace) for each in bindings), functions)

    def sources(self, node: AnnotationValue) -> list[AnnotationValue]:
        """The node, and those that declare the prefixes of its query."""
        return [node, *(n for each in self._bindings(node)[0] for n in (each.holder, each.declaration))]

    def iris(self, node: AnnotationValue) -> Iterator[str]:
        """The IRIs that the node's query names."""
        names = _names_in(self._graph.query_text(node))
        yield from names.iris
        for binding in self._bindings(node)[0]:
            yield from (binding.namespace + local for used, local in names.prefixed if used == binding.prefix)

    def _bindings(self, node: AnnotationValue) -> tuple[list[_Binding], bool]:
        """The prefixes that the query uses, and whether `sh:prefixes/owl:imports*/sh:declare` gave them all.

        Validators look for the others on any ontology.
        """
        graph = self._graph
        wanted = {prefix for prefix, _ in _names_in(graph.query_text(node)).prefixed}
        found = list(self._declared(wanted, graph.with_imports(graph.shacl(node, "prefixes"))))
        if missing := wanted - {binding.prefix for binding in found}:
            found += self._declared(missing, graph.ontologies)
        usual = STANDARD_PREFIXES.items()
        return [each for each in found if each[:2] not in usual], missing <= STANDARD_PREFIXES.keys()

    def _declared(self, prefixes: set[str], holders: Iterable[AnnotationValue]) -> Iterator[_Binding]:
        graph = self._graph
        for holder in holders:
            for declaration in graph.shacl(holder, "declare"):
                for prefix in prefixes.intersection(map(text_of, graph.shacl(declaration, "prefix"))):
                    for namespace in graph.shacl(declaration, "namespace"):
                        yield _Binding(prefix, text_of(namespace), holder, declaration)


@lru_cache(maxsize=256)
def _names_in(query: str) -> _Names:
    """The IRIs and prefixed names in a query, outside its strings and comments.

    >>> _names_in('PREFIX a: <urn:a:> ASK { ?x a:b c:d. FILTER (?x != "e:f") } # g:h')
    _Names(iris=frozenset({'urn:a:b'}), prefixed=frozenset({('c', 'd')}))
    """
    declared: dict[str, str] = {}
    iris, prefixed = set(), set()
    for token in _TOKEN.finditer(query):
        if token["declared"] is not None:
            declared[token["declared"]] = token["namespace"]
        elif token["iri"] is not None:
            iris.add(token["iri"])
        elif (prefix := token["prefix"]) is not None:
            local = token["local"].replace("\\", "")
            if prefix in declared:
                iris.add(declared[prefix] + local)
            else:
                prefixed.add((prefix, local))
    return _Names(frozenset(iris), frozenset(prefixed))
