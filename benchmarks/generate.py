"""Writes two versions of a seeded ontology shaped like the Cell Ontology, in functional syntax.

    python benchmarks/generate.py FOLDER --classes 40000 [--edit everyday|add-disjoint|remove-disjoint]

Cells, anatomical parts, processes and proteins lie in disjoint upper branches. Cells are part of
anatomy, capable of processes, carry proteins and develop from other cells, and about half of them
are defined that way. The share of each kind of axiom is the same at every size.
"""

from __future__ import annotations

import argparse
import random
from collections.abc import Iterator
from pathlib import Path

EDITS = ("everyday", "add-disjoint", "remove-disjoint")

_SHARES = {"cell": 0.55, "anatomy": 0.2, "process": 0.1, "protein": 0.15}
_RELATIONS = {"part_of": "anatomy", "capable_of": "process", "has_part": "protein"}
_CHILDREN = 4
_HEADER = """\
Prefix(:=<https://example.org/cells/>)
Prefix(obo:=<http://purl.obolibrary.org/obo/>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
Ontology(<https://example.org/cells>
Declaration(AnnotationProperty(obo:IAO_0000115))
Declaration(AnnotationProperty(oio:hasDbXref))
Declaration(AnnotationProperty(oio:hasExactSynonym))
Declaration(ObjectProperty(:part_of))
Declaration(ObjectProperty(:has_part))
Declaration(ObjectProperty(:capable_of))
Declaration(ObjectProperty(:develops_from))
TransitiveObjectProperty(:part_of)
TransitiveObjectProperty(:has_part)
TransitiveObjectProperty(:develops_from)
ObjectPropertyRange(:capable_of :process0)
ObjectPropertyDomain(:develops_from :cell0)
DisjointClasses(:cell0 :process0)
DisjointClasses(:anatomy0 :process0)
DisjointClasses(:protein0 :process0)
DisjointClasses(:cell0 :protein0)
DisjointClasses(:cell1 :cell2)
"""
_UPPER_DISJOINTNESS = "DisjointClasses(:cell0 :anatomy0)\n"


def write_pair(folder: Path, classes: int, edit: str = "everyday", seed: int = 0) -> tuple[Path, Path]:
    """Every pair differs in twenty axioms deep in the hierarchy; `edit` may add one near the top."""
    sizes = {branch: max(round(classes * share), 2 * _CHILDREN) for branch, share in _SHARES.items()}
    old = list(_lines(sizes, random.Random(seed)))
    new = _edited(old, sizes, random.Random(seed + 1))
    folder.mkdir(parents=True, exist_ok=True)
    paths = folder / "old.ofn", folder / "new.ofn"
    for path, lines, lacking in zip(paths, (old, new), ("add-disjoint", "remove-disjoint"), strict=True):
        with path.open("w", encoding="utf-8", newline="\n") as file:
            file.write(_HEADER + ("" if edit == lacking else _UPPER_DISJOINTNESS))
            file.writelines(f"{line}\n" for line in (*lines, ")"))
    return paths


def _lines(sizes: dict[str, int], chance: random.Random) -> Iterator[str]:
    for branch, size in sizes.items():
        for number in range(size):
            yield f"Declaration(Class(:{branch}{number}))"
            yield from _annotations(branch, number, chance)
            if number and branch == "cell":
                yield from _cell_axioms(number, sizes, chance)
            elif number:
                yield f"SubClassOf(:{branch}{number} :{branch}{_parent(number)})"
                if branch == "anatomy" and number > 100 and chance.random() < 0.5:
                    whole = chance.randrange(number // 16, number // 8)
                    yield f"SubClassOf(:anatomy{number} ObjectSomeValuesFrom(:part_of :anatomy{whole}))"


def _parent(number: int) -> int:
    return (number - 1) // _CHILDREN


def _annotations(branch: str, number: int, chance: random.Random) -> Iterator[str]:
    term = f":{branch}{number}"
    yield f'AnnotationAssertion(rdfs:label {term} "{branch} type {number}")'
    if branch == "cell":
        source = f'Annotation(oio:hasDbXref "REF:{chance.randrange(10**7)}")'
        text = f"A cell of type {_parent(number)} that shows marker {chance.randrange(10**6)} when mature."
        yield f'AnnotationAssertion({source} obo:IAO_0000115 {term} "{text}")'
        if chance.random() < 0.6:
            yield f'AnnotationAssertion(oio:hasExactSynonym {term} "C{number} cell")'


def _cell_axioms(number: int, sizes: dict[str, int], chance: random.Random) -> Iterator[str]:
    def restriction() -> str:
        # A general cell refers to general terms, as in a real ontology.
        relation, branch = chance.choice(list(_RELATIONS.items()))
        level = max(number * sizes[branch] // sizes["cell"], _CHILDREN)
        return f"ObjectSomeValuesFrom(:{relation} :{branch}{chance.randint(level // 2, level - 1)})"

    cell, parent = f":cell{number}", f":cell{_parent(number)}"
    if number > 20 and chance.random() < 0.45:
        differences = sorted({restriction() for _ in range(chance.choice((1, 1, 2, 3)))})
        genus = parent if chance.random() < 0.8 else f":cell{_parent(_parent(number))}"
        yield f"EquivalentClasses({cell} ObjectIntersectionOf({genus} {' '.join(differences)}))"
    else:
        yield f"SubClassOf({cell} {parent})"
    if number > 20 and chance.random() < 0.6:
        yield f"SubClassOf({cell} {restriction()})"
    if number > 100 and chance.random() < 0.15:
        origin = chance.randrange(number // 32, number // 16)
        yield f"SubClassOf({cell} ObjectSomeValuesFrom(:develops_from :cell{origin}))"


def _edited(lines: list[str], sizes: dict[str, int], chance: random.Random) -> list[str]:
    cells = sizes["cell"]
    deep = [
        position
        for position, line in enumerate(lines)
        if line.startswith("SubClassOf(:cell") and int(line[16 : line.index(" ")]) > cells // 16
    ]
    dropped = set(chance.sample(deep, min(10, len(deep))))
    added = [
        f"SubClassOf(:cell{chance.randrange(cells // 16, cells)} "
        f"ObjectSomeValuesFrom(:part_of :anatomy{chance.randrange(sizes['anatomy'])}))"
        for _ in range(10)
    ]
    return [line for position, line in enumerate(lines) if position not in dropped] + added


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--classes", type=int, default=40_000)
    parser.add_argument("--edit", choices=EDITS, default="everyday")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print(*write_pair(arguments.folder, arguments.classes, arguments.edit, arguments.seed))


if __name__ == "__main__":
    main()
