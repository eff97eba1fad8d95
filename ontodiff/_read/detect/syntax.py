"""Tells the syntax of a file from its content, or says why it has none that can be read."""

from __future__ import annotations

import re

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._read.detect.conflict_markers import check_no_single_marker, check_no_whole_conflict
from ontodiff._read.detect.decoding import line_at

RDF_SYNTAXES = ("turtle", "rdfxml", "jsonld")
"""N-Triples, N3, TriG and N-Quads count as "turtle" until they are parsed."""
XML_SYNTAXES = ("rdfxml", "owlxml")

_LFS_POINTER = "version https://git-lfs.github.com/spec/"
_COMMENTS = re.compile(r"(?:\s+|[#!].*)*+")

_XML_START = re.compile(r"<[?!]|<[\w.:-]+\s+[\w.:-]+\s*=|<(?i:html|head|body)\b")
_XML_PROLOG = re.compile(
    r"""(?: \s+ | <\?.*?\?> | <!--.*?--> | \]\s*>
          | <!(?!--)(?: [^"'\[>]+ | "[^"]*" | '[^']*' )*+ [\[>] | %[\w.-]+; )*+""",
    re.DOTALL | re.VERBOSE,
)
_XML_ROOT = re.compile(r"""<(?:[\w.-]+:)?([\w.-]+)((?:[^"'>]+|"[^"]*"|'[^']*')*+)""")
_RDF_ATTRIBUTE = re.compile(r":(?:about|ID|nodeID)\s*=")

_FRAMES = "Class|ObjectProperty|DataProperty|AnnotationProperty|Individual|Datatype"
_OBO_TAGS = "format-version|data-version|ontology|default-namespace|idspace|subsetdef|saved-by|owl-axioms"
_OBO_STANZA = r"\[(?:Term|Typedef|Instance)\]"
_STARTS = (
    ("functional", re.compile(r"(?:Prefix|Ontology)\s*\(")),
    ("manchester", re.compile(rf"(?:Prefix|Ontology|Namespace|{_FRAMES}):(?:[\s<]|$)")),
    ("obo", re.compile(rf"(?:{_OBO_TAGS}):\s*[^\s<]|{_OBO_STANZA}")),
    ("jsonld", re.compile(r"""(?:\[\s*)?\{\s*["}]|\[\s*(?:["\d]|\]\s*$)""")),
    (
        "turtle",
        re.compile(r"@(?:prefix|base|version|keywords)\b|(?i:prefix\s+[\w.-]*:|base)\s*<|VERSION\s+\""),
    ),
    ("turtle", re.compile(r"(?i:graph\s+)?(?:<[^<>\n]*>|_:\S+)\s*(?:[<{#]|a\s)|[\[{]\s*(?:[<\]]|a\s|_:)")),
)
_OBO_ANYWHERE = re.compile(rf"^(?:format-version:|{_OBO_STANZA})", re.MULTILINE)
_OBO_TAG = re.compile(r"[\w-]+:")


def syntax_of(text: str, file: FileId) -> str:
    """The name of the text's syntax. Raises if it is no ontology, or one that cannot be read as it stands.

    >>> syntax_of("# A zoo\\nPrefix(:=<urn:zoo:>)", FileId("zoo.owl"))
    'functional'
    """
    if not text or text.isspace():
        raise OntodiffError("the file is empty", file)
    if text.startswith(_LFS_POINTER):
        raise OntodiffError("this is a Git LFS pointer, not the ontology itself; run `git lfs pull`", file, 1)
    check_no_whole_conflict(text, file)
    try:
        syntax = syntax_by_start(text, file)
    except OntodiffError:
        check_no_single_marker(text, file)
        raise
    if syntax == "obo":
        # Its reader passes over a line that it cannot read, so no failure would bring a marker to light.
        check_no_single_marker(text, file)
    return syntax


def syntax_by_start(text: str, file: FileId) -> str:
    start = _end_of(_COMMENTS, text, 0)
    if start == len(text):
        raise OntodiffError("the file is empty but for comments", file)
    if _XML_START.match(text, start):
        return _xml_syntax(text, start, file)
    for syntax, pattern in _STARTS:
        if pattern.match(text, start):
            return syntax
    if _OBO_TAG.match(text, start) and _OBO_ANYWHERE.search(text):
        return "obo"
    if "\0" in text[:4096]:
        raise OntodiffError("this is a binary file, not an ontology", file)
    if re.search(r"^@prefix\s|\s(?:a|rdf:type)\s+owl:", text[: start + 4096], re.MULTILINE):
        return "turtle"
    raise OntodiffError(
        "this is not an ontology in any syntax that ontodiff reads", file, line_at(text, start)
    )


def _xml_syntax(text: str, start: int, file: FileId) -> str:
    root = _XML_ROOT.match(text, _end_of(_XML_PROLOG, text, start))
    element, attributes = root.groups() if root else ("", "")
    if element.lower() in ("html", "head", "body") or text[start : start + 14].lower() == "<!doctype html":
        raise OntodiffError("this is an HTML page, not an ontology; a download may have failed", file)
    if element == "Ontology" and not _RDF_ATTRIBUTE.search(attributes):
        return "owlxml"
    # With no root to be seen the file is broken, and the XML parser is the one to say how.
    if not root or element == "RDF" or _RDF_ATTRIBUTE.search(attributes):
        return "rdfxml"
    message = f"this is XML with the root element <{element}>, not an ontology"
    raise OntodiffError(message, file, line_at(text, root.start()))


def _end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start
