"""Builds a construct from its name and its parts, in the order of the OWL 2 structural specification.

Functional syntax and OWL/XML are two spellings of that order, so the field types of the model are all
the grammar they need. The other readers build here too, which gives each construct one canonical form.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, NamedTuple, get_args

from ontodiff._model import axioms, expressions, iris
from ontodiff._model.axioms import ENTITY_KINDS, Annotation, Axiom, RuleAtom, Variable
from ontodiff._model.expressions import FacetRestriction, ObjectInverseOf, inverse_of, operands
from ontodiff._model.walk import fields_of
from ontodiff._read import limits


class MalformedError(Exception):
    """Bad input, seen by code that does not know the file and line. The reader adds them."""


class Group(NamedTuple):
    """Brackets that mean something only to what encloses them, as in `Body(...)` or `Class(...)`."""

    name: str
    members: Sequence[Any]


class Annotated(NamedTuple):
    """An axiom with the annotations on it."""

    axiom: Axiom
    annotations: frozenset[Annotation]


AXIOM_TYPES = frozenset(get_args(Axiom))

_MODEL = {**vars(expressions), **vars(axioms), "int": int}
_GROUPS = frozenset({*ENTITY_KINDS, "ObjectPropertyChain", "Body", "Head", "Import", ""})
_PLAIN_NAMES = {
    "ClassExpression": "a class",
    "ObjectPropertyExpression": "an object property",
    "DataRange": "a datatype",
    "Individual": "an individual",
    "Literal": "a literal",
    "int": "a number",
    "RuleAtom": "an atom",
    "RuleArgument": "a variable, an individual or a literal",
    "FacetRestriction": "a facet and its value",
    "AnnotationValue": "an IRI or a literal",
}
# The type of the predicate, and the number of arguments.
_ATOMS = {
    "ClassAtom": ("ClassExpression", 1),
    "DataRangeAtom": ("DataRange", 1),
    "ObjectPropertyAtom": ("ObjectPropertyExpression", 2),
    "DataPropertyAtom": ("DataProperty", 2),
    "BuiltInAtom": ("Iri", None),
    "SameIndividualAtom": (None, 2),
    "DifferentIndividualsAtom": (None, 2),
}


def build(name: str, parts: Sequence[Any]) -> Any:
    """An expression, an annotation, a group or an axiom; `Annotated` if annotations lead its parts.

    >>> build("ObjectUnionOf", ["Dog", "Cat", "Dog"]).operands
    ('Cat', 'Dog')
    >>> build("ObjectUnionOf", ["Cat", "Cat"])
    'Cat'
    """
    count = 0
    while count < len(parts) and type(parts[count]) is Annotation:
        count += 1
    if not count:
        return _builder(name)(parts)
    node = _builder(name)(parts[count:])
    if type(node) is Annotation:
        return node._replace(operands=operands(parts[:count]))
    if type(node) not in AXIOM_TYPES:
        raise MalformedError(f"{name} cannot have annotations")
    return Annotated(node, frozenset(parts[:count]))


def cardinality(digits: str) -> int:
    if not (digits.isascii() and digits.isdigit()):
        raise MalformedError(f"a cardinality must be a whole number, not {excerpt(digits)}")
    if len(digits) > limits.MAX_CARDINALITY_DIGITS:
        raise MalformedError(f"a cardinality has more than {limits.MAX_CARDINALITY_DIGITS} digits, the limit")
    return int(digits)


def too_deep() -> MalformedError:
    return MalformedError(f"an expression is nested more than {limits.MAX_NESTING} deep, the limit")


def excerpt(text: str) -> str:
    """Text from a file, made short and safe for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


@cache
def _builder(name: str) -> Callable[[Sequence[Any]], Any]:
    if name in _GROUPS:
        return partial(Group, name)
    if name in _ATOMS:
        return partial(_atom, name)
    if name in _SPECIAL:
        return _SPECIAL[name]
    if name.endswith("Cardinality") and name in _MODEL:
        return partial(_counted, name)
    if name in _MODEL and hasattr(_MODEL[name], "tag") and name not in _NOT_IN_FILES:
        return partial(_by_fields, name)
    raise MalformedError(f"{excerpt(name)} is no construct of OWL 2")


