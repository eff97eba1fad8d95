"""The constraint graph as a picture, in DOT or Mermaid.

Complements get no boxes. A dashed line stands for an arc `e ⊑ ¬f` together with its dual.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._algebra.reduction import Reduction
from ontodiff._algebra.result import Remark
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories
from ontodiff._errors import OntodiffError
from ontodiff._model.axioms import DisjointClasses
from ontodiff._model.concepts import Concept
from ontodiff._model.iris import split_iri
from ontodiff._model.ontology import Ontology

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_SPECIAL_IN_MERMAID = re.compile(r"[^\w .,'/-]|_")
_MOST_DRAWN_PAIRWISE = 3


@dataclass(frozen=True)
class Drawing:
    """A constraint graph as DOT or Mermaid text, with remarks on what keeps it from being exact."""

    text: str
    remarks: tuple[Remark, ...] = ()

    def __str__(self) -> str:
        return self.text


class _Box(NamedTuple):
    """A node of the picture, with the lines of its caption."""

    lines: list[str]
    style: str
    """plain, chosen, empty, or group for the hub of many disjoint classes."""


class _Picture(NamedTuple):
    """The boxes to draw, and the arcs and disjoint pairs between them, by name."""

    boxes: dict[str, _Box]
    arcs: list[tuple[str, str]]
    disjoint: list[tuple[str, str]]


def drawn(ontology: Ontology, terms: Collection[str] | None, format: str, language: str) -> Drawing:
    printers = {"dot": _dot, "mermaid": _mermaid}
    if format not in printers:
        raise OntodiffError(f"cannot draw in {format!r}; choose dot or mermaid")
    theories = Theories(Stated(ontology, retyped=True))
    picture = _picture(theories, terms, ontology.labels(language))
    return Drawing("".join(line + "\n" for line in printers[format](picture)), tuple(theories.caveats()))


def _picture(theories: Theories, terms: Collection[str] | None, labels: dict[str, str]) -> _Picture:
    graph = theories.graphs[0]
    chosen = BitMap() if terms is None else theories.nodes_over(terms) - theories.nodes_over(())
    shown = BitMap(range(len(graph.concepts))) if terms is None else _surroundings(theories, chosen)
    reduction = Reduction(graph, shown)
    boxes = {}
    for head, members in reduction.cycles.items():
        if members != [0]:
            lines = [_caption(graph.concepts[node], labels) for node in members]
            boxes[f"n{head}"] = _Box(lines, "chosen" if chosen.intersect(BitMap(members)) else "plain")
    for node in shown & graph.empty:
        boxes[f"n{node}"] = _Box([_caption(graph.concepts[node], labels), "(empty)"], "empty")
    disjoint = []
    for nodes in reduction.disjoint_sets(_large_groups(theories, reduction)):
        ends = [f"n{reduction.head_of[node]}" for node in nodes]
        if len(ends) == 2:
            disjoint.append((ends[0], ends[1]))
        else:
            hub = f"g{len(boxes)}"
            boxes[hub] = _Box(["all disjoint"], "group")
            disjoint += [(end, hub) for end in ends]
    return _Picture(boxes, [(f"n{low}", f"n{high}") for low, high in reduction.arcs()], disjoint)


def _surroundings(theories: Theories, chosen: BitMap) -> BitMap:
    """All above the nodes, what is directly beneath them, and what those above are disjoint with."""
    graph = theories.graphs[0]
    satisfiable = BitMap(range(len(graph.concepts))) - graph.empty
    higher = BitMap([0]).union(*(graph.above[node] for node in chosen & satisfiable))
    children = (BitMap(graph.children(node, satisfiable)) for node in chosen & satisfiable)
    partners = BitMap(
        other
        for node in higher & satisfiable
        for other in graph.own_disjoint(node, satisfiable)
        if node in graph.own_disjoint(other, satisfiable)
    )
    return chosen.union(higher, partners, *children)


def _large_groups(theories: Theories, reduction: Reduction) -> Iterator[list[int]]:
    node_of = reduction.graph.node_of
    for constraint in theories.stated.constraints:
        if isinstance(constraint, DisjointClasses):
            nodes = [node_of[str(name)] for name in constraint.operands]
            if len(group := [node for node in nodes if node in reduction.head_of]) > _MOST_DRAWN_PAIRWISE:
                yield group


def _caption(concept: Concept, labels: dict[str, str]) -> str:
    if isinstance(concept, str):
        return _CONTROL.sub(" ", labels.get(concept) or split_iri(concept)[1] or concept)
    return (
        f"{'inverse ' if concept.inverse else ''}{_caption(concept.property, labels)} min {concept.minimum}"
    )


def _dot(picture: _Picture) -> Iterator[str]:
    styles = {
        "plain": "",
        "chosen": ", penwidth=3",
        "empty": ", style=dashed, color=red",
        "group": ", shape=plaintext",
    }
    yield from ("digraph constraints {", "    rankdir=BT;", "    node [shape=box];")
    for name, box in picture.boxes.items():
        lines = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in box.lines)
        yield f'    {name} [label="' + "\\n".join(lines) + f'"{styles[box.style]}];'
    yield from (f"    {low} -> {high};" for low, high in picture.arcs)
    for first, second in picture.disjoint:
        yield f'    {first} -> {second} [label="disjoint", dir=none, style=dashed, constraint=false];'
    yield "}"


def _mermaid(picture: _Picture) -> Iterator[str]:
    styles = {"chosen": "stroke-width:4px", "empty": "stroke:red,stroke-dasharray:4", "group": "stroke:none"}
    yield "flowchart BT"
    for name, box in picture.boxes.items():
        lines = (_SPECIAL_IN_MERMAID.sub(lambda match: f"#{ord(match[0])};", line) for line in box.lines)
        yield f'    {name}["{"<br>".join(lines)}"]' + (f":::{box.style}" if box.style in styles else "")
    yield from (f"    {low} --> {high}" for low, high in picture.arcs)
    yield from (f"    {first} -. disjoint .- {second}" for first, second in picture.disjoint)
    used = {box.style for box in picture.boxes.values()}
    yield from (f"    classDef {name} {style}" for name, style in styles.items() if name in used)
