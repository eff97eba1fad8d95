"""Looks a key up in all the documents of an import closure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

from ontodiff._model.document import Index, TableIndex
from ontodiff._model.lookups import By

# To ask each of this many indexes costs less than to merge their keys.
_FEW = 8


class Directory:
    """One lookup over the indexes of several documents.

    Where many documents were parsed whole, their keys are merged, so that a lookup need not ask each.
    """

    def __init__(self, indexes: Iterable[Index]) -> None:
        self._asked = list(dict.fromkeys(indexes))
        self._merged: list[TableIndex] = []
        self._tables: dict[By, Mapping[Any, list[Sequence[Any]]]] = {}
        if len(self._asked) > _FEW:
            self._merged = [index for index in self._asked if isinstance(index, TableIndex)]
            self._asked = [index for index in self._asked if not isinstance(index, TableIndex)]

    def find(self, by: By, key: str) -> Collection[Any]:
        found = [statements for index in self._asked if (statements := index.find(by, key))]
        if self._merged:
            found += self._table(by).get(key, ())
        return found[0] if len(found) == 1 else dict.fromkeys(chain(*found))

    def _table(self, by: By) -> Mapping[Any, list[Sequence[Any]]]:
        if by not in self._tables:
            table = self._tables[by] = defaultdict(list)
            for index in self._merged:
                for key, statements in index.table(by).items():
                    table[key].append(statements)
        return self._tables[by]
