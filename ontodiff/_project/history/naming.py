"""Reads what `log` is asked, with the names of the newest versions that have them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import ENTITY_KINDS, LogicalAxiom
from ontodiff._model.ontology import Ontology
from ontodiff._project.history.commits import Range
from ontodiff._project.history.sources import Sources
from ontodiff._project.history.views import Viewer
from ontodiff._read.questions.axioms import has_verb, names_in_question, parse_axioms
from ontodiff._read.questions.lookup import Lookup
from ontodiff._read.syntaxes.constructs import MalformedError

Asked = str | list[LogicalAxiom]
"""The IRI of a term, or axioms."""


def read_question(text: str, commits: Range, viewer: Viewer) -> tuple[Asked, list[Ontology]]:
    """The term or the axioms that the text asks about, and the ontologies that gave the names."""
    text = text.strip()
    unknown = names_in_question(text)
    readings: list[Callable[[list[Ontology]], Asked]] = [lambda known: parse_axioms(text, known)]
    if not has_verb(text):
        # The shell has taken the quotes off a label of several words.
        is_one_name = unknown == [text]
        label = text if is_one_name else "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"
        readings = [lambda known: _term(label, known), *([] if is_one_name else readings)]
        unknown = [label, *([] if is_one_name else unknown)]
    known: list[Ontology] = []
    unreadable: OntodiffError | None = None
    missing: dict[str, str] = {}
    for sources, paths in _places(commits, viewer):
        for name in list(unknown):
            for path in sources.mentioning(name, paths) if not _knows(known, name) else ():
                try:
                    ontology = viewer.load(sources.revision.id, [path])
                except OntodiffError as error:
                    unreadable = unreadable or error
                    continue
                if _knows([ontology], name):
                    known.append(ontology)
                    break
            if _knows(known, name):
                unknown.remove(name)
                if asked := _first_reading(readings, known):
                    return asked, known
        if not unknown:
            break
        for submodule in sources.revision.missing_submodules():
            missing.setdefault(submodule.path, submodule.advice)
    if unreadable and not known:
        raise unreadable
    if not known:
        # The main source has the names to suggest in the error.
        sources = viewer.sources(commits.tips[0])
        if (main := next(sources.mentioning(""), None)) is None:
            raise OntodiffError("there is no ontology to ask in these revisions and paths")
        known.append(viewer.load(sources.revision.id, [main]))
    try:
        return readings[0](known), known
    except OntodiffError as error:
        if not (unknown and missing):
            raise
        gaps = (f"the submodule {path} was not searched, since {missing[path]}" for path in sorted(missing))
        raise OntodiffError("; ".join((str(error), *gaps))) from None


def _places(commits: Range, viewer: Viewer) -> Iterator[tuple[Sources, Collection[str] | None]]:
    """Where to look for a name.

    First come all files of the newest revisions, then each older version of a file or of the imports.
    """
    for tip in commits.tips:
        yield viewer.sources(tip), None
    for commit in commits:
        for parent in commit.parents or ():
            changes = viewer.changes(parent, commit.id)
            if any(viewer.may_redirect(commit.id, parent, change) for change in changes):
                yield viewer.sources(parent), None
            elif older := {change.old for change in changes if change.old}:
                yield viewer.sources(parent), older


def _knows(ontologies: list[Ontology], name: str) -> bool:
    lookup = Lookup(ontologies)
    return any(lookup.is_kind(name, kind) for kind in ENTITY_KINDS)


def _term(name: str, ontologies: list[Ontology]) -> str:
    try:
        return Lookup(ontologies).iri(name, ENTITY_KINDS)
    except MalformedError as error:
        raise OntodiffError(str(error)) from None


def _first_reading(readings: list[Callable[[list[Ontology]], Asked]], known: list[Ontology]) -> Asked | None:
    for reading in readings:
        try:
            return reading(known)
        except OntodiffError:
            continue
    return None
