"""The check of a result in which git has merged lines.

Git loses no token. But it may keep two values that clash, put a line under another term, or change what a
line means. A result that has none of these faults stands, so the driver adds no conflict without a reason.
"""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable

from ontodiff._merge.axiom_proof import has_both_sides_axioms
from ontodiff._merge.clashes import Clash, find_clashes
from ontodiff._merge.combined import combined_values
from ontodiff._merge.edits import Edits
from ontodiff._merge.inputs import Inputs
from ontodiff._merge.outcomes import Candidate
from ontodiff._merge.parts import UnmergeableError
from ontodiff._merge.renames import after_renames
from ontodiff._merge.text_proof import has_both_sides_tokens
from ontodiff._merge.versions import Sides, Version

_BLANK_NODE_LABEL = re.compile(r"(?<!\w)_:\w|nodeID")


def fault_of(inputs: Inputs, candidate: Candidate) -> str | None:
    """Why the result may not stand, if there is a reason."""
    results = inputs.read_results(candidate.for_ours, candidate.for_theirs)
    if results is None:
        return "git's merge of the lines cannot be read"
    if key := _new_repeated_key(inputs, candidate.for_ours):
        return f"git's merge of the lines has the key '{key}' twice in one object"
    if _has_right_axioms(inputs.edits, inputs.clashes, results):
        return None
    # Git carries a new IRI over to the other side's lines, which is what the side that renamed it wants.
    if (renamed := after_renames(inputs.edits)) and _has_right_axioms(
        renamed, find_clashes(renamed), results
    ):
        return None
    if _has_right_statements(inputs, candidate) and not _has_new_warnings(inputs.versions, results):
        return None
    return inputs.rebound_prefix() or "git's merge of the lines does not say what the two sides say"


def has_value_of_neither_side(inputs: Inputs, result: Version) -> bool:
    """Whether it has an axiom or a text made of both sides' lines. A blank node has many values, not one."""
    _, ours, theirs = (version.statements for version in inputs.versions)
    new = result.statements.keys() - ours.keys() - theirs.keys()
    return not all(any(result.blank_nodes.nested_in(statement)) for statement in new)


def _has_right_axioms(edits: Edits, clashes: Iterable[Clash], results: tuple[Version, Version]) -> bool:
    first, second = (combined_values(edits, result) for result in results)
    settled = {slot for slot in first if first[slot] == second.get(slot)}
    combined = {statement for slot in settled for statement in first[slot]}
    clashes = [clash for clash in clashes if clash.is_certain and clash.slot not in settled]
    if (clashes and results[0] is results[1]) or (combined and _has_new_warnings(edits.versions, results)):
        return False
    return has_both_sides_axioms(edits.versions, clashes, *results, exempt=combined)


def _has_right_statements(inputs: Inputs, candidate: Candidate) -> bool:
    """Whether the result has both sides' edits as written, whatever axioms they now stand for.

    One side's declaration can change which axioms the other's lines stand for, and that is no fault. It is
    one where a prefix or the label of a blank node stands for something else on each side.
    """
    base, *sides = (set(text.split("\n")) for text in inputs.texts)
    shares_labels = all(any(map(_BLANK_NODE_LABEL.search, lines ^ base)) for lines in sides)
    if shares_labels or inputs.rebound_prefix() or any(clash.is_certain for clash in inputs.clashes):
        return False
    try:
        return has_both_sides_tokens(inputs.syntax(), inputs.texts, candidate.for_ours, candidate.for_theirs)
    except UnmergeableError:
        return False


def _has_new_warnings(versions: Sides[Version], results: Iterable[Version]) -> bool:
    base, ours, theirs = (len(version.document.warnings) for version in versions)
    return any(len(result.document.warnings) > max(ours, theirs, ours + theirs - base) for result in results)


def _new_repeated_key(inputs: Inputs, text: str) -> str | None:
    """A key that the merged JSON-LD repeats in one object more often than the two sides do.

    Our reader takes both values of such a key, but most readers of JSON keep only the last.
    """
    if {version.document.syntax for version in inputs.versions[1:]} != {"jsonld"}:
        return None
    _, ours, theirs = inputs.texts
    return min(_repeated_keys(text) - _repeated_keys(ours) - _repeated_keys(theirs), default=None)


def _repeated_keys(text: str) -> Counter[str]:
    repeated: Counter[str] = Counter()

    def note(pairs: list[tuple[str, object]]) -> None:
        repeated.update(key for key, count in Counter(key for key, _ in pairs).items() if count > 1)

    json.loads(text, object_pairs_hook=note, strict=False)
    return repeated
