"""Recognises the files that hold other people's terms."""

from __future__ import annotations

import posixpath
from urllib.parse import urlsplit

from ontodiff._compare.selection import id_space
from ontodiff._project.roles.definitions import defined_terms, main_spaces
from ontodiff._project.roles.signs import signs_of
from ontodiff._project.roles.survey import Survey

# An edit file with this many terms shows the project's namespaces by itself.
_ENOUGH_TERMS = 100
_PUBLISHERS = ("www.w3.org", "purl.org", "xmlns.com", "schema.org", "purl.obolibrary.org")


def why_vendored(path: str, survey: Survey) -> str | None:
    """The layout has to suggest it, and the terms must not lie in the project's namespaces."""
    sign = _sign(path, survey)
    document = survey.document(path) if sign else None
    if not sign or document is None:
        return sign
    terms = defined_terms(document)
    own = _own_spaces(path, survey) if terms else set()
    if not own:
        return None
    return sign if 2 * sum(id_space(term) in own for term in terms) < len(terms) else None


def _sign(path: str, survey: Survey) -> str | None:
    importers = survey.importers(path)
    if word := signs_of(path).vendored:
        return f"it holds other people's terms, and its path says {word}"
    if path.startswith(f"{survey.snapshot.real_path(path)}/"):
        return "it holds other people's terms, in a submodule"
    if signs_of(survey.header(path).iri or "").vendored.endswith("/") and importers:
        return "it holds other people's terms, and its IRI says that it is an import"
    if importers and all(_is_borrowed(path, importer, survey) for importer in importers):
        return "it holds other people's terms, and a catalog maps their IRI to it"
    return None


def _is_borrowed(path: str, importer: str, survey: Survey) -> bool:
    theirs, ours = (_host(survey.header(one).iri) for one in (path, importer))
    folder = posixpath.dirname(importer)
    is_below = (
        posixpath.dirname(path) != folder and path.startswith(folder) and not signs_of(path).is_in_sources
    )
    is_published = theirs in _PUBLISHERS and not survey.imports(path) and not signs_of(path).is_edit_file
    return theirs != ours and (is_below or is_published) and survey.is_catalogued(path, importer)


def _host(iri: str | None) -> str:
    try:
        return urlsplit(iri or "").netloc
    except ValueError:
        return ""


def _own_spaces(path: str, survey: Survey) -> set[str]:
    """Where the terms lie that the file's importers, and the sources which they import, define."""
    users = survey.all_importers(path)
    near = users.union(*map(survey.imports, users)) if users else set(survey.central)
    edit_files = [one for one in survey.importers(path) if signs_of(one).is_edit_file]
    terms = [term for one in edit_files for term in survey.defined_in(one)]
    if len(terms) < _ENOUGH_TERMS:
        sources = (other for other in sorted(near - {path}) if not _sign(other, survey))
        terms = [term for other in sources for term in survey.defined_in(other)]
    return main_spaces(terms)
