"""Constraints as one line of Turtle, for programs to read and for acceptances to name."""

from __future__ import annotations

from collections.abc import Iterable

from ontodiff._model.expressions import Literal
from ontodiff._model.iris import XSD
from ontodiff._model.shapes import (
    SH,
    VIOLATION,
    Arguments,
    Constraint,
    Description,
    Members,
    NamedPath,
    Qualified,
    Query,
    Shape,
    Value,
)
from ontodiff._write.functional import functional_text


def constraint_text(constraints: Iterable[Constraint]) -> str:
    """The constraints as one line of Turtle, grouped by path and severity.

    >>> constraint_text([Constraint("minCount", Literal("1", XSD + "integer"), "urn:length")])
    'sh:property [ sh:path <urn:length> ; sh:minCount 1 ]'
    """
    groups: dict[tuple[Value | None, str], list[str]] = {}
    for constraint in constraints:
        groups.setdefault((constraint.path, constraint.severity), []).append(_parameters(constraint))
    parts = []
    for (path, severity), said in groups.items():
        text = " ; ".join(said if severity == VIOLATION else [*said, f"sh:severity {value_text(severity)}"])
        parts.append(text if path is None else f"sh:property [ sh:path {value_text(path)} ; {text} ]")
    return " ; ".join(parts)


def _parameters(constraint: Constraint) -> str:
    name = constraint.parameter
    match name, constraint.value:
        case _, Arguments(values, validators):
            return _statements([*values, *((SH + "validator", each) for each in validators)])
        case "closed", allowed:
            return f"sh:closed true ; sh:ignoredProperties {value_text(allowed)}"
        case "pattern", Members(members):
            return "sh:pattern " + " ; sh:flags ".join(map(value_text, members))
        case "deactivated", _:
            return "sh:deactivated true"
        case _, Qualified(number, shape):
            return f"sh:{name} {value_text(number)} ; sh:qualifiedValueShape {value_text(shape)}"
    return f"{value_text(name if ':' in name else SH + name)} {value_text(constraint.value)}"


def value_text(value: Value) -> str:
    match value:
        case str():
            return "sh:" + value.removeprefix(SH) if value.startswith(SH) else f"<{value}>"
        case Members(members):
            return " ".join(["(", *map(value_text, members), ")"])
        case Description(statements):
            return f"[ {_statements(statements)} ]"
        case Query(statements, prefixes):
            declared = Description(tuple((SH + "declare", _declaration(*each)) for each in prefixes))
            return (
                f"[ {_statements([*statements, (SH + 'prefixes', declared)] if prefixes else statements)} ]"
            )
        case NamedPath(_, path):
            return value_text(path)
        case Shape(constraints):
            return f"[ {constraint_text(constraints)} ]"
        case Literal(text, datatype) if datatype == XSD + "integer" and text.isdecimal():
            return text
    return functional_text(value)


def _statements(statements: Iterable[tuple[str, Value]]) -> str:
    return " ; ".join(" ".join(map(value_text, pair)) for pair in statements)


def _declaration(prefix: str, namespace: str) -> Description:
    said = {"prefix": Literal(prefix), "namespace": Literal(namespace, XSD + "anyURI")}
    return Description(tuple((SH + name, value) for name, value in said.items()))
