"""The keywords that the comparing functions of the API share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Literal, TypedDict

from ontodiff._compare.options import Options


class ComparisonKeywords(TypedDict, total=False):
    """The shared flags of the commands. Each may be left out."""

    only: str | Iterable[str]
    renames: Mapping[str, str] | None
    rename_prefixes: Mapping[str, str] | None
    detect_renames: bool
    reasoner: Literal["builtin", "konclude"]
    timeout: float
    cache: bool


def comparison_options(
    *,
    only: str | Iterable[str] = (),
    renames: Mapping[str, str] | None = None,
    rename_prefixes: Mapping[str, str] | None = None,
    detect_renames: bool = True,
    reasoner: str = "builtin",
    timeout: float = 300.0,
    cache: bool = False,
) -> Options:
    if reasoner not in ("builtin", "konclude"):
        raise ValueError(f"unknown reasoner {reasoner!r}; choose builtin or konclude")
    prefixes = strings(only)
    return Options(prefixes, reasoner, timeout, renames, rename_prefixes, detect_renames, cache)


def strings(given: str | Iterable[str]) -> tuple[str, ...]:
    """The strings as a tuple. One string stands for a list of one, not for its letters."""
    return (given,) if isinstance(given, str) else tuple(given)
