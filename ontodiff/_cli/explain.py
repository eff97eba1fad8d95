"""`ontodiff explain`: does an axiom follow, and why."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ontodiff._cli import flags, lifetime, output, progress
from ontodiff._cli.console import open_workspace
from ontodiff._compare.questions import ask
from ontodiff._read.normalise.skos_xl import PlainLabels
from ontodiff._read.questions.axioms import parse_axioms
from ontodiff._report.explain import answer_text


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help="a file or REV:PATH")
    parser.add_argument(
        "axiom", metavar="AXIOM", help="in Manchester syntax, with IRIs, prefixed names or 'labels'"
    )
    flags.add_import_flag(parser)
    flags.add_reasoner_flags(parser)
    flags.add_text_flags(parser)


def run(arguments: Namespace) -> int:
    ontology = open_workspace(not arguments.no_imports, as_written=True).load(arguments.source)
    axioms = parse_axioms(arguments.axiom, [ontology])
    progress.step("reasoning")
    answer = lifetime.keep(ask(ontology, axioms, flags.comparison_options(arguments)))
    output.write([answer_text(axioms, answer, PlainLabels().of(ontology), flags.report_options(arguments))])
    return 0 if answer.follows else 1
