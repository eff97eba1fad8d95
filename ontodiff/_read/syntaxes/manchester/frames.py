"""Parses the frames of Manchester syntax, and the sections in them, into axioms."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

from ontodiff._model.axioms import AnnotationAssertion, Declaration
from ontodiff._model.expressions import Literal
from ontodiff._read.syntaxes.constructs import Group, build
from ontodiff._read.syntaxes.manchester.expressions import Expressions
from ontodiff._read.syntaxes.manchester.rules import read_rule
from ontodiff._read.syntaxes.manchester.tokens import END, FRAMES, KEYWORDS, is_name
from ontodiff._read.syntaxes.statements import Statement, annotated

Section: TypeAlias = Callable[[Any], Any]
"""Reads one item of a section, and gives its axiom about the subject of the frame."""

CHARACTERISTICS = {
    name.lower(): f"{name}ObjectProperty"
    for name in (
        *("Functional", "InverseFunctional", "Reflexive", "Irreflexive"),
        *("Symmetric", "Asymmetric", "Transitive"),
    )
}


class Frames:
    """Reads frames, and the axioms that stand outside any, from tokens."""

    def __init__(self, parser: Expressions) -> None:
        self._parser = parser
        self._tokens = parser.tokens
        self.sections = self._sections()
        self._standalone: dict[str, Callable[[], Any]] = {
            "EquivalentClasses:": lambda: build("EquivalentClasses", parser.listed(parser.description)),
            "DisjointClasses:": lambda: build("DisjointClasses", parser.listed(parser.description)),
            "SameIndividual:": lambda: build("SameIndividual", parser.listed(parser.individual)),
            "DifferentIndividuals:": lambda: build("DifferentIndividuals", parser.listed(parser.individual)),
            "EquivalentProperties:": partial(self._property_set, "Equivalent"),
            "DisjointProperties:": partial(self._property_set, "Disjoint"),
            "Rule:": partial(read_rule, parser),
        }

    def statements(self) -> Iterator[tuple[int, Statement]]:
        """The statements of all frames, each with its line.

        The OWL API writes axioms such as `DisjointClasses:` inside a frame, so they do not end one.
        """
        tokens, parser = self._tokens, self._parser
        kind, subject = "", None
        while (keyword := tokens.next) != END:
            if keyword in FRAMES:
                tokens.take()
                notes, line, kind = parser.annotations(), tokens.line, FRAMES[keyword]
                subject = self.subject(kind)
                if isinstance(subject, str):
                    yield line, annotated(Declaration(kind, subject), notes)
            elif keyword in self._standalone:
                line = tokens.line
                tokens.take()
                notes = parser.annotations()
                yield line, annotated(self._standalone[keyword](), notes)
            elif keyword in self.sections.get(kind, ()):
                tokens.take()
                if tokens.next == "Annotations:" or tokens.next not in KEYWORDS:
                    yield from self.items(self.sections[kind][keyword], subject)
            else:
                raise tokens.unexpected(f"a section of this {kind} or a new frame" if kind else "a frame")

    def subject(self, kind: str) -> Any:
        """Reads the subject of a frame.

        The OWL API also heads a frame with an expression, for an axiom that has no name on its left.
        """
        parser = self._parser
        if kind == "Class":
            return parser.description()
        if kind == "ObjectProperty":
            return parser.property()
        return parser.individual() if kind == "NamedIndividual" else parser.entity(kind)

    def items(self, section: Section, subject: Any) -> Iterator[tuple[int, Statement]]:
        while True:
            notes, line = self._parser.annotations(), self._tokens.line
            yield line, annotated(section(subject), notes)
            if not self._tokens.accept(","):
                return

    def _sections(self) -> dict[str, dict[str, Section]]:
        parser = self._parser
        description, role, individual = parser.description, parser.property, parser.individual
        data_property, any_name = partial(parser.entity, "DataProperty"), partial(parser.entity, "Class")
        annotation_property = partial(parser.entity, "AnnotationProperty")
        sections: dict[str, dict[str, Section]] = {
            "Class": {
                "SubClassOf:": _subject_first("SubClassOf", description),
                "SuperClassOf:": _subject_last("SubClassOf", description),
                "EquivalentTo:": _subject_first("EquivalentClasses", description),
                "DisjointWith:": _subject_first("DisjointClasses", description),
                "DisjointUnionOf:": lambda whole: build(
                    "DisjointUnion", [whole, *parser.listed(description)]
                ),
                "HasKey:": self._key,
                "Individuals:": _subject_first("ClassAssertion", individual),
            },
            "ObjectProperty": {
                **self._property_sections("Object", role, description),
                "InverseOf:": _subject_first("InverseObjectProperties", role),
                "SubPropertyChain:": _subject_last("SubObjectPropertyOf", self.chain),
            },
            "DataProperty": self._property_sections("Data", data_property, parser.data_range),
            "AnnotationProperty": {
                "SubPropertyOf:": _subject_first("SubAnnotationPropertyOf", annotation_property),
                "Domain:": _subject_first("AnnotationPropertyDomain", any_name),
                "Range:": _subject_first("AnnotationPropertyRange", any_name),
            },
            "NamedIndividual": {
                "Types:": _subject_last("ClassAssertion", description),
                "SameAs:": _subject_first("SameIndividual", individual),
                "DifferentFrom:": _subject_first("DifferentIndividuals", individual),
                "Facts:": self._fact,
            },
            "Datatype": {"EquivalentTo:": _subject_first("DatatypeDefinition", parser.data_range)},
        }
        return {kind: {"Annotations:": self._assertion, **own} for kind, own in sections.items()}

    def _property_sections(
        self, family: str, read_property: Callable[[], Any], read_range: Callable[[], Any]
    ) -> dict[str, Section]:
        return {
            "Domain:": _subject_first(f"{family}PropertyDomain", self._parser.description),
            "Range:": _subject_first(f"{family}PropertyRange", read_range),
            "SubPropertyOf:": _subject_first(f"Sub{family}PropertyOf", read_property),
            "SuperPropertyOf:": _subject_last(f"Sub{family}PropertyOf", read_property),
            "EquivalentTo:": _subject_first(f"Equivalent{family}Properties", read_property),
            "DisjointWith:": _subject_first(f"Disjoint{family}Properties", read_property),
            "Characteristics:": partial(self._characteristic, family),
        }

    def chain(self) -> Group:
        return Group("ObjectPropertyChain", self._parser.listed(self._parser.property, "o"))

    def _assertion(self, subject: Any) -> Any:
        name, value = self._parser.entity("AnnotationProperty"), self._parser.value()
        if isinstance(subject, str):
            return AnnotationAssertion(name, subject, value)
        return build("AnnotationAssertion", [name, subject, value])

    def _characteristic(self, family: str, subject: Any) -> Any:
        if self._tokens.next.lower() not in CHARACTERISTICS:
            raise self._tokens.unexpected("a characteristic, such as Functional")
        return characteristic(self._tokens.take(), family, subject)

    def _fact(self, subject: Any) -> Any:
        negative = "Negative" if self._tokens.accept("not") else ""
        name, value = self._parser.property(), self._parser.value()
        family = "Data" if isinstance(value, Literal) else "Object"
        return build(f"{negative}{family}PropertyAssertion", [name, subject, value])

    def _key(self, subject: Any) -> Any:
        by_family: dict[str, list[Any]] = {"Object": [], "Data": []}
        while True:
            by_family[self._parser.family_of(self._tokens.next) or "Object"].append(self._parser.property())
            if not (self._tokens.accept(",") or is_name(self._tokens.next)):
                return build("HasKey", [subject, *(Group("", members) for members in by_family.values())])

    def _property_set(self, relation: str) -> Any:
        families = set()

        def member() -> Any:
            families.add(self._parser.family_of(self._tokens.next))
            return self._parser.property()

        members = self._parser.listed(member)
        return build(f"{relation}{'Data' if families - {None} == {'Data'} else 'Object'}Properties", members)


def characteristic(word: str, family: str, subject: Any) -> Any:
    """The axiom that gives a property a characteristic.

    OWL 2 lets a data property be only functional; any other characteristic is kept all the same.
    """
    if family == "Data" and word.lower() == "functional":
        return build("FunctionalDataProperty", [subject])
    return build(CHARACTERISTICS[word.lower()], [subject])


def _subject_first(construct: str, read: Callable[[], Any]) -> Section:
    return lambda subject: build(construct, [subject, read()])


def _subject_last(construct: str, read: Callable[[], Any]) -> Section:
    return lambda subject: build(construct, [read(), subject])
