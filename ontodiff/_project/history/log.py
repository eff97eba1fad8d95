"""Walks back through history, and finds each commit that changed the answer to a question."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontodiff._compare.options import Options
from ontodiff._compare.questions import Answer
from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._git.repository import FileChange
from ontodiff._git.snapshots import SHORT_ID
from ontodiff._model.ontology import Ontology
from ontodiff._project.history.commits import Commit, Range
from ontodiff._project.history.events import AxiomHistory, Event, TermHistory
from ontodiff._project.history.naming import read_question
from ontodiff._project.history.views import View, Viewer
from ontodiff._project.workspace import Workspace
from ontodiff._words import enumerated

# The command line turns the collector off, and each version that was read leaves cycles behind.
_VERSIONS_BETWEEN_COLLECTIONS = 16


class LogRequest(NamedTuple):
    """The arguments of `ontodiff log`."""

    question: str
    revisions: Sequence[str] = ()
    paths: Sequence[str] = ()
    limit: int | None = None
    options: Options = Options()


class Entry(NamedTuple):
    """A commit that changed something, or one that could not be read."""

    commit: Commit
    event: Event | None
    ontologies: Sequence[Ontology] = ()
    """The versions after and before it."""
    unreadable: Sequence[Commit] = ()
    """The commits just before it that could not be read. The change may be the work of any of them."""
    error: str | None = None


class _WalkState(NamedTuple):
    """What the walk knows when it arrives at a commit."""

    view: View | None
    """The commit's own or, if that cannot be read, the nearest newer one."""
    error: str | None = None
    since: Commit | None = None
    """For a commit that cannot be read, the one that `view` belongs to."""
    skipped: tuple[Entry, ...] = ()


