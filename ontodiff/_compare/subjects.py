"""Which term a finding is about."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ontodiff._compare.findings import Finding
from ontodiff._model import iris
from ontodiff._model.concepts import AtLeast, Not, Some

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

_SUBJECT_FIELDS = ("subject", "individual", "source", "entity", "sub", "whole", "keyed", "property", "sup")


def subject_of(finding: Finding) -> str | None:
    """The term under which an editor would look for this."""
    left = finding.left
    if left is None or left == iris.THING:
        return _named(finding.axiom or finding.right)
    return left if isinstance(left, str) else _named(left)


def _named(node: Any) -> str | None:
    if node is None or isinstance(node, str):
        return None if node == iris.NOTHING else node
    if isinstance(node, Not):
        return _named(node.concept)
    if isinstance(node, AtLeast | Some):
        return node.property
    for field in _SUBJECT_FIELDS:
        if hasattr(node, field):
            return _named(getattr(node, field))
    return next((name for name in getattr(node, "operands", ()) if isinstance(name, str)), None)


def other_term_of(finding: Finding) -> str | None:
    """The term on the right side of a row."""
    return finding.right.filler if isinstance(finding.right, Some) else _named(finding.right)


def newly_deprecated(diff: Diff) -> set[str]:
    """The terms that both versions have, and that only the new one deprecates."""
    marked = {str(f.left) for f in diff.vocabulary.edits if f.kind in ("deprecation", "replacement")}
    if not marked:
        return marked
    return (marked & diff.new.deprecated) - diff.old.deprecated - {str(term.left) for term in diff.terms}
