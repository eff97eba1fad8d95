"""Axioms in Manchester syntax with labels, one to a line, as Protégé shows them."""

from __future__ import annotations

import re
from typing import Any

from ontodiff._model import iris
from ontodiff._model.axioms import Axiom, RuleAtom
from ontodiff._model.expressions import Literal
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.spans import Phrase, Styled, joined, plain

# A number stands for that field of the construct; words are keywords.
_PATTERNS = {
    "ObjectInverseOf": "inverse 0",
    **{
        side + construct: pattern
        for side in ("Object", "Data")
        for construct, pattern in {
            "ComplementOf": "not 0",
            "SomeValuesFrom": "0 some 1",
            "AllValuesFrom": "0 only 1",
            "HasValue": "0 value 1",
            "HasSelf": "0 Self",
            "MinCardinality": "1 min 0 2",
            "MaxCardinality": "1 max 0 2",
            "ExactCardinality": "1 exactly 0 2",
        }.items()
    },
    "SubClassOf": "0 SubClassOf 1",
    "DisjointUnion": "0 DisjointUnionOf 1",
    **{f"Sub{side}PropertyOf": "0 SubPropertyOf 1" for side in ("Object", "Data", "Annotation")},
    **{f"{side}PropertyDomain": "0 Domain 1" for side in ("Object", "Data", "Annotation")},
    **{f"{side}PropertyRange": "0 Range 1" for side in ("Object", "Data", "Annotation")},
    **{
        f"{trait}ObjectProperty": f"{trait}: 0"
        for trait in (
            *("Functional", "InverseFunctional", "Transitive"),
            *("Reflexive", "Irreflexive", "Symmetric", "Asymmetric"),
        )
    },
    "FunctionalDataProperty": "Functional: 0",
    "DatatypeDefinition": "0 EquivalentTo 1",
    "ClassAssertion": "1 Type 0",
    **{f"{side}PropertyAssertion": "1 0 2" for side in ("Object", "Data")},
    "AnnotationAssertion": "1 0 2",
    **{f"Negative{side}PropertyAssertion": "1 not 0 2" for side in ("Object", "Data")},
    "Triple": "0 1 2",
}
# The keyword between two operands, and the one before any other number of them.
_SET_AXIOMS = {
    "EquivalentClasses": ("EquivalentTo", "EquivalentClasses:"),
    "DisjointClasses": ("DisjointWith", "DisjointClasses:"),
    "EquivalentObjectProperties": ("EquivalentTo", "EquivalentProperties:"),
    "EquivalentDataProperties": ("EquivalentTo", "EquivalentProperties:"),
    "DisjointObjectProperties": ("DisjointWith", "DisjointProperties:"),
    "DisjointDataProperties": ("DisjointWith", "DisjointProperties:"),
    "SameIndividual": ("SameAs", "SameIndividual:"),
    "DifferentIndividuals": ("DifferentFrom", "DifferentIndividuals:"),
}
_CONNECTIVES = {
    "ObjectIntersectionOf": "and",
    "DataIntersectionOf": "and",
    "ObjectUnionOf": "or",
    "DataUnionOf": "or",
}
_FACETS = {"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}
_SELF_CONTAINED = (
    *("ObjectOneOf", "DataOneOf", "DatatypeRestriction", "ObjectInverseOf"),
    *("AnonymousIndividual", "Variable"),
)
_BARE_LITERALS = {
    iris.XSD + "integer": re.compile(r"[+-]?\d+"),
    iris.XSD + "decimal": re.compile(r"[+-]?\d+\.\d+"),
    iris.BOOLEAN: re.compile("true|false"),
}
_MOST_OPERANDS = 30
"""Only a set of thousands is cut, as a rule one that says they are all disjoint or different."""


def manchester_text(axiom: Axiom, names: Names) -> str:
    """An axiom as one line of plain text.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> from ontodiff._model.expressions import ObjectComplementOf
    >>> manchester_text(SubClassOf("urn:b", ObjectComplementOf("urn:a")), Names([]))
    '<urn:b> SubClassOf not <urn:a>'
    """
    return plain(manchester(axiom, names))


def manchester(node: Any, names: Names, whole: bool = True) -> Phrase:
    """An axiom, an expression or a value. Unless it is wanted `whole`, a very long set is cut short."""
    return _Writer(names, whole).write(node)


def _keyword(word: str) -> Styled:
    return Styled("keyword", word)


class _Writer:
    """Writes the constructs of OWL as phrases in Manchester syntax."""

    def __init__(self, names: Names, whole: bool) -> None:
        self._names = names
        self._whole = whole

    def write(self, node: Any) -> Phrase:
        if isinstance(node, str):
            return [self._names.in_axiom(node)]
        if isinstance(node, int):
            return [str(node)]
        if isinstance(node, Literal):
            return self._literal(node)
        if type(node) is tuple:
            return self._series(node, ", ")
        if node.tag in _PATTERNS:
            return self._fill(node)
        if node.tag in _CONNECTIVES:
            return self._series(node.operands, " ", _keyword(_CONNECTIVES[node.tag]), " ")
        if node.tag in _SET_AXIOMS:
            between, before = _SET_AXIOMS[node.tag]
            if len(node.operands) == 2:
                return joined(map(self.write, node.operands), " ", _keyword(between), " ")
            return [_keyword(before), " ", *self.write(node.operands)]
        return self._irregular(node)

    def _fill(self, node: Any) -> Phrase:
        words = _PATTERNS[node.tag].split()
        if node.tag.endswith("Cardinality") and node.filler in (iris.THING, iris.LITERAL):
            words.pop()
        is_expression = node.tag.endswith(("From", "Cardinality", "ComplementOf"))
        write = self._nested if is_expression else self.write
        return joined((write(node[int(word)]) if word.isdigit() else [_keyword(word)] for word in words), " ")

    def _irregular(self, node: Any) -> Phrase:
        write = self.write
        match node.tag:
            case "ObjectOneOf" | "DataOneOf":
                return ["{", *write(node.operands), "}"]
            case "DatatypeRestriction":
                return [*write(node.datatype), "[", *joined(map(write, node.operands), ", "), "]"]
            case "FacetRestriction":
                facet = iris.split_iri(node.facet)[1]
                return [_FACETS.get(facet, facet), " ", *write(node.value)]
            case "SubPropertyChainOf":
                chain = self._series(node.chain, " ", _keyword("o"), " ")
                return [*chain, " ", _keyword("SubPropertyOf"), " ", *write(node.sup)]
            case "InverseObjectProperties":
                return [*write(node.operands[0]), " ", _keyword("InverseOf"), " ", *write(node.operands[-1])]
            case "HasKey":
                key = write(node.object_properties + node.data_properties)
                return [*write(node.keyed), " ", _keyword("HasKey"), " ", *key]
            case "DLSafeRule":
                body, head = (joined(map(self._atom, atoms), ", ") for atoms in (node.body, node.head))
                return [_keyword("Rule:"), " ", *body, " -> ", *head]
            case "Declaration":
                return [_keyword(node.kind.removeprefix("Named") + ":"), " ", *write(node.entity)]
            case "Variable":
                return ["?" + node.name]
            case "AnonymousIndividual":
                return ["_:" + node.key[:8]]
        raise AssertionError(f"no Manchester form for {node.tag}")

    def _atom(self, atom: RuleAtom) -> Phrase:
        equality = "SameAs" if atom.kind.startswith("Same") else "DifferentFrom"
        predicate = [_keyword(equality)] if atom.predicate is None else self._nested(atom.predicate)
        return [*predicate, "(", *joined(map(self.write, atom.arguments), ", "), ")"]

    def _nested(self, node: Any) -> Phrase:
        if getattr(node, "tag", _SELF_CONTAINED[0]) in _SELF_CONTAINED:
            return self.write(node)
        return ["(", *self.write(node), ")"]

    def _series(self, nodes: tuple[Any, ...], *separator: str | Styled) -> Phrase:
        shown = nodes if self._whole else nodes[:_MOST_OPERANDS]
        series = joined(map(self._nested, shown), *separator)
        if left_out := len(nodes) - len(shown):
            series.append(Styled("faint", f" ... and {left_out:,} more"))
        return series

    def _literal(self, value: Literal) -> Phrase:
        bare = _BARE_LITERALS.get(value.datatype)
        if bare and bare.fullmatch(value.text):
            return [value.text]
        text = '"' + value.text.replace("\\", "\\\\").replace('"', '\\"') + '"'
        if value.language:
            return [text, Styled("faint", "@" + value.language)]
        return [text] if value.datatype == iris.STRING else [text, "^^", *self.write(value.datatype)]
