"""The merge driver that git calls for each file that both sides changed.

Its setting runs git's line merge if it exits with anything but 0 or `MERGE_CONFLICT`, so our side is
overwritten only as the last step.
"""

from __future__ import annotations

from ontodiff._cli import output
from ontodiff._errors import OntodiffError
from ontodiff._escape import printable
from ontodiff._files import write_atomically
from ontodiff._git.installation import MERGE_CONFLICT
from ontodiff._git.process import Git
from ontodiff._merge.markers import Style
from ontodiff._merge.versions import Sides
from ontodiff._model.locations import FileId
from ontodiff._project.merges import merge_for_git
from ontodiff._read.stores import read_file

_MOST_REMARKS = 10


def run_merge_driver(words: list[str]) -> int:
    if len(words) != 8 or not words[3].isdecimal():
        raise OntodiffError("this command is for git to call; `ontodiff install --merge` sets that up")
    files, size, path, labels = words[:3], int(words[3]), words[4], words[5:]
    # A git that does not know the placeholders for the labels passes them as they are.
    style = Style(size) if labels[0] == "%S" else Style(size, Sides(*map(printable, labels)))
    outcome = merge_for_git(Git(), Sides(*(read_file(file, FileId(path)) for file in files)), path, style)
    for remark in outcome.remarks[:_MOST_REMARKS]:
        output.tell(f"{path}: {remark}")
    if (more := len(outcome.remarks) - _MOST_REMARKS) > 0:
        output.tell(f"{path}: and {more} more; each marker in the file says why it is there")
    write_atomically(files[1], outcome.data)
    return 0 if outcome.is_clean else MERGE_CONFLICT
