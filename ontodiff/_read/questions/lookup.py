"""Finds the term that a person means by an IRI, a prefixed name, an OBO id, a local name or a label."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches
from functools import cached_property

from ontodiff._model import iris
from ontodiff._model.axioms import ENTITY_KINDS
from ontodiff._model.expressions import Literal
from ontodiff._model.ontology import Ontology
from ontodiff._read.normalise.skos_xl import PlainLabels
from ontodiff._read.syntaxes.constructs import MalformedError, excerpt
from ontodiff._read.syntaxes.manchester.built_ins import SHORT_NAMES, is_built_in
from ontodiff._read.syntaxes.manchester.tokens import is_name, unquote

_SHORTHAND = iris.OBO_IN_OWL + "shorthand"
_NOUNS = {
    "Class": "a class",
    "ObjectProperty": "an object property",
    "DataProperty": "a data property",
    "AnnotationProperty": "an annotation property",
    "NamedIndividual": "an individual",
    "Datatype": "a datatype",
}
_SUGGESTIONS = 3


class Lookup:
    """Resolves typed names to the terms of some ontologies."""

    def __init__(self, ontologies: Sequence[Ontology]) -> None:
        self._ontologies = ontologies
        self.prefixes = {prefix for ontology in ontologies for prefix in ontology.prefixes}

    def iri(self, token: str, kinds: Collection[str]) -> str:
        found = self._find(token, kinds)
        if len(found) > 1:
            found = [iri for iri in found if not any(iri in o.deprecated for o in self._ontologies)] or found
        if len(found) == 1:
            return found[0]
        name = excerpt(_bare(token))
        if found:
            choices = ", ".join(f"<{iri}>" for iri in found[:10])
            raise MalformedError(f"{name} names more than one term; write one of {choices}")
        for kind in ENTITY_KINDS:
            if self.is_kind(token, kind):
                raise MalformedError(
                    f"{name} is {_NOUNS[kind]}, not {' or '.join(map(_NOUNS.__getitem__, kinds))}"
                )
        near = self._near(_bare(token), kinds)
        raise MalformedError(
            f"no term is called {name}" + (f"; did you mean {' or '.join(near)}?" if near else "")
        )

    def is_kind(self, token: str, kind: str) -> bool:
        return is_name(token) and bool(self._find(token, [kind]))

    def _find(self, token: str, kinds: Collection[str]) -> list[str]:
        for candidates in self._readings(token):
            if found := sorted({iri for iri in candidates if self._has_kind(iri, kinds)}):
                return found
        return []

    def _readings(self, token: str) -> Iterator[Collection[str]]:
        """The terms that the token may name, the most literal reading first."""
        name = _bare(token)
        if token[0] in "'\"":
            yield self._by_label.get(name, ())
        prefix, colon, local = name.partition(":") if ":" in name else ("", "", name)
        yield [name, *(o.prefixes[prefix] + local for o in self._ontologies if prefix in o.prefixes)]
        if colon:
            yield [f"{iris.OBO}{prefix}_{local}", f"{iris.OBO}{prefix}_#{local}"]
        yield self._by_local_name.get(name.removeprefix(":"), ())
        yield self._by_label.get(name, ())
        if name in SHORT_NAMES:
            yield [SHORT_NAMES[name]]
        yield self._by_loose_label.get(_loose(name), ())

    def _has_kind(self, iri: str, kinds: Collection[str]) -> bool:
        return any(
            is_built_in(iri, kind) or any(iri in ontology.terms[kind] for ontology in self._ontologies)
            for kind in kinds
        )

    def _near(self, name: str, kinds: Collection[str]) -> list[str]:
        """The known names closest to an unknown one, spelled so that they can be typed in its place."""
        wanted = iris.split_iri(name)[1] if "/" in name or "#" in name else name
        prefix, colon, local = wanted.partition(":")
        if colon:
            wanted = local if prefix in self.prefixes else f"{prefix}_{local}"
        spellings = {
            text.lower(): text if table is self._by_local_name else _quoted(text)
            for table in (self._by_label, self._by_local_name)
            for text, terms in sorted(table.items())
            if any(self._has_kind(iri, kinds) for iri in terms)
        }
        wanted = wanted.lower()
        near = get_close_matches(wanted, spellings, _SUGGESTIONS, cutoff=0.65)
        near = near or sorted((text for text in spellings if wanted in text), key=len)[:_SUGGESTIONS]
        return [spellings[text] for text in near]

    @cached_property
    def _by_local_name(self) -> dict[str, list[str]]:
        table: dict[str, list[str]] = {}
        for iri in {
            iri for ontology in self._ontologies for terms in ontology.terms.values() for iri in terms
        }:
            table.setdefault(iris.split_iri(iri)[1], []).append(iri)
        return table

    @cached_property
    def _by_label(self) -> dict[str, list[str]]:
        table: dict[str, list[str]] = {}
        for ontology in map(PlainLabels().of, self._ontologies):
            for _, subject, value, _ in ontology.assertions_with(*iris.LABEL_PROPERTIES, _SHORTHAND):
                if isinstance(subject, str) and isinstance(value, Literal):
                    table.setdefault(value.text, []).append(subject)
        return table

    @cached_property
    def _by_loose_label(self) -> dict[str, list[str]]:
        table: dict[str, list[str]] = {}
        for label, terms in self._by_label.items():
            table.setdefault(_loose(label), []).extend(terms)
        return table


def _bare(token: str) -> str:
    if token[0] in "'\"" and token[-1] == token[0]:
        return unquote(token)
    return token[1:-1] if token[0] == "<" else token


def _loose(label: str) -> str:
    return label.casefold().replace("_", " ")


def _quoted(label: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in label)
    return "'" + printable.replace("\\", "\\\\").replace("'", "\\'") + "'"
