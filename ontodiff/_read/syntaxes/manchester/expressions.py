"""Parses the expressions of Manchester syntax.

Object and data restrictions are spelled alike. The kind of the property decides, and where that is not
known, or the name has both kinds, the look of the filler does.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from typing import Any, Protocol, TypeVar

from ontodiff._model.axioms import Annotation
from ontodiff._model.expressions import AnonymousIndividual, FacetRestriction, Literal, literal, operands
from ontodiff._model.iris import RDF, XSD
from ontodiff._read import limits
from ontodiff._read.syntaxes.constructs import build, cardinality, too_deep
from ontodiff._read.syntaxes.manchester.tokens import STRING, Tokens, is_name, unquote

_Item = TypeVar("_Item")

PROPERTY_KINDS = ("ObjectProperty", "DataProperty")

_RESTRICTIONS = {
    "some": "SomeValuesFrom",
    "only": "AllValuesFrom",
    "value": "HasValue",
    "self": "HasSelf",
    "min": "MinCardinality",
    "max": "MaxCardinality",
    "exactly": "ExactCardinality",
}
_CONNECTIVES = ("and", "or", "that")
_FACETS = {
    **{"<=": XSD + "maxInclusive", "<": XSD + "maxExclusive"},
    **{">=": XSD + "minInclusive", ">": XSD + "minExclusive"},
    **{name: XSD + name for name in ("length", "minLength", "maxLength", "pattern")},
    **{name: XSD + name for name in ("totalDigits", "fractionDigits")},
    "langRange": RDF + "langRange",
    "langPattern": RDF + "langRange",
}
_DECIMAL = r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)"
_bare_literal = re.compile(
    rf"(?P<integer>[-+]?[0-9]++)|(?P<decimal>{_DECIMAL})|(?P<double>{_DECIMAL}[eE][-+]?[0-9]++)"
    rf"|(?P<float>{_DECIMAL}(?:[eE][-+]?[0-9]++)?|-?INF|-?Infinity|NaN)[fF]|(?P<boolean>true|false)"
).fullmatch
_quoted_literal = re.compile(rf"{STRING}\s*+(?:@(.+)|\^\^\s*+(.+))?", re.DOTALL).fullmatch


class Names(Protocol):
    """Resolves the names in an expression, and knows their kinds."""

    def iri(self, token: str, kinds: Collection[str]) -> str:
        """The IRI of a name that stands where an entity of one of these kinds belongs."""

    def is_kind(self, token: str, kind: str) -> bool:
        """Whether the name is known to be one of such an entity."""


class Expressions:
    """Reads expressions from tokens. `family` is "Object" or "Data", as in the names of the constructs."""

    def __init__(self, tokens: Tokens, names: Names) -> None:
        self.tokens = tokens
        self.names = names
        self._depth = 0
        self._deepest = 0

    def description(self) -> Any:
        self._deepest = 0
        return self._union("Object")

    def data_range(self) -> Any:
        self._deepest = 0
        return self._union("Data")

    def entity(self, *kinds: str) -> str:
        if not is_name(self.tokens.next):
            raise self.tokens.unexpected("a name")
        iri = self.names.iri(self.tokens.next, kinds)
        self.tokens.take()
        return iri

    def individual(self, *kinds: str) -> str | AnonymousIndividual:
        if self.tokens.next.startswith("_:"):
            return AnonymousIndividual(self.tokens.take()[2:])
        return self.entity(*kinds or ["NamedIndividual"])

    def property(self) -> Any:
        if not self.at_inverse():
            return self.entity(*PROPERTY_KINDS)
        self.tokens.take()
        bracketed = self.tokens.accept("(")
        name = self.entity("ObjectProperty")
        if bracketed:
            self.tokens.expect(")")
        return build("ObjectInverseOf", [name])

    def literal(self) -> Literal:
        token = self.tokens.next
        if found := _quoted_literal(token):
            datatype = found[3] and self.names.iri(found[3], ["Datatype"])
            value = literal(unquote(token[: found.end(1) + 1]), datatype, found[2])
        elif (found := _bare_literal(token)) and found.lastgroup:
            value = Literal(found[found.lastgroup].replace("Infinity", "INF"), XSD + found.lastgroup)
        else:
            raise self.tokens.unexpected("a literal")
        self.tokens.take()
        return value

    def value(self) -> Any:
        return self.literal() if self.at_literal() else self.individual()

    def annotations(self) -> list[Annotation]:
        """Reads the annotations that may lead any item of a list."""
        if self.tokens.next != "Annotations:":
            return []
        self.tokens.take()
        self._descend()
        found = self.listed(self.annotation)
        self._depth -= 1
        return found

    def annotation(self) -> Annotation:
        nested = self.annotations()
        name = self.entity("AnnotationProperty")
        return Annotation(name, self.value(), operands(nested) if nested else ())

    def listed(self, read: Callable[[], _Item], separator: str = ",") -> list[_Item]:
        items = [read()]
        while self.tokens.accept(separator):
            items.append(read())
        return items

    def at_inverse(self) -> bool:
        tokens = self.tokens
        if tokens.next.lower() not in ("inverse", "inv"):
            return False
        following = tokens.peek(1)
        return following == "(" or (
            is_name(following) and not self.names.is_kind(tokens.next, "ObjectProperty")
        )

    def at_literal(self, ahead: int = 0) -> bool:
        token = self.tokens.peek(ahead)
        if token[:1] != '"' and not _bare_literal(token):
            return False
        return not self.names.is_kind(token, "NamedIndividual")

    def at_data_range(self) -> bool:
        tokens = self.tokens
        ahead = 0
        while tokens.peek(ahead).lower() in ("(", "not") and ahead <= 2 * limits.MAX_NESTING:
            ahead += 1
        first = tokens.peek(ahead)
        if first == "{":
            return self.at_literal(ahead + 1)
        if tokens.peek(ahead + 1) == "[":
            return True
        return self.names.is_kind(first, "Datatype") and not self.names.is_kind(first, "Class")

    def family_of(self, token: str) -> str | None:
        """The family of a property, or None if its name does not settle it."""
        is_data = self.names.is_kind(token, "DataProperty")
        if is_data == self.names.is_kind(token, "ObjectProperty"):
            return None
        return "Data" if is_data else "Object"

    def _union(self, family: str) -> Any:
        tokens = self.tokens
        alternatives = []
        while True:
            conjuncts = [self._primary(family)]
            while tokens.next.lower() in ("and", "that"):
                tokens.take()
                conjuncts.append(self._primary(family))
            alternatives.append(self._joined(f"{family}IntersectionOf", conjuncts))
            if not tokens.accept("or"):
                return self._joined(f"{family}UnionOf", alternatives)

    def _primary(self, family: str, *, is_operand: bool = False) -> Any:
        """Reads one operand of `and` or `or`.

        Brackets around the operand of `not` or of a restriction are no further level of nesting.
        """
        tokens = self.tokens
        if tokens.accept("("):
            self._descend(0 if is_operand else 1)
            inner = self._union(family)
            self._depth -= 0 if is_operand else 1
            tokens.expect(")")
            return inner
        if tokens.accept("{"):
            read = self.literal if family == "Data" else self.individual
            members = self.listed(read) if tokens.next != "}" else []
            tokens.expect("}")
            return build(f"{family}OneOf", members)
        if tokens.accept("not"):
            return build(f"{family}ComplementOf", [self._operand(family)])
        if family == "Data":
            return self._datatype()
        if tokens.peek(1).lower() in _RESTRICTIONS or self.at_inverse():
            return self._restriction()
        return self.entity("Class")

    def _operand(self, family: str) -> Any:
        self._descend()
        operand = self._primary(family, is_operand=True)
        self._depth -= 1
        return operand

    def _restriction(self) -> Any:
        tokens = self.tokens
        family = "Object" if self.at_inverse() else self.family_of(tokens.next)
        parts = [self.property()]
        construct = _RESTRICTIONS.get(tokens.next.lower())
        if construct is None:
            raise tokens.unexpected("some, only, value, Self, min, max or exactly")
        tokens.take()
        if construct == "HasSelf" or (construct == "SomeValuesFrom" and self._accept_self()):
            return build("ObjectHasSelf", parts)
        if construct == "HasValue":
            value = self.value()
            return build("DataHasValue" if isinstance(value, Literal) else "ObjectHasValue", [*parts, value])
        if construct.endswith("Cardinality"):
            if not is_name(tokens.next):
                raise tokens.unexpected("a number")
            parts.insert(0, cardinality(tokens.next))
            tokens.take()
            if not self._at_filler():
                return build((family or "Object") + construct, parts)
        family = family or ("Data" if self.at_data_range() else "Object")
        return build(family + construct, [*parts, self._operand(family)])

    def _accept_self(self) -> bool:
        is_keyword = self.tokens.next == "Self" and not self.names.is_kind("Self", "Class")
        return is_keyword and self.tokens.accept("self")

    def _at_filler(self) -> bool:
        token = self.tokens.next
        return token in ("(", "{") or (is_name(token) and token.lower() not in _CONNECTIVES)

    def _datatype(self) -> Any:
        datatype = self.entity("Datatype")
        if not self.tokens.accept("["):
            return datatype
        facets = self.listed(lambda: self._facet(datatype))
        self.tokens.expect("]")
        return build("DatatypeRestriction", [datatype, *facets])

    def _facet(self, datatype: str) -> FacetRestriction:
        facet = _FACETS[self.tokens.take()] if self.tokens.next in _FACETS else self.entity("Datatype")
        is_bare = not self.tokens.next.startswith('"')
        value = self.literal()
        # The OWL API writes a whole decimal as it writes an integer, and reads it back by this rule.
        if is_bare and datatype == XSD + "decimal" and facet.endswith(("Inclusive", "Exclusive")):
            value = Literal(value.text, datatype)
        return FacetRestriction(facet, value)

    def _descend(self, levels: int = 1) -> None:
        self._depth += levels
        self._deepest = max(self._deepest, self._depth)
        if self._depth > limits.MAX_NESTING:
            raise too_deep()

    def _joined(self, connective: str, parts: list[Any]) -> Any:
        if len(parts) == 1:
            return parts[0]
        # One pair of brackets may hold a union of intersections, so brackets alone understate the depth.
        if 3 * (self._deepest + 1) > limits.MAX_NESTING and self._depth + _height(parts) > limits.MAX_NESTING:
            raise too_deep()
        return build(connective, parts)


def _height(nodes: Sequence[Any]) -> int:
    height = 0
    while nodes := [node for node in nodes if isinstance(node, tuple)]:
        height += 1
        nodes = [
            part for node in nodes for field in node for part in (field if type(field) is tuple else [field])
        ]
    return height
