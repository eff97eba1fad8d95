"""Turns what people type, names of terms and constraints, into the model."""

from __future__ import annotations

from collections.abc import Iterable

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import ENTITY_KINDS
from ontodiff._model.ontology import Ontology
from ontodiff._read.questions.axioms import parse_axioms
from ontodiff._read.questions.lookup import Lookup
from ontodiff._read.syntaxes.constructs import MalformedError


def terms_named(names: Iterable[str], ontology: Ontology) -> set[str]:
    lookup = Lookup([ontology])
    try:
        terms = {
            lookup.iri(name.strip(), ENTITY_KINDS)
            for name in ([names] if isinstance(names, str) else names)
            if name.strip()
        }
    except MalformedError as error:
        raise OntodiffError(str(error), ontology.name or None) from None
    if not terms:
        raise OntodiffError("name at least one term")
    return terms


def constraints_given(constraints: Iterable[str | Ontology], ontology: Ontology) -> list[Ontology]:
    given = list(constraints)
    known = [ontology, *(each for each in given if isinstance(each, Ontology))]
    return [each if isinstance(each, Ontology) else Ontology.of(parse_axioms(each, known)) for each in given]
