"""Shows of most plain subclass axioms, cheaply, that they do not follow from the other axioms.

Building a reasoner without each one in turn takes half a minute on the Cell Ontology. Here the rules
are built once, and each axiom's rule is switched off while saturation looks for a counter-example.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ontodiff._algebra.theories import entailed_by
from ontodiff._model.axioms import LogicalAxiom, SubClassOf
from ontodiff._reason.index.normalising import normalise
from ontodiff._reason.index.queries import counterexamples
from ontodiff._reason.index.vocabulary import basic_concepts
from ontodiff._reason.reasoner import Reasoner
from ontodiff._reason.saturation.contexts import Saturation


def surely_needed(axioms: Sequence[LogicalAxiom]) -> Iterator[LogicalAxiom]:
    plain = {
        a: None
        for a in axioms
        if isinstance(a, SubClassOf) and isinstance(a.sub, str) and isinstance(a.sup, str)
    }
    # A larger axiom can give the very same rule, which must not be switched off with this one.
    for axiom in entailed_by(Reasoner(axiom for axiom in axioms if axiom not in plain), plain):
        del plain[axiom]
    theory = normalise(axioms, basic_concepts(axioms))
    rules, atom_of = theory.rules, theory.encoder.class_atom
    questions = {axiom: frozenset(counterexamples(theory.encoder, axiom) or ()) for axiom in plain}
    for axiom, question in questions.items():
        with rules.without_told(atom_of(str(axiom.sub)), atom_of(str(axiom.sup))):
            context = Saturation(rules).context(question)
        if rules.bottom not in context.label and not (context.is_open or context.incompleteness):
            yield axiom
