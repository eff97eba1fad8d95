"""The rules, and the presets that set their levels."""

from __future__ import annotations

from ontodiff._policy.verdict import Rule

INCONSISTENT = Rule(
    "inconsistent",
    "The ontology became inconsistent",
    "Its axioms contradict each other, so everything follows from it and reasoners refuse it.",
    "error",
    "major",
    "Remove or correct one of the axioms in the explanation.",
)
UNSATISFIABLE = Rule(
    "unsatisfiable",
    "A class or property became unsatisfiable",
    "It can have no members, so any data that uses it is inconsistent.",
    "error",
    "major",
    "Remove or correct one of the axioms in the explanation.",
)
UNASSERTED_EQUIVALENCE = Rule(
    "unasserted-equivalence",
    "Classes became equivalent without that being asserted",
    "Two terms now mean the same, which is usually a cycle or a copied definition.",
    "error",
    "major",
    "Break the cycle or tell the definitions apart. If they do mean the same, assert the equivalence.",
)
LOST_ENTAILMENT = Rule(
    "lost-entailment",
    "An entailment was lost",
    "Queries that relied on it return fewer answers, and nothing tells their users.",
    "error",
    "major",
    "Restore the axiom, or state the entailment in another way.",
)
LOST_DISJOINTNESS = Rule(
    "lost-disjointness",
    "A disjointness was lost",
    "Mistakes that a reasoner used to catch now pass.",
    "error",
    "major",
    "Restore the axiom, or state the disjointness directly.",
)
REMOVED_TERM = Rule(
    "removed-term",
    "A term was removed without having been deprecated",
    "Data and ontologies that use its IRI point at nothing.",
    "error",
    "major",
    "Keep the term and mark it owl:deprecated. It may go in a later change.",
)
RENAMED_TERM = Rule(
    "renamed-term",
    "A term was renamed without the old one being deprecated",
    "Data and ontologies that use the old IRI point at nothing.",
    "error",
    "major",
    "Keep the old term, mark it owl:deprecated and name its replacement.",
)
REMOVED_ONTOLOGY = Rule(
    "removed-ontology",
    "An ontology was removed without having been deprecated",
    "Whatever imports it loses all its terms.",
    "error",
    "major",
    "Keep the file and mark the ontology owl:deprecated. It may go in a later change.",
)
REQUIRED_ENTAILMENT = Rule(
    "required-entailment",
    "An entailment that must always hold does not",
    "The project lists it under `always`, because something depends on it.",
    "error",
    "major",
    "Restore the axioms that gave it.",
)
FORBIDDEN_ENTAILMENT = Rule(
    "forbidden-entailment",
    "An entailment that must never hold does",
    "The project lists it under `never`, because it is known to be wrong.",
    "error",
    "major",
    "Remove or correct one of the axioms in the explanation.",
)
NEW_CONSTRAINT = Rule(
    "new-constraint",
    "Existing terms have a new constraint",
    "A new disjointness, domain, range or cardinality can make data invalid that was valid before.",
    "warning",
    "major",
    "Check existing data against it, and announce it.",
)
REMOVED_AXIOM = Rule(
    "removed-axiom",
    "An axiom about surviving terms no longer follows",
    "No parent, disjointness or relation went with it, but reasoning over data may have used it.",
    "warning",
    "minor",
    "Restore the axiom if its removal was not meant.",
)
DEPRECATED_IN_USE = Rule(
    "deprecated-in-use",
    "A deprecated term is still used",
    "Live terms depend on one that users are told to leave, and will change when it goes.",
    "warning",
    "patch",
    "Use its replacement in those axioms.",
)
MISSING_IMPORT = Rule(
    "missing-import",
    "An import cannot be found",
    "Its axioms were left out, so changes that depend on them go unseen.",
    "warning",
    "patch",
    "Commit a copy of it, and map its IRI to the copy in catalog-v001.xml.",
)
CHANGED_KIND = Rule(
    "changed-kind",
    "A term became another kind of entity",
    "Data and ontologies that use it as the old kind no longer mean what they did.",
    "warning",
    "major",
    "Restore its declaration if that was not meant. Otherwise announce it.",
)
LOST_BROADER = Rule(
    "lost-broader",
    "A concept is no longer beneath another",
    "Searches that follow skos:broader no longer find it there, nor what is beneath it.",
    "warning",
    "major",
    "Restore the link if the move was not meant.",
)
BROADER_CYCLE = Rule(
    "broader-cycle",
    "Broader concepts now form a cycle",
    "Each concept in it is beneath itself, and programs that walk the hierarchy may never finish.",
    "warning",
    "patch",
    "Remove one of the links, or turn it round.",
)
SKOS_INTEGRITY = Rule(
    "skos-integrity",
    "An integrity condition of SKOS is now breached",
    "The scheme no longer fits the SKOS data model, and programs may refuse it or show the wrong label.",
    "warning",
    "patch",
    "Remove one of the two statements that clash.",
)
DUPLICATE_ID = Rule(
    "duplicate-id",
    "One ID seems to stand for two terms",
    "Two branches that mint the same ID merge cleanly, into one term with the axioms of both.",
    "warning",
    "patch",
    "Give one of the terms a new ID. If it is one term, make one label a synonym.",
)
PARSER_ERROR = Rule(
    "parser-error",
    "A class stands for something that the OWL API could not parse",
    "The OWL API writes it in place of an expression that it did not understand, which is then gone.",
    "warning",
    "patch",
    "Mend the expression in the file that was read, and save it again.",
)
MISSPELT_BUILT_IN = Rule(
    "misspelt-built-in",
    "A built-in name is misspelt",
    "No program knows the name, so the statement does not mean what it seems to.",
    "warning",
    "patch",
    "Correct the name.",
)
DANGLING_REPLACEMENT = Rule(
    "dangling-replacement",
    "The replacement of a deprecated term is defined nowhere",
    "Users are sent to a term that does not exist.",
    "warning",
    "patch",
    "Correct the IRI of the replacement, or define it.",
)
MOVED_TERM = Rule(
    "moved-term",
    "A term left this file for another one of the project",
    "Whoever imports just this file no longer gets the term.",
    "warning",
    "minor",
    "Tell those users, or import the other file from this one.",
)
UNCHECKED_SOURCE = Rule(
    "unchecked-source",
    "A source moved to where it is not checked",
    "Later changes to it pass without being compared.",
    "warning",
    "patch",
    "Move it back, or list it as a source under `[roles]`.",
)
CHANGED_ONTOLOGY_IRI = Rule(
    "changed-ontology-iri",
    "The ontology has another IRI",
    "Whatever imports it by the old IRI no longer finds it.",
    "warning",
    "major",
    "Restore the IRI, or redirect the old one and update what imports it.",
)

