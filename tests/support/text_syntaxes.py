"""Reads the text syntaxes, and saves a document from `any_owl` in them, shuffled and laid out at random."""

import random
from xml.sax.saxutils import escape, quoteattr

from ontodiff._model.axioms import Annotation, Declaration, DLSafeRule, RuleAtom, Variable
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import STRING, XSD
from ontodiff._model.walk import fields_of
from ontodiff._read.syntaxes.context import ReadContext
from ontodiff._read.syntaxes.functional.reader import read_functional
from ontodiff._read.syntaxes.manchester.reader import read_manchester
from ontodiff._read.syntaxes.obo.reader import read_obo
from ontodiff._read.syntaxes.owl_xml import read_owl_xml
from support.any_owl import NAMES, NS

READERS = {"ofn": read_functional, "omn": read_manchester, "obo": read_obo, "owx": read_owl_xml}

_KIND_OF_NAME = {name: kind for kind, names in NAMES.items() for name in names}


def read(text, suffix, context=None):
    return READERS[suffix](text, f"zoo.{suffix}", context or ReadContext())


def content(document):
    """What must be equal in every syntax."""
    return document.iri, document.annotations, set(document.axioms()), document.axiom_annotations


def everything(document):
    """All that a reader sets, with line numbers and order."""
    tables = [list(table.items()) for table in (document.logical, document.assertions, document.other)]
    return vars(document), tables


def save(document, suffix, seed):
    return {"ofn": _Functional, "owx": _OwlXml, "omn": _Manchester}[suffix](seed).document(document)


class _Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def shuffled(self, members):
        return self.random.sample(sorted(members, key=repr), len(members))

    def statements(self, document):
        axioms = self.shuffled(list(document.axioms()))
        return [self.axiom(axiom, document.axiom_annotations.get(axiom, ())) for axiom in axioms]

    def iri(self, iri):
        return self.random.choice([f"<{iri}>", iri.replace(NS, "any:")]) if NS in iri else f"<{iri}>"

    def literal(self, value):
        quoted = '"' + value.text.replace("\\", "\\\\").replace('"', '\\"') + '"'
        if value.language:
            return f"{quoted}@{self.random.choice([value.language, value.language.upper()])}"
        plain = value.datatype == STRING and self.random.random() < 0.7
        return quoted if plain else f"{quoted}^^{self.iri(value.datatype)}"


class _Functional(_Writer):
    def document(self, document):
        lines = [*map(self.part, self.shuffled(document.annotations)), *self.statements(document)]
        return f"Prefix(any:=<{NS}>)\nOntology(<{document.iri}>\n" + "\n".join(lines) + "\n)"

    def axiom(self, axiom, annotations):
        name = "SubObjectPropertyOf" if axiom.tag == "SubPropertyChainOf" else axiom.tag
        return self.construct(name, axiom, [self.part(each) for each in self.shuffled(annotations)])

    def part(self, node, field_type=""):
        if isinstance(node, str):
            return self.name(node, field_type)
        if isinstance(node, Literal):
            return self.literal(node)
        if isinstance(node, Variable):
            return self.entity("Variable", f"urn:swrl:var#{node.name}")
        if isinstance(node, Annotation):
            nested = [self.part(each) for each in self.shuffled(node.operands)]
            return self.element(node.tag, [*nested, self.part(node.property), self.part(node.value, "Iri")])
        return self.construct(node.kind if isinstance(node, RuleAtom) else node.tag, node, [])

    def construct(self, name, node, parts):
        if isinstance(node, Declaration):
            return self.element(name, [*parts, self.entity(node.kind, node.entity)])
        for field, field_type, several in fields_of(type(node)):
            value = getattr(node, field)
            if several:
                members = value if field in ("chain", "arguments") else self.shuffled(value)
                parts += self.members(field, [self.part(member) for member in members])
            elif field_type == "int":
                parts.append(value)
            elif field != "kind" and value is not None:
                parts.append(self.part(value, field_type))
        return self.element(name, parts)

    def members(self, field, parts):
        group = {"chain": "ObjectPropertyChain", "body": "Body", "head": "Head"}.get(field)
        return [self.element(group or "", parts)] if group or field.endswith("_properties") else parts

    def name(self, iri, field_type):
        return self.iri(iri)

    def entity(self, kind, iri):
        return self.element(kind, [self.iri(iri)])

    def element(self, name, parts):
        gap = self.random.choice([" "] * 8 + ["\n", "\t", ' # ) "a comment\n'])
        inside = gap.join(map(str, parts))
        if name == "FacetRestriction":
            return inside
        return f"{name}({inside})" if gap == " " else f"{name}{gap}({gap}{inside}{gap})"


class _OwlXml(_Functional):
    def document(self, document):
        lines = [*map(self.part, self.shuffled(document.annotations)), *self.statements(document)]
        return (
            f'<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="{document.iri}">\n'
            f'<Prefix name="any" IRI="{NS}"/>\n' + "\n".join(lines) + "</Ontology>"
        )

    def name(self, iri, field_type):
        if field_type in ("Iri", "AnnotationSubject", "AnnotationValue") or iri not in _KIND_OF_NAME:
            return f"<IRI>{iri}</IRI>"
        return self.entity(_KIND_OF_NAME[iri], iri)

    def entity(self, kind, iri):
        spellings = [f'IRI="{iri}"']
        if NS in iri:
            spellings += [f'IRI="{iri.replace(NS, "#")}"', f'abbreviatedIRI="{iri.replace(NS, "any:")}"']
        return f"<{kind} {self.random.choice(spellings)}/>"

    def literal(self, value):
        attribute = f'xml:lang="{value.language}"' if value.language else f'datatypeIRI="{value.datatype}"'
        return f"<Literal {attribute}>{escape(value.text)}</Literal>"

    def element(self, name, parts):
        attribute = ""
        if name.endswith("Cardinality"):
            attribute = f' cardinality="{parts.pop(0)}"'
        elif name in ("FacetRestriction", "BuiltInAtom"):
            iri = parts.pop(0).removeprefix("<IRI>").removesuffix("</IRI>")
            attribute = f" {'IRI' if name == 'BuiltInAtom' else 'facet'}={quoteattr(iri)}"
        inside = self.random.choice(["", "\n", "<!-- a comment -->"]).join(parts)
        return f"<{name}{attribute}>{inside}</{name}>" if name else inside


