"""What a reader may know beyond the text of its own file."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

DEFAULT_BASE = "file:///"
"""Resolves relative IRIs where a file gives no base. Its own path would differ between two versions."""


@dataclass(frozen=True)
class ReadContext:
    memo: dict[Any, Any] = field(default_factory=dict)
    """Shared between the versions being compared, so that a reader can parse their common text once."""
    declared: Mapping[str, Collection[str]] = field(default_factory=dict)
    """By kind of entity, the IRIs known from the rest of the import closure. A kind may be absent."""
