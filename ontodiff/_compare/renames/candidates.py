"""The terms that left and those that arrived, and the pairs made of them so far."""

from __future__ import annotations

from functools import cached_property

from ontodiff._compare.renames.profiles import texts_of
from ontodiff._compare.renames.renaming import Renaming
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import LABEL_PROPERTIES
from ontodiff._model.ontology import Ontology
from ontodiff._read.questions.short_names import expand_name


class RenameCandidates:
    """The terms that may have been renamed, with the pairs, namespace moves and notes found so far."""

    def __init__(self, old: Ontology, new: Ontology) -> None:
        self.old = old
        self.new = new
        self.old_terms = frozenset[str]().union(*old.terms.values())
        self.new_terms = frozenset[str]().union(*new.terms.values())
        self.pairs: dict[str, str] = {}
        self.namespaces: dict[str, str] = {}
        self.notes: list[str] = []
        self.arrived = set(self.new_terms - self.old_terms)
        """The added terms that are not paired yet."""

    @cached_property
    def departed(self) -> set[str]:
        """The removed or newly deprecated terms that are not paired yet."""
        retired = (self.new.deprecated - self.old.deprecated) & self.old_terms
        return set((self.old_terms - self.new_terms) | retired)

    @cached_property
    def old_labels(self) -> dict[str, str]:
        return texts_of(self.departed, self.old, LABEL_PROPERTIES)

    @cached_property
    def new_labels(self) -> dict[str, str]:
        return texts_of(self.arrived, self.new, LABEL_PROPERTIES)

    def pair(self, old: str, new: str) -> None:
        self.pairs[old] = new
        self.departed.discard(old)
        self.arrived.discard(new)

    def may_become(self, old: str, new: str) -> bool:
        """Whether the rename is possible: it is not if the new version names another replacement."""
        return self._replacements.get(old, {new}) == {new}

    def renaming(self) -> Renaming:
        staying = self.new_terms.intersection(self.pairs).difference(self.pairs.values())
        return Renaming(
            dict(sorted(self.pairs.items())), dict(sorted(self.namespaces.items())), self.notes, staying
        )

    @cached_property
    def _replacements(self) -> dict[object, set[object]]:
        found: dict[object, set[object]] = {}
        for _, subject, value, _ in self.new.assertions_with(*self.new.roles.properties("replacement")):
            if subject in self.departed:
                named = expand_name(value.text, self.new) if isinstance(value, Literal) else value
                found.setdefault(subject, set()).add(named)
        return found


def kinds_of(term: str, ontology: Ontology) -> set[str]:
    return {kind for kind, members in ontology.terms.items() if term in members}


def is_only_vocabulary(term: str, ontology: Ontology) -> bool:
    """Whether the term is nothing but an annotation property or a datatype.

    Going from `dc:title` to `dcterms:title` changes whose vocabulary is used, and renames nothing.
    """
    return kinds_of(term, ontology) <= {"AnnotationProperty", "Datatype"}
