"""The rules about terms and files: removals, renames, deprecation and imports."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from ontodiff._compare.findings import Finding, Kind, Kinds
from ontodiff._model import iris
from ontodiff._model.axioms import ClassAssertion, Declaration, EquivalentClasses, LogicalAxiom
from ontodiff._model.document import Document
from ontodiff._model.expressions import Literal
from ontodiff._model.families import EquivalentProperties, PropertyAssertion, SubOf
from ontodiff._model.locations import Location
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.skos import CONCEPT
from ontodiff._model.walk import names_in, signature
from ontodiff._policy import rules
from ontodiff._policy.breaches import Breach, Mentions, breach_of

if TYPE_CHECKING:
    from ontodiff._compare.diff import Diff

# These come and go with the last use of them, so only one that the ontology itself describes can be removed.
_VOCABULARY_KINDS: Kinds = ("annotation-property", "datatype")


def removed_ontology(diff: Diff) -> Iterator[Breach]:
    old = diff.old
    terms = signature([*old.root.logical, *old.root.other])
    own = {
        term
        for kind in ("Class", "ObjectProperty", "DataProperty")
        for term in terms[kind]
        if not iris.is_built_in(term) and not term.startswith(iris.SKOS)
    }
    if CONCEPT in terms["Class"]:
        own |= {name for name in terms["NamedIndividual"] if old.states(ClassAssertion(CONCEPT, name))}
    if _is_deprecated(old.root) or (own and own <= old.deprecated):
        return
    if old.root.iri is None and not own and not old.root.imports:
        return  # It held data, not an ontology.
    message = f"The ontology in {old.name} was removed without having been deprecated."
    yield Breach(
        rules.REMOVED_ONTOLOGY, f"<{old.root.iri}>" if old.root.iri else min(own, default=""), message=message
    )


def term_breaches(diff: Diff) -> Iterator[Breach]:
    def is_defined_here(term: str, kind: Kind) -> bool:
        """Whether the old version defines the term.

        A foreign term that was only referred to still exists where it is defined.
        """
        if kind in _VOCABULARY_KINDS:
            return diff.is_own(term) and _is_described(term, diff.old)
        return diff.is_own(term) or _is_described(term, diff.old)

    yield from _removed_terms(diff, is_defined_here)
    yield from _renamed_terms(diff, is_defined_here)
    yield from _deprecated_in_use(diff)
    for iri in diff.new.missing_imports:
        importer = next(
            (document for document in diff.new.documents if iri in document.imports), diff.new.root
        )
        yield Breach(
            rules.MISSING_IMPORT,
            f"<{iri}>",
            message=f"The import <{iri}> cannot be found.",
            location=Location(importer.file),
            inherited=iri in diff.old.missing_imports,
        )


def _is_deprecated(document: Document) -> bool:
    return any(
        name in iris.REPLACEMENT_PROPERTIES
        or (name == iris.DEPRECATED and isinstance(value, Literal) and value.text.lower() in ("true", "1"))
        for name, value, *_ in document.annotations
    )


def _removed_terms(diff: Diff, is_defined_here: Callable[[str, Kind], bool]) -> Iterator[Breach]:
    for term in diff.terms:
        name = str(term.left)
        is_deprecated = name in diff.old.deprecated or name in diff.new.deprecated
        if term.change == "removed" and not is_deprecated and is_defined_here(name, term.kind):
            yield breach_of(rules.REMOVED_TERM, term)


def _is_described(term: str, ontology: Ontology) -> bool:
    """Whether a live document says something about the term, or an imported one declares it."""
    for document in ontology.documents:
        is_root, find = document is ontology.root, document.index.find
        if (is_root or not _is_deprecated(document)) and (
            find(By.SUBJECT, term)
            or any(isinstance(axiom, SubOf) and axiom.sub == term for axiom in find(By.MENTION, term))
            or (not is_root and any(isinstance(axiom, Declaration) for axiom in find(By.OTHER, term)))
        ):
            return True
    return False


def _renamed_terms(diff: Diff, is_defined_here: Callable[[str, Kind], bool]) -> Iterator[Breach]:
    """The breaches for renamed terms. A namespace move is one breach, not one for each of its terms."""
    moves = [rename for rename in diff.renames if rename.kind == "namespace"]
    moved: dict[Finding, int] = defaultdict(int)
    for rename in diff.renames:
        old, new = str(rename.left), str(rename.right)
        # The old version has been rewritten to the new names.
        if rename.kind == "namespace" or old in diff.new.deprecated or new in diff.old.deprecated:
            continue
        if not (diff.is_own(old) or is_defined_here(new, rename.kind)):
            continue
        move = next((m for m in moves if new == f"{m.right}{old.removeprefix(str(m.left))}"), None)
        if move:
            moved[move] += 1
        else:
            yield breach_of(rules.RENAMED_TERM, rename)
    for move, count in moved.items():
        yield breach_of(rules.RENAMED_TERM, move, count)


def _deprecated_in_use(diff: Diff) -> Iterator[Breach]:
    uses = _uses_of_deprecated(diff.new)
    if not uses:
        return
    mention = Mentions(diff.new)
    for term, axioms in sorted(uses.items()):
        users = sorted(set().union(*map(names_in, axioms)) - diff.new.deprecated)
        if not any(map(diff.is_selected, (term, *users))):
            continue
        fresh = [axiom for axiom in axioms if not diff.old.states(axiom)]
        count = "1 axiom" if len(axioms) == 1 else f"{len(axioms):,} axioms"
        named = [mention(user) for user in users if not iris.is_built_in(user)]
        more = " and others" if len(named) > 3 else ""
        others = f", with {', '.join(named[:3])}{more}" if named else ""
        yield Breach(
            rules.DEPRECATED_IN_USE,
            f"<{term}>",
            extent=len(axioms),
            message=f"{mention(term)} is deprecated but still used in {count}{others}.",
            location=diff.new.locate(min(fresh or axioms, key=repr)),
            inherited=not fresh and term in diff.old.deprecated,
        )


def _uses_of_deprecated(ontology: Ontology) -> dict[str, list[LogicalAxiom]]:
    deprecated = ontology.deprecated
    uses = (
        (term, [axiom for axiom in ontology.find(By.MENTION, term) if not _is_about(axiom, deprecated)])
        for term in deprecated
    )
    return {term: axioms for term, axioms in uses if axioms}


def _is_about(axiom: LogicalAxiom, terms: frozenset[str]) -> bool:
    """Whether the axiom is about one of the terms, and does not merely use it.

    A deprecated term may keep its own axioms, and be made equivalent to its replacement.
    """
    if isinstance(axiom, ClassAssertion):
        return axiom.individual in terms
    if isinstance(axiom, EquivalentClasses | EquivalentProperties):
        return any(operand in terms for operand in axiom.operands)
    if isinstance(axiom, PropertyAssertion):
        return False
    # In functional syntax, the term that an axiom is about comes first.
    subject, *_ = axiom
    return subject in terms
