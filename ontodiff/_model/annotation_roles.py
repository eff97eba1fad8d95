"""What an annotation property is for: the usual ones by IRI, a project's own by what it says of them."""

from __future__ import annotations

import re
import typing
from collections.abc import Mapping
from functools import cached_property
from typing import Protocol, TypeAlias

from ontodiff._model import iris
from ontodiff._model.axioms import AnnotationValue
from ontodiff._model.expressions import Literal

AnnotationRole: TypeAlias = typing.Literal[
    "label",
    "definition",
    "synonym",
    "mapping",
    "deprecation",
    "replacement",
    "domain-includes",
    "range-includes",
]

KIND_OF_PROPERTY: dict[str, AnnotationRole] = {
    **dict.fromkeys(iris.LABEL_PROPERTIES, "label"),
    **dict.fromkeys(iris.DEFINITION_PROPERTIES, "definition"),
    **dict.fromkeys(iris.SYNONYM_PROPERTIES, "synonym"),
    **dict.fromkeys(iris.MAPPING_PROPERTIES, "mapping"),
    **dict.fromkeys(iris.REPLACEMENT_PROPERTIES, "replacement"),
    iris.DEPRECATED: "deprecation",
}
"""The `kind` of a row. Programs rely on it, so a property that is known otherwise gets only a role."""
NAMEABLE_ROLES: tuple[AnnotationRole, ...] = (
    "definition",
    "synonym",
    "mapping",
    "deprecation",
    "replacement",
)
EXPECTATIONS: tuple[AnnotationRole, ...] = ("domain-includes", "range-includes")
"""The roles that say what a property is meant for, without making anything follow."""

_USUAL: dict[str, AnnotationRole] = {
    **KIND_OF_PROPERTY,
    "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status": "deprecation",
    "http://www.w3.org/ns/adms#status": "deprecation",
    iris.SKOS + "mappingRelation": "mapping",
}
_ROLE_OF_NAME: dict[str, AnnotationRole] = {
    **dict.fromkeys(("definition", "hasdefinition", "textualdefinition", "textdefinition"), "definition"),
    **dict.fromkeys(("synonym", "hassynonym"), "synonym"),
    **dict.fromkeys(("deprecated", "isdeprecated", "obsolete", "isobsolete", "termstatus"), "deprecation"),
    **dict.fromkeys(("replacedby", "isreplacedby", "termreplacedby", "supersededby"), "replacement"),
    "domainincludes": "domain-includes",
    "rangeincludes": "range-includes",
}
_RETIRING = ("true", "1", "yes", "deprecated", "obsolete", "archaic", "retired", "superseded", "withdrawn")
_NOT_A_LETTER = re.compile(r"[\W_]+")
_IDENTIFIER = re.compile(r"([\w.-]*):(\S+)")


class _Ontology(Protocol):
    """What an ontology says of its properties."""

    @property
    def terms(self) -> Mapping[str, frozenset[str]]: ...

    def label(self, term: str) -> str | None: ...

    def superproperties(self, name: str) -> list[str]: ...


class AnnotationRoles:
    """The roles of one ontology's annotation properties. `named` gives those that the configuration sets."""

    def __init__(self, ontology: _Ontology, named: Mapping[str, AnnotationRole]) -> None:
        self._ontology = ontology
        self._roles: dict[str, AnnotationRole | None] = {**_USUAL, **named}
        self._fixed = tuple(self._roles)

    def of(self, name: str) -> AnnotationRole | None:
        """The role of a property: a known one, else by its local name or label, else a superproperty's."""
        if name not in self._roles:
            self._roles[name] = None  # A cycle of superproperties ends here.
            words = (iris.split_iri(name)[1], self._ontology.label(name) or "")
            by_name = (_ROLE_OF_NAME.get(_NOT_A_LETTER.sub("", word).casefold()) for word in words)
            inherited = (self.of(above) for above in self._ontology.superproperties(name))
            role = next(filter(None, by_name), None)
            self._roles[name] = role or next(
                (each for each in inherited if each not in (None, "label")), None
            )
        return self._roles[name]

    def properties(self, role: AnnotationRole) -> list[str]:
        """The properties that have the role, the usual ones first."""
        return [name for name in self._candidates if self.of(name) == role]

    @cached_property
    def _candidates(self) -> list[str]:
        return list(dict.fromkeys((*self._fixed, *sorted(self._ontology.terms["AnnotationProperty"]))))


def retires(value: AnnotationValue | None) -> bool:
    """Whether this value of a deprecation mark or a status says that a term is not to be used.

    >>> retires(Literal("archaic")), retires("urn:status:Deprecated"), retires(Literal("stable"))
    (True, True, False)
    """
    if isinstance(value, str):
        return iris.split_iri(value)[1].casefold() in _RETIRING
    return isinstance(value, Literal) and value.text.strip().casefold() in _RETIRING


def referent(value: AnnotationValue | None, prefixes: Mapping[str, str]) -> str | None:
    """The term that a value names. OBO files may give it as text.

    >>> referent(Literal("CL:0000001"), {}), referent(Literal("see the manual"), {})
    ('http://purl.obolibrary.org/obo/CL_0000001', None)
    """
    if isinstance(value, str):
        return value
    found = _IDENTIFIER.fullmatch(value.text.strip()) if isinstance(value, Literal) else None
    if found is None:
        return None
    prefix, local = found.groups()
    return found[0] if local.startswith("//") else prefixes.get(prefix, f"{iris.OBO}{prefix}_") + local
