"""The parser of functional syntax.

It is fed line by line and keeps the open brackets on a stack of its own, so it needs no recursion, knows
the line of everything, and can pass over a line that it has read before in another version.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Annotation
from ontodiff._model.document import Document
from ontodiff._model.iris import STANDARD_PREFIXES
from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.syntaxes.constructs import (
    AXIOM_TYPES,
    Annotated,
    Group,
    MalformedError,
    build,
    excerpt,
    too_deep,
)
from ontodiff._read.syntaxes.context import ReadContext
from ontodiff._read.syntaxes.functional.shortcuts import Shortcuts
from ontodiff._read.syntaxes.functional.terms import NAME, STRING_BODY, Terms
from ontodiff._read.syntaxes.statements import Statement, fill

_GAP = r"(?:\s++|#[^\n]*+)*+"
_PREFIX = re.compile(rf"{_GAP}Prefix{_GAP}\({_GAP}([^\s:=()]*+):{_GAP}={_GAP}<([^>\n]*+)>{_GAP}\)")
_ONTOLOGY = re.compile(rf"{_GAP}(Ontology{_GAP}\()?")
_SUFFIX = rf"@[-A-Za-z0-9]++|\^\^\s*+{NAME}"
# A string that is still open at the end of the line is a token too, and so is any stray character.
_tokens = re.compile(
    rf"""[A-Za-z]++\s*+\(|\)|{NAME}|"{STRING_BODY}(?:"(?:\s*+(?:{_SUFFIX}))?|\\?\Z)|#.*|\S""", re.DOTALL
).findall
_whole_string = re.compile(rf""""({STRING_BODY})"\s*+(.*)""", re.DOTALL).match
_ends_string = re.compile(rf"""{STRING_BODY}"(?:\s*+(?:{_SUFFIX}))?""").match