@cache
def _types(field_type: str) -> frozenset[type]:
    return frozenset(get_args(_MODEL[field_type]) or [_MODEL[field_type]])


def _checked(name: str, field_type: str, parts: Sequence[Any]) -> Sequence[Any]:
    if not _types(field_type).issuperset(map(type, parts)):
        raise MalformedError(
            f"{name} has something else where {_PLAIN_NAMES.get(field_type, 'an IRI')} belongs"
        )
    return parts


@cache
def _shape(name: str) -> tuple[tuple[str, ...], str | None]:
    """The types of the single fields, and the type of the members of the set that follows them."""
    fields = fields_of(_MODEL[name])
    single = tuple(field_type for _, field_type, several in fields if not several)
    return single, fields[-1][1] if fields[-1][2] and name != "Annotation" else None


def _by_fields(name: str, parts: Sequence[Any]) -> Any:
    single, member_type = _shape(name)
    count = len(single)
    if len(parts) < count or (member_type is None and len(parts) > count):
        raise _miscounted(name, parts, count)
    for field_type, part in zip(single, parts, strict=False):
        if type(part) not in _types(field_type):
            _checked(name, field_type, [part])
    if member_type is None:
        return _MODEL[name](*parts)
    if len(parts) == count:
        raise MalformedError(f"{name} has no members")
    return _MODEL[name](*parts[:count], operands(_checked(name, member_type, parts[count:])))


def _counted(name: str, parts: Sequence[Any]) -> Any:
    anything = iris.THING if name.startswith("Object") else iris.LITERAL
    return _by_fields(name, [*parts, anything] if len(parts) == 2 else parts)


def _connective(name: str, of_nothing: Any, parts: Sequence[Any]) -> Any:
    if not parts:
        return of_nothing
    node = _by_fields(name, parts)
    return node.operands[0] if len(node.operands) == 1 else node


def _apart(name: str, from_itself: Callable[[Any], Axiom], parts: Sequence[Any]) -> Any:
    """Builds an axiom of disjointness or difference.

    A set cannot hold one member twice, so "disjoint with itself" needs another form.
    """
    node = _by_fields(name, parts)
    return from_itself(parts[0]) if len(node.operands) == 1 < len(parts) else node


def _link(name: str, parts: Sequence[Any]) -> Any:
    """Builds an object property assertion, positive or negative.

    RDF can state an assertion only with a named property, so that is the form for all.
    """
    node = _by_fields(name, parts)
    if isinstance(node.property, str):
        return node
    return type(node)(node.property.property, node.target, node.source)


def _members(parts: Sequence[Any], position: int, group: str, name: str, field_type: str) -> Sequence[Any]:
    if position >= len(parts) or type(parts[position]) is not Group or parts[position].name != group:
        raise MalformedError(f"{name} lacks {group}(...)")
    return _checked(name, field_type, parts[position].members)


def _miscounted(name: str, parts: Sequence[Any], count: int) -> MalformedError:
    noun = "part" if count == 1 else "parts"
    return MalformedError(f"{name} needs {count} {noun} but has {len(parts)}")


def _exactly(count: int, name: str, parts: Sequence[Any]) -> Sequence[Any]:
    if len(parts) != count:
        raise _miscounted(name, parts, count)
    return parts


def _declaration(parts: Sequence[Any]) -> axioms.Declaration:
    (entity,) = _exactly(1, "Declaration", parts)
    if type(entity) is not Group or entity.name not in ENTITY_KINDS:
        raise MalformedError("Declaration does not say what kind of entity it declares")
    (iri,) = _exactly(1, entity.name, _checked(entity.name, "Iri", entity.members))
    return axioms.Declaration(entity.name, iri)


def _subproperty(parts: Sequence[Any]) -> Any:
    name, role = "SubObjectPropertyOf", "ObjectPropertyExpression"
    if len(parts) != 2 or type(parts[0]) is not Group:
        return _by_fields(name, parts)
    chain = _members(parts, 0, "ObjectPropertyChain", name, role)
    if len(chain) < 2:
        return _by_fields(name, [*chain, parts[1]])
    return axioms.SubPropertyChainOf(tuple(chain), *_checked(name, role, parts[1:]))


