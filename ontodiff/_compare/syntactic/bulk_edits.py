"""Finds the same edit made to the annotations of many terms, so that it can be reported once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ontodiff._compare.findings import Change, Finding
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.confusables import appearance, without_spacing
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LANG_STRING, STRING

FEWEST_TERMS = 5
"""Fewer edits than this are read as quickly as a line that counts them."""
IRI = "IRI"
"""Stands for the datatype of a value that is no literal."""


class Respelling(NamedTuple):
    """How a value is written anew. Each pair is before and after, and None where nothing differs."""

    property: tuple[str, str] | None = None
    language: tuple[str, str] | None = None
    datatype: tuple[str, str] | None = None
    text: str = ""
    """Empty, or what differs in texts that look the same: "white space" or "characters"."""
    tag: str = "Respelling"


class Translation(NamedTuple):
    """Values in a language that the property has in only one of the versions."""

    change: Change
    property: str
    language: str
    tag: str = "Translation"


class SameEdit(NamedTuple):
    """One value that many terms got or lost, or that gave way to one other."""

    property: str
    before: AnnotationValue | None
    after: AnnotationValue | None
    tag: str = "SameEdit"


class BulkEdit(NamedTuple):
    """One edit that was made to many terms.

    `edits` has one finding for each value, under the property that the value has now.
    """

    how: Respelling | Translation | SameEdit
    edits: tuple[Finding, ...]

    @property
    def terms(self) -> int:
        return len({edit.left or edit.axiom for edit in self.edits})


def find_bulk_edits(
    edits: Sequence[Finding], is_whole_language: Callable[[Translation, Sequence[Finding]], bool]
) -> tuple[list[BulkEdit], list[Finding]]:
    """The bulk edits, and the other edits. Among those, two values that look the same are one change."""
    bulk_edits: list[BulkEdit] = []
    rest: list[Finding] = []
    taken: set[Finding] = set()
    for how, pairs in _respellings(edits).items():
        bulk_edit = BulkEdit(
            how, tuple(come._replace(change="changed", before=gone.before) for gone, come in pairs)
        )
        if bulk_edit.terms >= FEWEST_TERMS:
            bulk_edits.append(bulk_edit)
        elif how.property is None:
            rest += bulk_edit.edits
        else:
            continue
        taken.update(half for pair in pairs for half in pair)
    groups: dict[Translation | SameEdit, list[Finding]] = {}
    for edit in edits:
        left_over = [half for half in _halves(edit) if half not in taken]
        for each in [edit] if len(left_over) == 2 else left_over:
            (groups.setdefault(key, []) if (key := _repeated(each)) else rest).append(each)
    for key, members in groups.items():
        bulk_edit = BulkEdit(key, tuple(members))
        if bulk_edit.terms >= FEWEST_TERMS and (isinstance(key, SameEdit) or is_whole_language(key, members)):
            bulk_edits.append(bulk_edit)
        else:
            rest += members
    return sorted(bulk_edits, key=lambda bulk_edit: (-len(bulk_edit.edits), repr(bulk_edit.how))), rest


def _halves(edit: Finding) -> list[Finding]:
    if edit.change != "changed":
        return [edit]
    return [edit._replace(change="removed", after=None), edit._replace(change="added", before=None)]


def _respellings(edits: Sequence[Finding]) -> dict[Respelling, list[tuple[Finding, Finding]]]:
    """Pairs each value that went from a term with the closest that came to it and reads the same."""
    alike: dict[tuple[object, ...], tuple[list[Finding], list[Finding]]] = {}
    for half in (half for edit in edits for half in _halves(edit)):
        key = (half.left, half.axiom, appearance(_literal(half).text))
        alike.setdefault(key, ([], []))[half.change == "added"].append(half)
    found: dict[Respelling, list[tuple[Finding, Finding]]] = {}
    for gone, come in alike.values():
        for how, pair in _best_pairs(gone, come):
            found.setdefault(how, []).append(pair)
    return found


def _best_pairs(
    gone: list[Finding], come: list[Finding]
) -> Iterator[tuple[Respelling, tuple[Finding, Finding]]]:
    options = [(_respelling(*pair), pair) for pair in product(gone, come)]
    paired: set[Finding] = set()
    for how, pair in sorted(options, key=lambda option: tuple(map(bool, option[0]))):
        if paired.isdisjoint(pair):
            paired.update(pair)
            yield how, pair


def _respelling(gone: Finding, come: Finding) -> Respelling:
    was, now = _literal(gone), _literal(come)
    datatypes = (STRING if each.datatype == LANG_STRING else each.datatype for each in (was, now))
    is_spacing = without_spacing(was.text) == without_spacing(now.text)
    return Respelling(
        _difference(str(gone.property), str(come.property)),
        _difference(was.language, now.language),
        _difference(*datatypes),
        "" if was.text == now.text else "white space" if is_spacing else "characters",
    )


def _difference(before: str, after: str) -> tuple[str, str] | None:
    return None if before == after else (before, after)


def _literal(half: Finding) -> Literal:
    value = half.before if half.after is None else half.after
    return value if isinstance(value, Literal) else Literal(str(value), IRI)


def _repeated(edit: Finding) -> Translation | SameEdit | None:
    """What an edit could have in common with many others."""
    name, value = str(edit.property), _literal(edit)
    if edit.change != "changed" and value.language and edit.axiom is None:
        return Translation(edit.change, name, value.language)
    is_plain = edit.kind in ("annotation", "axiom-annotation")
    return SameEdit(name, edit.before, edit.after) if is_plain else None
