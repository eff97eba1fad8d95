"""The one finding type that feeds the policy and every output format, and the term that it is about."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from ontodiff._model import expressions, iris
from ontodiff._model.annotation_roles import AnnotationRole
from ontodiff._model.axioms import AnnotationValue, Axiom, LogicalAxiom
from ontodiff._model.concepts import AtLeast, Characteristic, Concept, InclusionKind, Not, PropertyKind, Some
from ontodiff._model.locations import Location
from ontodiff._model.shapes import ShapeEdit

Side: TypeAlias = Concept | Not | Some

Direction: TypeAlias = Literal["lost", "gained"]
EntailmentChange: TypeAlias = Literal[Direction, "kept"]
Change: TypeAlias = Literal[EntailmentChange, "added", "removed", "changed", "renamed", "moved"]
"""What happened. Like the kinds, these words are part of the JSON and TSV formats."""

EntailmentKind: TypeAlias = Literal[
    InclusionKind, PropertyKind, "inconsistent", "relation", "type", "constraint", "fact"
]
TermKind: TypeAlias = Literal[
    "class", "object-property", "data-property", "annotation-property", "individual", "datatype"
]
StatementKind: TypeAlias = Literal["axiom", "redundant-axiom", "annotation-axiom", "triple"]
AnnotationKind: TypeAlias = Literal[AnnotationRole, "annotation", "axiom-annotation", "restated-link"]
HeaderKind: TypeAlias = Literal["ontology-iri", "version-iri", "import", "ontology-annotation"]
ShapeKind: TypeAlias = Literal[
    "shape-tightened", "shape-changed", "shape-loosened", "shape-extended", "shape-restated"
]
Kind: TypeAlias = Literal[
    EntailmentKind,
    TermKind,
    StatementKind,
    AnnotationKind,
    HeaderKind,
    ShapeKind,
    "namespace",
    "broader",
    "inherited-broader",
    "term-kind",
    "reinstated",
]
"""What it happened to."""

Kinds: TypeAlias = tuple[Kind, ...]

REMOVED_AND_ADDED: tuple[Change, Change] = ("removed", "added")
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)
ENTAILMENT_CHANGES: tuple[EntailmentChange, ...] = get_args(EntailmentChange)
CHARACTERISTICS: Kinds = get_args(Characteristic)
PROPERTY_KINDS: tuple[PropertyKind, ...] = get_args(PropertyKind)
CONTRADICTION_KINDS: Kinds = ("inconsistent", "unsatisfiable")
SYMMETRIC_KINDS: Kinds = ("inverse", "disjoint-property")
"""The entailments about two properties that read the same from either."""
AXIOM_KINDS: Kinds = ("constraint", "fact")
"""The entailments that no pair of sides can express, so that their finding holds a whole axiom."""
TERM_KINDS: dict[str, TermKind] = {
    "Class": "class",
    "ObjectProperty": "object-property",
    "DataProperty": "data-property",
    "AnnotationProperty": "annotation-property",
    "NamedIndividual": "individual",
    "Datatype": "datatype",
}
RETIREMENT_KINDS: Kinds = ("deprecation", "replacement")
ANNOTATION_KINDS: Kinds = ("label", "definition", "synonym", "mapping", *RETIREMENT_KINDS, "annotation")
HEADER_KINDS: Kinds = get_args(HeaderKind)
SHAPE_KINDS: tuple[ShapeKind, ...] = get_args(ShapeKind)
BREAKING_SHAPE_KINDS: Kinds = ("shape-tightened", "shape-changed")

_SUBJECT_FIELDS = ("subject", "individual", "source", "entity", "sub", "whole", "keyed", "property", "sup")


class Step(NamedTuple):
    """One of the user's axioms in an explanation, located in the version that has the entailment."""

    axiom: LogicalAxiom
    location: Location | None
    edited: bool
    """The other version does not state this axiom."""


class Explanation(NamedTuple):
    """Axioms from which an entailment follows, ordered to be read as a chain."""

    steps: tuple[Step, ...]
    minimal: bool = True
    """False when a limit stopped the search for axioms to leave out."""


