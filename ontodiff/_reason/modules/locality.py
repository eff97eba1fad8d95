"""Extracts ⊥-locality modules: the axioms on which all that follows about some terms depends."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from functools import cache
from typing import NamedTuple

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.locality import INDIVIDUALS, AboutIndividuals, brought_into_play, condition_of, holds
from ontodiff._model.lookups import UNCONDITIONAL, By
from ontodiff._model.ontology import Ontology

Find = Callable[[By, str], Iterable[LogicalAxiom]]
"""Looks up logical axioms, as `Ontology.find` does."""


class Module(NamedTuple):
    """The axioms that matter to some terms, or to the terms of another axiom that does."""

    axioms: list[LogicalAxiom]
    names: set[str]
    """The terms that were asked for, and all that the axioms bring into play."""


class Extractor:
    """Only looks at the axioms that watch a name in play, so a small module is cheap in any ontology."""

    def __init__(self, find: Find) -> None:
        self._find = find
        self.condition_of = cache(condition_of)
        self.names_of = cache(brought_into_play)

    def module(self, terms: Iterable[str], without: Container[LogicalAxiom] = ()) -> Module:
        module = Module([], set())
        waiting: dict[LogicalAxiom, None] = {}
        seen: set[LogicalAxiom] = set()
        arrived = {UNCONDITIONAL, *terms}
        while arrived:
            module.names.update(arrived)
            for name in sorted(arrived):
                for axiom in self._find(By.CONDITION, name):
                    if axiom not in seen and axiom not in without:
                        seen.add(axiom)
                        waiting[axiom] = None
            arrived = set()
            for axiom in [axiom for axiom in waiting if holds(self.condition_of(axiom), module.names)]:
                del waiting[axiom]
                module.axioms.append(axiom)
                arrived |= self.names_of(axiom) - module.names
        module.names.remove(UNCONDITIONAL)
        return module


class Modules:
    """The modules of some axioms, of which those about individuals, keys and rules are left out."""

    def __init__(self, axioms: Iterable[LogicalAxiom]) -> None:
        schema = Ontology.of(axiom for axiom in axioms if not isinstance(axiom, AboutIndividuals))
        self._extractor = Extractor(schema.root.index.find)

    def module(self, terms: Iterable[str], without: Container[LogicalAxiom] = ()) -> list[LogicalAxiom]:
        return self._extractor.module([INDIVIDUALS, *terms], without).axioms
