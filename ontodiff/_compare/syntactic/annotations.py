"""Changes that have no logical meaning: annotations, the header, and statements that are no axioms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ontodiff._compare.findings import REMOVED_AND_ADDED, Finding, Kind, Kinds, change_of
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.annotation_roles import KIND_OF_PROPERTY
from ontodiff._model.axioms import (
    Annotation,
    AnnotationAssertion,
    AnnotationValue,
    Axiom,
    Declaration,
    OtherAxiom,
    Triple,
)
from ontodiff._model.expressions import Literal
from ontodiff._model.ontology import Ontology, data_properties_of, properties_of

# A term has many of these, so one that goes and one that comes are not one that changed.
_MANY_VALUED: Kinds = ("synonym", "mapping")


def annotation_findings(edited: EditedStatements) -> Iterator[Finding]:
    yield from _header(edited.old, edited.new)
    removed, added = (
        [axiom for axiom in side if isinstance(axiom, AnnotationAssertion)]
        for side in (edited.removed, edited.added)
    )
    yield from _on_terms(removed, added)
    yield from _on_axioms(edited)


def other_statements(edited: EditedStatements) -> Iterator[Finding]:
    old, new = edited.old, edited.new
    retyped = (properties_of(old) & properties_of(new)) & (data_properties_of(old) ^ data_properties_of(new))
    for change, version, axioms in zip(
        REMOVED_AND_ADDED, (old, new), (edited.removed, edited.added), strict=True
    ):
        statements = [axiom for axiom in axioms if isinstance(axiom, OtherAxiom)]
        for axiom in sorted((a for a in statements if not isinstance(a, Declaration)), key=repr):
            yield Finding(change, "triple" if isinstance(axiom, Triple) else "annotation-axiom", axiom=axiom)
        # Other declarations show as terms that came or went.
        declarations = [axiom for axiom in statements if isinstance(axiom, Declaration)]
        for declaration in sorted((a for a in declarations if a.entity in retyped), key=version.position):
            yield Finding(change, "axiom", axiom=declaration)


def _header(old: Ontology, new: Ontology) -> Iterator[Finding]:
    before, after = old.root, new.root
    if before.iri != after.iri:
        yield _change("ontology-iri", before.iri, after.iri)
    if before.version_iri != after.version_iri:
        yield _change("version-iri", before.version_iri, after.version_iri)
    yield from (_change("import", name, None) for name in sorted({*before.imports} - {*after.imports}))
    yield from (_change("import", None, name) for name in sorted({*after.imports} - {*before.imports}))
    yield from _between("ontology-annotation", before.annotations, after.annotations)


def _on_terms(removed: list[AnnotationAssertion], added: list[AnnotationAssertion]) -> Iterator[Finding]:
    groups: dict[tuple[str, str], tuple[list[AnnotationValue], list[AnnotationValue]]] = {}
    for side, assertions in enumerate((removed, added)):
        for name, subject, value, _ in assertions:
            key = subject if isinstance(subject, str) else "_:" + subject.key
            groups.setdefault((key, name), ([], []))[side].append(value)
    for subject, name in sorted(groups):
        kind: Kind = KIND_OF_PROPERTY.get(name, "annotation")
        for was, now in _paired(*groups[subject, name], kind not in _MANY_VALUED):
            yield _change(kind, was, now, subject, name)


def _on_axioms(edited: EditedStatements) -> Iterator[Finding]:
    """The edited annotations on axioms that both versions state.

    The annotations on an axiom that came or went are part of that change.
    """
    kept = (a for a in edited.reannotated if _states(edited.old, a) and _states(edited.new, a))
    for axiom in sorted(kept, key=repr):
        subject = axiom.subject if isinstance(axiom, AnnotationAssertion) else None
        for finding in _between("axiom-annotation", *edited.reannotated[axiom]):
            yield finding._replace(axiom=axiom, left=subject if isinstance(subject, str) else None)


def _states(version: Ontology, axiom: Axiom) -> bool:
    is_implied = isinstance(axiom, Declaration) and axiom.entity in version.terms[axiom.kind]
    return is_implied or version.states(axiom)


def _between(kind: Kind, before: Iterable[Annotation], after: Iterable[Annotation]) -> Iterator[Finding]:
    removed, added = set(before) - set(after), set(after) - set(before)
    for name in sorted({annotation.property for annotation in removed | added}):
        values = ([a.value for a in side if a.property == name] for side in (removed, added))
        for was, now in _paired(next(values), next(values), KIND_OF_PROPERTY.get(name) not in _MANY_VALUED):
            yield _change(kind, was, now, None, name)


def _paired(
    removed: list[AnnotationValue], added: list[AnnotationValue], may_pair: bool
) -> Iterator[tuple[AnnotationValue | None, AnnotationValue | None]]:
    """The values as pairs of before and after.

    A value changed if it is the only one to go and another the only one to come, in its language.
    """
    if may_pair and len(removed) == len(added) == 1:
        if "" in (languages := {_language(removed[0]), _language(added[0])}) or len(languages) == 1:
            yield removed[0], added[0]
            return
    elif len(removed) + len(added) == 1:
        yield (removed[0], None) if removed else (None, added[0])
        return
    for language in sorted({_language(value) for value in removed + added}):
        gone, come = (
            sorted((v for v in side if _language(v) == language), key=repr) for side in (removed, added)
        )
        if may_pair and len(gone) == len(come) == 1:
            yield gone[0], come[0]
        else:
            yield from ((value, None) for value in gone)
            yield from ((None, value) for value in come)


def _language(value: AnnotationValue) -> str:
    return value.language if isinstance(value, Literal) else ""


def _change(
    kind: Kind,
    before: AnnotationValue | None,
    after: AnnotationValue | None,
    subject: str | None = None,
    name: str | None = None,
) -> Finding:
    return Finding(change_of(before, after), kind, subject, property=name, before=before, after=after)
