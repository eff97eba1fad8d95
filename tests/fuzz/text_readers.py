"""Fuzzes one text reader with atheris: every input must give a result or an OntodiffError.

pip install atheris
PYTHONPATH=tests python tests/fuzz/text_readers.py {ofn,owx,omn,obo,axiom} -max_total_time=180
"""

import re
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ontodiff"]):
    from support.text_syntaxes import everything, read

    from ontodiff._errors import OntodiffError
    from ontodiff._model.ontology import Ontology
    from ontodiff._model.walk import rewrite
    from ontodiff._read.questions.axioms import parse_axioms
    from ontodiff._read.syntaxes.context import ReadContext

FIXTURES = Path(__file__).parents[1] / "read" / "fixtures"
QUESTIONS = [
    "Cat SubClassOf 'cat' and not (eats min 2 Dog or inverse likes value tom)",
    "eats o likes SubPropertyOf feeds",
    "age Range xsd:integer[> 1] or {2.5f}",
    "Transitive: eats",
    'tom not name "x"@en',
    "Class: Cat EquivalentTo: <https://example.org/zoo#Dog>, ZOO:1",
    "tom Type Cat",
]
# How to cut a fixture into small files: its head, the pieces between, and its tail.
PIECES = {
    "ofn": r"(?s)(.*?/1>\n)(.*)(\)\n)",
    "owx": r"(?s)(.*<Prefix [^>]*>)(.*)(</Ontology>)",
    "omn": r"(?s)(.*?/1>\n)(.*)()",
    "obo": r"(?s)()(.*)()",
}
PIECE_START = {"ofn": r"\n(?=\w)", "owx": r"\n    (?=<\w)", "omn": r"\n(?=\w)", "obo": r"\n(?=\[)"}


def fixture(suffix):
    return (FIXTURES / f"every_construct.{suffix}").read_text(encoding="utf-8")


def seeds(suffix):
    if suffix == "axiom":
        return QUESTIONS
    head, body, tail = re.match(PIECES[suffix], fixture(suffix)).groups()
    return [head + piece + "\n" + tail for piece in re.split(PIECE_START[suffix], body)]


def outcome(text, suffix, context):
    try:
        document = read(text, suffix, context)
    except OntodiffError as error:
        if not 1 <= error.line <= len(re.findall("[\r\n]", text)) + 1:
            raise
        return str(error)
    assert all(rewrite(axiom, lambda name: name) == axiom for axiom in document.axioms())
    assert Ontology([document]).terms is not None
    return everything(document)


def reader_check(suffix):
    earlier = [""]

    def check(text):
        """Reading the previous input first must not change the result."""
        shared = ReadContext()
        if suffix in ("ofn", "obo"):
            outcome(earlier[0], suffix, shared)
        result = outcome(text, suffix, shared)
        assert not shared.memo or result == outcome(text, suffix, ReadContext())
        earlier[0] = text

    return check


def question_check():
    zoo = Ontology([read(fixture("ofn"), "ofn")])

    def check(text):
        with suppress(OntodiffError):
            assert parse_axioms(text, [zoo])

    return check


def main():
    _, suffix, *options = sys.argv
    check = question_check() if suffix == "axiom" else reader_check(suffix)
    corpus = Path(tempfile.mkdtemp(prefix="ontodiff-fuzz-"))
    for number, seed in enumerate(seeds(suffix)):
        (corpus / str(number)).write_text(seed, encoding="utf-8")
    arguments = [sys.argv[0], str(corpus), f"-artifact_prefix={corpus}/", "-timeout=10", *options]
    atheris.Setup(arguments, lambda data: check(data.decode(errors="replace")))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
