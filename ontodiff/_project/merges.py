"""Merges in a repository: of the three files that git hands a driver, or of a conflict in the index."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ontodiff._errors import OntodiffError
from ontodiff._files import write_atomically
from ontodiff._git.attributes import kept_values
from ontodiff._git.line_merge import merge_as_commits, merge_lines
from ontodiff._git.process import Git
from ontodiff._merge.markers import Style
from ontodiff._merge.merging import merge
from ontodiff._merge.outcomes import Outcome
from ontodiff._merge.versions import Sides
from ontodiff._model.locations import FileId
from ontodiff._read.file_names import may_be_ontology
from ontodiff._read.stores import read_file

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

_LINE_MERGES = {"text": (), "set": (), "union": ("--union",)}
"""The options of `git merge-file` for the values of the merge attribute that it can serve."""


def merge_for_git(git: Git, files: Sides[bytes], path: str, style: Style) -> Outcome:
    """The driver's merge. The project may have asked for another one since the driver was installed."""
    # To replay a resolution, rerere merges two versions that have the conflict, with markers without labels.
    if all(b"\n%s\n" % (b"<" * style.size) in b"\n" + data for data in (files.base, files.ours)):
        return Outcome(*merge_lines(git, files, style.labels, style.size))
    driver = kept_values(git, "merge", [path]).get(path)
    if driver is None:
        return merge_versions(git, files, path, style)
    if driver in _LINE_MERGES:
        return Outcome(*merge_lines(git, files, style.labels, style.size, *_LINE_MERGES[driver]))
    remark = "left as ours has it, since the project has its own merge attribute for this file; "
    remark += "run `ontodiff install --merge` again, and git will heed it"
    return Outcome(files.ours, False, (remark,))


def merge_versions(git: Git, files: Sides[bytes], name: str, style: Style) -> Outcome:
    def diff3(files: Sides[bytes], size: int) -> bytes:
        return merge_lines(git, files, Style().labels, size, "--diff3")[0]

    by_lines = Outcome(*merge_lines(git, files, style.labels, style.size))
    shows_base = git.text("config", "merge.conflictStyle", fine=(0, 1)).endswith("diff3")
    style = style._replace(shows_base=shows_base)
    outcome = merge(files, name, by_lines, style, diff3)
    # Git's other way to merge lines needs a scratch repository, so it is tried last.
    if not (outcome.is_clean or by_lines.is_clean) and (data := merge_as_commits(files)) is not None:
        return merge(files, name, Outcome(data, True), style, diff3)
    return outcome


def conflicted_files(git: Git, paths: Sequence[str]) -> dict[str, dict[int, str]]:
    """The blobs of each conflicted file, by stage. Without paths, of all that may be ontologies."""
    stages: dict[str, dict[int, str]] = {}
    pathspecs = [f":(literal){path}" for path in paths] or [":/"]
    for entry in git.fields("ls-files", "--unmerged", "--", *pathspecs):
        details, _, path = entry.partition("\t")
        mode, blob, stage = details.split()
        if mode.startswith("100") and (paths or may_be_ontology(path)):
            stages.setdefault(path, {})[int(stage)] = blob
    return stages


def resolve(git: Git, path: str, stages: dict[int, str], overwrite: bool) -> Outcome:
    """Merges the file anew from the index, and writes it to the work tree."""
    if not {2, 3} <= stages.keys():
        raise OntodiffError(
            "one side deleted the file; keep it with `git add`, or drop it with `git rm`", path
        )
    top = git.text("rev-parse", "--show-prefix")
    files = Sides(*(_checked_out(git, stages[n], top + path) if n in stages else b"" for n in (1, 2, 3)))
    size = git.fields("check-attr", "conflict-marker-size", "--", path)[-1]
    style = Style(int(size)) if size.isdecimal() else Style()
    outcome = merge_versions(git, files, path, style)
    if not overwrite:
        now = _unlabelled(read_file(path, FileId(path)), style)
        if all(now != _unlabelled(data, style) for data in _as_left(git, path, top, files, style, outcome)):
            raise OntodiffError(
                "the file was edited after the conflict; --force merges it anew all the same", path
            )
    write_atomically(path, outcome.data)
    return outcome


def _checked_out(git: Git, blob: str, path: str) -> bytes:
    """The blob's content, with the line ends and filters that the work tree has."""
    return git.output("cat-file", "--filters", f"--path={path}", blob)


def _as_left(
    git: Git, path: str, top: str, files: Sides[bytes], style: Style, outcome: Outcome
) -> Iterator[bytes]:
    """What git or ontodiff may have written. To overwrite any of these loses no one's work."""
    yield from (outcome.data, files.ours, files.theirs)
    if blob := git.text("rev-parse", "--quiet", "--verify", f"AUTO_MERGE:./{path}", fine=(0, 1)):
        yield _checked_out(git, blob, top + path)
    yield merge_lines(git, files, style.labels, style.size)[0]


def _unlabelled(data: bytes, style: Style) -> bytes:
    return re.sub(rb"(?m)^([<|=>])\1{%d,}(?: .*)?\r?$" % max(style.size - 1, 0), rb"\1", data)
