"""Gathers the comparisons of a project's files, each narrowed to what it adds to those before it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from ontodiff._compare.diff import Diff
from ontodiff._compare.options import Options
from ontodiff._git.repository import FileChange
from ontodiff._model.document import Document
from ontodiff._model.iris import NOTHING
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._policy.breaches import Breach, terms_of
from ontodiff._policy.judge import Subject
from ontodiff._policy.rules import UNCHECKED_SOURCE
from ontodiff._project.change import remarks
from ontodiff._project.change.components import Component, first_mentions, host_of
from ontodiff._project.change.departures import departed_terms, without_strangers
from ontodiff._project.change.excuses import Excuses
from ontodiff._project.change.files import path_of
from ontodiff._project.change.loading import Loading, Pair
from ontodiff._project.change.moves import Moves
from ontodiff._project.change.plan import Plan
from ontodiff._project.change.telling import Told
from ontodiff._project.change.uses import first_and_last_uses
from ontodiff._project.roles.definitions import all_terms
from ontodiff._project.roles.roles import Role

# Each takes a reasoner of its own. Further losses of a component are reported as they are.
_MOST_LOSSES_RECHECKED = 200


class Result:
    """What comparing a project gives."""

    def __init__(self, plan: Plan, moves: Moves, options: Options) -> None:
        self.options = options
        self.subjects: list[Subject] = []
        """The edited files, and then the importers."""
        self.shown: list[Diff] = []
        """The comparisons that have something to tell."""
        self.remarks: list[str] = []
        self.limits: list[str] = []
        """Sentences on what was not worked out. Even release notes must show them."""
        self.paths: dict[FileId, str] = {}
        """See `Verdict.paths`."""
        self.compared: set[str] = set()
        """The paths that were compared, by themselves or as an import."""
        self._plan, self._files, self._moves = plan, plan.files, moves
        self._sources = {path for file in plan.by_role[Role.SOURCE] for path in file}
        self._told = Told()
        self._added: set[FileChange] = set()

    def add(
        self,
        pair: Pair,
        instead_of_old: Ontology | None = None,
        skip_disjointness: bool = False,
        compared: Diff | None = None,
    ) -> None:
        """A file that is added again tells only what follows in it, as an importer does.

        With `skip_disjointness`, there is no need to reason about the whole file.
        `compared` is the comparison of the pair, if it has been made.
        """
        file, old, new = pair._replace(old=instead_of_old or pair.old)
        path, files = path_of(file), self._files
        is_edited, is_again = file in files.edited, file in self._added
        sides = [list(self._imported(version)) for version in (old, new)]
        # The edits of a vendored import are told by the first source that imports it.
        vendored = {one for side in sides for one, document in side if self._is_vendored_edit(one, document)}
        elsewhere = [[document for one, document in side if one not in vendored] for side in sides]
        imports = {one for side in sides for one, _ in side}
        whole = compared or files.workspace.compare(
            old, new, self.options._replace(skip_disjointness=skip_disjointness and not vendored)
        )
        diff = self._told.narrow(whole, imports, elsewhere, is_again)
        if not files.after.roots:
            before, after = (
                {one: document for one, document in side if not document.is_context and one not in vendored}
                for side in sides
            )
            dropped = [before[one] for one in before if one not in after]
            brought = [after[one] for one in after if one not in before]
            moved = (move.left for moves in self._moves.terms.values() for move in moves)
            diff = without_strangers(diff, dropped, brought, moved)
        if file.new is None:
            # What the terms of a deleted file gain is told by the files that they moved to.
            diff = diff.narrowed(lambda finding: finding.change != "gained")
        if compared:
            diff.host = new
        if is_edited and not is_again:
            diff = self._in_its_host(path, diff)
            if self._plan.chosen is None and (uses := first_and_last_uses(diff.terms, pair, files)):
                diff = diff.narrowed(lambda finding: finding not in uses)
            gone = departed_terms(path, pair, files)
            diff.moves = [*self._moves.terms.get(path, ()), *gone]
        if is_edited and not is_again and whole.has_changes and self._told.has_all(diff):
            self.remarks.append(f"{path} was edited too, with no change that is not told above.")
        elif diff.has_changes or (
            is_edited and file.new and not is_again and not self._moves.took_over(path)
        ):
            self.shown.append(diff)
        self._told.add(path, diff)
        self._added.add(file)
        documents = [document for side in sides for one, document in side if one in vendored]
        excuses = Excuses(path, diff, [] if files.after.roots else documents, files).apply_to
        importer = partial(self._old_importer, file)
        self.subjects.append(
            Subject(path, diff, excuses, importer, lambda: file in self._plan.tops, self._demotion(file))
        )
        self.paths.update((document.file, one) for side in sides for one, document in side)
        self.paths.update({old.file: path, new.file: path})
        self.compared.update(imports, filter(None, file))

    def add_whole(self, union: Pair, diff: Diff) -> None:
        """Adds the one comparison that stands for all files."""
        sides = (self._imported(version) for version in (union.old, union.new))
        vendored = [
            document for side in sides for one, document in side if self._is_vendored_edit(one, document)
        ]
        path = path_of(union.file)
        self.subjects.append(Subject(path, diff, Excuses(path, diff, vendored, self._files).apply_to))
        self.shown.append(diff)
        self.limits.append(remarks.as_one(len(self._plan.sources), diff.options.skip_disjointness))

    def speakers(self, union: Diff, importers: Sequence[FileChange]) -> list[FileChange]:
        """Of the importers that make up `union`, those with a term of what it has that was not told."""
        rows = (*union.roots, *union.added_unsatisfiable)
        news = [row for row in rows if self._told.is_a_new_row(row, union, set())]
        terms = set().union(*map(terms_of, news))
        documents = [(document.file.path, document) for document in union.new.documents]
        shares = {path: len(terms & all_terms(document)) for path, document in documents if terms}
        found = [file for file in importers if shares.get(path_of(file))]
        return sorted(found, key=lambda file: -shares[path_of(file)])

    def _in_its_host(self, path: str, diff: Diff) -> Diff:
        files = self._files
        if files.after.roots or not diff.axioms or diff.new.is_absent:
            return diff
        host = host_of(path, files, files.new)
        if host is None:
            return diff
        component = Component(diff.new, host)
        losses = (root for root in diff.roots if root.change == "lost" and root.right != NOTHING)
        kept = set(filter(component.still_has, islice(losses, _MOST_LOSSES_RECHECKED)))
        if dropped := kept | first_mentions(diff.terms, path, files):
            diff = diff.narrowed(lambda finding: finding not in dropped)
        diff.host = host
        return diff

    def _demotion(self, file: FileChange) -> list[Breach]:
        """A source that was moved to where it has another role is being checked for the last time."""
        if not (file.old and file.new and file.old != file.new and file.new in self._sources):
            return []
        role, reason = self._files.after.of(file.new)
        if role.is_checked or self._files.after.roots or self._plan.chosen is not None:
            return []
        message = f"{file.new} will not be checked after this change, because {reason}."
        return [Breach(UNCHECKED_SOURCE, file.new, message=message)]

    def _imported(self, version: Ontology) -> Iterator[tuple[str, Document]]:
        return ((document.file.path, document) for document in version.documents[1:])

    def _is_vendored_edit(self, path: str, document: Document) -> bool:
        """Whether the document holds edits that are not compared under the name of their own file."""
        return not document.is_context and path not in self._sources and self._files.is_edited(path)

    def _old_importer(self, file: FileChange, iri: str) -> Ontology | None:
        """The old version of the file with that IRI, if it imports this one."""
        for roles, path in self._files.sides(file):
            survey = roles.survey
            for other in survey.paths:
                if survey.header(other).iri == iri and path in survey.closure(other):
                    exists = self._files.old.read(other) is not None
                    pair = Loading(self._files).edited(FileChange(other, None)) if exists else None
                    return pair.old if pair else Ontology.absent(FileId(other))
        return None
