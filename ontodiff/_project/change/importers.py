"""Picks the importers in which a change could do something that it does not do in the edited sources."""

from __future__ import annotations

from collections.abc import Sequence

from ontodiff._compare.diff import Diff
from ontodiff._git.repository import Change
from ontodiff._model.document import Document
from ontodiff._model.families import Assertion
from ontodiff._model.ontology import Ontology
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.change.loading import Pair
from ontodiff._project.change.plan import Plan

# Up to this many importers are compared one by one. More would reason about the same imports over and over.
FEW_IMPORTERS = 8
# A model of more assertions than this can take minutes to find.
MOST_ASSERTIONS = 2000
_CARRIES_OVER = ("deprecation", "replacement", "import")


def reached_by_logic(importers: list[Change], sources: Sequence[Diff], plan: Plan) -> list[Change]:
    """An annotation in a source means the same wherever it is imported."""
    if any(map(_matters_to_importers, sources)):
        return importers
    told = {path for file in plan.sources for path in file}
    return [file for file in importers if _has_other_changes(file, told, plan)]


def outermost(importers: Sequence[Change], plan: Plan) -> list[Change]:
    """Those that none of the others imports, and of a cycle the last. They come imports first."""
    covered: set[str] = set()
    found = []
    for file in reversed(importers):
        if path_of(file) not in covered:
            found.append(file)
            covered |= plan.files.imports(file)
    return found[::-1]


def together(pairs: Sequence[Pair], files: Files) -> tuple[Pair, list[str]]:
    """An ontology that imports them all, under the name of the last; and the files that it leaves out."""
    old = [document for pair in reversed(pairs) for document in pair.old.documents]
    new = [document for pair in reversed(pairs) for document in pair.new.documents]
    unedited = {document.index for document in old}.intersection(document.index for document in new)
    shared = {document.index: document for document in new[1:] if document.index in unedited}
    facts = {index: sum(isinstance(a, Assertion) for a in d.logical) for index, d in shared.items()}
    is_too_much = sum(facts.values()) > MOST_ASSERTIONS
    data = {index for index, count in facts.items() if is_too_much and 2 * count > index.size}

    def union(documents: list[Document]) -> Ontology:
        first = {document.index: document for document in reversed(documents)}
        others = dict.fromkeys(d.index for d in documents[1:] if d.index not in data)
        return Ontology([documents[0], *map(first.__getitem__, others)])

    left_out = sorted(files.path_in(shared[index].name) for index in data)
    return Pair(pairs[-1].file, union(old), union(new)), left_out


def _matters_to_importers(diff: Diff) -> bool:
    return bool(
        diff.axioms
        or diff.terms
        or diff.renames
        or diff.old.is_absent
        or diff.new.is_absent
        or any(finding.kind in _CARRIES_OVER for finding in diff.vocabulary.edits)
        or diff.vocabulary.findings
    )


def _has_other_changes(file: Change, told: set[str | None], plan: Plan) -> bool:
    before, after = (roles.survey.closure(path) for roles, path in plan.files.sides(file))
    return before != after or any(map(plan.files.is_edited, before - told))
