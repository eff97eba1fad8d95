"""The shapes of one version, and the class hierarchy as a validator sees it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from ontodiff._compare.shapes.reader import ShapeReader
from ontodiff._compare.shapes.triples import ShapeTriples
from ontodiff._model.reachability import reachable
from ontodiff._model.shapes import Constraint, NodeShape, Shape, Value


class ShapesGraph:
    """The shapes of one version, by name and by target.

    SHACL follows stated `rdfs:subClassOf` links alone, so what OWL infers has no part in it.
    """

    def __init__(self, triples: ShapeTriples) -> None:
        self.ontology, self.parents = triples.ontology, triples.parents
        reader = ShapeReader(triples)
        self.by_name, self.referred_to, self.parts = reader.read()
        self.mentions, self.is_parameter = reader.mentions, reader.is_parameter

    def shape(self, name: str | Constraint) -> NodeShape:
        """The shape of that name. A name that nothing describes is a shape that all data fits."""
        return self.by_name.get(name, NodeShape())

    def constraints_of(self, shape: Value) -> Sequence[Constraint] | None:
        """The constraints in force of a named or nested shape, or None for a value that is no shape."""
        if isinstance(shape, str):
            return self.shape(shape).in_force
        return shape.constraints if isinstance(shape, Shape) else None

    def superclasses(self, name: str) -> set[str]:
        """The class and its stated superclasses at any depth."""
        return reachable([name], lambda below: self.parents.get(below, ()))

    def covering(self, target: Constraint) -> Iterator[Constraint]:
        """The targets that select every node that this one does."""
        if target.parameter == "targetClass" and isinstance(target.value, str):
            for name in self.superclasses(target.value):
                yield Constraint("targetClass", name)
                if target.is_disputed:
                    yield Constraint("targetClass", name, is_disputed=True)
        else:
            yield target

    def constraints_on(self, targets: Sequence[Constraint]) -> list[Constraint]:
        """The constraints of the shapes that apply to every node of all the targets."""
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
