"""The triples of one version as a validator sees them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from itertools import chain

from ontodiff._model.axioms import AnnotationAssertion, AnnotationValue, Axiom, Declaration, SubClassOf
from ontodiff._model.expressions import AnonymousIndividual, Literal
from ontodiff._model.iris import OWL
from ontodiff._model.ontology import Ontology
from ontodiff._model.shapes import METACLASSES, QUERY_FORMS, SH
from ontodiff._read.normalise.descriptions import FIRST, REST, TYPE, Descriptions

_IMPORTS = OWL + "imports"
_NAMELESS_ONTOLOGY = AnonymousIndividual("ontology")


class ShapeTriples(Descriptions):
    """Descriptions with what the headers say in SHACL, and with the stated hierarchy of classes."""

    def __init__(self, ontology: Ontology) -> None:
        super().__init__(ontology)
        self._imports: dict[AnnotationValue, list[str]] = {}
        for document in ontology.documents:
            header = document.iri or _NAMELESS_ONTOLOGY
            self._imports.setdefault(header, []).extend(document.imports)
            if document.version_iri and document.iri:
                self._imports.setdefault(document.version_iri, []).append(document.iri)
            for name, value, _, _ in document.annotations:
                if name.startswith(SH):
                    said = self.nodes.setdefault(header, {}).setdefault(name, {})
                    said.setdefault(value, AnnotationAssertion(name, header, value))
        self.parents: dict[str, list[str]] = {}
        for axiom in ontology.logical:
            if isinstance(axiom, SubClassOf) and isinstance(axiom.sub, str) and isinstance(axiom.sup, str):
                self.parents.setdefault(axiom.sub, []).append(axiom.sup)

    def shacl(self, node: AnnotationValue, name: str) -> tuple[AnnotationValue, ...]:
        """The values of the predicate of SHACL that has this local name."""
        return tuple(self.about(node).get(SH + name, ()))

    def query_text(self, node: AnnotationValue) -> str:
        return "\n".join(text_of(query) for form in QUERY_FORMS for query in self.shacl(node, form))

    def switch(self, node: AnnotationValue, name: str) -> Axiom | None:
        """The statement that sets this parameter to true."""
        said = self.about(node).get(SH + name, {})
        return next((axiom for value, axiom in said.items() if is_true(value)), None)

    def typing(self, node: AnnotationValue, classes: Collection[str]) -> Axiom | None:
        """The statement that makes the node an instance of one of the classes, or of a subclass."""
        for kind, axiom in self.about(node).get(TYPE, {}).items():
            if any(above in classes for above in _closure([kind], self._parents_of)):
                return axiom
        return None

    def typing_as_class(self, name: str) -> Axiom | None:
        declared = Declaration("Class", name)
        return declared if declared in self.ontology.other else self.typing(name, METACLASSES)

    @cached_property
    def ontologies(self) -> set[AnnotationValue]:
        typed = (node for node, about in self.nodes.items() if OWL + "Ontology" in about.get(TYPE, ()))
        return {*self._imports, *typed}

    def with_imports(self, nodes: Iterable[AnnotationValue]) -> set[AnnotationValue]:
        """The nodes, and all that `owl:imports` leads to from them."""
        return _closure(nodes, lambda node: self.about(node).get(_IMPORTS) or self._imports.get(node, ()))

    def spelt_out(self, starts: Iterable[AnnotationValue]) -> set[AnnotationValue]:
        """The nodes, and all that they lead to through blank nodes and lists."""
        return _closure(starts, self._inside)

    def _inside(self, node: AnnotationValue) -> Iterable[AnnotationValue]:
        about = self.about(node)
        predicates = about if isinstance(node, AnonymousIndividual) else (FIRST, REST)
        return chain.from_iterable(about.get(predicate, ()) for predicate in predicates)

    def _parents_of(self, node: AnnotationValue) -> Iterable[str]:
        return self.parents.get(node, ()) if isinstance(node, str) else ()


def text_of(value: AnnotationValue) -> str:
    return value if isinstance(value, str) else value[0]


def is_true(value: AnnotationValue) -> bool:
    return isinstance(value, Literal) and value.text in ("true", "1")


def _closure(
    starts: Iterable[AnnotationValue], step: Callable[[AnnotationValue], Iterable[AnnotationValue]]
) -> set[AnnotationValue]:
    found: set[AnnotationValue] = set()
    pending = list(starts)
    for node in pending:
        if node not in found:
            found.add(node)
            pending += step(node)
    return found
