"""Tells a file that was cut short, as far as that can be told: OBO has no mark for its end."""

from __future__ import annotations

import re

# Compiled on use, since few files come this far.
_IDS = r"(?m)^id: *(\w+):(\d+)\b"
_PARENTS = r"(?m)^is_a: *(\w+):(\d+)\b"
_LAST_ID = r"(?:id|alt_id|is_a|relationship|intersection_of|union_of|disjoint_from):.* (\w+):(\d*)"
_OPEN_QUALIFIERS = r'\s\{[\w:]+="[^{}]*\Z'

# One or two could be a slip of the author's.
_ENOUGH_SIGNS = 5


def sign_of_truncation(text: str) -> str | None:
    """What shows that the text was cut short, if anything. Only one that stops within a line is suspected."""
    if text.endswith("\n"):
        return None
    last_line = text[text.rfind("\n") + 1 :]
    if re.search(_OPEN_QUALIFIERS, last_line) or last_line.endswith(":"):
        return "the last line is not complete"
    ids = re.findall(_IDS, text)
    if "!" not in last_line and (found := re.fullmatch(_LAST_ID, last_line)):
        usual = [number for prefix, number in ids[:-1] if prefix == found[1]]
        if len(usual) >= _ENOUGH_SIGNS and len(found[2]) < min(map(len, usual)) == max(map(len, usual)):
            return "the last identifier is shorter than all the others"
    if ids:
        missing = {parent for parent in re.findall(_PARENTS, text) if parent[0] == ids[-1][0]} - set(ids)
        if len(missing) >= _ENOUGH_SIGNS and min(missing) > ids[-1]:
            return f"{len(missing)} parent terms that would follow the last stanza are missing"
    return None
