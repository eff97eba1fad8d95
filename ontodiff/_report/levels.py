"""How a report ranks a violation."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ontodiff._policy.verdict import Violation

LEVELS = ("error", "warning", "accepted")


def level_of(violation: Violation) -> str:
    return violation.level if violation.accepted is None else "accepted"
