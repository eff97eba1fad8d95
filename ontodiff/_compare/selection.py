"""Which terms a report is about, and which are the user's own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from ontodiff._model.iris import OBO, count_by, split_iri
from ontodiff._model.ontology import Ontology
from ontodiff._model.usage import DESCRIBED

_OBO_TERM = re.compile(re.escape(OBO) + r"[A-Za-z0-9]+[_#/]")
_PROJECT = re.compile(r"https?://(?!(www\.w3|purl)\.org/)[^/]+/[^/#]+[/#]")


class Selection:
    """The terms that pass `--only`, and those that count as the user's own."""

    def __init__(self, only: Sequence[str], versions: Sequence[Ontology]) -> None:
        self._versions = versions
        self._wanted = {name: self._expand(name) for name in only}
        self._prefixes = tuple(prefix for prefixes in self._wanted.values() for prefix in prefixes)
        self.is_limited = bool(only)

    def includes(self, iri: str) -> bool:
        return not self.is_limited or iri.startswith(self._prefixes)

    def includes_any(self, iris: Iterable[str]) -> bool:
        return not self.is_limited or any(iri.startswith(self._prefixes) for iri in iris)

    def is_own(self, iri: str) -> bool:
        return iri.startswith(self._prefixes or self._own_prefixes)

    def unmatched(self) -> list[str]:
        """The prefixes that no term has, which are most likely mistyped."""
        if not self.is_limited:
            return []
        terms = [term for version in self._versions for names in version.terms.values() for term in names]
        return [
            name for name, prefixes in self._wanted.items() if not any(t.startswith(prefixes) for t in terms)
        ]

    def _expand(self, name: str) -> tuple[str, ...]:
        prefix, _, rest = name.partition(":")
        declared = [
            version.prefixes[prefix] + rest for version in self._versions if prefix in version.prefixes
        ]
        return (name, *declared, f"{OBO}{prefix}_{rest}")

    @cached_property
    def _own_prefixes(self) -> tuple[str, ...]:
        """What lies under the ontology's IRI, and the namespace that the root file says most about."""
        prefixes = []
        for version in self._versions:
            if version.root.iri:
                prefixes += [version.root.iri.rstrip("/#") + separator for separator in "/#"]
            subjects = version.root.index.names[DESCRIBED]
            terms = frozenset().union(*version.terms.values())
            counts = count_by(id_space, terms.intersection(subjects) or terms)
            if counts:
                prefixes.append(max(sorted(counts), key=counts.__getitem__))
        return tuple(prefixes)


def id_space(iri: str) -> str:
    """The prefix that a term shares with the others of its project.

    That is `obo/CL_` for an OBO term, and else the site and first folder, which hold the namespaces.
    """
    found = _OBO_TERM.match(iri) or _PROJECT.match(iri)
    return found[0] if found else split_iri(iri)[0]
