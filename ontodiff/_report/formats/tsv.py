"""The report as TSV, one finding a row. There may be millions, so rows are made as they are written."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Finding, Side, shown_values
from ontodiff._escape import tsv_cell
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.concepts import concept_text
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import STRING
from ontodiff._policy.verdict import level_of
from ontodiff._report.options import ReportOptions

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict

COLUMNS = ("change", "kind", "left", "right", "status", "before", "after", "file")
_ROWS_PER_WRITE = 2000


def tsv_report(diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None) -> Iterator[str]:
    if verdict is not None:
        yield header("level", "rule", "message")
        yield from _verdict_rows(diffs, options, verdict)
        return
    yield header()
    for diff in diffs:
        # With one ontology the column stays empty, so that rows do not depend on where the files lie.
        file = diff.new.name if len(diffs) > 1 else ""
        lines = rows(diff.findings(every_row=options.every_row, kept=options.kept), file)
        while batch := "".join(islice(lines, _ROWS_PER_WRITE)):
            yield batch


def _verdict_rows(diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict) -> Iterator[str]:
    """A row for each violation, then the findings that breach no rule."""
    for violation in verdict.violations:
        file = violation.file if len(diffs) > 1 else ""
        message = violation.message if violation.accepted is None else violation.accepted
        more_cells = level_of(violation), violation.rule.id, message
        if violation.finding:
            yield from rows([violation.finding], file, *more_cells)
        else:
            status = "unconfirmed" if violation.unconfirmed else ""
            yield other_row(*more_cells, change="policy", kind=violation.rule.id, status=status, file=file)
    for diff in diffs:
        listed = {violation.finding for violation in verdict.violations if violation.diff is diff}
        findings = diff.findings(every_row=options.every_row, kept=options.kept)
        file = diff.new.name if len(diffs) > 1 else ""
        yield from rows((finding for finding in findings if finding not in listed), file, "", "", "")


def header(*more_columns: str) -> str:
    return "\t".join((*COLUMNS, *more_columns)) + "\n"


def other_row(*more_cells: str, **cells: str) -> str:
    """A row that is no finding. The `COLUMNS` that are not named stay empty."""
    return "\t".join(map(tsv_cell, (*(cells.get(column, "") for column in COLUMNS), *more_cells))) + "\n"


def rows(findings: Iterable[Finding], file: str, *more_cells: str) -> Iterator[str]:
    ending = "\t".join(tsv_cell(cell) for cell in (file, *more_cells)) + "\n"

    cell = cache(tsv_cell)
    for finding in findings:
        left, right, before, after = map(cell, plain_cells(finding))
        status = "unconfirmed" if finding.unconfirmed else ""
        yield f"{finding.change}\t{finding.kind}\t{left}\t{right}\t{status}\t{before}\t{after}\t{ending}"


def plain_cells(finding: Finding) -> tuple[str, str, str, str]:
    """The columns left, right, before and after, not yet escaped."""
    left, right = _side(finding.left), _side(finding.right or finding.property)
    if finding.axiom is not None:
        from ontodiff._write.functional import functional_text

        written = functional_text(finding.axiom)
        left, right = (left, written) if left else (written, right)
    before, after = shown_values(finding)
    return left, right, _value(before), _value(after)


@lru_cache(maxsize=1 << 16)
def _side(concept: Side | None) -> str:
    return "" if concept is None else concept_text(concept)


def _value(value: AnnotationValue | None) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return f"<{value}>"
    if not isinstance(value, Literal):
        return f"_:{value.key}"
    if value.language:
        return f"{value.text}@{value.language}"
    return value.text if value.datatype == STRING else f"{value.text}^^<{value.datatype}>"
