"""The shapes of one version, and the class hierarchy as a validator sees it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ontodiff._compare.reachability import reachable
from ontodiff._model.axioms import SubClassOf
from ontodiff._model.shapes import Constraint, NodeShape, Shape, Value
from ontodiff._read.descriptions import Descriptions
from ontodiff._read.shapes import read_shapes


class ShapesGraph:
    """SHACL follows stated `rdfs:subClassOf` links alone, so what OWL infers has no part in it."""

    def __init__(self, descriptions: Descriptions) -> None:
        self._ontology = descriptions.ontology
        self.by_name, self.referred_to, self.property_shapes = read_shapes(descriptions)

    def shape(self, name: str | Constraint) -> NodeShape:
        """A name that nothing describes is a shape that all data fits."""
        return self.by_name.get(name, NodeShape())

    def constraints_of(self, shape: Value) -> Sequence[Constraint] | None:
        """None for a value that is no shape."""
        if isinstance(shape, str):
            return self.shape(shape).in_force
        return shape.constraints if isinstance(shape, Shape) else None

    def superclasses(self, name: str) -> set[str]:
        """With the class itself."""
        return {name} | reachable([name], lambda below: self._parents.get(below, ()))

    def covering(self, target: Constraint) -> Iterator[Constraint]:
        """The targets that select every node that this one does."""
        if target.parameter == "targetClass" and isinstance(target.value, str):
            yield from (Constraint("targetClass", name) for name in self.superclasses(target.value))
        else:
            yield target

    def constraints_on(self, targets: Sequence[Constraint]) -> list[Constraint]:
        """Those of the shapes that apply to every node of all the targets."""
        names = [
            {name for wider in self.covering(target) for name in self._targeting.get(wider, ())}
            for target in targets
        ]
        common = set.intersection(*names) if names else ()
        return [constraint for name in common for constraint in self.by_name[name].in_force]

    @cached_property
    def _targeting(self) -> dict[Constraint, list[str | Constraint]]:
        found: dict[Constraint, list[str | Constraint]] = {}
        for name, shape in self.by_name.items():
            for target in shape.targets:
                found.setdefault(target, []).append(name)
        return found

    @cached_property
    def _parents(self) -> dict[str, list[str]]:
        parents: dict[str, list[str]] = {}
        for axiom in self._ontology.logical:
            if isinstance(axiom, SubClassOf) and isinstance(axiom.sub, str) and isinstance(axiom.sup, str):
                parents.setdefault(axiom.sub, []).append(axiom.sup)
        return parents
