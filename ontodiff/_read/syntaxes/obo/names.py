"""From OBO identifiers to IRIs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from sys import intern
from typing import NamedTuple

from ontodiff._model.iris import OBO

_is_url = re.compile(r"[A-Za-z][-+.A-Za-z0-9]*+://|urn:|mailto:").match
_UNSAFE = re.compile(r"[^-A-Za-z0-9_.*]+")
_purl = re.compile(
    re.escape(OBO) + r"([A-Za-z][\w.-]*?)_(?:([A-Za-z0-9.*-]++)|#([\w.*-]++))", re.ASCII
).fullmatch


class Naming(NamedTuple):
    """All that the header and the Typedef stanzas say about how to read the other lines."""

    ontology: str
    idspaces: Mapping[str, str]
    aliases: Mapping[str, str]
    """From a relation's id such as `part_of` to the cross-reference that names it, `BFO:0000050`."""

    def iri(self, identifier: str) -> str:
        """The IRI of an identifier or, if it is an alias, of the cross-reference that it stands for.

        >>> Naming("zoo", {}, {}).iri("ZOO:1"), Naming("zoo", {}, {}).iri("eats")
        ('http://purl.obolibrary.org/obo/ZOO_1', 'http://purl.obolibrary.org/obo/zoo#eats')
        """
        return self.own_iri(self.aliases.get(identifier, identifier))

    def own_iri(self, identifier: str) -> str:
        """The IRI that the identifier spells, whatever its cross-references."""
        prefix, colon, local = identifier.partition(":")
        if prefix in self.idspaces and colon and not local.startswith("//"):
            return self.idspaces[prefix] + local
        if local.isdecimal() and local.isascii():
            return f"{OBO}{prefix}_{local}"
        if not colon:
            return f"{OBO}{self.ontology}#{_escaped(identifier)}"
        if _is_url(url := f"{prefix}:{local}"):
            return url
        return f"{OBO}{prefix}_{'#' if '_' in local else ''}{_escaped(local)}"


class Names(dict[str, str]):
    """From identifier to IRI, each worked out once."""

    def __init__(self, naming: Naming) -> None:
        self.naming = naming

    def __missing__(self, identifier: str) -> str:
        iri = self[identifier] = intern(self.naming.iri(identifier))
        return iri

    def holds_under(self, naming: Naming) -> bool:
        """Whether every identifier seen so far would mean the same."""
        if naming == self.naming:
            return True
        if any(identifier in self for identifier, _ in naming.aliases.items() ^ self.naming.aliases.items()):
            return False
        changed = tuple(prefix for prefix, _ in naming.idspaces.items() ^ self.naming.idspaces.items())
        suspects = [known for known in self if known in naming.aliases or known.startswith(changed)]
        return all(
            naming.iri(known) == self[known] and naming.own_iri(known) == self.naming.own_iri(known)
            for known in suspects
        )

    def spelling(self, identifier: str) -> str:
        """The identifier as an annotation gives it: the same whether it was written short or in full.

        >>> Names(Naming("zoo", {}, {})).spelling("http://purl.obolibrary.org/obo/ZOO_1")
        'ZOO:1'
        """
        if ":" not in identifier:
            return identifier
        iri = self.naming.own_iri(identifier) if identifier in self.naming.aliases else self[identifier]
        if iri == OBO + identifier.replace(":", "_"):
            return identifier
        if found := _purl(iri):
            return f"{found[1]}:{found[2] or found[3]}"
        if iri.startswith(own := f"{OBO}{self.naming.ontology}#"):
            return iri.removeprefix(own)
        return iri


def _escaped(local: str) -> str:
    def percent_encoded(found: re.Match[str]) -> str:
        return "".join(f"%{byte:02X}" for byte in found[0].encode(errors="replace"))

    return _UNSAFE.sub(percent_encoded, local.replace(" ", "_"))