def _inverse(parts: Sequence[Any]) -> Any:
    name = "ObjectInverseOf"
    return inverse_of(*_checked(name, "ObjectPropertyExpression", _exactly(1, name, parts)))


def _key(parts: Sequence[Any]) -> axioms.HasKey:
    (keyed,) = _checked("HasKey", "ClassExpression", _exactly(3, "HasKey", parts)[:1])
    object_properties = _members(parts, 1, "", "HasKey", "ObjectPropertyExpression")
    return axioms.HasKey(
        keyed, operands(object_properties), operands(_members(parts, 2, "", "HasKey", "DataProperty"))
    )


def _restricted_datatype(parts: Sequence[Any]) -> Any:
    """Builds a datatype restriction.

    Functional syntax lists facets and values in turn, with no brackets around a pair.
    """
    if len(parts) % 2 and all(type(facet) is str for facet in parts[1::2]):
        values = _checked("DatatypeRestriction", "Literal", parts[2::2])
        parts = [parts[0], *map(FacetRestriction, parts[1::2], values)]
    return _by_fields("DatatypeRestriction", parts)


def _rule(parts: Sequence[Any]) -> axioms.DLSafeRule:
    body = _members(parts, 0, "Body", "DLSafeRule", "RuleAtom")
    head = _members(_exactly(2, "DLSafeRule", parts), 1, "Head", "DLSafeRule", "RuleAtom")
    return axioms.DLSafeRule(operands(body), operands(head))


def _atom(name: str, parts: Sequence[Any]) -> RuleAtom:
    predicate_type, count = _ATOMS[name]
    predicate = None
    if predicate_type:
        (predicate,) = _exactly(1, name, _checked(name, predicate_type, parts[:1]))
        parts = parts[1:]
    if count is not None and len(parts) != count:
        raise MalformedError(f"{name} has {len(parts)} arguments where it needs {count}")
    if type(predicate) is ObjectInverseOf:
        predicate, parts = predicate.property, parts[::-1]
    return RuleAtom(name, predicate, tuple(_checked(name, "RuleArgument", parts)))


def _variable(parts: Sequence[Any]) -> Variable:
    (iri,) = _checked("Variable", "Iri", _exactly(1, "Variable", parts))
    return Variable(iris.split_iri(iri)[1])


_NO_VALUES = expressions.DataComplementOf(iris.LITERAL)
_NOT_IN_FILES = frozenset({"Triple", "RuleAtom", "SubPropertyChainOf", "AnonymousIndividual"})
_SPECIAL: dict[str, Callable[[Sequence[Any]], Any]] = {
    "Declaration": _declaration,
    "SubObjectPropertyOf": _subproperty,
    "ObjectInverseOf": _inverse,
    "HasKey": _key,
    "DatatypeRestriction": _restricted_datatype,
    "DLSafeRule": _rule,
    "Variable": _variable,
    "InverseObjectProperties": lambda parts: _by_fields(
        "InverseObjectProperties", _exactly(2, "InverseObjectProperties", parts)
    ),
    "ObjectOneOf": lambda parts: _by_fields("ObjectOneOf", parts) if parts else iris.NOTHING,
    "DataOneOf": lambda parts: _by_fields("DataOneOf", parts) if parts else _NO_VALUES,
    **{name: partial(_link, name) for name in ("ObjectPropertyAssertion", "NegativeObjectPropertyAssertion")},
    **{
        name: partial(_connective, name, of_nothing)
        for name, of_nothing in (
            ("ObjectIntersectionOf", iris.THING),
            ("ObjectUnionOf", iris.NOTHING),
            ("DataIntersectionOf", iris.LITERAL),
            ("DataUnionOf", _NO_VALUES),
        )
    },
    **{
        name: partial(_apart, name, from_itself)
        for name, from_itself in (
            ("DisjointClasses", partial(axioms.SubClassOf, sup=iris.NOTHING)),
            (
                "DisjointObjectProperties",
                partial(axioms.SubObjectPropertyOf, sup=iris.BOTTOM_OBJECT_PROPERTY),
            ),
            ("DisjointDataProperties", partial(axioms.SubDataPropertyOf, sup=iris.BOTTOM_DATA_PROPERTY)),
            ("DifferentIndividuals", partial(axioms.ClassAssertion, iris.NOTHING)),
        )
    },
}
