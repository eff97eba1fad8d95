"""The open fragment: what an ontology entails about some of its terms."""

from __future__ import annotations

from collections.abc import Collection

from ontodiff._algebra.documents import fragment
from ontodiff._algebra.fragments import is_over, shared_axioms
from ontodiff._algebra.relations import with_relations
from ontodiff._algebra.result import Result
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories
from ontodiff._model import axioms as owl
from ontodiff._model.ontology import Ontology

_ENDS = (owl.ObjectPropertyDomain, owl.ObjectPropertyRange, owl.DataPropertyDomain, owl.DataPropertyRange)


def open_fragment(ontology: Ontology, terms: Collection[str]) -> Result:
    return projected(Theories(Stated(ontology, retyped=True), terms, with_relations=True), terms)


def projected(theories: Theories, terms: Collection[str]) -> Result:
    stated = theories.stated
    axioms, remarks = shared_axioms(theories, theories.graphs[0], terms)
    axioms, uncounted = with_relations(theories, terms, axioms)
    # People look for a domain or range on the property itself, also where another one implies it.
    ends = [axiom for axiom in stated.lightweight if isinstance(axiom, _ENDS) and is_over(axiom, terms)]
    document = fragment("projection", stated, [*axioms, *ends], terms, describe_annotations=True)
    return Result(document, [*theories.caveats(), *remarks, *uncounted])
