"""Compares the edited sources of a project, and then its importers, each for what is new in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ontodiff._compare.options import Options
from ontodiff._git.repository import FileChange
from ontodiff._model.document import Document
from ontodiff._model.iris import NOTHING
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._project.change import remarks
from ontodiff._project.change.files import path_of
from ontodiff._project.change.importers import FEW_IMPORTERS, outermost, reached_by_logic
from ontodiff._project.change.loading import Loading, Pair
from ontodiff._project.change.moves import Moves, find_moves
from ontodiff._project.change.plan import Plan
from ontodiff._project.change.result import Result
from ontodiff._project.change.union import together, without_assertions, without_cases

# Finding all disjoint pairs among more logical axioms than this can take many seconds.
LARGE = 1500
# Compared file by file, the shared imports would be reasoned about at least this many times.
_LEAST_OVERLAP = 4


class ProjectChange:
    """`also` are files to compare although the change does not reach them, or although they cannot block."""

    def __init__(self, plan: Plan, loading: Loading, also: Sequence[FileChange] = ()) -> None:
        self._plan = plan
        self._files = plan.files
        self._loading = loading
        self._also = [file for file in also if file not in plan.sources]
        self._pairs: dict[FileChange, Pair | None] = {}

    @cached_property
    def edited(self) -> list[Pair]:
        return list(filter(None, map(self._loading.edited, self._plan.sources)))

    @cached_property
    def moves(self) -> Moves:
        return find_moves(self.edited, self._files)

    def compare(self, options: Options, every_top: bool = False) -> Result:
        """With `every_top`, the outermost importers are compared even if nothing can have changed in them."""
        plan, result = self._plan, Result(self._plan, self.moves, options)
        deferred, screened = [], []
        is_wide = len(self.edited) > FEW_IMPORTERS
        for pair in map(self._prepared, self.edited):
            if is_wide and self.moves.only_imports_logic(pair.file):
                # Its axioms are as they were, so what follows in it is screened with the importers.
                deferred.append(pair.file)
                result.add(pair, _with_new_imports(pair))
            elif (
                is_wide
                and _is_large(pair)
                and pair.new.root.imports
                and not self.moves.edits_disjointness(pair.file)
            ):
                screened.append(path_of(pair.file))
                result.add(pair, skip_disjointness=True)
            else:
                result.add(pair)
        importers = [*deferred, *(file for file in plan.importers if file not in self._also)]
        if not every_top:
            importers = reached_by_logic(importers, [subject.diff for subject in result.subjects], plan)
        if len(importers) > FEW_IMPORTERS:
            importers = self._screen(plan.imports_first(importers), result, every_top)
        unknown = plan.out_of_reach if result.subjects or importers else ()
        for file in (*unknown, *importers, *self._also):
            if bystander := self._load(file):
                result.add(bystander, skip_disjointness=_is_large(bystander) and file not in self._also)
        result.remarks += dict.fromkeys(self._loading.remarks)
        result.limits += remarks.without_disjointness(screened)
        result.remarks += remarks.dissolved(plan.sources, self.moves)
        result.remarks += remarks.moved_axioms(self.moves)
        result.remarks += remarks.not_compared(plan, result.compared)
        return result

    def compare_as_one(self, options: Options) -> Result | None:
        """A release that edits many interlocking modules, compared as the one ontology that they make up.

        None if the files are few or small, or contradict one another.
        """
        if len(self.edited) <= FEW_IMPORTERS:
            return None
        tops = outermost(self._plan.importers, self._plan)
        pairs = sorted((*self.edited, *filter(None, map(self._loading.bystander, tops))), key=_size)
        if _size(pairs[-1]) <= LARGE or sum(map(_size, self.edited)) < _LEAST_OVERLAP * _size(pairs[-1]):
            return None
        # It goes by the name of the largest file that both versions have.
        union = together(sorted(pairs, key=lambda pair: None not in pair.file))
        schema = without_assertions(union)
        union = schema or union
        skip_disjointness = not any(self.moves.edits_disjointness(pair.file) for pair in self.edited)
        diff = self._files.workspace.compare(
            union.old, union.new, options._replace(skip_disjointness=skip_disjointness)
        )
        if not (diff.old_module.is_consistent and diff.new_module.is_consistent):
            return None
        result = Result(self._plan, self.moves, options)
        result.add_whole(union, diff)
        result.limits += [remarks.WITHOUT_ASSERTIONS] * bool(schema)
        return result

    def _screen(self, importers: list[FileChange], result: Result, every_top: bool) -> list[FileChange]:
        """Compares many importers as one ontology, and gives those that are still to be compared.

        A contradiction in any of them is one in their union. A loss goes unseen only if another importer
        makes up for it, in which case the project as a whole has not lost it.
        """
        tops = outermost(importers, self._plan)
        pairs = list(filter(None, map(self._load, tops)))
        if len(pairs) < len(tops):
            return importers
        union = together(pairs)
        weakened = without_cases(union)
        _, old, new = weakened or union
        diff = self._files.workspace.compare(old, new, result.options._replace(skip_disjointness=True))
        if not (diff.old_module.is_consistent and diff.new_module.is_consistent):
            return tops if weakened else importers
        if weakened:
            diff = diff.narrowed(lambda finding: finding.change == "gained" and finding.right == NOTHING)
            result.limits.append(remarks.only_contradictions(len(importers), path_of(union.file)))
        for speaker in filter(None, map(self._load, result.speakers(diff, importers)[:FEW_IMPORTERS])):
            if not _is_large(speaker):
                result.add(speaker)
        if every_top:
            return tops
        result.add(union, compared=diff)
        return []

    def _load(self, file: FileChange) -> Pair | None:
        if file not in self._pairs:
            pair = self._loading.bystander(file)
            self._pairs[file] = pair and self._prepared(pair)
        return self._pairs[file]

    def _prepared(self, pair: Pair) -> Pair:
        """An added or deleted file is set against its imports alone, so that only its own part shows."""
        file, old, new = pair
        if old.is_absent:
            missing = set(new.missing_imports).difference(new.root.imports)
            old = Ontology([old.root, *new.documents[1:]], missing)
        elif new.is_absent:
            # A file whose content lives on elsewhere is compared as if it had stayed, and had been emptied.
            root = _emptied(old.root, new.file) if self.moves.gave_away(path_of(file)) else new.root
            new = Ontology([root, *old.documents[1:]], old.missing_imports)
        self._files.workspace.warn_of(old, new)
        imports = self._files.imports(file) if len(old.documents) + len(new.documents) > 2 else set()
        self._pairs[file] = prepared = self.moves.applied(Pair(file, old, new), imports)
        return prepared


def _size(pair: Pair) -> int:
    return sum(document.index.size for document in pair.new.documents)


def _is_large(pair: Pair) -> bool:
    return _size(pair) > LARGE


def _with_new_imports(pair: Pair) -> Ontology:
    """The old version, as if its imports had been the new ones."""
    return Ontology([pair.old.root, *pair.new.documents[1:]], pair.old.missing_imports)


def _emptied(document: Document, file: FileId) -> Document:
    header = document.iri, document.version_iri, document.imports, document.prefixes, document.annotations
    return Document(file, document.syntax, *header, is_absent=document.is_absent)