# `0` and `1` are the fields of the construct, `A` the annotations on it, `P` its kind of property.
_MANCHESTER = {
    "InverseOf": "inverse ({0})",
    "ComplementOf": "not {0}",
    "OneOf": "{{{0}}}",
    "SomeValuesFrom": "{0} some {1}",
    "AllValuesFrom": "{0} only {1}",
    "HasValue": "{0} value {1}",
    "HasSelf": "{0} Self",
    "MinCardinality": "{1} min {0} {2}",
    "MaxCardinality": "{1} max {0} {2}",
    "ExactCardinality": "{1} exactly {0} {2}",
    "DatatypeRestriction": "{0}[{1}]",
    "SubClassOf": "Class: {0} SubClassOf: {A} {1}",
    "EquivalentClasses": "EquivalentClasses: {A} {0}",
    "DisjointClasses": "DisjointClasses: {A} {0}",
    "DisjointUnion": "Class: {0} DisjointUnionOf: {A} {1}",
    "HasKey": "Class: {0} HasKey: {A} {2}, {1}",
    "SubPropertyOf": "{P}Property: {0} SubPropertyOf: {A} {1}",
    "SubPropertyChainOf": "ObjectProperty: {1} SubPropertyChain: {A} {0}",
    "EquivalentProperties": "EquivalentProperties: {A} {0}",
    "DisjointProperties": "DisjointProperties: {A} {0}",
    "PropertyDomain": "{P}Property: {0} Domain: {A} {1}",
    "PropertyRange": "{P}Property: {0} Range: {A} {1}",
    "DatatypeDefinition": "Datatype: {0} EquivalentTo: {A} {1}",
    "SameIndividual": "SameIndividual: {A} {0}",
    "DifferentIndividuals": "DifferentIndividuals: {A} {0}",
    "ClassAssertion": "Individual: {1} Types: {A} {0}",
    "PropertyAssertion": "Individual: {1} Facts: {A} {0} {2}",
    "NegativePropertyAssertion": "Individual: {1} Facts: {A} not {0} {2}",
    "Assertion": "Class: {1} Annotations: {A} {0} {2}",
}


class _Manchester(_Writer):
    def document(self, document):
        head = f"Prefix: any: <{NS}>\nOntology: <{document.iri}>\n{self.annotations(document.annotations)}\n"
        return head + "\n".join(self.statements(document))

    def annotations(self, annotations):
        items = [
            f"{self.annotations(nested)} {self.iri(name)} {self.part(value)}"
            for name, value, nested, _ in self.shuffled(annotations)
        ]
        return "Annotations: " + ",\n  ".join(items) if items else ""

    def axiom(self, axiom, annotations):
        notes = self.annotations(annotations)
        if isinstance(axiom, Declaration):
            return f"{axiom.kind.removeprefix('Named')}: {notes} {self.iri(axiom.entity)}"
        if isinstance(axiom, DLSafeRule):
            body, head = (", ".join(map(self.atom, self.shuffled(atoms))) for atoms in axiom[:2])
            return f"Rule: {notes} {body} -> {head}"
        if axiom.tag == "InverseObjectProperties":
            first, second = map(self.part, self.shuffled(axiom.operands))
            return f"ObjectProperty: {first} InverseOf: {notes} {second}"
        return self.construct(axiom, notes)

    def atom(self, atom):
        predicate = {"SameIndividualAtom": "SameAs", "DifferentIndividualsAtom": "DifferentFrom"}.get(
            atom.kind
        )
        return f"{predicate or self.part(atom.predicate)}({', '.join(map(self.part, atom.arguments))})"

    def part(self, node):
        if isinstance(node, str):
            return self.iri(node)
        if isinstance(node, int):
            return str(node)
        if isinstance(node, Literal):
            return node.text if node.datatype == XSD + "integer" else self.literal(node)
        if isinstance(node, Variable):
            return f"?{node.name}"
        if node.tag == "FacetRestriction":
            facets = {"minInclusive": ">=", "maxExclusive": "<", "length": "length "}
            return facets[node.facet.removeprefix(XSD)] + self.part(node.value)
        if node.tag.endswith(("IntersectionOf", "UnionOf")):
            word = " or " if node.tag.endswith("UnionOf") else " and "
            return f"({word.join(map(self.part, self.shuffled(node.operands)))})"
        return self.construct(node) if node.tag == "ObjectInverseOf" else f"({self.construct(node)})"

    def construct(self, node, notes=""):
        fields = [
            self.field(name, getattr(node, name), several) for name, _, several in fields_of(type(node))
        ]
        family = next((each for each in ("Object", "Data", "Annotation") if each in node.tag), "")
        name = node.tag if node.tag in _MANCHESTER else node.tag.replace(family, "")
        if name not in _MANCHESTER:
            return f"{family}Property: {fields[0]} Characteristics: {notes} {name.removesuffix('Property')}"
        return _MANCHESTER[name].format(*fields, A=notes, P=family)

    def field(self, name, value, several):
        if name == "chain":
            return " o ".join(map(self.part, value))
        return ", ".join(map(self.part, self.shuffled(value))) if several else self.part(value)
