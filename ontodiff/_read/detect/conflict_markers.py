"""Finds the markers that git leaves in a file with a merge conflict.

They are seven characters long unless the attribute `conflict-marker-size` says otherwise.
"""

from __future__ import annotations

import re

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._read.detect.decoding import line_at

_USUAL_SIZE = 7
# Every file is searched, and a pattern that starts with a rare character is the quickest way.
_SEPARATOR = re.compile(r"=(?<=\n=)=*+(?=\n)")


def check_no_whole_conflict(text: str, file: FileId) -> None:
    """Raises on markers that are evidence by themselves, since a long literal is unlikely to hold them."""
    if conflict := _first_conflict(text):
        raise _error(text, file, conflict.start())
    if (start := _marker(text, "<")) and _marker(text, ">"):
        raise _error(text, file, start.start())


def check_no_conflict(text: str, file: FileId) -> None:
    """Raises on even a single marker, which is evidence only once the file has failed to parse."""
    check_no_whole_conflict(text, file)
    check_no_single_marker(text, file)


def check_no_single_marker(text: str, file: FileId) -> None:
    # A row of equals signs underlines a heading in many a text file.
    is_plainly_ontology = text[:4096].lstrip().startswith(("<", "@", "Prefix", "format-version:"))
    for mark in "<=>" if is_plainly_ontology else "<>":
        if marker := _marker(text, mark):
            raise _error(text, file, marker.start())


def without_markers(text: str) -> str:
    """The text with the lines of all sides, and none of the markers between them."""
    conflict = _first_conflict(text)
    if not conflict and "<" * _USUAL_SIZE not in text:
        return text
    size = min(len(conflict[1]), _USUAL_SIZE) if conflict else _USUAL_SIZE
    return re.sub(rf"(?m)^([<|=>])\1{{{size - 1},}}(?: .*)?\n\ufeff?", "", text)


def _first_conflict(text: str) -> re.Match[str] | None:
    """The first of three markers that have one size and stand in git's order."""
    for size in sorted(set(map(len, _SEPARATOR.findall(text))), reverse=True):
        start = re.search(rf"(?m)^(<{{{size}}})(?: |$)", text)
        middle = text.find(f"\n{'=' * size}\n", start.start()) if start else -1
        if middle >= 0 and re.compile(rf"(?m)^>{{{size}}}(?: |$)").search(text, middle):
            return start
    return None


def _marker(text: str, mark: str) -> re.Match[str] | None:
    return re.search(rf"(?m){mark}(?<=^{mark}){mark}{{{_USUAL_SIZE - 1},}}+(?: |$)", text)


def _error(text: str, file: FileId, offset: int) -> OntodiffError:
    return OntodiffError(
        "the file has merge conflict markers; resolve the conflict", file, line_at(text, offset)
    )