class Log:
    """The question with its present answer. Iterating walks, and gives each entry once it is found."""

    def __init__(self, request: LogRequest, workspace: Workspace) -> None:
        if request.limit is not None and request.limit < 0:
            raise OntodiffError("the number of commits cannot be negative")
        self.limit = request.limit
        self._workspace = workspace
        self._commits = Range(workspace.repository, request.revisions)
        self.start = self._commits.tips[0][:SHORT_ID] if request.revisions else "HEAD"
        self._viewer = Viewer(workspace, request.paths)
        self.asked, self.ontologies = read_question(request.question, self._commits, self._viewer)
        self._history = (
            TermHistory(self.asked, request.options)
            if isinstance(self.asked, str)
            else AxiomHistory(self.asked, request.options)
        )
        self._tips = {tip: self._start(tip) for tip in self._commits.tips}
        self._versions_read = 0
        self.notes: list[str] = []
        """What a reader must know besides. The walk may add to them."""
        self._noted_submodules: set[str] = set()
        for state in self._tips.values():
            self._note_submodules(state.view)

    @property
    def now(self) -> View | None:
        """At the first revision that was named; None if that cannot be read."""
        return self._tips[self._commits.tips[0]].view

    @property
    def answer(self) -> Answer | None:
        return (
            self._history.answer(self.now) if self.now and isinstance(self._history, AxiomHistory) else None
        )

    def __iter__(self) -> Iterator[Entry]:
        left = self.limit
        for entry in self._entries() if left != 0 else ():
            yield entry
            if left is not None and entry.event and not (left := left - 1):
                return

    def _entries(self) -> Iterator[Entry]:
        states = dict(self._tips)
        for commit in self._commits:
            if commit.id in states:
                self._workspace.listener.step(f"at {commit.id[:SHORT_ID]}, of {commit.date:%Y-%m-%d}")
                state = states.pop(commit.id)
                try:
                    yield from self._step(commit, state, states)
                except UnavailableError as error:
                    yield from self._end(commit, state, f" ({error})")
            if not states:
                break
        for before, state in states.items():
            yield from state.skipped
            if state.error and state.since:
                self.notes.append(
                    f"{state.since.id[:SHORT_ID]} was not compared with an earlier version, since "
                    f"{before[:SHORT_ID]} cannot be read and lies outside the range ({state.error})."
                )

    def _step(self, commit: Commit, state: _WalkState, states: dict[str, _WalkState]) -> Iterator[Entry]:
        if commit.parents is None:
            yield from self._end(commit, state, self._workspace.repository.shallow_advice())
            return
        # What a first commit has, it added.
        parents = commit.parents or (self._workspace.repository.empty_tree,)
        changes = {parent: self._viewer.changes(parent, commit.id) for parent in parents}
        if state.error and all(map(self._viewer.may_matter, changes.values())):
            state = state._replace(skipped=(*state.skipped, Entry(commit, None, error=state.error)))
        elif not state.error:
            state = state._replace(since=commit)
        earlier = {parent: self._before(state, commit, parent, changes[parent], states) for parent in parents}
        readable = {parent: each.view for parent, each in earlier.items() if each.view and not each.error}
        entries = {parent: self._entry(state, view, changes[parent]) for parent, view in readable.items()}
        # As in `git log PATH`, a branch is left out if the merge took nothing of the answer from it.
        unchanged = [parent for parent, entry in entries.items() if entry is None]
        for parent in unchanged or parents:
            states.setdefault(parent, earlier[parent])
        if unchanged or len(readable) == len(parents):
            yield from () if unchanged else _shared([entry for entry in entries.values() if entry])
            yield from state.skipped

    def _end(self, commit: Commit, state: _WalkState, why: str) -> Iterator[Entry]:
        """Ends the walk at a commit. What it changed is unknown, since the clone lacks what came before."""
        self.notes.append(f"The history before {commit.id[:SHORT_ID]} is missing{why}.")
        yield from state.skipped
        if state.error:
            yield Entry(commit, None, error=state.error)

    def _start(self, commit: str) -> _WalkState:
        try:
            return _WalkState(self._viewer.view(commit, {term: term for term in self._history.terms}))
        except OntodiffError as error:
            return _WalkState(None, str(error))

    def _before(
        self,
        state: _WalkState,
        commit: Commit,
        parent: str,
        changes: list[FileChange],
        states: dict[str, _WalkState],
    ) -> _WalkState:
        view = state.view
        if parent in states and not states[parent].error:
            return states[parent]
        if state.error and not self._viewer.may_matter(changes):
            return state
        if view is None:
            start = self._start(parent)
            return state._replace(error=start.error) if start.error else start
        since = state.since or commit
        try:
            # Files may have been renamed in any of the commits that were stepped over.
            changes = self._viewer.changes(parent, since.id) if state.error else changes
            earlier = self._viewer.before(view, since.id, parent, changes)
        except OntodiffError as error:
            if isinstance(error, UnavailableError) and self._workspace.repository.blobs.is_partial:
                raise
            return state._replace(error=str(error))
        if earlier is not view:
            self._note_submodules(earlier)
            self._versions_read += 1
            if not self._versions_read % _VERSIONS_BETWEEN_COLLECTIONS:
                gc.collect()
        return _WalkState(earlier)

    def _note_submodules(self, view: View | None) -> None:
        for missing in sorted(view.missing_submodules if view else ()):
            if missing.path not in self._noted_submodules:
                self._noted_submodules.add(missing.path)
                self.notes.append(f"The submodule {missing.path} was left out where {missing.advice}.")

    def _entry(self, state: _WalkState, old: View, changes: list[FileChange]) -> Entry | None:
        new, commit = state.view, state.since
        if new is None or commit is None or old is new:
            return None
        if error := _unread_move(old, new, changes):
            return Entry(commit, None, error=error)
        if not old.absent and (new.absent or set(new.roots) != set(old.roots)):
            new = self._own_view(commit, new, old)
        event = self._history.event(old, new)
        if event and event.moved and FileChange(*event.moved) in changes:
            event = event._replace(moved=None) if event.edits or event.findings else None
        unreadable = [skipped.commit for skipped in state.skipped]
        return Entry(commit, event, (new.ontology, old.ontology), unreadable) if event else None

    def _own_view(self, commit: Commit, carried: View, old: View) -> View:
        """The view of this very commit, so that what a later one did is not attributed to it.

        A view that lacks a term stands for many revisions, whatever else they changed. And the search for
        roots is not repeated after every edit, though one can alter the guess at a file's role.
        """
        try:
            view = self._viewer.view(commit.id, carried.terms, [*dict.fromkeys([*old.roots, *carried.roots])])
        except OntodiffError:
            # A file that the carried view has no need of is broken.
            return carried
        if (
            not carried.absent
            and set(view.roots) != set(carried.roots)
            and self._history.event(view, carried)
        ):
            self.notes.append(
                f"Some commit after {commit.id[:SHORT_ID]} changed the answer, since it led to asking "
                f"{enumerated(carried.roots)} instead of {enumerated(view.roots)}. "
                "Name a file after -- to ask it alone."
            )
        return view


def _unread_move(old: View, new: View, changes: list[FileChange]) -> str | None:
    """Why the two cannot be compared, if the commit moved a submodule that one of them lacks."""
    paths = tuple(f"{path}/" for change in changes for path in change if path)
    for missing in sorted(old.missing_submodules ^ new.missing_submodules):
        if f"{missing.path}/".startswith(paths):
            return f"{missing.path}: this submodule moved, and {missing.advice}"
    return None


def _shared(entries: list[Entry]) -> Iterator[Entry]:
    if unread := [entry for entry in entries if entry.error]:
        yield unread[0]
        return
    event = entries[0].event
    for other in entries[1:]:
        event = event and other.event and event.shared_with(other.event)
    if event:
        yield entries[0]._replace(event=event)