RULES = {
    rule.id: rule
    for rule in (
        INCONSISTENT,
        UNSATISFIABLE,
        UNASSERTED_EQUIVALENCE,
        LOST_ENTAILMENT,
        LOST_DISJOINTNESS,
        REMOVED_TERM,
        RENAMED_TERM,
        REMOVED_ONTOLOGY,
        REQUIRED_ENTAILMENT,
        FORBIDDEN_ENTAILMENT,
        NEW_CONSTRAINT,
        REMOVED_AXIOM,
        DEPRECATED_IN_USE,
        MISSING_IMPORT,
        MOVED_TERM,
        UNCHECKED_SOURCE,
        CHANGED_ONTOLOGY_IRI,
        CHANGED_KIND,
        LOST_BROADER,
        BROADER_CYCLE,
        SKOS_INTEGRITY,
        DUPLICATE_ID,
        PARSER_ERROR,
        MISSPELT_BUILT_IN,
        DANGLING_REPLACEMENT,
    )
}

SIDE_EFFECT = "side-effect"
"""Not a rule but a level of its own, for the losses that are side effects of an edit to another term."""
LOSSES = (LOST_ENTAILMENT, LOST_DISJOINTNESS)

PRESETS: dict[str, dict[str, str]] = {
    "default": {},
    "strict": {NEW_CONSTRAINT.id: "error"},
    "obo": {LOST_ENTAILMENT.id: "warning", LOST_DISJOINTNESS.id: "warning"},
    "review": {LOST_ENTAILMENT.id: "warning", LOST_DISJOINTNESS.id: "warning", SIDE_EFFECT: "error"},
}
