"""Cuts an OBO file into stanzas and puts together what they say."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from operator import itemgetter
from typing import Any

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import AnnotationAssertion, EquivalentClasses, SubAnnotationPropertyOf
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal, ObjectSomeValuesFrom, operands
from ontodiff._model.input_warnings import InputWarning, WarningKind
from ontodiff._model.iris import LABEL, STANDARD_PREFIXES
from ontodiff._model.locations import FileId, Location
from ontodiff._read.syntaxes.constructs import MalformedError, build
from ontodiff._read.syntaxes.context import ReadContext
from ontodiff._read.syntaxes.obo import relations, vocabulary
from ontodiff._read.syntaxes.obo.clauses import UNCLOSED
from ontodiff._read.syntaxes.obo.header import Header
from ontodiff._read.syntaxes.obo.meanings import WARN, Meaning
from ontodiff._read.syntaxes.obo.names import Names, Naming
from ontodiff._read.syntaxes.obo.relations import OboRelations, Role
from ontodiff._read.syntaxes.obo.stanzas import Stanzas
from ontodiff._read.syntaxes.obo.truncation import sign_of_truncation
from ontodiff._read.syntaxes.statements import Statement, annotated, fill

STANZA_START = re.compile(r"\n[ \t]*+\[(?=\w++\])")
# A backslash that ends a line joins it to the next, unless that is plainly a line of its own.
_CONTINUATION = r"\\\n(?![\w-]++:|\[|\n|\Z)"
_CONTINUED_LINE = re.compile(rf"{_CONTINUATION}(?:[^\n\\]++|{_CONTINUATION}|\\.?)*+")
_MAX_WARNINGS = 20
_CONSEQUENCES: dict[WarningKind, str] = {
    "line-kept-as-text": "; the line is kept as text",
    "line-left-out": "; it is left out",
}


def read_obo(text: str, file: FileId, context: ReadContext) -> Document:
    """The document that an OBO text states.

    >>> document = read_obo("[Term]\\nid: ZOO:2\\nis_a: ZOO:1 ! animal\\n", FileId("zoo.obo"), ReadContext())
    >>> [(axiom.sub[-5:], axiom.sup[-5:], line) for axiom, line in document.logical.items()]
    [('ZOO_2', 'ZOO_1', 3)]
    """
    return Reader(file, context).read(text)


def split_stanzas(text: str) -> tuple[str, list[str]]:
    """What stands before the first stanza, after a line break of its own; and each without its bracket."""
    head, *texts = STANZA_START.split("\n" + text)
    return head, texts


class Reader:
    """Fills one document, from a whole text or from some of its stanzas."""

    def __init__(self, file: FileId, context: ReadContext) -> None:
        self.document = Document(file, syntax="obo")
        self._context = context
        self._layout = context.layout
        self._subjects: set[str] = set()
        self._warnings: list[InputWarning] = []
        self._definitions: dict[tuple[str, str], list[tuple[int, Meaning]]] = {}

    def read(self, text: str) -> Document:
        document = self.document
        if "\\\n" in text:
            text = _CONTINUED_LINE.sub(_joined, text)
            self._layout.is_divisible = False
        head, texts = split_stanzas(text)
        header = Header(head[1:], document, self._warn)
        stanzas = self.stanzas_under(header, texts)
        self._fill(header.statements(stanzas.names))
        self._fill(chain.from_iterable(self._statements(stanzas, texts, head.count("\n") + 1)))
        self._refuse_if_cut_short(text)
        self._fill(self._defining_axioms())
        self._view_definitions(header, stanzas)
        self._fill(_labels_of_vocabulary(document))
        self._report_warnings()
        # The labels are on line 1, which has to be in the header.
        if not head:
            self._layout.is_divisible = False
        return document

    def read_stanzas(
        self, header: Header, stanzas: Stanzas, runs: Iterable[tuple[list[str], int]]
    ) -> Document:
        """The document of some stanzas alone. Each run is adjacent stanzas, with the line of the first."""
        for texts, start in runs:
            self._fill(chain.from_iterable(self._statements(stanzas, texts, start)))
        self._fill(self._defining_axioms())
        self._view_definitions(header, stanzas)
        self._report_warnings()
        return self.document

    def _view_definitions(self, header: Header, stanzas: Stanzas) -> None:
        if view := header.value("logical-definition-view-relation"):
            _view_definitions_through(stanzas.names[view], self.document)
            # The repeated axioms are known only as they were before.
            if any(isinstance(axiom, EquivalentClasses) for axiom in self._layout.repeated):
                self._layout.is_divisible = False

    def _fill(self, statements: Iterable[tuple[int, Statement]]) -> None:
        self._layout.repeated |= fill(self.document, statements)

    def stanzas_under(self, header: Header, texts: list[str]) -> Stanzas:
        """The `Stanzas` to read with: an earlier version's, unless a line of it means something else here."""
        typedefs = [relations.read_typedef(text) for text in texts if text.startswith("Typedef]")]
        naming = Naming(
            header.value("ontology") or "TEMP",  # The OWL API calls an unnamed ontology so.
            {**STANDARD_PREFIXES, **self.document.prefixes},
            relations.aliases(typedefs),
        )
        # Of two stanzas for one id, the one whose role comes later in `Role` wins.
        typedefs.sort(key=lambda typedef: typedef.role.value)
        roles: dict[str, Role] = {naming.iri(typedef.identifier): typedef.role for typedef in typedefs}
        namespace = header.value("default-namespace")
        key = ("obo", naming.ontology, namespace)
        stanzas: Stanzas | None = self._context.memo.get(key)
        if stanzas is None or not (stanzas.roles.holds_under(roles) and stanzas.names.holds_under(naming)):
            stanzas = self._context.memo[key] = Stanzas(Names(naming), OboRelations(roles), namespace)
        stanzas.names.naming, stanzas.roles.declared = naming, roles
        return stanzas

    def _statements(
        self, stanzas: Stanzas, texts: list[str], start: int
    ) -> Iterator[Iterable[tuple[int, Statement]]]:
        for text in texts:
            try:
                subject, length, offsets, statements, deferred = stanzas[text]
            except MalformedError as error:
                hint = ": is the file cut short?" if text is texts[-1] else ""
                raise OntodiffError(f"{error}{hint}", self.document.file, start) from None
            if subject in self._subjects:
                self._layout.is_divisible = False
            self._subjects.add(subject)
            yield zip(map(start.__add__, offsets), statements, strict=True)
            for offset, meaning in deferred:
                action, first, second, _ = meaning
                if action is not WARN:
                    self._definitions.setdefault((subject, first), []).append((start + offset, meaning))
                else:
                    kind: WarningKind = "line-left-out" if offset else "unknown-stanza"
                    self._warn("line-kept-as-text" if second else kind, start + offset, first)
            start += length

    def _defining_axioms(self) -> Iterator[tuple[int, Statement]]:
        for (subject, connective), lines in self._definitions.items():
            definition = build(connective, [meaning[2] for _, meaning in lines])
            notes = chain.from_iterable(meaning[3] for _, meaning in lines)
            yield lines[0][0], annotated(EquivalentClasses(operands([subject, definition])), notes)

    def _refuse_if_cut_short(self, text: str) -> None:
        sign = sign_of_truncation(text)
        if sign or self._warnings:
            last = text.rstrip().count("\n") + 1
            for warning in self._warnings:
                if warning.location.line == last and (warning.cause in UNCLOSED or not text.endswith("\n")):
                    sign = warning.cause
            if sign:
                raise OntodiffError(f"{sign}: is the file cut short?", self.document.file, last)

    def _warn(self, kind: WarningKind, line: int, cause: str) -> None:
        message = cause + _CONSEQUENCES.get(kind, "")
        self._warnings.append(InputWarning(kind, Location(self.document.file, line), message, cause))

    def _report_warnings(self) -> None:
        warnings = sorted(self._warnings, key=lambda warning: (warning.location, warning.message))
        self.document.warnings += warnings[:_MAX_WARNINGS]
        if rest := len(warnings[_MAX_WARNINGS:]):
            place = Location(self.document.file)
            self.document.warnings.append(
                InputWarning("more-odd-lines", place, f"{rest} more lines are odd", extent=rest)
            )


