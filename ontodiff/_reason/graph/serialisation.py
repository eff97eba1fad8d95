"""A classification as JSON, and back. Axioms are stored as their positions, and sets in base 64."""

from __future__ import annotations

import json
from binascii import a2b_base64, b2a_base64
from collections.abc import Sequence

from pyroaring import BitMap

from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.concepts import Concept
from ontodiff._reason.graph.classification import Classification, Completeness, PropertyFact
from ontodiff._reason.graph.constraint_graph import ConstraintGraph


def to_json(found: Classification, axioms: Sequence[LogicalAxiom]) -> bytes:
    graph, completeness = found.graph, found.completeness
    cited = {*completeness.unsupported_axioms, *(fact.chain for fact in found.property_facts)} - {None}
    position = {axiom: number for number, axiom in enumerate(axioms) if axiom in cited} if cited else {}
    # Many blocks share one set.
    sets = {
        id(nodes): nodes
        for nodes in (graph.empty, found.incomplete, *graph.block_disjoint, *found.block_unsure)
    }
    number_of = {identity: number for number, identity in enumerate(sets)}
    record = {
        "sets": [b2a_base64(nodes.serialize(), newline=False).decode() for nodes in sets.values()],
        "arcs": graph.arcs,
        "empty": number_of[id(graph.empty)],
        "block_of": graph.block_of,
        "block_disjoint": [number_of[id(nodes)] for nodes in graph.block_disjoint],
        "block_unsure": [number_of[id(nodes)] for nodes in found.block_unsure],
        "incomplete": number_of[id(found.incomplete)],
        "complete": completeness.complete,
        "unsupported_axioms": [position[axiom] for axiom in completeness.unsupported_axioms],
        "limits": completeness.limits,
        "may_be_inconsistent": found.may_be_inconsistent,
        "empty_because": list(found.empty_because.items()),
        "types": found.types,
        "incomplete_individuals": sorted(found.incomplete_individuals),
        "property_facts": [
            (*fact[:3], None if fact.chain is None else position[fact.chain], is_stated)
            for fact, is_stated in found.property_facts.items()
        ],
        "superproperties_of": {name: sorted(names) for name, names in found.superproperties_of.items()},
        "non_simple_properties": sorted(found.non_simple_properties),
    }
    return json.dumps(record, separators=(",", ":"), check_circular=False).encode()


def from_json(text: bytes, axioms: Sequence[LogicalAxiom], concepts: Sequence[Concept]) -> Classification:
    record = json.loads(text)
    sets = [BitMap.deserialize(a2b_base64(nodes)) for nodes in record["sets"]]
    disjoint, unsure = ([sets[n] for n in record[field]] for field in ("block_disjoint", "block_unsure"))
    unsupported_axioms = tuple(axioms[position] for position in record["unsupported_axioms"])
    return Classification(
        graph=ConstraintGraph(concepts, record["arcs"], sets[record["empty"]], record["block_of"], disjoint),
        completeness=Completeness(record["complete"], unsupported_axioms, tuple(record["limits"])),
        incomplete=sets[record["incomplete"]],
        block_unsure=unsure,
        may_be_inconsistent=record["may_be_inconsistent"],
        empty_because=dict(record["empty_because"]),
        types=record["types"],
        incomplete_individuals=frozenset(record["incomplete_individuals"]),
        property_facts={
            PropertyFact(kind, left, right, None if chain is None else axioms[chain]): is_stated
            for kind, left, right, chain, is_stated in record["property_facts"]
        },
        superproperties_of={name: frozenset(names) for name, names in record["superproperties_of"].items()},
        non_simple_properties=frozenset(record["non_simple_properties"]),
    )
