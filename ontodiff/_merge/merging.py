"""The merge of one file: git's own if it is right, else one by structure if that is, else a conflict."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._merge.clashes import Clash, find_clashes
from ontodiff._merge.forms import merged_form, take_apart
from ontodiff._merge.markers import Style, marked, sides_of
from ontodiff._merge.meanings import Meanings
from ontodiff._merge.ordering import Ordering
from ontodiff._merge.parts import TangledError
from ontodiff._merge.syntaxes import syntax_named
from ontodiff._merge.versions import Sides, Version, differing, with_both_edits
from ontodiff._merge.weaving import Choice, Passage, Weaver, bare
from ontodiff._read.files import Shared

_UNPROVED = "the merged lines would not say exactly what the two sides say"


class Outcome(NamedTuple):
    """A merged file, which has markers unless it is clean."""

    data: bytes
    is_clean: bool
    remarks: tuple[str, ...] = ()
    """Why it has conflicts, or why it was merged by lines alone."""


def merge(files: Sides[bytes], name: str, by_lines: Outcome, style: Style) -> Outcome:
    """`by_lines` is git's own merge of the files, which stands if they cannot be read."""
    try:
        text, form = take_apart(files.base)
        first, second = sides_of(text) if "<<<<<<<" in text else (text, text)
        if first == second:
            return _Merge(files, name, style).outcome(by_lines)
        # Git has merged several merge bases into this one, and they clash. Neither may decide the result.
        bases = (files._replace(base=form.encode(base)) for base in (first, second))
        one, other = (_Merge(each, name, style).outcome(by_lines) for each in bases)
        if one == other:
            return one
        return by_lines._replace(remarks=() if by_lines.is_clean else ("the merge bases disagree",))
    except (OntodiffError, UnicodeError) as error:
        return by_lines._replace(remarks=(f"merged by lines alone, since a version cannot be read: {error}",))


class _Merge:
    """Three versions that could be read, and the clashes between them."""

    def __init__(self, files: Sides[bytes], name: str, style: Style) -> None:
        shared = Shared()
        self._read: Callable[[bytes], Version] = lambda data: Version(data, name, shared)
        self._style = style
        self._versions = Sides(*map(self._read, files))
        self._clashes: list[Clash] = find_clashes(self._versions)
        texts, forms = zip(*map(take_apart, files), strict=True)
        self._texts: Sides[str] = Sides(*texts)
        self._form = merged_form(*forms) if files.base else forms[1]

    def outcome(self, by_lines: Outcome) -> Outcome:
        if by_lines.is_clean and self._is_proved(by_lines.data, by_lines.data):
            return by_lines
        try:
            return self._by_structure()
        except TangledError as error:
            remarks = (*(clash.reason for clash in self._clashes), str(error))
        if not by_lines.is_clean:
            return by_lines._replace(remarks=remarks)
        # Git saw no conflict, so each change that it would make to our side is offered as one.
        texts = self._texts._replace(theirs=take_apart(by_lines.data)[0])
        if texts.ours == texts.theirs:
            return by_lines
        text = marked([Passage(texts, (Choice(remarks[0], frozenset()),))], self._style)
        return Outcome(self._encoded(text), False, remarks)

    def _by_structure(self) -> Outcome:
        documents = [version.document for version in self._versions]
        if len({document.syntax for document in documents} - {""}) > 1:
            raise TangledError("the versions are in different syntaxes")
        syntax = syntax_named(self._versions.ours.document.syntax)
        units = Sides(*(syntax.units(text) if text else [] for text in self._texts))
        prefixes = {prefix: iri for document in documents for prefix, iri in document.prefixes.items()}
        meanings = Sides(*(Meanings(version, self._clashes) for version in self._versions))
        passages = list(Weaver(syntax, units, meanings, Ordering(syntax, units.ours, prefixes)).passages())
        ours, theirs = ("".join(passage.texts[side] for passage in passages) for side in (1, 2))
        if not (
            self._has_own_lines(ours + theirs) and self._is_proved(*map(self._form.encode, (ours, theirs)))
        ):
            raise TangledError(self._rebound_prefix() or _UNPROVED)
        if ours == theirs:
            return Outcome(self._form.encode(ours), True)
        reasons = dict.fromkeys(choice.reason for passage in passages for choice in passage.choices)
        return Outcome(self._encoded(marked(passages, self._style)), False, tuple(reasons))

    def _rebound_prefix(self) -> str | None:
        _, ours, theirs = (version.document.prefixes for version in self._versions)
        for prefix, namespace in ours.items():
            if theirs.get(prefix, namespace) != namespace:
                return f"the prefix '{prefix}:' stands for another namespace on each side"
        return None

    def _encoded(self, with_markers: str) -> bytes:
        ends_in_marker = with_markers.endswith(f"> {self._style.labels.theirs}\n")
        return (self._form._replace(ends_last_line=True) if ends_in_marker else self._form).encode(
            with_markers
        )

    def _has_own_lines(self, text: str) -> bool:
        own = set((self._texts.ours + self._texts.theirs).split("\n"))
        changed = set(text.split("\n")) - own
        return not changed or set(map(bare, changed)) <= set(map(bare, own))

    def _is_proved(self, for_ours: bytes, for_theirs: bytes) -> bool:
        """Given the file with every conflict decided for ours, and for theirs.

        Each statement must be as both sides' edits leave it, or as the winning side has it. A statement in
        a clash must be the latter. So a file without conflicts passes only if nothing clashes, and it is
        the base with exactly the edits of both sides.
        """
        if for_ours == for_theirs and self._clashes:
            return False
        try:
            first = self._read(for_ours).statements
            second = first if for_theirs == for_ours else self._read(for_theirs).statements
        except OntodiffError:
            return False
        _, ours, theirs = (version.statements for version in self._versions)
        disputed = {statement for clash in self._clashes for statement in clash.statements}
        for statement in differing(ours, theirs) | differing(ours, first) | differing(first, second):
            results = first.get(statement), second.get(statement)
            if results != (ours.get(statement), theirs.get(statement)) and (
                statement in disputed or {*results} != {with_both_edits(statement, self._versions)}
            ):
                return False
        return True