def _joined(continued: re.Match[str]) -> str:
    """The continued line as one line, then empty lines so that the later ones keep their numbers."""
    return continued[0].replace("\\\n", "") + "\n" * continued[0].count("\n")


def _view_definitions_through(relation: str, document: Document) -> None:
    """Rewrites each logical definition to describe what the class has as a value of the relation.

    The header tag `logical-definition-view-relation` asks for this.
    """
    for axiom in [axiom for axiom in document.logical if isinstance(axiom, EquivalentClasses)]:
        named, *described = axiom.operands
        if isinstance(named, str) and described and not isinstance(described[0], str):
            members: list[Any] = [named, *(ObjectSomeValuesFrom(relation, part) for part in described)]
            line, notes = document.logical.pop(axiom), document.axiom_annotations.pop(axiom, ())
            document.add(EquivalentClasses(operands(members)), line, notes)


def _labels_of_vocabulary(document: Document) -> Iterator[tuple[int, Statement]]:
    notes = chain(document.annotations, *set(document.axiom_annotations.values()))
    used = set(map(itemgetter(0), chain(document.assertions, notes)))
    used.update(axiom.sup for axiom in document.other if type(axiom) is SubAnnotationPropertyOf)
    for iri, label in vocabulary.LABELS.items():
        if iri in used:
            yield 1, AnnotationAssertion(LABEL, iri, Literal(label))
