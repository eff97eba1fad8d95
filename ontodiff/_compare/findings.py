"""The one finding type that feeds the policy and every output format, and the term that it is about."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from ontodiff._model import iris
from ontodiff._model.axioms import AnnotationValue, Axiom, LogicalAxiom
from ontodiff._model.concepts import AtLeast, Concept, Not, Some
from ontodiff._model.document import Location
from ontodiff._model.shapes import ShapeEdit

if TYPE_CHECKING:
    pass

Side: TypeAlias = Concept | Not | Some

ENTAILMENT_CHANGES = ("lost", "gained", "kept")
CHARACTERISTICS = ("transitive", "symmetric", "asymmetric", "reflexive", "irreflexive")
AXIOM_KINDS = ("constraint", "fact")
"""The entailments that no pair of sides can express, so that their finding holds a whole axiom."""
TERM_KINDS = {
    "Class": "class",
    "ObjectProperty": "object-property",
    "DataProperty": "data-property",
    "AnnotationProperty": "annotation-property",
    "NamedIndividual": "individual",
    "Datatype": "datatype",
}
ANNOTATION_KINDS = ("label", "definition", "synonym", "mapping", "deprecation", "replacement", "annotation")
SHAPE_KINDS = ("shape-tightened", "shape-changed", "shape-loosened", "shape-extended", "shape-restated")
BREAKING_SHAPE_KINDS = SHAPE_KINDS[:2]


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
    A term that went to another file is moved, with the two paths in `before` and `after`.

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
    """

    change: str
    kind: str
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


_SUBJECT_FIELDS = ("subject", "individual", "source", "entity", "sub", "whole", "keyed", "property", "sup")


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
