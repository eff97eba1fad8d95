"""SHACL shapes. They say which data is valid and not what follows, so no reasoner ever sees them.

A shape is a set of constraints. A property shape is no thing of its own here: each of its constraints
belongs to the node shape and carries the path. So it makes no difference whether a property shape has a
name, or how the constraints on one path are spread over several.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ontodiff._model.axioms import Axiom
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import OWL, RDFS

SH = "http://www.w3.org/ns/shacl#"
DASH = "http://datashapes.org/dash#"
SHAPE_TYPES = (SH + "NodeShape", SH + "PropertyShape")
SHAPE_CLASSES = (SH + "ShapeClass", DASH + "ShapeClass")
"""An instance of one of these is both a node shape and a class."""
METACLASSES = (RDFS + "Class", OWL + "Class", *SHAPE_CLASSES)
COMPONENT = SH + "ConstraintComponent"
TARGETS = ("targetClass", "targetNode", "targetSubjectsOf", "targetObjectsOf", "target")
INFO, WARNING, VIOLATION = SH + "Info", SH + "Warning", SH + "Violation"
QUERY_FORMS = ("select", "ask", "construct")
VALIDATORS = ("validator", "nodeValidator", "propertyValidator")
DEFINING = ("parameter", "returnType", *QUERY_FORMS, *VALIDATORS)
"""These define a component, a function or a target type, so to have fewer of them is not to be looser."""
NOTES = frozenset(
    SH + name
    for name in (
        *("message", "name", "description", "order", "group", "defaultValue", "labelTemplate"),
        *("rule", "declare", "prefix", "namespace", "suggestedShapesGraph", "shapesGraph"),
    )
)
"""The predicates that put no constraint on data. A prefix counts as part of each query that uses it."""
ON_EACH_VALUE = (
    *("class", "datatype", "nodeKind", "pattern", "languageIn", "in", "closed", "minLength", "maxLength"),
    *("minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "node", "not", "and", "or", "xone"),
)
"""Under a path, these test the values one by one. The others test the values together."""


class Members(NamedTuple):
    """An RDF list. Where its order means nothing, it is sorted and has no repeats."""

    members: tuple[Value, ...]
    tag: str = "Members"


class Description(NamedTuple):
    """A blank node, as the sorted predicates and values that are said of it."""

    statements: tuple[tuple[str, Value], ...]
    tag: str = "Description"


class Shape(NamedTuple):
    """A shape that stands inside a constraint and has no name."""

    constraints: tuple[Constraint, ...]
    tag: str = "Shape"


class Qualified(NamedTuple):
    """The value of `sh:qualifiedMinCount` or `sh:qualifiedMaxCount`, with the shape that it counts."""

    number: Value
    shape: Value
    tag: str = "Qualified"


class NamedPath(NamedTuple):
    """An IRI that is described as a path. SHACL reads it as a predicate, some validators as that path."""

    name: str
    path: Value
    tag: str = "NamedPath"


class Query(NamedTuple):
    """A SPARQL constraint, validator or target, whether or not it has a name."""

    statements: tuple[tuple[str, Value], ...]
    prefixes: tuple[tuple[str, str], ...] = ()
    """Those that its text uses, each with its namespace."""
    functions: tuple[str, ...] = ()
    """Those that its text names and the ontology defines. What they do is compared under their names."""
    tag: str = "Query"


class Arguments(NamedTuple):
    """What a shape gives the parameters of a constraint component, with the validators that get them."""

    values: tuple[tuple[str, Value], ...]
    """The first is that of the constraint's own parameter."""
    validators: tuple[Value, ...]
    tag: str = "Arguments"


Value: TypeAlias = str | Literal | Members | Description | Shape | Qualified | NamedPath | Query | Arguments
"""A string is an IRI. Where a parameter takes a shape, it refers to the shape of that name."""


@dataclass(frozen=True)
class Constraint:
    """One parameter of a shape with its value. Targets and notes such as `sh:message` have this form too.

    The value of `closed` lists the properties that are allowed, and that of `pattern` ends in its flags.
    """

    parameter: str
    """The local name for one of SHACL's own, else the IRI."""
    value: Value
    path: Value | None = None
    """None where the focus node itself is constrained."""
    severity: str = VIOLATION
    statement: Axiom | None = field(default=None, compare=False, repr=False)
    """What to look for in the file."""
    is_note: bool = False
    is_disputed: bool = False
    """True for the target of a class that has constraints and no type of shape. Validators differ on it."""


class NodeShape(NamedTuple):
    """A shape that is compared under a name of its own."""

    targets: tuple[Constraint, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    notes: tuple[Constraint, ...] = ()
    """What has no part in validation, such as messages."""
    deactivation: Constraint | None = None

    @property
    def in_force(self) -> tuple[Constraint, ...]:
        return () if self.deactivation else self.constraints


class ShapeEdit(NamedTuple):
    """What changed in one direction on one path of a shape. A pair lacks a side if it came or went."""

    path: Value | None
    pairs: tuple[tuple[Constraint | None, Constraint | None], ...]

    @property
    def statements(self) -> list[Axiom]:
        """The statements that the constraints are written in, those of the new version first."""
        sides = (pair[side] for side in (1, 0) for pair in self.pairs)
        return [constraint.statement for constraint in sides if constraint and constraint.statement]
