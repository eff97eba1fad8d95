"""The edits of the two sides that cannot both be made. They are found in the axioms, whatever the syntax."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, product
from typing import NamedTuple

from ontodiff._merge.edits import Edits, Value, labels_in, short_name
from ontodiff._merge.renames import find_renames
from ontodiff._merge.slots import Slot, is_mapping, is_typing, language_of, object_of, slots_of
from ontodiff._merge.versions import Heading, Statement, Version
from ontodiff._model.axioms import AnnotationAssertion, Declaration
from ontodiff._model.walk import names_in, signature


class Clash(NamedTuple):
    """Edits that a person has to choose between."""

    reason: str
    statements: frozenset[Statement]
    term: str | None = None
    """Set where the choice is between two whole terms."""
    slot: Slot | None = None
    """Set where it is between the values of one slot."""
    is_certain: bool = True
    """False where the edits may go together, and are taken to if git merges their lines."""


def find_clashes(edits: Edits) -> list[Clash]:
    of_terms = {clash.term: clash for clash in (*_removals(edits), *_shared_ids(edits))}
    certain = {term for term, clash in of_terms.items() if clash.is_certain}
    slots = [slot for slot in sorted(edits.by_slot, key=repr) if slot.subject not in certain]
    clashes = [*of_terms.values(), *filter(None, (_in_slot(edits, slot) for slot in slots))]
    covered = {statement for clash in clashes for statement in clash.statements}
    return clashes + [clash for clash in _across_slots(edits, slots) if not clash.statements <= covered]


def _removals(edits: Edits) -> Iterator[Clash]:
    """Clashes over a term that one side removed or renamed, and the other edited, began to use or renamed."""
    base, ours, theirs = edits.about
    versions = {"ours": edits.versions.ours, "theirs": edits.versions.theirs}
    renames = {"ours": find_renames(base, ours), "theirs": find_renames(base, theirs)}

    def what_happened(term: str, side: str) -> str:
        return f"renamed to {short_name(renames[side][term])}" if term in renames[side] else "removed"

    for remover, left, other in (("ours", ours, "theirs"), ("theirs", theirs, "ours")):
        removed = {term for term in base if _is_removed(base[term], left.get(term, set()))}
        for term, uses in sorted(_new_uses(edits, removed, versions[remover], versions[other]).items()):
            verb = "edited" if term in _subjects(uses) else "began to use"
            reason = f"{other} {verb} {edits.name(term)}, which {remover} {what_happened(term, remover)}"
            yield Clash(reason, edits.unsettled([*base[term], *uses]), term)
    for term in sorted(base.keys() - ours.keys() - theirs.keys()):
        own, others = renames["ours"].get(term, ""), renames["theirs"].get(term, "")
        if own != others:
            by_ours, by_theirs = what_happened(term, "ours"), what_happened(term, "theirs")
            reason = f"{edits.name(term)} was {by_ours} by ours, and {by_theirs} by theirs"
            statements = edits.unsettled([*base[term], *ours.get(own, ()), *theirs.get(others, ())])
            yield Clash(reason, statements, term, is_certain=bool(own and others))


def _new_uses(
    edits: Edits, removed: set[str], remover: Version, other: Version
) -> dict[str, list[Statement]]:
    """By removed term, the other side's new statements that are about it or name it."""
    if not removed:
        return {}
    # A term that the remover still uses has moved to another file, and others may use it too.
    nested = list(chain(*remover.blank_nodes.descriptions.values()))
    document = remover.document
    still_used = set().union(*signature([*document.logical, *document.other, *nested]).values())
    still_used.update(_linked([*document.assertions, *nested]))
    gone = {term for term in removed - still_used if _is_described(edits.about.base[term])}
    uses: defaultdict[str, list[Statement]] = defaultdict(list)
    for statement in edits.edited & other.statements.keys():
        others = (version.statements.get(statement) for version in (edits.versions.base, remover))
        if other.statements[statement] not in others:
            for term in (removed & _subjects([statement])) | (gone & _names(statement, other)):
                uses[term].append(statement)
    return uses


def _shared_ids(edits: Edits) -> Iterator[Clash]:
    base, ours, theirs = edits.about
    for term in sorted((ours.keys() & theirs.keys()) - base.keys()):
        pairs = sorted(product(labels_in(ours[term]), labels_in(theirs[term])))
        if pairs and all(own.text != other.text for own, other in pairs):
            reason = f"both sides gave the ID {short_name(term)} to different terms"
            reason += f", '{pairs[0][0].text}' and '{pairs[0][1].text}'"
            # Labels in two languages may be translations.
            is_certain = any(len({own.language, other.language} - {""}) < 2 for own, other in pairs)
            yield Clash(reason, edits.unsettled(ours[term] | theirs[term]), term, is_certain=is_certain)


