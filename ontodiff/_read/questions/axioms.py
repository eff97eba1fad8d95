"""Reads one axiom as Protégé shows it, such as `Cat SubClassOf eats some Mouse`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.document import Document
from ontodiff._read.syntaxes.constructs import MalformedError, build
from ontodiff._read.syntaxes.manchester.built_ins import SHORT_NAMES
from ontodiff._read.syntaxes.manchester.expressions import Expressions
from ontodiff._read.syntaxes.manchester.frames import CHARACTERISTICS, Frames, characteristic
from ontodiff._read.syntaxes.manchester.tokens import END, KEYWORDS, Tokens, is_name
from ontodiff._read.syntaxes.statements import fill

if TYPE_CHECKING:
    from ontodiff._model.ontology import Ontology

_PROPERTIES = ("ObjectProperty", "DataProperty")
# The words that may stand between the two sides, and the kinds that the left side may then have.
_VERBS = {
    **dict.fromkeys(("SubClassOf:", "SuperClassOf:", "DisjointUnionOf:", "HasKey:"), ("Class",)),
    **dict.fromkeys(("Domain:", "Range:", "SubPropertyOf:", "Characteristics:"), _PROPERTIES),
    **dict.fromkeys(("InverseOf:", "SubPropertyChain:"), ("ObjectProperty",)),
    **dict.fromkeys(("Types:", "Facts:", "SameAs:", "DifferentFrom:"), ("NamedIndividual",)),
    "EquivalentTo:": ("Class", *_PROPERTIES, "Datatype"),
    "DisjointWith:": ("Class", *_PROPERTIES),
}
_SPELLINGS = {"type": "Types:", **{verb[:-1].lower(): verb for verb in _VERBS}}
_BEFORE_A_NAME = frozenset({"some", "only", "value", "and", "or", "that", "not", "inverse", "(", "{", ","})
_EXAMPLES = (
    "write an axiom such as \"Cat SubClassOf 'has part' some Tail\", "
    "with quotes around a label of several words"
)


def parse_axioms(text: str, ontologies: Sequence[Ontology]) -> list[LogicalAxiom]:
    """One axiom, or several where the right side is a list. Names are those of the given ontologies.

    >>> from ontodiff._model.axioms import SubClassOf
    >>> from ontodiff._model.ontology import Ontology
    >>> zoo = Ontology.of([SubClassOf("urn:zoo:Cat", "urn:zoo:Animal")])
    >>> parse_axioms("Animal DisjointWith Cat", [zoo])[0].operands
    ('urn:zoo:Animal', 'urn:zoo:Cat')
    >>> parse_axioms("Cat SubClassOf Aminal", [zoo])
    Traceback (most recent call last):
    ontodiff._errors.OntodiffError: no term is called 'Aminal'; did you mean Animal?
    """
    from ontodiff._read.questions.lookup import Lookup

    names = Lookup(ontologies)
    document = Document()
    try:
        fill(document, _Question(Expressions(Tokens(text, prefixes=names.prefixes), names)).statements())
    except MalformedError as error:
        raise OntodiffError(str(error)) from None
    if not document.logical:
        raise OntodiffError(f"this states no logical axiom; {_EXAMPLES}")
    return list(document.logical)


def has_verb(text: str) -> bool:
    """Whether it has a word such as SubClassOf, spelled so that it can hardly be part of a label."""
    return any(word.removesuffix(":") + ":" in (*KEYWORDS, "Type:") for word in Tokens(text).all[1:])


def names_in_question(text: str) -> list[str]:
    """The tokens that may name a term.

    >>> names_in_question("Cat SubClassOf 'has part' min 1 Tail")
    ['Cat', "'has part'", 'Tail']
    """
    tokens = dict.fromkeys(filter(is_name, Tokens(text).all))
    reserved = {*_SPELLINGS, *_BEFORE_A_NAME, *CHARACTERISTICS, "min", "max", "exactly", "self", "o"}
    return [
        token
        for token in tokens
        if len(tokens) == 1 or not (token.lower() in reserved or token.isdecimal() or token in SHORT_NAMES)
    ]


class _Question:
    """Parses one typed axiom: a frame, a sentence with a verb, a characteristic or a fact."""

    def __init__(self, parser: Expressions) -> None:
        self._parser = parser
        self._tokens = parser.tokens
        self._frames = Frames(parser)

    def statements(self) -> Iterator[tuple[int, Any]]:
        tokens = self._tokens
        if tokens.next in KEYWORDS:
            yield from self._frames.statements()
        elif position := self._find_verb():
            yield from self._sentence(position)
        elif tokens.next.lower().removesuffix(":") in CHARACTERISTICS:
            yield 0, self._characteristic()
        else:
            yield from self._fact()
        if tokens.next != END:
            raise MalformedError(f"{tokens.unexpected('the end of the axiom')}; {_EXAMPLES}")

    def _find_verb(self) -> int | None:
        """The position of the verb, now respelled as a keyword. A term may be called `type` or `range`."""
        words = self._tokens.all
        found = [
            (word.removesuffix(":") not in ("Type", verb[:-1]), position, verb)
            for position, word in enumerate(words)
            if position
            and words[position - 1].lower() not in _BEFORE_A_NAME
            and (verb := _SPELLINGS.get(word.lower().removesuffix(":")))
        ]
        if not found:
            return None
        is_loosely_spelled, position, verb = min(found)
        if is_loosely_spelled and self._parser.family_of(words[position]):
            return None
        words[position] = verb
        return position

    def _sentence(self, position: int) -> Iterator[tuple[int, Any]]:
        tokens, parser = self._tokens, self._parser
        verb = tokens.all[position]
        if verb == "SubPropertyOf:" and "o" in tokens.all[1:position]:
            chain = self._frames.chain()
            self._pass_verb(verb)
            yield 0, build("SubObjectPropertyOf", [chain, parser.property()])
            return
        kinds = _VERBS[verb]
        if position == 1:
            kinds = tuple(kind for kind in kinds if parser.names.is_kind(tokens.next, kind)) or kinds
        elif parser.at_inverse() and position == (4 if tokens.peek(1) == "(" else 2):
            kinds = ("ObjectProperty",) if "ObjectProperty" in kinds else kinds
        subject = self._frames.subject(kinds[0])
        self._pass_verb(verb)
        yield from self._frames.items(self._frames.sections[kinds[0]][verb], subject)

    def _pass_verb(self, verb: str) -> None:
        if not self._tokens.accept(verb.lower()):
            raise MalformedError(f"{self._tokens.unexpected(verb[:-1])}; {_EXAMPLES}")

    def _characteristic(self) -> Any:
        word = self._tokens.take().removesuffix(":")
        bracketed = self._tokens.accept("(")
        family = self._parser.family_of(self._tokens.next) or "Object"
        subject = self._parser.property()
        if bracketed:
            self._tokens.expect(")")
        return characteristic(word, family, subject)

    def _fact(self) -> Iterator[tuple[int, Any]]:
        """Reads a property assertion: `tom eats jerry`, or `tom not eats jerry`."""
        tokens, names = self._tokens, self._parser.names
        if not (names.is_kind(tokens.next, "NamedIndividual") or self._parser.family_of(tokens.peek(1))):
            raise MalformedError(
                f"this has no word such as SubClassOf, DisjointWith, Domain or Type; {_EXAMPLES}"
            )
        subject = self._parser.individual()
        yield from self._frames.items(self._frames.sections["NamedIndividual"]["Facts:"], subject)
