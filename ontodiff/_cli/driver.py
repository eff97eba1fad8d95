"""The external diff driver that git calls for each changed file.

Any other exit status than 0 would abort the whole `git diff`, so whatever goes wrong is said in words and
followed by the text diff.
"""

from __future__ import annotations

import os
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ontodiff._cli import output
from ontodiff._cli.console import open_workspace
from ontodiff._errors import OntodiffError
from ontodiff._escape import printable
from ontodiff._git.attributes import is_not_diffed
from ontodiff._git.process import Git
from ontodiff._git.repository import Repository
from ontodiff._git.snapshots import LINK_MODE, WorkTree
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._policy.names import ONTOLOGY_ONLY_SUFFIXES
from ontodiff._project.detection import is_ontology
from ontodiff._project.workspace import Workspace
from ontodiff._read.stores import FolderStore, Store, read_file
from ontodiff._report.options import ReportOptions
from ontodiff._report.render import render

_IMPORTS_NOTE = (
    "Both versions were read with the imports in the work tree. "
    "`ontodiff diff REV REV` reads each with those of its own revision."
)
_DIFFTOOL = "git-difftool--helper"
_COLOURS = {"+": "32", "-": "31", "@": "36"}


class _Side(NamedTuple):
    """One version of a file, as git describes it to a driver."""

    path: str
    file: str
    """Where git has put the content."""
    object_id: str
    mode: str

    @property
    def is_missing(self) -> bool:
        return self.mode == "."


def run_driver(words: list[str]) -> int:
    if os.environ.get("GIT_EXTERNAL_DIFF") == _DIFFTOOL:
        # Git prefers a file's driver even to the tool that `git difftool` was asked for.
        return subprocess.call(["git", _DIFFTOOL.removeprefix("git-"), *words])
    if len(words) == 1:
        output.say(f"* Unmerged path {words[0]}")
        return 0
    if len(words) not in (7, 8, 9):
        raise OntodiffError("this command is for git to call; `ontodiff install` sets that up")
    old = _Side(*words[:4])
    new = _Side(words[7] if len(words) > 7 else words[0], *words[4:7])
    try:
        colour = _wants_colour()
        output.write([*_header(old, new, colour), *_body(old, new, colour)])
    except Exception as error:
        output.warn(f"{new.path}: {output.describe(error)}")
    return 0


def _wants_colour() -> bool:
    """Whether git itself would use colour, given `color.diff` and `color.ui`."""
    if os.environ.get("NO_COLOR"):
        return False
    on_a_terminal = str(output.wants_colour()).lower()
    return Git().text("config", "--get-colorbool", "color.diff", on_a_terminal) == "true"


def _header(old: _Side, new: _Side, colour: bool) -> Iterator[str]:
    lines = [f"diff --ontodiff a/{old.path} b/{new.path}"]
    if old.is_missing or new.is_missing:
        lines.append("new file" if old.is_missing else "deleted file")
    elif old.mode != new.mode:
        lines += [f"old mode {old.mode}", f"new mode {new.mode}"]
    return (_painted(printable(line), "1" if colour else None) for line in lines)


def _body(old: _Side, new: _Side, colour: bool) -> list[str]:
    if LINK_MODE not in (old.mode, new.mode):
        try:
            workspace = open_workspace(cache=True)
            # After a move the imports are beside the new path.
            store, path = _place(workspace, old, old if new.is_missing else new)
            if isinstance(store, WorkTree) and is_not_diffed(store.storage.git, store.storage.root, path):
                return ["Binary files differ\n"] if old.object_id != new.object_id else []
            report = _report(old, new, workspace, store, path, colour)
            if report is not None:
                return report
        except Exception as error:
            problem = f"ontodiff: {output.describe(error)}; showing the text diff instead"
            return [_painted(printable(problem), "33" if colour else None), *_text_diff(old, new, colour)]
    return list(_text_diff(old, new, colour))


