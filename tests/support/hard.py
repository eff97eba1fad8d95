"""Axioms that a search can only settle by trying very many cases."""

from itertools import combinations

from ontodiff._model import axioms as owl
from ontodiff._model.expressions import ObjectUnionOf


def pigeons(name, holes):
    """The class is empty, since one pigeon more than there are holes cannot each have their own."""
    sits = [[f"{name}-pigeon{pigeon}-hole{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    return [
        *(owl.SubClassOf(name, ObjectUnionOf(tuple(places))) for places in sits),
        *(
            owl.DisjointClasses(pair)
            for rivals in zip(*sits, strict=True)
            for pair in combinations(rivals, 2)
        ),
    ]
