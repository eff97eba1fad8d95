"""What a term can be recognised by when its IRI has changed."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from ontodiff._model.axioms import ClassAssertion, ObjectPropertyRange
from ontodiff._model.families import PropertyDomain, SubOf
from ontodiff._model.iris import DESCRIPTION_PROPERTIES, is_built_in, split_iri
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology

# A hyphen that does not join two words may be a minus sign, as in "CD4- cell".
_SEPARATORS = re.compile(r"[\s_]+|(?<=[^\W\d])-(?=[^\W\d])")
_SERIAL_NUMBER = re.compile(r"[^\W\d]?\d*")
_PLACEHOLDER = re.compile(
    r"\W*(todo|tbd|fixme|to do|to be \w+|not (yet )?(defined|available)|no (definition|description)"
    r"|(definition|description) (needed|missing|pending))\b"
)
_LONGEST_SYMBOL = 3


class Profile(NamedTuple):
    """The texts by which a term is recognised. Each is in a form fit for comparing, or empty."""

    label: str
    local_name: str
    definition: str


def profiles(ontology: Ontology, labels: Mapping[str, str], terms: Collection[str]) -> dict[str, Profile]:
    definitions = texts_of(terms, ontology, DESCRIPTION_PROPERTIES)
    shared = _said_of_several(ontology, set(definitions.values()))
    found = {}
    for term in terms:
        local = split_iri(term)[1]
        definition = definitions.get(term, "")
        found[term] = Profile(
            name_key(labels.get(term, "")),
            "" if _SERIAL_NUMBER.fullmatch(local) and local[-1:].isdigit() else name_key(local),
            "" if definition in shared else _definition_key(definition),
        )
    return found


def texts_of(terms: Collection[str], ontology: Ontology, properties: Sequence[str]) -> dict[str, str]:
    texts = ((term, ontology.text(term, properties)) for term in terms)
    return {term: text for term, text in texts if text is not None}


def _said_of_several(ontology: Ontology, texts: set[str]) -> set[str]:
    return {text for text in texts if len({a.subject for a in ontology.find(By.DESCRIPTION, text)}) > 1}


def name_key(name: str) -> str:
    """A name in a form fit for comparing.

    Case counts only in a name short enough to be a symbol, such as that of a unit.

    >>> name_key("has part") == name_key("hasPart"), name_key("mm") == name_key("Mm")
    (True, False)
    """
    joined = _SEPARATORS.sub("", name)
    is_word = len(joined) >= _LONGEST_SYMBOL and joined[1:].islower()
    return joined.casefold() if is_word or len(joined) > _LONGEST_SYMBOL else joined


def _definition_key(text: str) -> str:
    words = text.casefold().rstrip(". \n").split()
    key = " ".join(words)
    return "" if len(words) < 2 or _PLACEHOLDER.match(key) else key


def neighbours(ontology: Ontology, terms: Collection[str]) -> dict[str, set[tuple[str, str]]]:
    """The stated parents, children, types, domains and ranges of the terms, each with its role."""
    found: dict[str, set[tuple[str, str]]] = defaultdict(set)

    def link(term: Any, role: str, other: Any) -> None:
        if type(term) is str and term in terms and type(other) is str and not is_built_in(other):
            found[term].add((role, other))

    for axiom in {axiom for term in terms for axiom in ontology.find(By.MENTION, term)}:
        if isinstance(axiom, SubOf):
            link(axiom.sub, "parent", axiom.sup)
            link(axiom.sup, "child", axiom.sub)
        elif isinstance(axiom, PropertyDomain):
            link(axiom.property, "domain", axiom.domain)
        elif isinstance(axiom, ObjectPropertyRange):
            link(axiom.property, "range", axiom.range)
        elif isinstance(axiom, ClassAssertion):
            link(axiom.individual, "parent", axiom.type)
    return found
