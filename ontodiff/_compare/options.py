"""How two versions are compared."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ontodiff._model.annotation_roles import AnnotationRole


class Options(NamedTuple):
    """The settings of one comparison."""

    only: tuple[str, ...] = ()
    """IRI prefixes or prefix names: leave out what speaks of no term under one of them."""
    reasoner: str = "builtin"
    timeout: float = 300.0
    """Seconds that Konclude may take."""
    renames: Mapping[str, str] | None = None
    rename_prefixes: Mapping[str, str] | None = None
    detect_renames: bool = True
    cache: bool = False
    may_fork: bool = False
    """Reason about the two versions in two processes. Only a program that owns its process should."""
    roles: Mapping[str, AnnotationRole] | None = None
    """What a project's own annotation properties are for, by their IRIs or prefixed names."""
    skip_disjointness: bool = False
    """Leave disjointness out, so that the module of the edit is enough. All other rows are found."""
