"""Keeps what reasoning found out about some axioms, so that the next run need not find it out again."""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import suppress

from pyroaring import BitMap

from ontodiff import _cache
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Concept
from ontodiff._reason.graph import serialisation
from ontodiff._reason.graph.classification import Classification


class Entry:
    """The cache entry for the classification of these axioms, imported ones included, over these concepts."""

    def __init__(
        self,
        axioms: Sequence[LogicalAxiom],
        concepts: Sequence[Concept],
        fillers: BitMap,
        skip_disjointness: bool,
    ) -> None:
        self._axioms, self._concepts = axioms, concepts
        inputs = json.dumps([axioms, concepts, list(fillers), skip_disjointness], check_circular=False)
        self._entry = _cache.Entry("classification", inputs)

    def load(self) -> Classification | None:
        if (content := self._entry.load()) is not None:
            with suppress(ValueError, LookupError, TypeError):
                return serialisation.from_json(content, self._axioms, self._concepts)
        return None

    def store(self, classification: Classification) -> None:
        self._entry.store(serialisation.to_json(classification, self._axioms))
