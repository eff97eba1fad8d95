"""Narrows a comparison to the module of what the edit can reach.

All that follows about a term depends only on its ⊥-locality module. So a row can change only if an edited
axiom lies in the module of its left side (`affected`), or, for disjointness, in that of both its sides
together. `growth` mostly rules the latter out. Where it leaves too many pairs in doubt, the versions are
compared whole.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from copy import copy
from itertools import combinations

from ontodiff._compare.modules.affected import Walk
from ontodiff._compare.modules.growth import obstacles
from ontodiff._compare.modules.scope import Scope
from ontodiff._compare.modules.union import TooFarError, Union
from ontodiff._compare.selection import Selection
from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.axioms import ENTITY_KINDS, LogicalAxiom
from ontodiff._model.expressions import ObjectPropertyExpression
from ontodiff._model.locality import TOP_PROPERTIES, Condition, Quorum, constrains_top_property
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology

# With fewer logical axioms than this, finding the module costs about as much as it saves.
SMALLEST = 100
# An edit to more than this share of the axioms is a release, which reaches nearly everything.
LARGEST_EDIT = 0.1
# With this many edited axioms, and this share of all, some edit nearly always changes disjointness widely.
_MANY_EDITS, _SHARE_OF_MANY = 100, 0.01
# Once a quarter of the axioms have been looked at, the whole comparison is as quick, unless they are few.
_WITHIN_REACH = 4000
# A disjointness with more terms than this on one side is left to the whole comparison.
_MOST_PARTNERS = 800


def scope_of_edit(edited: EditedStatements, selection: Selection, skip_disjointness: bool) -> Scope | None:
    """A scope that gives the rows of the whole one, or None if no much smaller one is found.

    With `skip_disjointness`, rows of disjointness need not be among them.
    """
    old, new = edited.old, edited.new
    size = max(sum(document.index.size for document in version.documents) for version in (old, new))
    removed, added = (
        {a for a in side if isinstance(a, LogicalAxiom)} for side in (edited.removed, edited.added)
    )
    edits = len(removed) + len(added)
    is_wide = edits > max(_MANY_EDITS, _SHARE_OF_MANY * size) and removed and not skip_disjointness
    if size < SMALLEST or edits > LARGEST_EDIT * size or is_wide:
        return None
    union = Union(old, new, removed, added, 2 * size if skip_disjointness else max(size // 4, _WITHIN_REACH))
    seeds = {name for kind in ENTITY_KINDS for name in _differing(old.terms[kind], new.terms[kind])}
    try:
        if removed or added:
            seeds.update(
                _in_changed_rows(union, skip_disjointness), *map(union.extractor.names_of, removed | added)
            )
        needs_reasoning = removed or added or _has_a_place(seeds, old, new)
        axioms, names = union.extractor.module(seeds) if needs_reasoning else ([], seeds)
    except TooFarError:
        return None
    shared = sorted(set(axioms) - removed - added, key=repr)
    constructs = [index.constructs for index in union.indexes if needs_reasoning]
    return Scope(
        _narrowed(old, [*shared, *_in_order(removed, old)], names),
        _narrowed(new, [*shared, *_in_order(added, new)], names),
        selection,
        fillers={filler for each in constructs for filler in each.fillers.keys() & names},
        counting={part for each in constructs for part in each.counting if _name_of(part.property) in names},
    )


def _in_changed_rows(union: Union, skip_disjointness: bool) -> set[str]:
    """The left side of every changed row and both sides of every changed disjointness, among other terms."""
    walk, condition_of = Walk(union), union.extractor.condition_of
    affected = walk.reaching(map(condition_of, union.removed | union.added), union.limit)
    if affected is None or _joins_everything(union):
        raise TooFarError
    conditions = [] if skip_disjointness else sorted(map(condition_of, obstacles(union)), key=repr)
    return affected.union(*(_partners(condition, affected, walk) for condition in conditions))


def _partners(condition: Condition, affected: set[str], walk: Walk) -> set[str]:
    """Terms that, with `affected`, hold both sides of any pair whose module has an edit and this obstacle.

    Such a pair has a side among the affected terms, and a side among those that reach each thing that the
    obstacle needs. If two of these sets share no term, then the pair has one side in each.
    """
    needs_all = isinstance(condition, Quorum) and condition.needed == len(condition.conditions)
    needs = condition.conditions if isinstance(condition, Quorum) and needs_all else [condition]
    sides = [side for side in (walk.reaching([each], _MOST_PARTNERS) for each in needs) if side is not None]
    choices = [one | other for one, other in combinations([affected, *sides], 2) if one.isdisjoint(other)]
    if not choices:
        raise TooFarError
    return min(choices, key=len)


def _joins_everything(union: Union) -> bool:
    tops = union.built_in & TOP_PROPERTIES
    return any(constrains_top_property(axiom) for top in tops for axiom in union.find(By.MENTION, top))


def _name_of(role: ObjectPropertyExpression) -> str:
    return role if isinstance(role, str) else role.property


def _differing(before: frozenset[str], after: frozenset[str]) -> frozenset[str]:
    return frozenset() if before is after else before ^ after


def _has_a_place(names: set[str], old: Ontology, new: Ontology) -> bool:
    """Whether one of the terms is in a hierarchy, which an axiom about owl:Thing could then put it under."""
    kinds = ("Class", "ObjectProperty", "DataProperty", "NamedIndividual")
    return any(names & version.terms[kind] for version in (old, new) for kind in kinds)


def _in_order(axioms: Iterable[LogicalAxiom], version: Ontology) -> list[LogicalAxiom]:
    return sorted(axioms, key=version.position)


def _narrowed(version: Ontology, axioms: list[LogicalAxiom], names: Collection[str]) -> Ontology:
    """The version with only these logical axioms and terms. It still knows all lines and annotations."""
    module = copy(version)
    module.deprecated = version.deprecated
    module.logical = dict.fromkeys(axioms, 0)
    module.terms = {
        kind: frozenset(filter(terms.__contains__, names)) for kind, terms in version.terms.items()
    }
    return module