class Consequences(NamedTuple):
    """How many other changed rows follow from a root change. A row may follow from several roots."""

    inclusions: int = 0
    disjointness: int = 0
    unsatisfiable: int = 0
    relations: int = 0
    types: int = 0
    facts: int = 0

    @property
    def total(self) -> int:
        return sum(self)


class Move(NamedTuple):
    """The paths of the file that a term left, and of the one that has it now."""

    origin: str
    destination: str


class Finding(NamedTuple):
    """One difference between two versions. Which fields are set depends on `change` and `kind`.

    Entailments (`change` is lost, gained or kept):

    - the kinds of `inclusion_kind`: `left` and `right` are the sides of the inclusion;
    - inconsistent: owl:Thing and owl:Nothing;
    - relation: a class and a `Some`; type: an individual and a class;
    - datatype-range: `AtLeast(1, property, inverse=True)` and a datatype;
    - subproperty, inverse, disjoint-property: two properties;
    - the `CHARACTERISTICS`: `left` alone; chain: `left` is the implied property, `axiom` the chain;
    - constraint: an edited `axiom`, with the term that it is about in `left` if there is one;
    - fact: an assertion in `axiom`, stated or inferred, about the individual in `left`. A link to another
      individual also has `property` and `right`.

    Terms (added, removed or renamed; a kind from `TERM_KINDS`): `left`, with `parents` and
    `children`; a rename has the new IRI in `right`. A namespace move is renamed and namespace.
    A term that went to another file is moved, and has `move`.

    Axioms as written (added or removed), in `axiom`: the kinds axiom, redundant-axiom (the other
    version entails it, so the edit changes nothing), annotation-axiom and triple.

    Annotations (added, removed or changed), with `property`, `before` and `after`: the
    `ANNOTATION_KINDS` on the term in `left`; axiom-annotation on `axiom`; ontology-annotation.

    The header (added, removed or changed), with `before` and `after`: ontology-iri, version-iri, import.

    What those edits mean outside OWL (added, removed or changed), about the term in `left`:

    - the `SHAPE_KINDS`: `shape`, with its two sides as Turtle in `before` and `after`;
    - broader: `right` is above the concept in only one version, and above its `children` likewise;
      inherited-broader is any other such pair;
    - term-kind: the `TERM_KINDS` in `before` and `after`; reinstated: it is no longer deprecated.

    Only reports for people give these kinds to an annotation: domain-includes and range-includes, after the
    role of its property, and restated-link, for a link between concepts that changes no hierarchy.
    """

    change: Change
    kind: Kind
    left: Side | None = None
    right: Side | None = None
    axiom: Axiom | None = None
    property: str | None = None
    before: AnnotationValue | None = None
    after: AnnotationValue | None = None
    parents: tuple[str, ...] = ()
    children: tuple[str, ...] = ()
    unconfirmed: bool = False
    """An axiom that was used only in part, or a limit on the search, could overturn this."""
    shape: ShapeEdit | None = None
    move: Move | None = None


def change_of(before: AnnotationValue | None, after: AnnotationValue | None) -> Change:
    return "added" if before is None else "removed" if after is None else "changed"


def subject_of(finding: Finding) -> str | None:
    """The term under which an editor would look for this."""
    left = finding.left
    if left is None or left == iris.THING:
        return _named(finding.axiom or finding.right)
    return left if isinstance(left, str) else _named(left)


def _named(node: Any) -> str | None:
    if node is None or isinstance(node, str):
        return None if node == iris.NOTHING else node
    if isinstance(node, Not):
        return _named(node.concept)
    if isinstance(node, AtLeast | Some):
        return node.property
    for field in _SUBJECT_FIELDS:
        if hasattr(node, field):
            return _named(getattr(node, field))
    return next((name for name in getattr(node, "operands", ()) if isinstance(name, str)), None)


def other_term_of(finding: Finding) -> str | None:
    """The term on the right side of a row."""
    return finding.right.filler if isinstance(finding.right, Some) else _named(finding.right)


def shown_values(finding: Finding) -> tuple[AnnotationValue | None, AnnotationValue | None]:
    """What JSON, TSV and the API give as before and after. For a move those are its two paths, as text."""
    if finding.move is None:
        return finding.before, finding.after
    return expressions.Literal(finding.move.origin), expressions.Literal(finding.move.destination)
