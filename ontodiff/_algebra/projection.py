"""The open fragment: what an ontology entails about some of its terms."""

from __future__ import annotations

from collections.abc import Collection

from ontodiff._algebra.documents import fragment
from ontodiff._algebra.fragments import shared_axioms
from ontodiff._algebra.result import Result
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories
from ontodiff._model.ontology import Ontology


def open_fragment(ontology: Ontology, terms: Collection[str]) -> Result:
    return projected(Theories(Stated(ontology), terms), terms)


def projected(theories: Theories, terms: Collection[str]) -> Result:
    axioms, remarks = shared_axioms(theories, theories.graphs[0], terms, terms)
    return Result(fragment("projection", theories.stated, axioms, terms), [*theories.caveats(), *remarks])
