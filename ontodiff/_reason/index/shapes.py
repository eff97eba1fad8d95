"""The few shapes that all class expressions and data ranges come down to, over atoms and roles.

Tuples of equal content are equal whatever their class, so each ends in a tag that keeps them apart.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias


class And(NamedTuple):
    """An intersection."""

    operands: tuple[Shape, ...]
    tag: str = "and"


class Or(NamedTuple):
    """A union, or an enumeration of nominals or values."""

    operands: tuple[Shape, ...]
    tag: str = "or"


class Negation(NamedTuple):
    """A complement, among objects or among data values."""

    operand: Shape
    tag: str = "not"


class AtLeast(NamedTuple):
    """At least `number` successors, which is never 0."""

    number: int
    role: int
    filler: Shape
    tag: str = "at least"


class AtMost(NamedTuple):
    """At most `number` successors that have the filler."""

    number: int
    role: int
    filler: Shape
    tag: str = "at most"


class All(NamedTuple):
    """A universal restriction: every successor has the filler."""

    role: int
    filler: Shape
    tag: str = "all"


class HasSelf(NamedTuple):
    """`∃role.Self`. It is the same for a role and its inverse, so the role is never an inverse."""

    role: int
    tag: str = "self"


Shape: TypeAlias = int | And | Or | Negation | AtLeast | AtMost | All | HasSelf


def is_horn_premise(shape: Shape) -> bool:
    """Whether Horn rules alone can recognise it."""
    if isinstance(shape, And | Or):
        return all(is_horn_premise(operand) for operand in shape.operands)
    if isinstance(shape, AtLeast):
        return shape.number == 1 and is_horn_premise(shape.filler)
    return isinstance(shape, int | HasSelf)


def has_guard(shape: Shape) -> bool:
    """Whether recognising it starts from some atom. Otherwise it would force a choice on everything."""
    if isinstance(shape, And):
        return any(map(has_guard, shape.operands))
    if isinstance(shape, Or):
        return all(map(has_guard, shape.operands))
    if isinstance(shape, AtLeast):
        return has_guard(shape.filler)
    return isinstance(shape, int | HasSelf)


def negate(shape: Shape) -> Shape:
    """The complement, pushed one level in where the shape is no Horn premise.

    >>> negate(All(0, 7)) == AtLeast(1, 0, Negation(7))
    True
    """
    match shape:
        case Negation(operand):
            return operand
        case All(role, filler):
            return AtLeast(1, role, Negation(filler))
        case AtMost(number, role, filler):
            return AtLeast(number + 1, role, filler)
        case _ if is_horn_premise(shape):
            return Negation(shape)
        case And(operands):
            return Or(tuple(Negation(operand) for operand in operands))
        case Or(operands):
            return And(tuple(Negation(operand) for operand in operands))
        case AtLeast(1, role, filler):
            return All(role, Negation(filler))
        case AtLeast(number, role, filler):
            return AtMost(number - 1, role, filler)
    return Negation(shape)
