"""The open fragment: what an ontology entails about some of its terms."""

from __future__ import annotations

from collections.abc import Collection

from ontodiff._algebra.documents import fragment
from ontodiff._algebra.fragments import shared_axioms
from ontodiff._algebra.result import Result
from ontodiff._algebra.theories import Theories


def open_fragment(theories: Theories, terms: Collection[str]) -> Result:
    axioms, remarks = shared_axioms(theories, theories.graphs[0], terms, terms)
    return Result(fragment("projection", theories.stated, axioms, terms), [*theories.caveats(), *remarks])
