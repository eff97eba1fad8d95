"""OWL 2 functional syntax, which spells the model almost field by field."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ontodiff._model.axioms import Annotation, Axiom
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal, operands
from ontodiff._model.iris import LITERAL, STRING, THING
from ontodiff._model.walk import fields_of
from ontodiff._write.names import Names, legal_iri

VARIABLE_NAMESPACE = "urn:swrl:var#"

# The grammar wants two operands, and in these a repeated one changes nothing.
_REPEATS_A_LONE_OPERAND = frozenset(
    {
        "ObjectIntersectionOf",
        "ObjectUnionOf",
        "DataIntersectionOf",
        "DataUnionOf",
        "EquivalentClasses",
        "EquivalentObjectProperties",
        "EquivalentDataProperties",
        "InverseObjectProperties",
        "SameIndividual",
    }
)


def functional_text(node: Any) -> str:
    r"""One axiom or expression on one line, with full IRIs. Line breaks in a literal are shown escaped.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> from ontodiff._model.expressions import ObjectMinCardinality
    >>> functional_text(SubClassOf("urn:Bird", ObjectMinCardinality(2, "urn:wing", THING)))
    'SubClassOf(<urn:Bird> ObjectMinCardinality(2 <urn:wing>))'
    """
    return _FULL_IRIS.text(node).replace("\n", "\\n").replace("\r", "\\r")


def abbreviated_texts(nodes: Iterable[Any], prefixes: Mapping[str, str]) -> list[str]:
    """Each axiom or expression as a file with these prefixes would spell it."""
    return list(map(_FilePrinter(Names(prefixes)).text, nodes))


def write_functional(document: Document) -> str:
    """The document in functional syntax.

    That has no form for a triple that maps to no axiom, so such a triple becomes an annotation assertion.
    """
    names = Names(document.prefixes)
    printer = _FilePrinter(names)
    identity = [document.iri, document.version_iri] if document.iri else []
    sections: list[Iterable[str]] = [
        [f"Prefix({prefix}:=<{namespace}>)" for prefix, namespace in names.prefixes.items()],
        [
            "Ontology(" + " ".join(f"<{legal_iri(iri)}>" for iri in identity if iri),
            *(f"Import(<{legal_iri(iri)}>)" for iri in sorted(set(document.imports))),
            *map(printer.text, operands(document.annotations)),
        ],
    ]
    for table in (document.other, document.logical, document.assertions):
        sections.append(
            [
                printer.text(axiom, document.axiom_annotations.get(axiom, ()))
                for axiom in sorted(table, key=_reading_order)
            ]
        )
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n)\n"


def _reading_order(axiom: Axiom) -> tuple[bool, str, str]:
    subject = axiom[1] if axiom.tag == "AnnotationAssertion" else axiom.tag
    return axiom.tag != "Declaration", str(subject), repr(axiom)


class _Printer:
    """Spells axioms and expressions with full IRIs."""

    def text(self, node: Any, annotations: Iterable[Annotation] = ()) -> str:
        if isinstance(node, str):
            return self._iri(node)
        if isinstance(node, int):
            return str(node)
        if isinstance(node, Literal):
            return self._literal(node)
        if node.tag == "AnonymousIndividual":
            return "_:" + self._label(node.key)
        if node.tag == "FacetRestriction":
            return self._all((node.facet, node.value))
        attached = operands(annotations) if annotations else ()
        return f"{self._keyword(node)}({' '.join([*map(self.text, attached), *self._arguments(node)])})"

    def _iri(self, iri: str) -> str:
        return f"<{iri}>"

    def _label(self, key: str) -> str:
        return key

    def _keyword(self, node: Any) -> str:
        if node.tag == "RuleAtom":
            return str(node.kind)
        return "SubObjectPropertyOf" if node.tag == "SubPropertyChainOf" else str(node.tag)

    def _arguments(self, node: Any) -> Iterable[str]:
        match node.tag:
            case "Declaration":
                return [f"{node.kind}({self._iri(node.entity)})"]
            case "Annotation":
                return map(self.text, (*node.operands, node.property, node.value))
            case "SubPropertyChainOf":
                return [f"ObjectPropertyChain({self._all(node.chain)})", self.text(node.sup)]
            case "HasKey":
                keys = (node.object_properties, node.data_properties)
                return [self.text(node.keyed), *(f"({self._all(properties)})" for properties in keys)]
            case "DLSafeRule":
                return [f"Body({self._all(node.body)})", f"Head({self._all(node.head)})"]
            case "Variable":
                return [f"<{legal_iri(VARIABLE_NAMESPACE + node.name)}>"]
        return map(self.text, _field_values(node))

    def _all(self, nodes: Iterable[Any]) -> str:
        return " ".join(map(self.text, nodes))

    def _literal(self, literal: Literal) -> str:
        quoted = '"' + literal.text.replace("\\", "\\\\").replace('"', '\\"') + '"'
        if literal.language:
            return f"{quoted}@{literal.language}"
        return quoted if literal.datatype == STRING else f"{quoted}^^{self._iri(literal.datatype)}"


class _FilePrinter(_Printer):
    """Spells them as a file does: with prefixed names, numbered blank nodes, and triples as annotations."""

    def __init__(self, names: Names) -> None:
        self._names = names

    def _iri(self, iri: str) -> str:
        return self._names.short(iri)

    def _label(self, key: str) -> str:
        return self._names.label(key)

    def _keyword(self, node: Any) -> str:
        return "AnnotationAssertion" if node.tag == "Triple" else super()._keyword(node)

    def _arguments(self, node: Any) -> Iterable[str]:
        if node.tag == "Triple":
            return map(self.text, (node.predicate, node.subject, node.object))
        return super()._arguments(node)


def _field_values(node: Any) -> Iterator[Any]:
    construct: type = type(node)
    for (name, _, several), value in zip(fields_of(construct), node, strict=False):
        if several:
            yield from value * 2 if len(value) == 1 and node.tag in _REPEATS_A_LONE_OPERAND else value
        elif name == "filler" and node.tag.endswith("Cardinality") and value in (THING, LITERAL):
            continue
        elif value is not None and name != "kind":
            yield value


_FULL_IRIS = _Printer()