def _in_slot(edits: Edits, slot: Slot) -> Clash | None:
    def clash(reason: str, is_certain: bool = True) -> Clash:
        statements = edits.unsettled(edits.by_slot[slot])
        return Clash(reason.format(_described(edits, slot)), statements, slot=slot, is_certain=is_certain)

    base, ours, theirs = values = edits.values(edits.by_slot[slot])
    dropped, only_ours, only_theirs = values.replaced()
    if dropped and only_ours and only_theirs:
        return clash("both sides replaced the same {}, differently")
    if any(
        (s in edits.versions.ours.statements) != (s in edits.versions.theirs.statements) for s, _ in dropped
    ):
        return clash("one side removed a {} that the other annotated")
    own, other = _languages(only_ours), _languages(only_theirs)
    if slot.is_single(edits.versions.ours.document.syntax):
        merged = (ours & theirs) | (ours - base) | (theirs - base)
        if _languages(merged) - (_languages(ours) | _languages(theirs)):
            are_definitions = all(any(not is_mapping(s) for s, _ in new) for new in (only_ours, only_theirs))
            return clash("each side wrote another {}", are_definitions)
        if _languages(dropped) & ((own - _languages(theirs)) | (other - _languages(ours))):
            return clash("one side removed the {} that the other changed")
    elif own & other and slot.subject not in edits.about.base:
        # Editors also declare somebody else's term, to which each side may add what it likes.
        added = [about.get(slot.subject or "", set()) for about in edits.about[1:]]
        if labels_in(added[0]) or all(any(map(is_typing, statements)) for statements in added):
            return clash("both sides added the term, but disagree on a {}", bool(labels_in(added[0])))
    if _languages(_without_successor(edits, slot)) & (own | other):
        return clash("one side removed a {} that the other replaced", is_certain=False)
    return None


def _across_slots(edits: Edits, slots: list[Slot]) -> Iterator[Clash]:
    """Clashes where both sides took a value from its slot, and one gave it another property or language."""
    by_object: defaultdict[tuple[str | None, Hashable], list[Statement]] = defaultdict(list)
    for slot in slots:
        for statement in edits.by_slot[slot]:
            by_object[slot.subject, object_of(statement, slot)].append(statement)
    for slot in slots:
        for old, _ in sorted(_without_successor(edits, slot), key=repr):
            if value := object_of(old, slot):
                _, own, other = edits.values(by_object[slot.subject, value]).replaced()
                what = _described(edits, slot)
                reason = f"one side removed a {what} that the other changed"
                reason = f"both sides changed the same {what}, differently" if own and other else reason
                if own or other:
                    yield Clash(
                        reason, edits.unsettled([old, *(s for s, _ in own | other)]), is_certain=False
                    )


def _without_successor(edits: Edits, slot: Slot) -> set[Value]:
    """The values that both sides dropped, unless they also agree on what takes their place."""
    base, ours, theirs = edits.values(edits.by_slot[slot])
    dropped = base - ours - theirs
    return dropped if len(dropped) > len(ours & theirs - base) else set()


def _described(edits: Edits, slot: Slot) -> str:
    return f"{slot.noun()} of {edits.name(slot.subject) if slot.subject else 'the ontology'}"


def _subjects(statements: Iterable[Statement]) -> set[str]:
    return {slot.subject for statement in statements for slot in slots_of(statement) if slot.subject}


def _languages(values: Iterable[Value]) -> Counter[str]:
    return Counter(language_of(statement) for statement, _ in values)


def _is_removed(before: set[Statement], after: set[Statement]) -> bool:
    """Whether a side removed the term, going by the statements about it before and after.

    Editors leave the declaration of a removed term for as long as anything mentions it.
    """
    if labels_in(before):
        return not _is_described(after)
    # A term with neither a label nor a type is defined elsewhere, so this file cannot remove it.
    return not after and any(map(is_typing, before))


def _is_described(statements: set[Statement]) -> bool:
    return any(not isinstance(statement, Declaration) for statement in statements)


def _names(statement: Statement, version: Version) -> set[str]:
    if isinstance(statement, Heading):
        return set()
    statements = [statement, *chain(*version.blank_nodes.nested_in(statement))]
    return set(_linked(statements)).union(*map(names_in, statements))


def _linked(statements: Iterable[Statement]) -> Iterator[str]:
    """The IRIs that annotations have as values. SKOS and SHACL link their terms so."""
    return (s.value for s in statements if isinstance(s, AnnotationAssertion) and isinstance(s.value, str))
