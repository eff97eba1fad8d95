"""Turns axioms, and plain data around them, into bytes for the cache and back."""

from __future__ import annotations

import io
import pickle
from dataclasses import fields
from typing import Any

from ontodiff._model import axioms, expressions, input_warnings, locations, usage
from ontodiff._model.document import Document

_TUPLES = {
    (construct.__module__, construct.__name__): construct
    for module in (axioms, expressions, input_warnings, locations, usage)
    for construct in vars(module).values()
    if isinstance(construct, type) and issubclass(construct, tuple)
}


class _Unpickler(pickle.Unpickler):
    """Builds nothing but the model's tuples and Python's own containers, so an entry cannot run code."""

    def find_class(self, module: str, name: str) -> type:
        if (module, name) not in _TUPLES:
            raise pickle.UnpicklingError(f"{module}.{name} is no part of the model")
        return _TUPLES[module, name]


def freeze(value: object) -> bytes:
    return pickle.dumps(value, protocol=5)


def thaw(frozen: bytes) -> Any:
    return _Unpickler(io.BytesIO(frozen)).load()


def as_data(document: Document) -> dict[str, Any]:
    """The document's fields, which `freeze` can take and `Document(**data)` turns back."""
    return {field.name: getattr(document, field.name) for field in fields(document)}
