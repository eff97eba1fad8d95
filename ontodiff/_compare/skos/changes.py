"""Reads the edits to concept schemes as what they do to concepts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ontodiff._compare.findings import Finding, Kind
from ontodiff._compare.skos.hierarchy import HierarchyChange
from ontodiff._compare.skos.integrity import Fault, new_faults
from ontodiff._compare.skos.thesaurus import thesauri
from ontodiff._compare.syntactic.triples import EditedTriple
from ontodiff._model import skos
from ontodiff._model.axioms import ObjectPropertyAssertion
from ontodiff._model.iris import is_built_in
from ontodiff._model.skos_links import Link
from ontodiff._read.normalise.descriptions import TYPE, Descriptions

_ONLY_A_PLACE = {skos.BROADER, skos.BROADER_TRANSITIVE}


class SchemeChanges:
    """What the edits do to the concepts of two versions. `terms` are the rows on terms that came or went."""

    def __init__(
        self, old: Descriptions, new: Descriptions, edits: Sequence[EditedTriple], terms: Sequence[Finding]
    ) -> None:
        self.old, self.new = thesauri(old, new)
        self._edits = edits
        self._links = [(edit, links) for edit in edits if (links := self._links_of(edit))]
        self.untyped = list(self._untyped({term.left for term in terms}))
        """Rows for the concepts that came or went, and that no type made a term."""
        self._unshared = {str(term.left) for term in (*terms, *self.untyped) if self._is_unshared(term)}
        self.lost = HierarchyChange("removed", self.old, self.new, self._unshared)
        self.gained = HierarchyChange("added", self.new, self.old, self._unshared)

    @cached_property
    def swapped(self) -> set[Finding]:
        """The rows of the links that one version states from one end, and the other from the other."""
        sides = [{links for edit, links in self._links if edit.change == way} for way in ("removed", "added")]
        both = sides[0] & sides[1]
        others = {edit.row for edit, links in self._links if links not in both}
        return {edit.row for edit, links in self._links if links in both} - others

    def placed(self, term: Finding) -> Finding:
        """A concept that came or went, with the broader and narrower concepts that it has."""
        version, name = self.new if term.change == "added" else self.old, str(term.left)
        if term.kind != "individual" or not version.is_concept(name):
            return term
        above, below = version.place(name)
        return term._replace(parents=(skos.CONCEPT, *above), children=tuple(below))

    def reclassified(self) -> Iterator[tuple[EditedTriple, Kind | None]]:
        """The edits that need no line of their own, each with None, and those that get a kind, with that."""
        moved = {(root.left, root.right) for root in (*self.lost.roots, *self.gained.roots)}
        seen: set[frozenset[Link]] = set()
        for edit, links in self._links:
            relations = {link.relation for link in links}
            is_idle = all(link in self.old.links and link in self.new.links for link in links)
            if edit.row in self.swapped or links in seen:
                yield edit, None
            elif is_idle:
                yield edit, "restated-link"
            elif relations <= _ONLY_A_PLACE:
                ends = min(links)[::2]
                yield edit, None if ends in moved or not self._unshared.isdisjoint(ends) else "restated-link"
            elif skos.BROADER_TRANSITIVE in relations and not self._is_a_fact(edit):
                # A subproperty says more than where the concept stands.
                yield edit, "mapping" if skos.BROAD_MATCH in relations else "annotation"
            seen.add(links)
        for edit in self._edits:
            if (edit.predicate, edit.value) == (TYPE, skos.CONCEPT) and edit.subject in self._unshared:
                yield edit, None

    def faults(self) -> list[Fault]:
        ends = (end for edit in self._edits if edit.change == "added" for end in (edit.subject, edit.value))
        named = {end for end in ends if isinstance(end, str)}
        named.update(link.source for link in self.new.links.keys() - self.old.links.keys())
        beneath = self.new.descendants([link.source for link in self.gained.links])
        return new_faults(self.old, self.new, named | beneath)

    def edits_on(self, *names: str) -> list[Finding]:
        """The rows that add a statement about one of them."""
        return [edit.row for edit in self._edits if edit.change == "added" and edit.subject in names]

    def _links_of(self, edit: EditedTriple) -> frozenset[Link]:
        version = self.old if edit.change == "removed" else self.new
        return version.descriptions.ontology.link_properties.links(*edit[1:4])

    def _is_a_fact(self, edit: EditedTriple) -> bool:
        """Whether the statement is judged as OWL, and so is reported there."""
        version = self.old if edit.change == "removed" else self.new
        return isinstance(edit.row.axiom, ObjectPropertyAssertion) and not (
            skos.is_standard(edit.predicate) or version.is_placed_by(*map(str, edit[1:4]))
        )

    def _is_unshared(self, term: Finding) -> bool:
        """Whether an added or removed term really belongs to only one version.

        A resource that is only linked to belongs to both, even if the link makes it an individual in one.
        """
        version, other = (self.new, self.old) if term.change == "added" else (self.old, self.new)
        return bool(version.descriptions.about(str(term.left))) and not other.is_concept(str(term.left))

    def _untyped(self, known: set[object]) -> Iterator[Finding]:
        labelled = (edit for edit in self._edits if edit.predicate == skos.LABELS[0])
        for change, name in sorted({(e.change, e.subject) for e in labelled if isinstance(e.subject, str)}):
            version, other = (self.new, self.old) if change == "added" else (self.old, self.new)
            is_concept = version.is_concept(name) or version.targets(name, skos.IN_SCHEME)
            is_a_term = name in known or version.descriptions.ontology.has_term(name)
            if is_concept and not (is_a_term or is_built_in(name) or other.descriptions.about(name)):
                yield Finding(change, "individual", name, parents=(skos.CONCEPT,))