def _report(
    old: _Side, new: _Side, workspace: Workspace, store: Store, path: str, colour: bool
) -> list[str] | None:
    """The report's text, or None for files that are not ontologies.

    Both versions are read as if at `path` in the store.
    """
    from ontodiff._compare.options import Options

    before, after = (
        None if side.is_missing else read_file(side.file, FileId(side.path)) for side in (old, new)
    )
    if before == after:
        return (
            []
            if old.path == new.path
            else [printable(f"renamed from {old.path}, with the same content") + "\n"]
        )
    if not new.path.lower().endswith(ONTOLOGY_ONLY_SUFFIXES) and not any(
        is_ontology(data or b"") for data in (after, before)
    ):
        return None

    def load(side: _Side, data: bytes | None) -> Ontology:
        if data is None:
            return Ontology.absent(FileId(side.path))
        file = _earlier_file(old, store, path) if side is old else FileId(side.path)
        return workspace.loader.load_bytes(data, file, store, path)

    versions = load(old, before), load(new, after)
    workspace.warn_of(*versions)
    diff = workspace.compare(*versions, Options(cache=True, may_fork=True))
    if len(diff.old.documents) > 1 or len(diff.new.documents) > 1:
        diff.notes.append(_IMPORTS_NOTE)
    return [*render([diff], "text", ReportOptions(colour=colour)), "\n"]


def _earlier_file(old: _Side, store: Store, path: str) -> FileId:
    """The old file as `explain` would take it.

    Git does not say which revision it is from, but mostly that is HEAD. Any other is shown as REV.
    """
    if old.file == old.path or not isinstance(store, WorkTree):
        return FileId(old.path)
    at_head = store.storage.git.text("rev-parse", "--quiet", "--verify", f"HEAD:{path}", fine=(0, 1))
    return FileId(path, "HEAD") if at_head == old.object_id else FileId(old.path, "REV")


def _place(workspace: Workspace, old: _Side, latest: _Side) -> tuple[Store, str]:
    path = latest.path
    # With --no-index a path may lie anywhere, and there may be no repository that git will open.
    if not os.path.isabs(path) and ".." not in path.split("/"):
        with suppress(OntodiffError):
            tree = workspace.repository.work_tree()
            return tree, _from_the_top(workspace.repository, old, latest)
    return FolderStore.around(path)


def _from_the_top(repository: Repository, old: _Side, latest: _Side) -> str:
    """The file's path from the top of the repository.

    Under `--relative` git cuts the start off each path, and does not say that it did.
    """
    path = latest.path
    if not os.path.isabs(latest.file) and f"/{latest.file}".endswith(f"/{path}"):
        return latest.file
    tracked = repository.index().blobs()
    fitting = [each for each in tracked if f"/{each}".endswith(f"/{path}")]
    same = [each for each in fitting if tracked[each] in (old.object_id, latest.object_id)]
    for choices in (same, fitting):
        for likely in (path, os.environ.get("GIT_PREFIX", "") + path):
            if likely in choices:
                return likely
    # A deleted file may have a copy in another folder, which would not be it.
    return fitting[0] if len(fitting) == 1 and latest is not old else path


def _text_diff(old: _Side, new: _Side, colour: bool) -> Iterator[str]:
    plain = ("--no-index", "--no-ext-diff", "--no-textconv", "--no-color")
    text = Git().output("diff", *plain, "--", old.file, new.file, fine=(0, 1)).decode("utf-8", "replace")
    # Git's own header would name the temporary files.
    header, mark, hunks = text.partition("\n@@")
    if not mark:
        if "\nBinary files" in header:
            yield "Binary files differ\n"
        return
    for sign, folder, side in (("---", "a", old), ("+++", "b", new)):
        name = "/dev/null" if side.is_missing else f"{folder}/{printable(side.path)}"
        yield _painted(f"{sign} {name}", "1" if colour else None)
    for line in f"@@{hunks}".removesuffix("\n").split("\n"):
        safe = "\t".join(map(printable, line.removesuffix("\r").split("\t")))
        yield _painted(safe, _COLOURS.get(line[:1]) if colour else None)


def _painted(line: str, code: str | None) -> str:
    return f"\x1b[{code}m{line}\x1b[0m\n" if code else f"{line}\n"
