"""SWRL rules, as the OWL API and Protégé write them in Manchester syntax."""

from __future__ import annotations

from typing import Any

from ontodiff._model.axioms import ENTITY_KINDS, DLSafeRule, RuleAtom
from ontodiff._model.expressions import Literal, operands
from ontodiff._read.syntaxes.constructs import build
from ontodiff._read.syntaxes.manchester.built_ins import SWRL_BUILT_INS
from ontodiff._read.syntaxes.manchester.expressions import Expressions
from ontodiff._read.syntaxes.manchester.tokens import END, KEYWORDS, is_name

_EQUALITY_ATOMS = {"sameas": "SameIndividualAtom", "differentfrom": "DifferentIndividualsAtom"}


def read_rule(parser: Expressions) -> DLSafeRule:
    body = _atoms(parser)
    parser.tokens.expect("->")
    return DLSafeRule(operands(body), operands(_atoms(parser)))


def _atoms(parser: Expressions) -> list[RuleAtom]:
    tokens = parser.tokens
    if tokens.next in ("->", END) or (tokens.next in KEYWORDS and tokens.peek(1) != "("):
        return []
    atoms = [_atom(parser)]
    while tokens.accept(",") or tokens.accept("^"):
        atoms.append(_atom(parser))
    return atoms


def _atom(parser: Expressions) -> Any:
    tokens = parser.tokens
    word = tokens.next
    if name := _EQUALITY_ATOMS.get(word.lower().removesuffix(":")):
        tokens.take()
        return build(name, _arguments(parser))
    if parser.at_inverse():
        return build("ObjectPropertyAtom", [parser.property(), *_arguments(parser)])
    if parser.at_data_range():
        return build("DataRangeAtom", [parser.data_range(), *_arguments(parser)])
    if not is_name(word) or word.lower() == "not" or tokens.peek(1) != "(":
        return build("ClassAtom", [parser.description(), *_arguments(parser)])
    predicate = parser.entity(*ENTITY_KINDS)
    arguments = _arguments(parser)
    if predicate.startswith(SWRL_BUILT_INS) or len(arguments) not in (1, 2):
        return build("BuiltInAtom", [predicate, *arguments])
    if len(arguments) == 1:
        return build("ClassAtom", [predicate, *arguments])
    family = "Data" if isinstance(arguments[1], Literal) else parser.family_of(word) or "Object"
    return build(f"{family}PropertyAtom", [predicate, *arguments])


def _arguments(parser: Expressions) -> list[Any]:
    def argument() -> Any:
        if not parser.tokens.accept("?"):
            return parser.value()
        if not is_name(parser.tokens.next):
            raise parser.tokens.unexpected("the name of a variable")
        return build("Variable", [parser.tokens.take().strip("<>")])

    parser.tokens.expect("(")
    arguments = parser.listed(argument) if parser.tokens.next != ")" else []
    parser.tokens.expect(")")
    return arguments
