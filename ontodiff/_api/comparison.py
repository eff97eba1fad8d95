"""Comparing, as the public API offers it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ontodiff._api.options import comparison_options
from ontodiff._api.reasoning import Reason, reasons_of
from ontodiff._compare import findings, versions
from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import DIRECTIONS
from ontodiff._model.concepts import concept_text
from ontodiff._model.ontology import Ontology
from ontodiff._report.formats.tsv import plain_cells
from ontodiff._report.options import ReportOptions
from ontodiff._report.render import render
from ontodiff._write.functional import functional_text


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One difference, with the values that its row has in TSV."""

    change: str
    kind: str
    left: str
    right: str
    unconfirmed: bool
    before: str
    after: str
    _source: findings.Finding = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Counts:
    """Counts of entailments, not only of root changes. The disjointness is part of `lost` and `gained`."""

    lost: int
    gained: int
    kept: int
    lost_disjointness: int
    gained_disjointness: int


@dataclass(frozen=True, kw_only=True)
class Cause:
    """The edit that a lost or gained entailment belongs to. Terms are spelled as in TSV."""

    side_effect: bool
    edit: str | None
    """The edited term; None for axioms about no one term, or if no proof was found."""
    other_edits: tuple[str, ...]
    """The further edited terms that had a part in it."""


class Comparison:
    """The differences between two versions of an ontology, as `compare` returns them."""

    def __init__(self, diff: Diff) -> None:
        self._diff = diff

    @property
    def counts(self) -> Counts:
        return Counts(**self._diff.counts.as_dict())

    @property
    def has_changes(self) -> bool:
        return self._diff.has_changes

    @property
    def lost(self) -> list[Finding]:
        """The root changes among the lost entailments."""
        return [public_finding(root) for root in self._diff.roots if root.change == "lost"]

    @property
    def gained(self) -> list[Finding]:
        """The root changes among the gained entailments."""
        return [public_finding(root) for root in self._diff.roots if root.change == "gained"]

    @property
    def complete(self) -> bool:
        """Whether reasoning was complete for both versions."""
        return all(side.complete for side in self._diff.whole_completeness)

    @property
    def partial_axioms(self) -> list[str]:
        """The axioms of either version that were used only in part, in functional syntax."""
        both = (axiom for side in self._diff.whole_completeness for axiom in side.unsupported_axioms)
        return sorted({functional_text(axiom) for axiom in both})

    def findings(self, *, every_row: bool = False, kept: bool = False) -> Iterator[Finding]:
        """The rows of the TSV report; `every_row` and `kept` are its `--all` and `--kept`."""
        return map(public_finding, self._diff.findings(every_row, kept))

    def consequences(self, root: Finding) -> Iterator[Finding]:
        """The further entailments that were lost or gained along with a root change."""
        return map(public_finding, self._diff.consequence_rows(root._source))

    def explain(self, finding: Finding) -> tuple[Reason, ...]:
        """Why an entailment holds in the version that has it; nothing for any other finding."""
        if finding.change not in findings.ENTAILMENT_CHANGES:
            return ()
        return reasons_of(self._diff.explain(finding._source))

    def cause(self, finding: Finding) -> Cause | None:
        """The edit behind a lost or gained entailment; None for any other finding."""
        if finding.change not in DIRECTIONS:
            return None
        edit, is_side_effect, others = self._diff.attribution.cause(finding._source)
        return Cause(
            side_effect=is_side_effect,
            edit=concept_text(edit.term) if edit and edit.term else None,
            other_edits=tuple(concept_text(other.term) for other in others if other.term),
        )

    def report(
        self,
        format: Literal["text", "markdown", "html", "json", "tsv"] = "text",
        *,
        every_row: bool = False,
        kept: bool = False,
        language: str = "en",
    ) -> str:
        return "".join(render([self._diff], format, ReportOptions(every_row, kept, language=language)))


def compare(
    old: Ontology,
    new: Ontology,
    *,
    only: str | Iterable[str] = (),
    renames: Mapping[str, str] | None = None,
    rename_prefixes: Mapping[str, str] | None = None,
    detect_renames: bool = True,
    reasoner: Literal["builtin", "konclude"] = "builtin",
    timeout: float = 300.0,
) -> Comparison:
    """Compares two versions of an ontology.

    The arguments are the flags of `ontodiff diff`. It does not fork, and uses no cache.
    """
    options = comparison_options(
        only=only,
        renames=renames,
        rename_prefixes=rename_prefixes,
        detect_renames=detect_renames,
        reasoner=reasoner,
        timeout=timeout,
    )
    return Comparison(versions.compare(old, new, options))


def public_finding(finding: findings.Finding) -> Finding:
    left, right, before, after = plain_cells(finding)
    return Finding(
        change=finding.change,
        kind=finding.kind,
        left=left,
        right=right,
        unconfirmed=finding.unconfirmed,
        before=before,
        after=after,
        _source=finding,
    )
