"""What to call a term: its label first, with a short ID beside it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain

from ontodiff._model import iris
from ontodiff._model.ontology import Ontology
from ontodiff._model.shapes import SH
from ontodiff._model.skos import ISO_THES, STATED_ONLY_IN, XL
from ontodiff._report.wording.spans import Term

_OBO_ID = re.compile(re.escape(iris.OBO) + r"([A-Za-z][A-Za-z0-9_]*)_([A-Za-z]*\d\w*)")
_NOT_A_LETTER = re.compile(r"[\W_]+")
_BARE_NAME = re.compile(r"[\w:.-]+|<.*>")
_WELL_KNOWN_PREFIXES = {
    "skos": iris.SKOS,
    "skosxl": XL,
    "sh": SH,
    "dcterms": iris.DCTERMS,
    "dc": "http://purl.org/dc/elements/1.1/",
    "oboInOwl": iris.OBO_IN_OWL,
}
# Ontologies use these without importing the files that label them.
_WELL_KNOWN_LABELS = {
    STATED_ONLY_IN: "stated only in",
    iris.OBO + "IAO_0000115": "definition",
    iris.OBO + "IAO_0000231": "obsolescence reason",
    iris.OBO + "IAO_0000233": "term tracker item",
    iris.OBO + "IAO_0100001": "term replaced by",
}


class Names:
    """Names from several versions; where they disagree, the first one given wins."""

    def __init__(self, ontologies: Sequence[Ontology], language: str = "en") -> None:
        self._ontologies = ontologies
        self.language = language
        self._terms: dict[str, Term] = {}
        self._labels: dict[str, str | None] = {}

    def term(self, iri: str) -> Term:
        if iri not in self._terms:
            self._terms[iri] = self._name(iri)
        return self._terms[iri]

    def terms(self, terms: Iterable[str]) -> list[Term]:
        """The named terms, in the order of their labels."""
        return sorted(map(self.term, terms), key=lambda term: (term.label.casefold(), term.iri))

    def quoted(self, iri: str) -> Term:
        """The term with its label in quotes if need be, so that a property stands out in a sentence."""
        term = self.term(iri)
        return term._replace(label=_in_quotes(term.label))

    def in_axiom(self, iri: str) -> Term:
        """One name as Manchester syntax has it: the label alone, unless another term shares it."""
        term = self.term(iri)
        if self.label(iri) is None:
            return term
        return Term(iri, _in_quotes(term.label), term.short_id if self._is_shared(iri, term.label) else "")

    def label(self, iri: str) -> str | None:
        if iri not in self._labels:
            labels = (ontology.label(iri, self.language) for ontology in self._ontologies)
            found = (label for label in labels if label and not label.isspace())
            self._labels[iri] = next(found, _WELL_KNOWN_LABELS.get(iri))
        return self._labels[iri]

    def short_id(self, iri: str) -> str:
        if short := obo_id(iri):
            return short
        namespace, local = iris.split_iri(iri)
        if local and namespace in self._prefix_of:
            return f"{self._prefix_of[namespace]}:{local}"
        if local and namespace == self._main_namespace:
            return local
        if local and namespace.startswith(iris.OBO) and namespace.endswith("#"):
            return "obo:" + iri.removeprefix(iris.OBO)
        return f"<{iri}>"

    def namespace(self, iri: str) -> str:
        """A short name for where the term is from."""
        if match := _OBO_ID.fullmatch(iri):
            return match[1]
        namespace = iris.split_iri(iri)[0]
        return self._prefix_of.get(namespace, namespace)

    def _name(self, iri: str) -> Term:
        label = self.label(iri)
        if iri.startswith("_:"):
            return Term(iri, "an anonymous individual", iri[:10])
        namespace, local = iris.split_iri(iri)
        if label is None:
            is_in_main = local and not _OBO_ID.fullmatch(iri) and namespace == self._main_namespace
            return Term(iri, local if is_in_main else self.short_id(iri))
        if _letters(label) == _letters(local) and not self._is_shared(iri, label):
            return Term(iri, label)
        return Term(iri, label, self.short_id(iri))

    def _is_shared(self, iri: str, label: str) -> bool:
        return any(first.labelled(label, self.language) - {iri} for first in self._ontologies[:1])

    @cached_property
    def _prefix_of(self) -> dict[str, str]:
        namespace_of = dict(_WELL_KNOWN_PREFIXES)
        for ontology in reversed(self._ontologies):
            namespace_of.update(ontology.prefixes)
        longest_first = sorted(namespace_of, key=lambda prefix: (len(prefix), prefix), reverse=True)
        return {namespace_of[prefix]: prefix for prefix in longest_first if prefix}

    @cached_property
    def _main_namespace(self) -> str | None:
        """The namespace of most terms. Names there need no prefix."""
        for ontology in self._ontologies:
            counts = iris.count_by(lambda iri: iris.split_iri(iri)[0], chain(*ontology.terms.values()))
            if own := counts.keys() - {SH, iris.SKOS, XL, ISO_THES}:
                return min(own, key=lambda namespace: (-counts[namespace], namespace))
        return next((ontology.prefixes[""] for ontology in self._ontologies if "" in ontology.prefixes), None)


def obo_id(iri: str) -> str | None:
    match = _OBO_ID.fullmatch(iri)
    return match and f"{match[1]}:{match[2]}"


def _letters(name: str) -> str:
    return _NOT_A_LETTER.sub("", name).casefold()


def _in_quotes(label: str) -> str:
    return label if _BARE_NAME.fullmatch(label) else "'" + label.replace("'", "\\'") + "'"
