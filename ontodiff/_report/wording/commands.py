"""The `explain` command for a finding, ready to paste."""

from __future__ import annotations

import re
import shlex

from ontodiff._compare.attribution.locations import axiom_of
from ontodiff._compare.diff import Diff
from ontodiff._compare.findings import Finding
from ontodiff._model.locations import INDEX
from ontodiff._model.ontology import Ontology, data_properties_of
from ontodiff._report.wording.manchester import manchester_text
from ontodiff._report.wording.names import Names, obo_id
from ontodiff._report.wording.spans import Term

_LOCAL_NAME = re.compile(r"\w+(-\w+)*", re.ASCII)


class _Identifiers(Names):
    """Names that `explain` cannot mistake for another term or for a keyword, as it can a label."""

    def __init__(self, version: Ontology, former: dict[str, str]) -> None:
        super().__init__([])
        self._prefixes = version.prefixes
        self._former = former

    def in_axiom(self, iri: str) -> Term:
        iri = self._former.get(iri, iri)
        locals_by_prefix = ((p, iri.removeprefix(space)) for p, space in self._prefixes.items())
        declared = [f"{prefix}:{local}" for prefix, local in locals_by_prefix if _LOCAL_NAME.fullmatch(local)]
        short = obo_id(iri)
        if short is None or short.partition(":")[0] in self._prefixes:
            short = min(declared, key=lambda name: (len(name), name), default=f"<{iri}>")
        return Term(iri, short)


def explain_command(diff: Diff, finding: Finding) -> str:
    """The command that asks why the entailment holds, of the version that has it."""
    is_lost = finding.change == "lost"
    version = diff.old if is_lost else diff.new
    former = {str(rename.right): str(rename.left) for rename in diff.renames if is_lost}
    source = f":{version.file.path}" if version.file.revision == INDEX else version.name
    question = manchester_text(axiom_of(finding, data_properties_of(version)), _Identifiers(version, former))
    separator = ["--"] if source.startswith("-") else []
    return shlex.join(["ontodiff", "explain", *separator, source, question])
