"""The tags that become annotations. They mean the same in every kind of stanza."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias

from ontodiff._model.axioms import Annotation, AnnotationValue
from ontodiff._model.expressions import Literal, literal, operands
from ontodiff._model.iris import LABEL, STRING
from ontodiff._read.syntaxes.constructs import MalformedError
from ontodiff._read.syntaxes.obo import clauses, vocabulary
from ontodiff._read.syntaxes.obo.clauses import Qualifiers, Xref
from ontodiff._read.syntaxes.obo.names import Names
from ontodiff._read.syntaxes.obo.vocabulary import PROPERTY_OF_TAG, SYNONYM_OF_SCOPE
from ontodiff._read.syntaxes.statements import new_tuple

Notes: TypeAlias = frozenset[Annotation]
Said: TypeAlias = tuple[str, AnnotationValue, Notes]
"""What a line says of its stanza: a property, its value, and the annotations on saying so."""

NO_NOTES: Notes = frozenset()

_BOOLEAN_TAGS = (
    "builtin",
    "is_anonymous",
    "is_anti_symmetric",
    "is_asymmetric",
    "is_class_level",
    "is_cyclic",
    "is_functional",
    "is_inverse_functional",
    "is_metadata_tag",
    "is_obsolete",
    "is_reflexive",
    "is_symmetric",
    "is_transitive",
)


class Annotator:
    """Reads the value of a tag as an annotation."""

    def __init__(self, names: Names) -> None:
        self._names = names
        # What follows the quoted text of a synonym or a definition repeats all through a file.
        self._sources: dict[tuple[str, str], tuple[str, Notes]] = {}
        self.readers: dict[str, Callable[[str, str], Said]] = {
            **dict.fromkeys(("name", "comment", "namespace", "created_by", "creation_date"), self._text),
            **dict.fromkeys(_BOOLEAN_TAGS, self._boolean),
            **dict.fromkeys(("subset", "replaced_by", "consider"), self._reference),
            **dict.fromkeys(("xref", "xref_analog", "xref_unk", "xref_unknown"), self._xref),
            **dict.fromkeys(("def", "synonym", "expand_expression_to", "expand_assertion_to"), self._quoted),
            **dict.fromkeys((f"{scope.lower()}_synonym" for scope in SYNONYM_OF_SCOPE), self._quoted),
            "property_value": self._property_value,
        }

    def read(self, tag: str, value: str) -> Said:
        return self.readers.get(tag, self._text)(tag, value)

    def notes(self, qualifiers: Qualifiers) -> Notes:
        if not qualifiers:
            return NO_NOTES
        return frozenset(
            Annotation(self._names[key] if ":" in key else PROPERTY_OF_TAG[key], Literal(text))
            for key, text in qualifiers
        )

    def _text(self, tag: str, value: str) -> Said:
        text, qualifiers = clauses.text(value)
        notes = self.notes(qualifiers) if qualifiers else NO_NOTES
        return PROPERTY_OF_TAG[tag], new_tuple(Literal, (text, STRING, "")), notes

    def _boolean(self, tag: str, value: str) -> Said:
        text, qualifiers = clauses.text(value)
        if text.lower() not in vocabulary.BOOLEANS:
            raise MalformedError("expected true or false")
        return PROPERTY_OF_TAG[tag], vocabulary.BOOLEANS[text.lower()], self.notes(qualifiers)

    def _reference(self, tag: str, value: str) -> Said:
        (identifier,), qualifiers = clauses.identifiers(value, 1)
        return PROPERTY_OF_TAG[tag], self._names[identifier], self.notes(qualifiers)

    def _xref(self, _tag: str, value: str) -> Said:
        if value and not clauses.needs_care(value):
            return vocabulary.XREF, new_tuple(Literal, (value, STRING, "")), NO_NOTES
        xref = clauses.xref(value)
        return vocabulary.XREF, Literal(xref.target), self._on_xref(xref)

    def _on_xref(self, xref: Xref) -> Notes:
        notes = self.notes(xref.qualifiers)
        return notes | {Annotation(LABEL, Literal(xref.description))} if xref.description else notes

    def _quoted(self, tag: str, value: str) -> Said:
        text, rest = clauses.quoted(value)
        source = self._sources.get((tag, rest))
        if source is None:
            source = self._sources[tag, rest] = self._source(tag, rest)
        return source[0], new_tuple(Literal, (text, STRING, "")), source[1]

    def _source(self, tag: str, rest: str) -> tuple[str, Notes]:
        words, xrefs, qualifiers = clauses.sourced(rest)
        notes = [*self.notes(qualifiers), *self._citations(xrefs)]
        name = PROPERTY_OF_TAG[tag]
        if tag.endswith("synonym"):
            scope = words.pop(0) if words and words[0] in SYNONYM_OF_SCOPE else tag.partition("_")[0].upper()
            name = SYNONYM_OF_SCOPE.get(scope, SYNONYM_OF_SCOPE["RELATED"])
            if words:
                notes.append(Annotation(vocabulary.SYNONYM_TYPE, self._names[words.pop()]))
        if words:
            raise MalformedError("there are stray words after the quoted text")
        return name, frozenset(notes)

    def _citations(self, xrefs: Iterable[Xref]) -> Iterable[Annotation]:
        for xref in xrefs:
            nested = self._on_xref(xref)
            yield Annotation(vocabulary.XREF, Literal(xref.target), operands(nested) if nested else ())

    def _property_value(self, _tag: str, value: str) -> Said:
        words, qualifiers = clauses.words(value)
        if len(words) not in (2, 3):
            raise MalformedError("expected a property and its value")
        target: AnnotationValue
        if len(words) == 3:
            target = literal(words[1].text, self._names[words[2].text])
        else:
            target = Literal(words[1].text) if words[1].quoted else self._names[words[1].text]
        return self._names[words[0].text], target, self.notes(qualifiers)
