"""Loading, as the public API offers it."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from ontodiff._api.projects import Folder, Revision, folder_of, operand
from ontodiff._git.files import file_at_revision
from ontodiff._model.ontology import Ontology
from ontodiff._read.loader import Loader

if TYPE_CHECKING:
    import rdflib


def load(
    source: str | os.PathLike[str] | rdflib.Graph,
    *,
    revision: Revision | None = None,
    repository: Folder | None = None,
    imports: bool = True,
) -> Ontology:
    """Reads a file in any syntax, the file as git has it at `revision`, or an rdflib graph.

    A relative path starts at `repository`, if that is given. Raises OntodiffError.
    """
    loader = Loader(follow_imports=imports)
    if revision is None and repository is not None:
        raise ValueError("`repository` goes with `revision`")
    if not isinstance(source, str | os.PathLike):
        if revision is not None:
            raise ValueError("a graph has no revision")
        return loader.load_graph(source)
    if revision is None:
        return loader.load_file(source)
    with file_at_revision(source, operand(revision), folder_of(repository, [revision])) as (store, path):
        return loader.load(store, path)
