"""What concepts lose and gain in the hierarchy of `skos:broaderTransitive`, which all broader links imply."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cached_property

from ontodiff._compare.findings import Change, Finding
from ontodiff._compare.skos.thesaurus import Thesaurus
from ontodiff._model.reachability import strictly_reachable
from ontodiff._model.skos import BROADER_TRANSITIVE
from ontodiff._model.skos_links import Link


class HierarchyChange:
    """The broader links that one version has and the other lacks, between concepts that both define."""

    def __init__(
        self, change: Change, version: Thesaurus, other: Thesaurus, unshared: Collection[str]
    ) -> None:
        self._change = change
        self._version, self._other = version, other
        self._passed = version.outside.union(unshared)
        """The concepts that chains lead through, and that no row is about."""
        self.links = sorted(
            link for link in version.links if link.relation == BROADER_TRANSITIVE and link not in other.links
        )

    @cached_property
    def roots(self) -> list[Finding]:
        """A concept with the nearest one above it that differs, and in `children` those that inherit it."""
        version, other = self._version, self._other
        found = []
        for concept in self._starts:
            for above in sorted(self._nearest(concept) - other.ancestors(concept) - {concept}):
                beneath = version.descendants([concept]).difference(self._passed, (concept, above))
                inheriting = tuple(sorted(below for below in beneath if above not in other.ancestors(below)))
                found.append(Finding(self._change, "broader", concept, above, children=inheriting))
        return found

    def inherited(self) -> Iterator[Finding]:
        """Every other pair of a concept and one above it."""
        roots = {(root.left, root.right) for root in self.roots}
        affected = self._version.descendants(self._starts).union(self._starts).difference(self._passed)
        for concept in sorted(affected):
            for above in sorted(self._version.ancestors(concept) - self._other.ancestors(concept)):
                if above != concept and above not in self._passed and (concept, above) not in roots:
                    yield Finding(self._change, "inherited-broader", concept, above)

    def cycles(self) -> Iterator[tuple[Link, list[str]]]:
        """Each cycle that the other version lacks, with a link that closes it."""
        reported: set[str] = set()
        for link in self.links:
            is_closed = link.source in self._version.ancestors(link.target)
            was_closed = all(a in self._other.ancestors(b) for a, b in (link[::2], link[::-2]))
            if is_closed and not was_closed and link.source not in reported:
                reported |= self._version.ancestors(link.source) & self._version.descendants([link.source])
                yield link, self._way_round(link)

    def _way_round(self, link: Link) -> list[str]:
        """The shortest way up from a concept to itself that starts with the link."""
        ways = {link.target: [link.source, link.target]}
        pending = [link.target]
        for concept in pending:
            for above in sorted(set(self._version.targets(concept)) - ways.keys()):
                ways[above] = [*ways[concept], above]
                pending.append(above)
        return ways[link.source]

    @cached_property
    def _starts(self) -> list[str]:
        """The lower ends of the links, or the nearest concepts beneath those that are passed through."""
        ends = {link.source for link in self.links}
        beneath = strictly_reachable(
            ends, lambda name: self._version.sources(name) if name in self._passed else ()
        )
        return sorted((ends | beneath) - self._passed)

    def _nearest(self, concept: str) -> set[str]:
        """Its broader concepts, looking through those that no row is about."""

        def above(name: str) -> Collection[str]:
            return self._version.targets(name) if name == concept or name in self._passed else ()

        return strictly_reachable([concept], above).difference(self._passed)
