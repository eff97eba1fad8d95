"""The merge of one file: git's own if it is right, else one by structure if that is, else a conflict."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from typing import TypeAlias

from ontodiff._errors import OntodiffError
from ontodiff._merge.by_lines import fault_of, has_value_of_neither_side
from ontodiff._merge.by_structure import merge_by_structure
from ontodiff._merge.forms import take_apart
from ontodiff._merge.inputs import Inputs
from ontodiff._merge.markers import Style, sides_of
from ontodiff._merge.outcomes import Candidate, Outcome, conflict
from ontodiff._merge.parts import UnmergeableError
from ontodiff._merge.three_way import Choice, Passage
from ontodiff._merge.versions import Sides, Version
from ontodiff._read.files import Shared

Diff3: TypeAlias = Callable[[Sides[bytes], int], bytes]
"""Git's line merge of three files, with markers of the given size that also hold the base."""

# No line of an ontology, not even an underline in a long comment, is taken for a marker of this size.
_UNMISTAKABLE_SIZE = 401
_GITS_ARE_SHORTER = "git's own conflicts are left, since those of a merge by structure would be longer"


def merge(files: Sides[bytes], name: str, by_lines: Outcome, style: Style, diff3: Diff3) -> Outcome:
    """The merge of the three files. `by_lines` is git's own, which stands if they cannot be read."""
    read = cache(partial(Version.read, name=name, shared=Shared()))
    try:
        text, form = take_apart(files.base)
        _, first, second = sides_of(text, style.size)
        if first == second:
            return _outcome(Inputs(files, read), by_lines, style, diff3)
        # Git has merged several merge bases into this one, and they clash. Neither may decide the result.
        bases = (files._replace(base=form.encode(base)) for base in (first, second))
        one, other = (_outcome(Inputs(each, read), by_lines, style, diff3) for each in bases)
        if one == other:
            return one
        return by_lines._replace(remarks=() if by_lines.is_clean else ("the merge bases disagree",))
    except (OntodiffError, UnicodeError) as error:
        return by_lines._replace(remarks=(f"merged by lines alone, since a version cannot be read: {error}",))


def _outcome(inputs: Inputs, by_lines: Outcome, style: Style, diff3: Diff3) -> Outcome:
    text = take_apart(by_lines.data)[0]
    fault = fault_of(inputs, Candidate(by_lines, text, text)) if by_lines.is_clean else None
    if by_lines.is_clean and not fault:
        return by_lines
    try:
        by_structure = merge_by_structure(inputs, style)
    except UnmergeableError as error:
        remarks = (*(clash.reason for clash in inputs.clashes if clash.is_certain), fault or str(error))
        if by_lines.is_clean:
            return _all_in_conflict(inputs, by_lines._replace(remarks=remarks), style)
        of_rest = _merge_of_rest(inputs, _after_git(inputs, diff3), style)
        return of_rest.outcome if of_rest else by_lines._replace(remarks=remarks)
    if by_lines.is_clean or by_structure.outcome.is_clean:
        return by_structure.outcome
    rest = _after_git(inputs, diff3)
    of_git = Candidate(by_lines._replace(remarks=(_GITS_ARE_SHORTER,)), rest.ours, rest.theirs)
    if by_structure.disputed_lines() <= of_git.disputed_lines():
        return by_structure.outcome
    # Some of these conflicts are in lines that git merged, so a result that keeps its merge may be better.
    candidates = [by_structure, _merge_of_rest(inputs, rest, style)]
    if rest != inputs.texts and not fault_of(inputs, of_git):
        candidates.append(of_git)
    return min(filter(None, candidates), key=lambda each: each.disputed_lines().total()).outcome


def _after_git(inputs: Inputs, diff3: Diff3) -> Sides[str]:
    """The three versions with all that git can merge merged, so that they differ only in its conflicts."""
    rest = sides_of(take_apart(diff3(inputs.files, _UNMISTAKABLE_SIZE))[0], _UNMISTAKABLE_SIZE)
    # Git merges nothing in a file that it takes for binary, as it does UTF-16, and writes no markers.
    return inputs.texts if rest.ours == rest.theirs else rest


def _merge_of_rest(inputs: Inputs, rest: Sides[str], style: Style) -> Candidate | None:
    """Git's merge with its conflicts merged by structure, unless that fails or has a fault."""
    try:
        candidate = merge_by_structure(Inputs(Sides(*map(inputs.form.encode, rest)), inputs.read), style)
    except (OntodiffError, UnmergeableError):
        return None
    data, is_clean, _ = candidate.outcome
    # Git alone would have stopped, so a value that nobody has read whole is not let through unseen.
    if is_clean and has_value_of_neither_side(inputs, inputs.read(data)):
        return None
    return None if fault_of(inputs, candidate) else candidate


def _all_in_conflict(inputs: Inputs, by_lines: Outcome, style: Style) -> Outcome:
    """Marks each change that git's merge makes to our side as a conflict, for a clean but faulty result."""
    texts = inputs.texts._replace(theirs=take_apart(by_lines.data)[0])
    if texts.ours == texts.theirs:
        return by_lines._replace(remarks=())
    passage = Passage(texts, (Choice(by_lines.remarks[0], frozenset()),))
    return conflict([passage], inputs.form, style)._replace(remarks=by_lines.remarks)
