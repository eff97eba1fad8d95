"""How a written file spells its IRIs and anonymous individuals."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ontodiff._model.iris import STANDARD_PREFIXES

_ILLEGAL_IN_IRI = re.compile(r'[\x00-\x20\x7f<>"{}|^`\\]')
# Narrower than any one syntax allows, so that one rule serves them all and old parsers agree.
_PREFIX = re.compile(r"(?:(?!(?i:xml))[A-Za-z](?:[\w.-]*[\w-])?)?", re.ASCII)
_LOCAL_NAME = re.compile(r"\w(?:[\w.-]*[\w-])?", re.ASCII)


def legal_iri(iri: str) -> str:
    """The IRI with its illegal characters percent-encoded. Our readers allow them, but other tools do not.

    >>> legal_iri("https://example.org/big cat")
    'https://example.org/big%20cat'
    """
    return _ILLEGAL_IN_IRI.sub(_percent_encoded, iri)


def _percent_encoded(match: re.Match[str]) -> str:
    from urllib.parse import quote

    return quote(match[0])


class Names:
    """The prefixed names and blank node labels of one file.

    >>> names = Names({"zoo": "https://example.org/zoo#"})
    >>> names.short("https://example.org/zoo#Cat"), names.short("https://example.org/zoo#a/b")
    ('zoo:Cat', '<https://example.org/zoo#a/b>')
    """

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        usable = {p: legal_iri(iri) for p, iri in prefixes.items() if _PREFIX.fullmatch(p) and ":" in iri}
        self.prefixes = dict(sorted({**usable, **STANDARD_PREFIXES}.items()))
        self._longest_first = sorted(
            self.prefixes.items(), key=lambda item: (-len(item[1]), item[0] not in STANDARD_PREFIXES)
        )
        self._spelled: dict[str, str] = {}
        self._labels: dict[object, str] = {}

    def short(self, iri: str) -> str:
        """A prefixed name where one fits, else the IRI in angle brackets."""
        if iri not in self._spelled:
            self._spelled[iri] = self._abbreviate(legal_iri(iri))
        return self._spelled[iri]

    def label(self, blank: object) -> str:
        """A label for a blank node, numbered by first use."""
        return self._labels.setdefault(blank, f"b{len(self._labels) + 1}")

    def _abbreviate(self, iri: str) -> str:
        for prefix, namespace in self._longest_first:
            if iri.startswith(namespace) and _LOCAL_NAME.fullmatch(iri, len(namespace)):
                return f"{prefix}:{iri[len(namespace) :]}"
        return f"<{iri}>"
