"""A term that one source adds is not new to data if another source had it, or its shapes asked for it."""

from __future__ import annotations

from collections.abc import Iterator

from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.axioms import AnnotationAssertion, Axiom
from ontodiff._model.expressions import AnonymousIndividual
from ontodiff._model.ontology import Ontology
from ontodiff._model.shapes import SH
from ontodiff._project.change.borrowing import Loan
from ontodiff._project.change.files import Files
from ontodiff._project.change.loading import Pair
from ontodiff._project.roles.definitions import all_terms

# A shape with no target and no name mentions a term and constrains nothing.
_OTHER_SHAPE = AnonymousIndividual("elsewhere")


def demanded_of(pair: Pair, edit: EditedStatements, files: Files) -> Iterator[Loan]:
    """For a file that gains SHACL, a mention of each added term that others had, or their shapes reached."""
    if not any(isinstance(one, AnnotationAssertion) and one.property.startswith(SH) for one in edit.added):
        return
    from ontodiff._compare.shapes.reader import ShapeReader
    from ontodiff._compare.shapes.triples import ShapeTriples

    added = {term for each in pair.new.documents for term in all_terms(each) if not pair.old.has_term(term)}
    before, survey = files.before, files.before.survey
    others = (path for path in before.candidates if path not in pair.file)
    for path in survey.mentioning(added, others) if added else ():
        if before.is_source(path) and (document := survey.document(path)):
            known = all_terms(document)
            if SH in survey.text(path):
                known |= ShapeReader(ShapeTriples(Ontology([document]))).mentions()
            reached = sorted(added & known)
            mentions: list[Axiom] = [AnnotationAssertion(SH + "hasValue", _OTHER_SHAPE, t) for t in reached]
            if mentions:
                # A loan under the file's own path would be withheld from a version that newly imports it.
                yield Loan(f"the terms of {path}", document, mentions)