class Memo:
    """What the lines of an earlier version of the same ontology stood for."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        self.terms = Terms(prefixes)
        self.shortcuts = Shortcuts(self.terms)
        self.lines: dict[str, Statement] = {}


def read_functional(text: str, file: FileId, context: ReadContext) -> Document:
    """The document that a text in functional syntax states.

    >>> text = "Prefix(:=<urn:zoo:>)\\nOntology(\\nSubClassOf(:Cat :Animal)\\n)"
    >>> read_functional(text, FileId("zoo.ofn"), ReadContext()).logical
    {SubClassOf(sub='urn:zoo:Cat', sup='urn:zoo:Animal', tag='SubClassOf'): 3}
    """
    document = Document(file, syntax="functional")
    start = read_prefixes(text, document)
    lines = text.split("\n")
    first = text.count("\n", 0, start)
    lines[: first + 1] = [lines[first][start - text.rfind("\n", 0, start) - 1 :]]
    parser = Parser(
        document, _memo_for(document, lines[0], context), enumerate(lines, first + 1), context.layout.unbroken
    )
    try:
        context.layout.repeated |= fill(document, parser.statements())
    except MalformedError as error:
        raise OntodiffError(str(error), file, parser.line) from None
    return document


def read_prefixes(text: str, document: Document) -> int:
    """Adds the declared prefixes to the document, and returns the offset after `Ontology(`."""
    position = 0
    while found := _PREFIX.match(text, position):
        document.prefixes[found[1]] = found[2]
        position = found.end()
    found = _ONTOLOGY.match(text, position)
    assert found
    if not found[1]:
        rest = text[found.end() : found.end() + 80].partition("\n")[0]
        seen = excerpt(rest) if rest else "the end of the file"
        line = text.count("\n", 0, found.end()) + 1
        raise OntodiffError(
            f"expected Prefix(name:=<IRI>) or Ontology(...), found {seen}", document.file, line
        )
    return found.end()


def _memo_for(document: Document, opening: str, context: ReadContext) -> Memo:
    prefixes = {**STANDARD_PREFIXES, **document.prefixes}
    key = ("functional", *opening.split(maxsplit=1)[:1])  # That word is usually the ontology IRI.
    memo: Memo | None = context.memo.get(key)
    if memo is None or not memo.terms.holds_under(prefixes):
        memo = context.memo[key] = Memo(prefixes)
    memo.terms.prefixes = prefixes
    return memo


class Parser:
    """Turns lines into statements, starting after `Ontology(` or between two axioms.

    It adds to `unbroken` as `Layout` describes it.
    """

    def __init__(
        self,
        document: Document,
        memo: Memo,
        lines: Iterator[tuple[int, str]],
        unbroken: list[range],
        in_header: bool = True,
    ) -> None:
        self._unbroken = unbroken
        self.line = 0
        self._document = document
        self._memo = memo
        self._lines = lines
        # The constructs that are open, outermost first: name, parts so far, and line.
        self._open: list[tuple[str, list[Any], int]] = [("Ontology", [], 0)]
        self._keyword: tuple[str, int] | None = None  # A keyword whose bracket is on a later line.
        self._in_header = in_header

    def statements(self) -> Iterator[tuple[int, Statement]]:
        known, shortcut = self._memo.lines, self._memo.shortcuts.statement
        between_axioms = not self._in_header
        begun = 1
        for number, line in self._lines:
            if not line or line[0] == "#":
                continue
            if between_axioms and (statement := known.get(line)):
                yield number, statement
                continue
            self.line = number
            if between_axioms and (statement := shortcut(line)):
                known[line] = statement
                yield number, statement
                continue
            items = self._parse(line)
            statements = [item for item in items if self._is_statement(*item)]
            began_between = between_axioms
            begun = number if began_between else begun
            between_axioms = len(self._open) == 1 and not (self._keyword or self._in_header)
            if between_axioms and self.line > begun:
                self._unbroken.append(range(begun + 1, self.line + 1))
            elif began_between and between_axioms and len(items) == len(statements) == 1:
                known[line] = statements[0][1]
            yield from statements
        if self._open:
            name, _, opened = self._open[min(1, len(self._open) - 1)]
            self.line = opened or number - (not line)
            raise MalformedError(f"the file ends before {name}( is closed: is it cut short?")
        self._unbroken.append(range(begun + 1, number + 1))

    def _parse(self, line: str) -> list[tuple[int, Any]]:
        """The direct parts of the ontology that end on this line, each with the line on which it began."""
        items: list[tuple[int, Any]] = []
        opened, terms = self._open, self._memo.terms
        tokens = _tokens(line)
        for token in tokens:
            if token[0] == "#":
                continue
            if not opened or (self._keyword and token != "("):
                raise self._misplaced(token)
            began = self.line
            if token == ")":
                name, parts, began = opened.pop()
                if not opened:
                    continue
                current, self.line = self.line, began  # An error is reported where the construct opens.
                part = build(name, parts)
                self.line = current
            elif token[0] == '"':
                part = self._literal(token, tokens)
            elif token[-1] == "(" and token[0] != "<":
                if len(opened) > limits.MAX_NESTING:
                    raise too_deep()
                name, began = self._keyword or (token[:-1].rstrip(), began)
                self._keyword = None
                opened.append((name, [], began))
                continue
            elif token.isalpha():
                self._keyword = token, began
                continue
            else:
                part = terms[token]
            if len(opened) > 1:
                opened[-1][1].append(part)
            else:
                items.append((began, part))
        return items

    def _literal(self, token: str, tokens: list[str]) -> Any:
        """The literal that starts with this token.

        A string may run over several lines; the tokens that follow it there are added to `tokens`.
        """
        found = _whole_string(token)
        if not found:
            pieces = [token]
            for number, line in self._lines:
                if end := _ends_string(line):
                    self.line = number
                    tokens.extend(_tokens(line, end.end()))
                    found = _whole_string("\n".join([*pieces, end[0]]))
                    break
                pieces.append(line)
        if not found:
            raise MalformedError("a quoted text is never closed: is the file cut short?")
        return self._memo.terms.literal(found[1], found[2])

    def _misplaced(self, token: str) -> MalformedError:
        if self._keyword is None:
            return MalformedError(f"{excerpt(token)} follows the bracket that closes the ontology")
        word, self.line = self._keyword
        return MalformedError(f"{excerpt(word)} is neither an IRI nor a prefixed name")

    def _is_statement(self, line: int, item: Any) -> bool:
        """Whether the item is an axiom. What else may stand directly in the ontology goes into its header."""
        document, kind = self._document, type(item)
        if kind is str and self._in_header and document.version_iri is None:
            if document.iri is None:
                document.iri = item
            else:
                document.version_iri = item
            return False
        self._in_header = False
        if kind is Annotated or kind in AXIOM_TYPES:
            return True
        if kind is Annotation:
            document.annotations.add(item)
        elif kind is Group and item.name == "Import" and list(map(type, item.members)) == [str]:
            document.imports.append(item.members[0])
        else:
            self.line = line
            raise MalformedError("expected an axiom")
        return False
