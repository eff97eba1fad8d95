"""Compares the edited sources of a project, and then its importers, each for what is new in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import Finding
from ontodiff._compare.options import Options
from ontodiff._git.repository import Change
from ontodiff._git.snapshots import Snapshot
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._policy.judge import Subject
from ontodiff._project.change import remarks
from ontodiff._project.change.departures import departed_terms
from ontodiff._project.change.excuses import Excuses
from ontodiff._project.change.files import path_of
from ontodiff._project.change.importers import FEW_IMPORTERS, outermost, reached_by_logic, together
from ontodiff._project.change.loading import Loading, Pair
from ontodiff._project.change.moves import LENT, Moves, find_moves
from ontodiff._project.change.plan import Plan
from ontodiff._project.change.telling import Told
from ontodiff._project.roles.roles import Role


class Result(NamedTuple):
    """What comparing a project gives."""

    subjects: list[Subject]
    """The edited files, and then the importers."""
    shown: list[Diff]
    """The comparisons that have something to tell."""
    remarks: list[str]
    paths: dict[str, str]
    """See `Verdict.paths`."""


class ProjectChange:
    """`also` are files to compare although the change does not reach them, or although they cannot block."""

    def __init__(self, plan: Plan, loading: Loading, also: Sequence[Change] = ()) -> None:
        self._plan = plan
        self._files = plan.files
        self._loading = loading
        self._also = [file for file in also if file not in plan.sources]
        self._bystanders: dict[Change, Pair | None] = {}

    @cached_property
    def edited(self) -> list[Pair]:
        return list(filter(None, map(self._loading.edited, self._plan.sources)))

    @cached_property
    def moves(self) -> Moves:
        return find_moves(self.edited, self._files)

    def compare(self, options: Options, every_importer: bool = False) -> Result:
        told = Told()
        result = Result([], [], [], {})
        for pair in self.edited:
            self._tell(self._with_stand_ins(pair), options, told, result)
        importers = [file for file in self._plan.importers if file not in self._also]
        if not every_importer:
            sources = [subject.diff for subject in result.subjects]
            importers = reached_by_logic(importers, sources, self._plan)
        if len(importers) > FEW_IMPORTERS:
            importers = self._screened(importers, options, told, every_importer)
        unknown = self._plan.out_of_reach if result.subjects or importers else ()
        for file in (*unknown, *importers, *self._also):
            if bystander := self._load(file):
                self._tell(bystander, options, told, result)
        compared = {*result.paths.values(), *(path for pair in self.edited for path in pair.file if path)}
        result.remarks.extend(dict.fromkeys(self._loading.remarks))
        result.remarks.extend(remarks.moved_axioms(self.moves))
        result.remarks.extend(remarks.not_compared(self._plan, compared))
        return result

    def _screened(
        self, importers: list[Change], options: Options, told: Told, keeps_tops: bool
    ) -> list[Change]:
        """Compares many importers as one ontology, and gives those that have to be compared by themselves.

        A contradiction in any of them is one in their union, so none goes unseen. A loss does only if
        another importer makes up for it, in which case the project as a whole has not lost it.
        """
        tops = outermost(importers, self._plan)
        pairs = [self._load(file) for file in tops]
        if None in pairs:
            return importers
        whole = self._files.workspace.compare(*together(list(filter(None, pairs))), options)
        if not (whole.old_module.is_consistent and whole.new_module.is_consistent):
            return importers
        news = [root for root in whole.roots if told.is_a_new_row(root, whole, set())]
        has_vendored_edits = bool(self._plan.by_role[Role.VENDORED])
        ...
        return tops if news or keeps_tops or has_vendored_edits else []

    def _load(self, file: Change) -> Pair | None:
        if file not in self._bystanders:
            pair = self._loading.bystander(file)
            self._bystanders[file] = pair and self._with_stand_ins(pair)
        return self._bystanders[file]

    def _with_stand_ins(self, pair: Pair) -> Pair:
        """An added or deleted file is set against its imports alone, so that only its own part shows."""
        file, old, new = pair
        if old.is_absent:
            missing = set(new.missing_imports).difference(new.root.imports)
            old = Ontology([old.root, *new.documents[1:]], missing)
        elif new.is_absent:
            # A file whose content lives on elsewhere is compared as if it had stayed, and had been emptied.
            root = _emptied(old.root, new.name) if self.moves.gave_away(path_of(file)) else new.root
            new = Ontology([root, *old.documents[1:]], old.missing_imports)
        self._files.workspace.warn_of(old, new)
        imports = self._files.imports(file) if len(old.documents) + len(new.documents) > 2 else set()
        return self.moves.applied(Pair(file, old, new), imports)

    def _tell(self, pair: Pair, options: Options, told: Told, result: Result) -> None:
        file, old, new = pair
        path, files = path_of(file), self._files
        sides = [list(self._imported(*side)) for side in ((old, files.old), (new, files.new))]
        # The edits of a vendored import are told by the first source that imports it.
        vendored = {one for side in sides for one, document in side if self._is_edited_import(one, document)}
        elsewhere = [[document for one, document in side if one not in vendored] for side in sides]
        imports = {one for side in sides for one, _ in side}
        whole = files.workspace.compare(old, new, options)
        diff = told.narrow(whole, imports, elsewhere)
        is_edited = file in files.edited
        if is_edited:
            diff.moves = [*self.moves.terms.get(path, ()), *departed_terms(path, whole, sides, files)]
        if file.new is None and not new.is_absent:
            takers = remarks.named(self.moves.takers(path))
            result.remarks.append(
                f"{path} was deleted; what it said has moved to, or also stands in, {takers}."
            )
        if is_edited and whole.has_changes and _repeats(diff, told):
            result.remarks.append(f"{path} was edited too, with no change that is not told above.")
        elif diff.has_changes or (is_edited and file.new):
            result.shown.append(diff)
        told.add(path, diff)
        documents = [document for side in sides for one, document in side if one in vendored]
        excuses = Excuses(path, diff, [] if files.after.roots else documents, files).apply_to
        is_top = partial(self._is_top, file)
        result.subjects.append(Subject(path, diff, excuses, partial(self._old_importer, file), is_top))
        result.paths.update((document.name, one) for side in sides for one, document in side)
        result.paths.update({old.name: path, new.name: path})

    def _imported(self, version: Ontology, snapshot: Snapshot) -> Iterator[tuple[str, Document]]:
        labels = snapshot.name(""), self._files.new.name(""), self._files.old.name("")
        for document in version.documents[1:]:
            label = next((label for label in labels if label and document.name.startswith(label)), "")
            yield document.name.removeprefix(label), document

    def _is_edited_import(self, path: str, document: Document) -> bool:
        """Whether the document holds edits that are not compared under the name of their own file."""
        if document.syntax == LENT:
            return False
        return path not in self._compared_by_itself and self._files.is_edited(path)

    @cached_property
    def _compared_by_itself(self) -> set[str | None]:
        return {path for file in self._plan.by_role[Role.SOURCE] for path in file}

    def _is_top(self, file: Change) -> bool:
        return file in self._plan.tops

    def _old_importer(self, file: Change, iri: str) -> Ontology | None:
        """The old version of the file with that IRI, if it imports this one."""
        for roles, path in self._files.sides(file):
            survey = roles.survey
            for other in survey.paths:
                if survey.header(other).iri == iri and path in survey.closure(other):
                    exists = self._files.old.read(other) is not None
                    pair = Loading(self._files).edited(Change(other if exists else None, None))
                    return pair.old if pair else Ontology.absent(other)
        return None


def _emptied(document: Document, name: str) -> Document:
    return Document(
        name,
        document.syntax,
        document.iri,
        document.version_iri,
        document.imports,
        document.prefixes,
        document.annotations,
    )


def _repeats(diff: Diff, told: Told) -> bool:
    """Whether the file says the same as an earlier one, as the same ontology in another syntax does."""
    left: Iterator[Finding] = diff.findings()
    return not told.is_empty and all(map(told.has, left))
