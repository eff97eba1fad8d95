"""`ontodiff algebra`: the result goes to standard output or a file, and remarks on it to standard error."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from ontodiff import algebra
from ontodiff._algebra.mapping import mapping_from_table
from ontodiff._cli import flags, output
from ontodiff._cli.console import open_workspace
from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import Triple
from ontodiff._model.document import Document
from ontodiff._model.ontology import Ontology
from ontodiff._project.rename_maps import read_rename_map
from ontodiff._read.detect.decoding import decode
from ontodiff._read.stores import read_file
from ontodiff._report.wording.manchester import manchester_text
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.spans import plain
from ontodiff._write.syntaxes import SYNTAXES, syntax_for

_OPERATIONS = {
    "union": "all axioms of both",
    "intersection": "what both entail",
    "difference": "as much as can be stated of what only the first entails",
    "select": "add constraints",
    "deprecate": "drop constraints",
    "minimize": "drop every constraint that follows from the rest",
    "project": "what an ontology entails about some terms",
    "adjust-mapping": "tighten a mapping until its data meets an application's constraints",
    "graph": "draw the constraint graph",
}
_BINARY = {"union": algebra.union, "intersection": algebra.intersection, "difference": algebra.difference}
_EDITS = {"select": algebra.select, "deprecate": algebra.deprecate}
_SOURCE = "an ontology: PATH or REV:PATH"
_MOST_LISTED = 20


def add_arguments(parser: ArgumentParser) -> None:
    operations = parser.add_subparsers(dest="operation", metavar="OPERATION", required=True)
    for name, summary in _OPERATIONS.items():
        operation = operations.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        _add_operands(operation, name)
        operation.add_argument(
            "-o", "--output", metavar="FILE", help="write to this file, whole or not at all"
        )
        formats = ("dot", "mermaid") if name == "graph" else SYNTAXES
        operation.add_argument(
            "--format", choices=formats, help=f"default: by the file's name, or {formats[0]}"
        )
        operation.add_argument("--all", action="store_true", help="do not shorten the lists in remarks")
        operation.add_argument(
            "--lang", metavar="TAG", default="en", help="the language of labels (default: en)"
        )
        flags.add_import_flag(operation)
        flags.add_rename_flags(operation)


def _add_operands(parser: ArgumentParser, name: str) -> None:
    parser.add_argument("first", metavar="SOURCE" if name == "adjust-mapping" else "A", help=_SOURCE)
    if name in _BINARY:
        parser.add_argument("second", metavar="B", help=_SOURCE)
    elif name in _EDITS:
        parser.add_argument(
            "constraints",
            metavar="CONSTRAINT",
            nargs="+",
            help="an axiom in Manchester syntax, or an ontology of them",
        )
    elif name == "adjust-mapping":
        parser.add_argument("second", metavar="APPLICATION", help=_SOURCE)
        parser.add_argument(
            "mapping",
            metavar="MAPPING",
            nargs="?",
            help="an ontology of definitions, or a CSV or TSV of renames",
        )
    elif name in ("project", "graph"):
        parser.add_argument(
            "--terms",
            metavar="TERM",
            nargs="+",
            action="extend",
            help="IRIs, prefixed names, OBO ids or labels",
        )
        parser.add_argument("--terms-file", metavar="FILE", help="one term to a line; # starts a comment")
    if name == "project":
        parser.add_argument("--closed", action="store_true", help="also take in every term that these need")


def run(arguments: Namespace) -> int:
    run = _Run(arguments)
    result: algebra.Result | algebra.Drawing
    if arguments.operation == "graph":
        is_mermaid = (arguments.output or "").lower().endswith((".mmd", ".mermaid"))
        result = run.drawing(arguments.format or ("mermaid" if is_mermaid else "dot"))
        text = result.text
    else:
        syntax = arguments.format or (syntax_for(arguments.output) if arguments.output else "turtle")
        result = run.result()
        text = result.serialize(syntax)
        if syntax == "functional" and any(isinstance(each, Triple) for each in result.other):
            output.warn(
                "functional syntax has no form for a triple that is no axiom; each became an annotation"
            )
    output.write([text], "ontology", arguments.output)
    _print_remarks([*run.remarks, *result.remarks], Names(run.loaded, arguments.lang), arguments.all)
    return 0


class _Run:
    """One run of an operation, with the ontologies that it loaded and the remarks on their renaming."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._workspace = open_workspace(not arguments.no_imports, as_written=True)
        self.loaded: list[Ontology] = []
        self.remarks: list[algebra.Remark] = []
        options = flags.comparison_options(arguments)
        self._renaming = algebra.Renaming(
            options.renames or {}, options.rename_prefixes or {}, options.detect_renames
        )

    def result(self) -> algebra.Result:
        arguments, name = self._arguments, self._arguments.operation
        if name in _BINARY:
            return _BINARY[name](self._load(arguments.first), self._load(arguments.second), self._renaming)
        if name == "adjust-mapping":
            source, application = self._load(arguments.first), self._load(arguments.second)
            return algebra.adjust_mapping(source, application, self._mapping(source, application))
        if name in _EDITS:
            return _EDITS[name](self._renamed(), *map(self._constraint, arguments.constraints))
        if name == "project":
            return algebra.project(self._renamed(), self._terms() or [], closed=arguments.closed)
        return algebra.minimize(self._renamed())

    def drawing(self, format: str) -> algebra.Drawing:
        return algebra.graph(self._renamed(), self._terms(), format=format, language=self._arguments.lang)

    def _load(self, source: str) -> Ontology:
        self.loaded.append(self._workspace.load(source))
        return self.loaded[-1]

    def _renamed(self) -> Ontology:
        ontology, remarks = self._renaming.apply(self._load(self._arguments.first))
        self.remarks += remarks
        self.loaded[-1] = ontology
        return ontology

    def _constraint(self, word: str) -> str | Ontology:
        """The ontology that an operand names, or the operand itself if it is an axiom.

        An axiom has several words; a path with a space in it is told apart by existing.
        """
        is_source = os.path.exists(word) or (len(word.split()) == 1 and "(" not in word)
        return self._load(word) if is_source else word

    def _terms(self) -> list[str] | None:
        terms: list[str] | None = self._arguments.terms
        file = self._arguments.terms_file
        if file is None:
            return terms
        # A hash inside an IRI follows no space.
        lines = decode(read_file(file, file), file).splitlines()
        return [*(terms or ()), *(f" {line}".replace("\t", " ").partition(" #")[0] for line in lines)]

    def _mapping(self, source: Ontology, application: Ontology) -> Ontology:
        table, given = self._renaming.table_for(source), self._arguments.mapping
        if given is None and not table:
            raise OntodiffError("give a mapping: a file of definitions, or --rename or --rename-prefix")
        documents: list[Document] = []
        if given is not None and given.lower().endswith((".csv", ".tsv")):
            table.update(read_rename_map(given, [source, application]))
        elif given is not None:
            documents += self._load(given).documents[:1]
        return Ontology([*documents, mapping_from_table(table.items(), source, application).root])


def _print_remarks(remarks: Sequence[algebra.Remark], names: Names, every_item: bool) -> None:
    for remark in remarks:
        output.tell(remark.text + (":" if remark.items else ""))
        shown = remark.items if every_item else remark.items[:_MOST_LISTED]
        for item in shown:
            output.tell(
                "  " + (plain([names.term(item)]) if isinstance(item, str) else manchester_text(item, names))
            )
        if hidden := len(remark.items) - len(shown):
            output.tell(f"  ... and {hidden:,} more, which --all lists")
