"""An equivalent ontology in which no constraint follows from the rest."""

from __future__ import annotations

from pyroaring import BitMap

from ontodiff._algebra.basis import Basis
from ontodiff._algebra.constraints import Constraint
from ontodiff._algebra.documents import lost_annotations, revised
from ontodiff._algebra.redundancy import without_redundancy
from ontodiff._algebra.result import Remark, Result
from ontodiff._algebra.stated import Stated
from ontodiff._algebra.theories import Theories, reasoning_caveats
from ontodiff._model.axioms import DataPropertyRange
from ontodiff._model.ontology import Ontology
from ontodiff._words import counted


def minimized(ontology: Ontology) -> Result:
    stated = Stated(ontology)
    # The larger axioms stay, so reading their consequences off the graph would only restate them.
    theories = Theories(stated, operands=[stated.lightweight])
    spelling = theories.spelling
    basis = Basis(theories.graphs[0], BitMap(range(len(theories.concepts))), stated)
    constraints: list[Constraint] = [
        *basis.inclusions(),
        *basis.disjointness(),
        *basis.property_inclusions(theories.property_inclusions(basis.possible_property_inclusions())[0]),
        *(each for each in stated.constraints if isinstance(each, DataPropertyRange)),
    ]
    context = [axiom for axiom in stated.beyond if axiom not in theories.ill_typed]
    constraints, unsettled = without_redundancy(constraints, spelling, stated.constraints, context)
    document = revised("minimized", stated, [*spelling.axioms(constraints), *stated.beyond])
    document.version_iri = ontology.root.version_iri
    remarks = [*lost_annotations(stated, document), *unsettled]
    if stated.beyond:
        text = (
            f"the input has {counted(len(stated.beyond), 'axiom')} beyond the lightweight ones, "
            "carried through unchanged, so the result is minimal only in its lightweight constraints"
        )
        remarks.insert(0, Remark("lightweight-only", text))
    if theories.graphs[0].is_consistent:
        remarks += reasoning_caveats(ontology.name, theories.reasoners[0])
    else:
        remarks.append(Remark("inconsistent", "the input is inconsistent, which one constraint can say"))
    return Result(document, remarks)
