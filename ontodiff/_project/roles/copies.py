"""Recognises releases, merged files and other copies of the sources."""

from __future__ import annotations

import posixpath
from collections.abc import Callable
from itertools import accumulate

from ontodiff._project.roles.definitions import defined_terms
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey

# A release lags behind its sources, and may have other people's terms merged in.
_LEAST_SHARED = 0.7
# A release in a wordy syntax is several times as large as its sources.
_LEAST_SIZE = 0.2
_TERMS_SEARCHED = 40
_MOST_ORIGINALS_READ = 100


def why_a_copy(path: str, survey: Survey, is_original: Callable[[str], bool]) -> str | None:
    """A file is only ever a copy of one that ranks higher, so some file is always left as the source."""
    signs = signs_of(path)
    better = [other for other in survey.central if signs_of(other).rank > signs.rank]
    # A link is no original of the file that it leads to.
    better = [other for other in better if survey.snapshot.real_path(other) != path]
    if not better or _is_part_of_a_source(path, survey):
        return None
    better.sort(key=lambda other: signs_of(other).rank, reverse=True)
    if signs.is_filed_release and _could_come_from(path, better, survey):
        return "it is a numbered version in a folder of releases"
    iri = _bare(survey.header(path).iri)
    for other in better:
        own, is_edit_file = _bare(survey.header(other).iri), signs_of(other).is_edit_file
        if iri and iri == own and (signs.copy or is_edit_file) and is_original(other):
            return f"it has the ontology IRI of {other}"
        if is_edit_file and own and _is_product(path, iri, other, own) and is_original(other):
            return f"it is named as a product of {other}"
    has_namesake = any(
        _stem(other) == _stem(path) or (iri and _bare(survey.header(other).iri) == iri) for other in better
    )
    is_beside_sources = not signs.is_in_sources and any(signs_of(other).is_edit_file for other in better)
    if signs.copy or signs.maybe_copy or has_namesake or is_beside_sources:
        return _by_terms(path, survey, better, is_original)
    return None


def _is_part_of_a_source(path: str, survey: Survey) -> bool:
    """A bridge may import a release, but what the sources themselves are made of is no copy."""
    signs = signs_of(path)
    if signs.is_filed_release:
        return any(not signs_of(importer).is_aside for importer in survey.importers(path))
    if any(
        not signs_of(imported).vendored and imported in survey.central for imported in survey.imports(path)
    ):
        is_twin = any(_stem(other) == _stem(path) and other != path for other in survey.central)
        if not (signs.copy or is_twin):
            return True
    iri = _bare(survey.header(path).iri)
    has_edit_file = any(
        signs_of(other).is_edit_file and _bare(survey.header(other).iri) == iri for other in survey.central
    )
    importers = survey.importers(path)
    if iri and has_edit_file:
        return any(signs_of(importer).is_edit_file for importer in importers)
    return any(not signs_of(importer).is_aside for importer in importers)


def _could_come_from(path: str, sources: list[str], survey: Survey) -> bool:
    """A project may keep its only ontology under version numbers, with some small files beside it."""
    needed = _LEAST_SIZE * len(survey.snapshot.read(path) or b"")
    sizes = (len(survey.snapshot.read(other) or b"") for other in sources if not signs_of(other).vendored)
    return any(total >= needed for total in accumulate(sizes))


def _is_product(path: str, iri: str, edit_file: str, edit_iri: str) -> bool:
    """As `zoo-full.owl` and `subsets/birds.owl` are of `zoo-edit.owl`, if their IRIs agree."""
    signs, name = signs_of(path), _stem(edit_file)[: -len("-edit")]
    is_named_so = _stem(path) == name or (signs.is_product and _stem(path).startswith(name))
    start = posixpath.splitext(edit_iri)[0].removesuffix("-edit")
    is_under = iri.startswith(f"{start}/") or f"/{name}/" in iri
    return bool(signs.copy or is_named_so) and (is_under or _stem(path) == name)


def _by_terms(path: str, survey: Survey, better: list[str], is_original: Callable[[str], bool]) -> str | None:
    document = survey.document(path)
    terms = defined_terms(document) if document else set()
    sample = sorted(terms)[:: len(terms) // _TERMS_SEARCHED + 1]
    left, originals = set(terms), []
    for position, other in enumerate(survey.mentioning(sample, better) if terms else ()):
        if position == _MOST_ORIGINALS_READ:
            break
        theirs = survey.document(other)
        if theirs and (shared := left & defined_terms(theirs)) and is_original(other):
            left -= shared
            originals += [(len(shared), other)] * (not signs_of(other).vendored)
        if originals and len(left) <= (1 - _LEAST_SHARED) * len(terms):
            return (
                f"most of its terms are defined in {max(originals)[1]}{' and others' * (len(originals) > 1)}"
            )
    return None


def _bare(iri: str | None) -> str:
    return (iri or "").rstrip("/#")


def _stem(path: str) -> str:
    return posixpath.splitext(posixpath.basename(path).removesuffix(".gz"))[0]
