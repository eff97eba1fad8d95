"""The syntaxes that can be written, and the file names that ask for them."""

from __future__ import annotations

from pathlib import PurePath

from ontodiff._errors import OntodiffError
from ontodiff._model.document import Document
from ontodiff._write.functional import write_functional
from ontodiff._write.rdf_xml import write_rdf_xml
from ontodiff._write.turtle import write_turtle

_WRITERS = {"turtle": write_turtle, "rdfxml": write_rdf_xml, "functional": write_functional}
_SYNTAX_OF_SUFFIX = {
    ".ttl": "turtle",
    ".owl": "rdfxml",
    ".rdf": "rdfxml",
    ".xml": "rdfxml",
    ".ofn": "functional",
    ".fss": "functional",
}
SYNTAXES = tuple(_WRITERS)


def write(document: Document, syntax: str) -> bytes:
    if syntax not in _WRITERS:
        raise OntodiffError(f"cannot write the syntax {syntax!r}; choose from {', '.join(SYNTAXES)}")
    try:
        return _WRITERS[syntax](document).encode()
    except UnicodeEncodeError as error:
        code = ord(error.object[error.start])
        raise OntodiffError(f"a text holds U+{code:04X}, which is half a character", document.name) from None


def syntax_for(path: str) -> str:
    """The syntax that the suffix of a file's name asks for.

    >>> syntax_for("zoo.OWL")
    'rdfxml'
    """
    suffix = PurePath(path).suffix.lower()
    if suffix not in _SYNTAX_OF_SUFFIX:
        raise OntodiffError(
            "the name does not say which syntax to write: "
            "end it in .ttl (Turtle), .owl or .rdf (RDF/XML), or .ofn (functional syntax)",
            path,
        )
    return _SYNTAX_OF_SUFFIX[suffix]
