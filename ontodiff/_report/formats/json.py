"""The report for programs, as `report.schema.json` describes it."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ontodiff._compare.attribution.edits import Edit
from ontodiff._compare.findings import ENTAILMENT_CHANGES, Explanation, Finding, shown_values
from ontodiff._model.axioms import AnnotationValue, Axiom
from ontodiff._model.concepts import concept_text
from ontodiff._model.expressions import Literal
from ontodiff._model.locations import Location
from ontodiff._model.ontology import Ontology
from ontodiff._policy.verdict import level_of
from ontodiff._report.options import ReportOptions
from ontodiff._report.wording.manchester import manchester_text
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.phrases import sentence
from ontodiff._version import __version__
from ontodiff._write.functional import functional_text

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff
    from ontodiff._policy.verdict import Verdict, Violation

SCHEMA_VERSION = 1
"""Goes up when a field is taken away or changes its meaning, not when one is added."""
Record = dict[str, Any]


def json_report(
    diffs: Sequence[Diff], options: ReportOptions, verdict: Verdict | None, remarks: Sequence[str]
) -> Iterator[str]:
    records = {id(diff): Records(diff, options.language) for diff in diffs}
    content: Record = {
        "remarks": [*remarks],
        "ontologies": (one.ontology(options) for one in records.values()),
    }
    if verdict is not None:
        content = {"verdict": _verdict(verdict, records), **content}
    return document("check" if verdict else "diff", content)


def document(report: str, content: Record) -> Iterator[str]:
    tool = {"name": "ontodiff", "version": __version__}
    yield from _encoded({"schema_version": SCHEMA_VERSION, "report": report, "tool": tool, **content}, "")
    yield "\n"


def _encoded(value: Any, indent: str) -> Iterator[str]:
    """The value as JSON, in pieces.

    Iterators are written as they are read, a member a line, since there may be millions of findings.
    """
    inner = indent + "  "
    if isinstance(value, Iterator):
        opening = "["
        for member in value:
            yield f"{opening}\n{inner}"
            yield from _encoded(member, inner)
            opening = ","
        yield "[]" if opening == "[" else f"\n{indent}]"
    elif isinstance(value, dict) and any(isinstance(member, Iterator) for member in value.values()):
        for position, (key, member) in enumerate(value.items()):
            yield f'{"," if position else "{"}\n{inner}"{key}": '
            yield from _encoded(member, inner)
        yield f"\n{indent}}}"
    else:
        # ASCII only, so that no character of a label reaches a terminal or a CI log as it is.
        yield json.dumps(value).replace("##", "#\\u0023").replace("\x7f", "\\u007f")


def _verdict(verdict: Verdict, records: dict[int, Records]) -> Record:
    return {
        "passed": verdict.passed,
        "summary": verdict.summary,
        "errors": len(verdict.errors),
        "warnings": len(verdict.warnings),
        "accepted": len(verdict.accepted),
        "notes": [*verdict.notes],
        "advice": verdict.advice,
        "violations": (records[id(one.diff)].violation(one) for one in verdict.violations),
    }


class Records:
    """Makes the JSON records of one diff."""

    def __init__(self, diff: Diff, language: str) -> None:
        self._diff = diff
        self._names = Names(diff.named_by, language)
        self._roots = set(diff.roots)

    def ontology(self, options: ReportOptions) -> Record:
        diff = self._diff
        old, new = diff.whole_completeness
        return {
            "old": version(diff.old),
            "new": version(diff.new),
            "changed": diff.has_changes,
            "counts": diff.counts.as_dict(),
            "reasoning": {
                "reasoner": diff.options.reasoner,
                "complete": old.complete and new.complete,
                "limits": list(dict.fromkeys((*old.limits, *new.limits))),
                "used_in_part": map(
                    self._axiom, dict.fromkeys((*new.unsupported_axioms, *old.unsupported_axioms))
                ),
            },
            "missing_imports": [*diff.missing_imports],
            "notes": diff.notes,
            "findings": map(self.finding, diff.findings(every_row=options.every_row, kept=options.kept)),
        }

    def finding(self, finding: Finding, explained: bool = True) -> Record:
        record = finding_record(finding, self._names)
        if (role := self._diff.vocabulary.role_of(finding)) != finding.kind:
            record["role"] = role
        is_root = finding in self._roots
        if finding.change in ENTAILMENT_CHANGES:
            record["root"] = is_root
        if explained and is_root:
            record["consequences"] = self._diff.consequences(finding)._asdict()
            record["explanation"] = self._explanation(self._diff.explain(finding))
            cause = self._diff.attribution.cause(finding)
            record["effect"] = "side-effect" if cause.is_side_effect else "direct"
            record["edit"] = cause.edit and self._edit(cause.edit)
            record["other_edits"] = list(map(self._edit, cause.others))
        if explained and (is_root or finding.change not in (*ENTAILMENT_CHANGES, "renamed", "moved")):
            record["location"] = location_record(self._diff.locate(finding))
        return record

    def violation(self, violation: Violation) -> Record:
        finding = self.finding(violation.finding) if violation.finding else None
        record = {
            "rule": violation.rule.id,
            "level": level_of(violation),
            "bump": violation.rule.bump,
            "file": violation.file,
            "message": ". ".join(filter(None, (finding["message"] if finding else "", violation.message))),
            "unconfirmed": violation.unconfirmed,
            "location": location_record(violation.where()),
            "finding": finding,
        }
        if violation.accepted is not None:
            record["reason"] = violation.accepted
        if violation.explanation is not None:
            record["explanation"] = self._explanation(violation.explanation)
        return record

    def _edit(self, edit: Edit) -> Record:
        return {"term": edit.term, "location": location_record(self._diff.attribution.locate(edit))}

    def _explanation(self, explanation: Explanation) -> Record:
        steps = [
            {
                "axiom": self._axiom(step.axiom),
                "edited": step.edited,
                "location": location_record(step.location),
            }
            for step in explanation.steps
        ]
        return {"minimal": explanation.minimal, "steps": steps}

    def _axiom(self, axiom: Axiom) -> Record:
        return axiom_record(axiom, self._names)


def finding_record(finding: Finding, names: Names) -> Record:
    record: Record = {
        "change": finding.change,
        "kind": finding.kind,
        "left": finding.left and concept_text(finding.left),
        "right": finding.right and concept_text(finding.right),
        "message": sentence(finding, names),
        "unconfirmed": finding.unconfirmed,
    }
    before, after = shown_values(finding)
    optional = {
        "axiom": finding.axiom and axiom_record(finding.axiom, names),
        "property": finding.property,
        "before": _value(before),
        "after": _value(after),
        "parents": finding.parents,
        "children": finding.children,
    }
    record.update((key, value) for key, value in optional.items() if value)
    return record


def axiom_record(axiom: Axiom, names: Names) -> Record:
    return {"manchester": manchester_text(axiom, names), "functional": functional_text(axiom)}


def version(ontology: Ontology) -> Record | None:
    if ontology.is_absent:
        return None
    return {"source": ontology.name, "iri": ontology.root.iri, "version_iri": ontology.root.version_iri}


def location_record(location: Location | None) -> Record | None:
    return {"file": str(location.file), "line": location.line} if location else None


def _value(value: AnnotationValue | None) -> Record | None:
    if value is None:
        return None
    if isinstance(value, str):
        return {"iri": value}
    if isinstance(value, Literal):
        return {"text": value.text, "datatype": value.datatype, "language": value.language or None}
    return {"anonymous": value.key}
