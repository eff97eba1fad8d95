"""The prefixes of an RDF/XML file, which pyoxigraph does not report."""

from __future__ import annotations

from contextlib import suppress
from xml.parsers import expat

from ontodiff._model.iris import STANDARD_PREFIXES


class _RootReachedError(Exception):
    """Stops the parser, which would otherwise read the whole file again."""


def xml_prefixes(text: str) -> dict[str, str]:
    """The namespaces that the root element declares. The text must have passed `checked_xml`.

    >>> xml_prefixes("<!DOCTYPE a [<!ENTITY z 'urn:zoo#'>]><a xmlns='urn:a#' xmlns:zoo='&z;'/>")
    {'': 'urn:a#', 'zoo': 'urn:zoo#'}
    """
    prefixes: dict[str, str] = {}

    def read(_: str, attributes: dict[str, str]) -> None:
        for name, namespace in attributes.items():
            keyword, _, prefix = name.partition(":")
            # Some files make OWL or RDF their default namespace only to shorten their tags.
            is_useful = ":" in namespace and (prefix or namespace not in STANDARD_PREFIXES.values())
            if keyword == "xmlns" and prefix != "xml" and is_useful:
                prefixes[prefix] = namespace
        raise _RootReachedError

    parser = expat.ParserCreate()
    parser.StartElementHandler = read
    with suppress(_RootReachedError):
        parser.Parse(text, False)
    return prefixes
