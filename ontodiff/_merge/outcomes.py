"""What a merge comes to."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from ontodiff._merge.forms import Form
from ontodiff._merge.markers import Style, marked
from ontodiff._merge.three_way import Passage, bare


class Outcome(NamedTuple):
    """A merged file, which has markers unless it is clean."""

    data: bytes
    is_clean: bool
    remarks: tuple[str, ...] = ()
    """Why it has conflicts, or why it was merged by lines alone."""


class Candidate(NamedTuple):
    """An outcome, and its text with every conflict decided for ours and for theirs."""

    outcome: Outcome
    for_ours: str
    for_theirs: str

    def disputed_lines(self) -> Counter[str]:
        ours, theirs = (Counter(text.split("\n")) for text in (self.for_ours, self.for_theirs))
        own, other = (Counter(map(bare, lines.elements())) for lines in (ours - theirs, theirs - ours))
        del own[""], other[""]
        return (own - other) + (other - own)


def conflict(passages: list[Passage], form: Form, style: Style) -> Outcome:
    text = marked(passages, style)
    if text.endswith(f"> {style.labels.theirs}\n"):
        form = form._replace(ends_last_line=True)
    if form.mark and form.encoding == "utf-8" and text.startswith("<" * style.size):
        # Git finds no marker after a byte-order mark, so that goes before the first line of each side.
        ours, middle, theirs = text.partition(f"\n{'=' * style.size}\n")
        ours, theirs = ours.replace("\n", "\n" + form.mark, 1), re.sub("^(?!>)", form.mark, theirs)
        text, form = ours + middle + theirs, form._replace(mark="")
    reasons = dict.fromkeys(choice.reason for passage in passages for choice in passage.choices)
    return Outcome(form.encode(text), False, tuple(reasons))
