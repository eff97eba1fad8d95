"""What a reader may know beyond the text of its own file."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ontodiff._model.axioms import Axiom

DEFAULT_BASE = "file:///"
"""Resolves relative IRIs where a file gives no base. Its own path would differ between two versions."""


@dataclass
class Layout:
    """What a reader notes of a text, so that another version of it can be read in parts."""

    is_divisible: bool = True
    """False if what some lines say depends on others, beyond the header."""
    repeated: set[Axiom] = field(default_factory=set)
    """The axioms that are stated on several lines."""
    unbroken: list[range] = field(default_factory=list)
    """In order, the lines that go on with the header or an axiom from the line before."""


@dataclass(frozen=True)
class ReadContext:
    """What a reader is given beside its text, and where it notes the layout."""

    memo: dict[Any, Any] = field(default_factory=dict)
    """Shared between the versions being compared, so that a reader can parse their common text once."""
    declared: Mapping[str, Collection[str]] = field(default_factory=dict)
    """By kind of entity, the IRIs known from the rest of the import closure. A kind may be absent."""
    layout: Layout = field(default_factory=Layout)
    """The layout of the text, which the reader fills in."""
