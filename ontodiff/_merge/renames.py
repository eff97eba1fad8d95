"""The terms to which one side of a merge gave another IRI, by hand or through a prefix or an xref."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping

from ontodiff._merge.edits import Edits, labels_in
from ontodiff._merge.versions import Sides, Statement, Version
from ontodiff._model.iris import split_iri
from ontodiff._model.walk import rewrite

_About = Mapping[str, set[Statement]]


def find_renames(base: _About, side: _About) -> dict[str, str]:
    """Maps each term that went to the one new term with its labels, its local name or its statements."""
    gone, new = base.keys() - side.keys(), side.keys() - base.keys()
    renames = {}
    for sign in (_labels, _local_name, _statements) if gone and new else ():
        old_terms, new_terms = _unique(gone, base, sign), _unique(new, side, sign)
        for key in old_terms.keys() & new_terms.keys():
            renames[old_terms[key]] = new_terms[key]
            gone.remove(old_terms[key])
            new.remove(new_terms[key])
    return renames


def after_renames(edits: Edits) -> Edits | None:
    """The edits as they would be had all three versions the new IRIs; None if no side renamed a term."""
    base, ours, theirs = edits.versions
    own, other = (find_renames(edits.about.base, about) for about in edits.about[1:])
    own = _in_moved_namespaces(base, ours, theirs) | own
    other = _in_moved_namespaces(base, theirs, ours) | other
    renames = {old: new for old, new in (own | other).items() if own.get(old, new) == new}
    return Edits(Sides(*(version.renamed(renames) for version in edits.versions))) if renames else None


def _in_moved_namespaces(base: Version, side: Version, other: Version) -> dict[str, str]:
    """The renames that a side made by binding a prefix anew, which also move the other side's new IRIs."""
    renames: dict[str, str] = {}
    # One namespace may start with another, and then the longer one decides.
    for prefix, old in sorted(base.document.prefixes.items(), key=lambda binding: binding[1]):
        if (new := side.document.prefixes.get(prefix, old)) != old:
            left = (iri for iri in (base.iris | other.iris) - side.iris if iri.startswith(old))
            moved = {iri: new + iri.removeprefix(old) for iri in left}
            if not side.iris.isdisjoint(moved.values()):
                renames |= moved
    return renames


def _unique(
    terms: Iterable[str], about: _About, sign: Callable[[str, set[Statement]], Hashable]
) -> dict[Hashable, str]:
    by_sign: defaultdict[Hashable, list[str]] = defaultdict(list)
    for term in terms:
        by_sign[sign(term, about[term])].append(term)
    return {key: alike[0] for key, alike in by_sign.items() if key and len(alike) == 1}


def _labels(_term: str, statements: set[Statement]) -> Hashable:
    return frozenset(labels_in(statements))


def _local_name(term: str, _statements: set[Statement]) -> Hashable:
    return split_iri(term)[1]


def _statements(term: str, statements: set[Statement]) -> Hashable:
    """The statements with the term left blank; None for just one, since a type alone identifies no term."""
    without_term = frozenset(rewrite(each, lambda name: "" if name == term else name) for each in statements)
    return without_term if len(without_term) > 1 else None
