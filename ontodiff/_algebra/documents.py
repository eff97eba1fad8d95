"""Puts logical axioms into a document, with the declarations, labels and prefixes of their sources."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence, Set
from itertools import count

from ontodiff._algebra.constraints import constraints_in
from ontodiff._algebra.result import Remark, remark_on
from ontodiff._algebra.stated import Stated, in_order
from ontodiff._model.axioms import Annotation, Declaration, LogicalAxiom
from ontodiff._model.document import Document
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.iris import is_built_in
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._model.walk import signature


def revised(name: str, stated: Stated, axioms: Iterable[LogicalAxiom]) -> Document:
    """The first source with other logical axioms. All else that any source says stays, imports merged in."""
    sources = stated.ontologies
    first = sources[0].root
    document = Document(
        FileId(name), iri=first.iri, annotations=set(first.annotations), prefixes=_prefixes(sources)
    )
    document.imports = unread_imports(sources)
    for source in sources:
        for axiom in (*source.other, *source.assertions):
            document.add(axiom, annotations=source.axiom_annotations.get(axiom, ()))
    _add_logical(document, stated, axioms)
    _declare(document, sources, vocabulary_of(*sources))
    return document


def fragment(
    name: str,
    stated: Stated,
    axioms: Iterable[LogicalAxiom],
    terms: Collection[str],
    describe_annotations: bool = False,
    foreign: Set[str] = frozenset(),
) -> Document:
    """A new ontology without a name, over the terms and whatever else the axioms use.

    With `describe_annotations`, annotation properties bring their own labels. No annotation is taken that
    mentions one of the `foreign` terms.
    """
    sources = stated.ontologies
    document = Document(FileId(name), prefixes=_prefixes(sources))
    _add_logical(document, stated, axioms, foreign)
    subjects = set(terms).union(*signature(document.logical).values())
    _copy_annotations(document, sources, subjects, foreign)
    if describe_annotations:
        properties = {assertion.property for assertion in document.assertions}
        _copy_annotations(document, sources, properties - subjects, foreign)
    _declare(document, sources, subjects)
    return document


def vocabulary_of(*ontologies: Ontology) -> set[str]:
    return {name for ontology in ontologies for names in ontology.terms.values() for name in names}


def unread_imports(sources: Sequence[Ontology]) -> list[str]:
    # A lone document had none of its imports read, whether they were missing or not wanted.
    unread = {
        iri
        for source in sources
        for iri in (source.root.imports if len(source.documents) == 1 else source.missing_imports)
    }
    present = {iri for source in sources for each in source.documents for iri in (each.iri, each.version_iri)}
    return sorted(unread - present)


def lost_annotations(stated: Stated, document: Document) -> list[Remark]:
    """Names the annotated axioms that have no counterpart in the document to take their annotations."""
    kept = {_content(axiom, stated) for axiom in document.axiom_annotations if axiom in document.logical}
    lost = {
        axiom
        for source in stated.ontologies
        for axiom in stated.lightweight
        if axiom in source.axiom_annotations and _content(axiom, stated) not in kept
    }
    return remark_on(in_order(lost), "annotations-dropped", "the annotations on these axioms went with them")


def _add_logical(
    document: Document, stated: Stated, axioms: Iterable[LogicalAxiom], foreign: Set[str] = frozenset()
) -> None:
    attached: dict[object, set[Annotation]] = {}
    for source in stated.ontologies:
        for axiom in source.logical:
            if notes := source.axiom_annotations.get(axiom):
                attached.setdefault(_content(axiom, stated), set()).update(_without(notes, foreign))
    for axiom in axioms:
        document.add(axiom, annotations=attached.get(_content(axiom, stated), ()) if attached else ())


def _content(axiom: LogicalAxiom, stated: Stated) -> object:
    """A key for the axiom that is equal for two spellings of the same constraints."""
    constraints = constraints_in(axiom, stated.data_properties)
    return frozenset(constraints) if constraints else axiom


def _copy_annotations(
    document: Document, sources: Sequence[Ontology], subjects: Collection[str], foreign: Set[str]
) -> None:
    """Copies what the sources' annotations say of the subjects.

    Of two sources that both give a term a label, or a definition, only the first counts.
    """
    source_of: dict[tuple[object, str], Ontology] = {}
    for source in sources:
        for assertion in source.assertions:
            name, subject, value, _ = assertion
            if (
                subject in subjects
                and not isinstance(value, AnonymousIndividual)
                and foreign.isdisjoint((name, value))
                and source_of.setdefault((subject, name), source) is source
            ):
                notes = source.axiom_annotations.get(assertion, ())
                document.add(assertion, annotations=_without(notes, foreign))


def _without(notes: Iterable[Annotation], foreign: Set[str]) -> list[Annotation]:
    return [note for note in notes if foreign.isdisjoint((note.property, note.value))]


def _declare(document: Document, sources: Sequence[Ontology], terms: Collection[str]) -> None:
    attached = [each for annotations in document.axiom_annotations.values() for each in annotations]
    found = signature([*document.axioms(), *document.annotations, *attached])
    used = set().union(*found.values())
    for source in sources:
        for kind, known in source.terms.items():
            found[kind].update(name for name in known if name in terms and name not in used)
        used.update(*found.values())
    for kind, names in found.items():
        for name in sorted(names):
            if not is_built_in(name):
                document.add(Declaration(kind, name))


def _prefixes(sources: Sequence[Ontology]) -> dict[str, str]:
    """The prefixes of all sources. One that an earlier source uses for another namespace gets a number."""
    prefixes: dict[str, str] = {}
    for source in sources:
        for prefix, namespace in sorted(source.prefixes.items()):
            if prefix not in prefixes:
                prefixes[prefix] = namespace
            elif namespace not in prefixes.values():
                numbered = (f"{prefix or 'ns'}{number}" for number in count(2))
                prefixes[next(p for p in numbered if p not in prefixes and p not in source.prefixes)] = (
                    namespace
                )
    return prefixes
