"""Turns one stanza into statements."""

from __future__ import annotations

from typing import Any, NamedTuple

from ontodiff._model.axioms import AnnotationAssertion, Declaration, SubClassOf
from ontodiff._model.expressions import Literal
from ontodiff._read.syntaxes.constructs import Annotated, MalformedError, excerpt
from ontodiff._read.syntaxes.obo import vocabulary
from ontodiff._read.syntaxes.obo.meanings import (
    ANNOTATE,
    DEFINE,
    IDENTIFY,
    STATE,
    SUBCLASS,
    WARN,
    Meaning,
    Meanings,
)
from ontodiff._read.syntaxes.obo.names import Names
from ontodiff._read.syntaxes.obo.relations import OboRelations, Role, read_typedef
from ontodiff._read.syntaxes.statements import Statement, new_tuple

_KIND_OF_STANZA = {"Term": "Class", "Typedef": "ObjectProperty", "Instance": "NamedIndividual"}


class Stanza(NamedTuple):
    """What one stanza states.

    Lines are counted from the stanza's first, so it may be used again wherever it has moved to.
    """

    subject: str
    length: int
    offsets: list[int]
    statements: list[Statement]
    deferred: list[tuple[int, Meaning]]
    """Warnings, and operands of definitions, which may be spread over several stanzas of one id."""


class Stanzas(dict[str, Stanza]):
    """From the text of a stanza, without its opening bracket, to what it says."""

    def __init__(self, names: Names, roles: OboRelations, default_namespace: str | None) -> None:
        self.names = names
        self.roles = roles
        self.default_namespace = default_namespace
        self._namespace = Literal(default_namespace) if default_namespace else None
        kinds = (*_KIND_OF_STANZA.values(), "AnnotationProperty", "")
        self._meanings = {kind: Meanings(kind, names, roles) for kind in kinds}

    def __missing__(self, text: str) -> Stanza:
        lines = text.split("\n")
        title = lines.pop(0).partition("]")[0]
        kind = _KIND_OF_STANZA.get(title, "")
        if (
            kind == "ObjectProperty"
            and self.roles[self.names[read_typedef(text).identifier]] is Role.METADATA
        ):
            kind = "AnnotationProperty"
        stanza = self[text] = self._read(kind, list(map(self._meanings[kind].__getitem__, lines)))
        if not kind:
            message = f"the tags of a stanza of the unknown type {excerpt(title)} are kept as annotations"
            stanza.deferred.append((0, (WARN, message, None, frozenset())))
        elif title == "Typedef":
            self._add_shorthand(stanza, read_typedef(text).identifier)
        return stanza

    def _read(self, kind: str, meanings: list[Meaning]) -> Stanza:
        identities = [meaning[1] for meaning in meanings if meaning[0] is IDENTIFY]
        if len(set(identities)) != 1:
            raise MalformedError("this stanza has two ids" if identities else "this stanza has no id")
        subject = identities[0]
        offsets: list[int] = []
        statements: list[Statement] = []
        deferred: list[tuple[int, Meaning]] = []
        namespace = self._namespace
        axiom: Any
        for offset, (action, first, second, notes) in enumerate(meanings, 1):
            if action is ANNOTATE:
                axiom = new_tuple(AnnotationAssertion, (first, subject, second, "AnnotationAssertion"))
                if first is vocabulary.NAMESPACE:
                    namespace = None
            elif action is SUBCLASS:
                axiom = new_tuple(SubClassOf, (subject, first, "SubClassOf"))
            elif action is IDENTIFY:
                axiom = new_tuple(
                    AnnotationAssertion, (vocabulary.ID, subject, second, "AnnotationAssertion")
                )
                id_offset = offset
            elif action is STATE:
                axiom, *more = first(subject)
                offsets += [offset] * len(more)
                statements += more
            else:
                if action is DEFINE or action is WARN:
                    deferred.append((offset, meanings[offset - 1]))
                if action is not WARN or not second:
                    continue
                axiom = AnnotationAssertion(second[0], subject, second[1])
            offsets.append(offset)
            statements.append(new_tuple(Annotated, (axiom, notes)) if notes else axiom)
        if kind:
            offsets.append(id_offset)
            statements.append(new_tuple(Declaration, (kind, subject, "Declaration")))
        if namespace:
            offsets.append(id_offset)
            statements.append(
                new_tuple(
                    AnnotationAssertion, (vocabulary.NAMESPACE, subject, namespace, "AnnotationAssertion")
                )
            )
        return Stanza(subject, len(meanings) + 1, offsets, statements, deferred)

    def _add_shorthand(self, stanza: Stanza, identifier: str) -> None:
        if ":" not in identifier and identifier in self.names.naming.aliases:
            stanza.offsets.append(stanza.offsets[-1])  # The last offset is that of the id.
            stanza.statements.append(
                AnnotationAssertion(vocabulary.SHORTHAND, stanza.subject, Literal(identifier))
            )
