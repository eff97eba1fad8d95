"""The names that need no declaration."""

from __future__ import annotations

from ontodiff._model import iris

SWRL_BUILT_INS = "http://www.w3.org/2003/11/swrlb#"
PREFIXES = {**iris.STANDARD_PREFIXES, "swrlb": SWRL_BUILT_INS}
"""The OWL API writes `swrlb:` without declaring it."""

_NAMES = {
    "Class": (iris.THING, iris.NOTHING),
    "ObjectProperty": (iris.TOP_OBJECT_PROPERTY, iris.BOTTOM_OBJECT_PROPERTY),
    "DataProperty": (iris.TOP_DATA_PROPERTY, iris.BOTTOM_DATA_PROPERTY),
    "Datatype": (
        *(iris.LITERAL, iris.PLAIN_LITERAL, iris.LANG_STRING, iris.OWL + "real", iris.OWL + "rational"),
        *(iris.RDF + name for name in ("XMLLiteral", "HTML", "JSON")),
    ),
}

SHORT_NAMES = {
    "Thing": iris.THING,
    "Nothing": iris.NOTHING,
    "Literal": iris.LITERAL,
    **{name: iris.XSD + name for name in ("integer", "decimal", "float", "string")},
}
"""What these mean without a prefix, unless the ontology has a term of that name."""


def is_built_in(iri: str, kind: str) -> bool:
    return iri in _NAMES.get(kind, ()) or (kind == "Datatype" and iri.startswith(iris.XSD))
