"""Operations that make new ontologies out of others, with their constraints.

A term is named by its IRI, a prefixed name, an OBO id, its local name or its label. A constraint is one
axiom in Manchester syntax, or an ontology that stands for all of its logical axioms.

>>> from ontodiff._model.axioms import SubClassOf
>>> zoo = Ontology.of([SubClassOf("urn:Cat", "urn:Mammal"), SubClassOf("urn:Mammal", "urn:Animal")])
>>> print(project(zoo, ["Cat", "Animal"]).serialize("functional").splitlines()[-2])
SubClassOf(<urn:Cat> <urn:Animal>)
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ontodiff._algebra.adjustment import adjusted
from ontodiff._algebra.closed import closed_fragment
from ontodiff._algebra.difference import subtract
from ontodiff._algebra.drawing import Drawing, drawn
from ontodiff._algebra.edits import deprecated, united
from ontodiff._algebra.intersection import intersect
from ontodiff._algebra.mapping import mapping_from_table
from ontodiff._algebra.minimization import minimized
from ontodiff._algebra.operands import constraints_given, terms_named
from ontodiff._algebra.projection import open_fragment
from ontodiff._algebra.renaming import Renaming
from ontodiff._algebra.result import Remark, Result
from ontodiff._model.ontology import Ontology

__all__ = [
    "Drawing",
    "Remark",
    "Renaming",
    "Result",
    "adjust_mapping",
    "deprecate",
    "difference",
    "graph",
    "intersection",
    "minimize",
    "project",
    "select",
    "union",
]


def union(first: Ontology, second: Ontology, renaming: Renaming | None = None) -> Result:
    """All axioms of both. Only the renames that are given apply: a guessed one would merge two terms."""
    first, second, remarks = (renaming or Renaming()).align(first, second, may_detect=False)
    return united("union", [first, second]).after(remarks)


def select(ontology: Ontology, *constraints: str | Ontology) -> Result:
    """The ontology with the constraints added."""
    return united("selection", [ontology, *constraints_given(constraints, ontology)])


def deprecate(ontology: Ontology, *constraints: str | Ontology) -> Result:
    """The ontology without the constraints. A remark names those that still follow from the rest."""
    return deprecated(
        ontology, [axiom for each in constraints_given(constraints, ontology) for axiom in each.logical]
    )


def minimize(ontology: Ontology) -> Result:
    """An equivalent ontology in which no constraint follows from the rest, with cycles as equivalences."""
    return minimized(ontology)


def project(ontology: Ontology, terms: Iterable[str], *, closed: bool = False) -> Result:
    """What the ontology entails about the terms. A closed fragment also takes in the terms that they need."""
    chosen = terms_named(terms, ontology)
    return (closed_fragment if closed else open_fragment)(ontology, chosen)


def intersection(first: Ontology, second: Ontology, renaming: Renaming | None = None) -> Result:
    """What both entail."""
    first, second, remarks = (renaming or Renaming()).align(first, second)
    return intersect(first, second).after(remarks)


def difference(first: Ontology, second: Ontology, renaming: Renaming | None = None) -> Result:
    """A maximal part of what the first entails, none of whose consequences follows from the second."""
    first, second, remarks = (renaming or Renaming()).align(first, second)
    return subtract(first, second).after(remarks)


def adjust_mapping(source: Ontology, application: Ontology, mapping: Ontology | Mapping[str, str]) -> Result:
    """The mapping, tightened so that the data it exports from the source meets the application's constraints.

    It is an ontology that defines the application's terms by equivalences, or a table of renamed IRIs.
    """
    if not isinstance(mapping, Ontology):
        mapping = mapping_from_table(mapping.items(), source, application)
    return adjusted(source, application, mapping)


def graph(
    ontology: Ontology, terms: Iterable[str] | None = None, *, format: str = "dot", language: str = "en"
) -> Drawing:
    """The constraint graph, or the part around the terms, as "dot" or "mermaid"."""
    return drawn(ontology, None if terms is None else terms_named(terms, ontology), format, language)
