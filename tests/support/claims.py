"""Everything that the built-in reasoner says of an ontology, as axioms that another reasoner can be asked."""

from itertools import combinations, permutations
from typing import NamedTuple

from pyroaring import BitMap

from ontodiff._model import axioms as owl
from ontodiff._model.concepts import Not, Some, as_axiom
from ontodiff._model.iris import NOTHING, THING, TOP_OBJECT_PROPERTY
from ontodiff._model.walk import signature
from ontodiff._reason.classify.properties import as_property_axiom
from ontodiff._reason.completeness.truth import Truth
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.reasoner import Reasoner
from ontodiff._write.functional import functional_text
from support.expressive import ATTRIBUTES, NS


class Claim(NamedTuple):
    kind: str
    axiom: owl.LogicalAxiom
    follows: bool


def claims(axioms, questions=()):
    """That something does not follow is claimed only where the reasoner says that it is sure."""
    concepts = basic_concepts(axioms)
    classes = [node for node, concept in enumerate(concepts) if node and isinstance(concept, str)]
    reasoner = Reasoner(axioms, vocabulary=concepts, fillers=classes)
    found = reasoner.classify()
    if not found.graph.is_consistent:
        return [Claim("consistency", owl.SubClassOf(THING, NOTHING), True)]
    made = [*_inclusions(found), *_types(found, classes), *_relations(reasoner, axioms, classes)]
    made += [("property", as_property_axiom(f, ATTRIBUTES), True, True) for f in found.property_facts]
    answers = zip(questions, Reasoner(axioms).entails_each(questions), strict=True)
    made += [
        ("question", axiom, answer is Truth.YES, answer is not Truth.UNKNOWN) for axiom, answer in answers
    ]
    return [Claim(kind, axiom, follows) for kind, axiom, follows, is_sure in made if follows or is_sure]


def described(axioms):
    return "\n".join(map(functional_text, axioms)).replace(NS, "")


def _inclusions(found):
    graph, concepts = found.graph, found.graph.concepts
    is_complete = found.completeness.complete
    for node, concept in enumerate(concepts):
        is_sure = is_complete or not (node in found.incomplete or found.may_be_inconsistent)
        yield "empty", as_axiom(concept, NOTHING, ATTRIBUTES), node in graph.empty, is_sure
    live = [node for node in range(len(concepts)) if node not in graph.empty]
    for low, high in permutations(live, 2):
        is_sure = is_complete or not (low in found.incomplete or found.may_be_inconsistent)
        yield "arc", as_axiom(concepts[low], concepts[high], ATTRIBUTES), high in graph.above[low], is_sure
    for first, second in combinations(live[1:], 2):
        is_sure = is_complete or not (found.may_be_disjoint(first, second) or found.may_be_inconsistent)
        axiom = as_axiom(concepts[first], Not(concepts[second]), ATTRIBUTES)
        yield "disjoint", axiom, second in graph.disjoint_with(first), is_sure


def _types(found, classes):
    graph = found.graph
    for individual, lowest in found.types.items():
        held = BitMap.union(graph.above[0], *(graph.above[node] for node in lowest))
        is_sure = not (individual in found.incomplete_individuals or found.may_be_inconsistent)
        for node in classes:
            yield "type", owl.ClassAssertion(graph.concepts[node], individual), node in held, is_sure


def _relations(reasoner, axioms, classes):
    graph = reasoner.graph
    live = [node for node in classes if node not in graph.empty]
    table = reasoner.relations(live)
    for name in sorted(signature(axioms)["ObjectProperty"] - {TOP_OBJECT_PROPERTY}):
        for node in live:
            is_sure = node not in table.inexact and reasoner.completeness.complete
            for filler in live:
                axiom = as_axiom(graph.concepts[node], Some(name, graph.concepts[filler]), ())
                yield "relation", axiom, filler in table.fillers[node].get(name, ()), is_sure
