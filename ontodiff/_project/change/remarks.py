"""The sentences that name what was changed and not compared, and what moved."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence

from ontodiff._compare.diff import Diff
from ontodiff._errors import OntodiffError
from ontodiff._git.repository import FileChange
from ontodiff._policy.project_rules import moved_sentence, terms_by_move
from ontodiff._project.bookkeeping import bookkeeping_kind
from ontodiff._project.change.files import Files, path_of
from ontodiff._project.change.moves import Moves
from ontodiff._project.change.plan import Plan
from ontodiff._project.roles.roles import Role
from ontodiff._project.roles.signs import signs_of
from ontodiff._read.file_names import COMMON_SUFFIXES, TABLE_SUFFIXES, may_be_ontology
from ontodiff._words import counted, enumerated

_MOST_NAMED = 3
WITHOUT_ASSERTIONS = (
    "The types and facts of individuals were not compared, as there are thousands. "
    "The notes on one module, named after `--`, have them."
)


def not_compared(plan: Plan, compared: Collection[str]) -> Iterator[str]:
    """`compared` are the paths that were compared, by themselves or as an import."""

    def paths(role: Role) -> list[str]:
        return [path for path in map(path_of, plan.by_role[role]) if path not in compared]

    edited = {path for file in plan.by_role[Role.COPY] for path in file if file.new}
    if copies := paths(Role.COPY):
        verb = "Regenerated" if edited.issuperset(copies) else "Regenerated or deleted"
        yield f"{verb}, and not compared, being {_as(copies, 'a copy', 'copies')}: {named(copies)}."
    if examples := paths(Role.EXAMPLE):
        what = (
            "outside `roots`"
            if plan.files.after.roots
            else _as(examples, "an example or test", "examples or tests")
        )
        yield f"Changed and not checked, being {what}: {named(examples)}."
    if vendored := paths(Role.VENDORED):
        yield f"Changed and not compared, being imported by no source: {named(vendored)}."
    kinds = {path: bookkeeping_kind(path, b"") or "bookkeeping" for path in paths(Role.BOOKKEEPING)}
    if plan.chosen is None:
        kinds.update(_other_files(plan.files, compared))
    if kinds:
        # What axioms are generated from comes first, as a pass must not sound as if that had been checked.
        ranked = sorted(kinds, key=lambda path: (not path.lower().endswith(TABLE_SUFFIXES), path))
        yield f"Changed and not compared: {named(f'{path} ({kinds[path]})' for path in ranked)}."


def moved(diffs: Iterable[Diff]) -> Iterator[str]:
    for diff in diffs:
        yield from (moved_sentence(move, terms, diff.old) for move, terms in terms_by_move(diff).items())


def dissolved(files: Sequence[FileChange], moves: Moves) -> Iterator[str]:
    if gone := [path_of(file) for file in files if file.new is None and moves.gave_away(path_of(file))]:
        takers = dict.fromkeys(taker for path in gone for taker in moves.takers(path))
        yield f"Deleted, with content that lives on in {named(takers)}: {named(gone)}."


def without_disjointness(paths: Sequence[str]) -> Iterator[str]:
    if paths:
        yield (
            f"Many files changed at once, so disjointness that follows from the edits to {named(paths)} "
            "was not worked out. Comparing one of them by itself shows it."
        )


def only_contradictions(importers: int, top: str) -> str:
    return (
        f"The change reaches thousands of axioms in {importers:,} importers, so those were checked only for "
        f"contradictions that need no reasoning by cases. Comparing {top} by itself shows the rest."
    )


def as_one(files: int, skip_disjointness: bool) -> str:
    left_out = ", and disjointness that only follows from the changes was not worked out" * skip_disjointness
    return f"The {files:,} edited modules were compared as one ontology{left_out}."


def moved_axioms(moves: Moves) -> Iterator[str]:
    if len(moves.axioms) > _MOST_NAMED:
        files = {path for pair in moves.axioms for path in pair}
        total = sum(moves.axioms.values())
        yield f"{counted(total, 'statement')} moved unchanged between {len(files)} files."
    else:
        for (giver, taker), number in moves.axioms.items():
            yield f"{counted(number, 'statement')} moved unchanged from {giver} to {taker}."


def _other_files(files: Files, compared: Collection[str]) -> Iterator[tuple[str, str]]:
    ontologies = {path for file in files.edited for path in file}
    for file in files.changes:
        path = path_of(file)
        if path in ontologies or path in compared or not _may_matter(path):
            continue
        if file.old == file.new and not files.is_edited(path):
            continue
        try:
            data = (files.new if file.new else files.old).read(path) or b""
        except OntodiffError:
            data = b""
        if kind := bookkeeping_kind(path, data):
            yield path, kind
        elif may_be_ontology(path) and not path.lower().endswith(COMMON_SUFFIXES):
            yield path, "an example or test" if signs_of(path).example else "no ontology"


def _may_matter(path: str) -> bool:
    return may_be_ontology(path) or path.lower().endswith((*TABLE_SUFFIXES, ".xml"))


def _as(paths: Collection[str], one: str, several: str) -> str:
    return one if len(paths) == 1 else several


def named(paths: Iterable[str]) -> str:
    return enumerated(paths, _MOST_NAMED)
