"""Tells from the history whether an acceptance that the old version had already has been used."""

from __future__ import annotations

from itertools import islice

from ontodiff._errors import OntodiffError, UnavailableError
from ontodiff._git.snapshots import Revision, Snapshot
from ontodiff._model.ontology import Ontology
from ontodiff._policy.acceptances import fingerprint, read_acceptances
from ontodiff._policy.names import ACCEPTED_FILE
from ontodiff._project.workspace import Workspace

# An acceptance that has waited through more versions than this counts as used.
_MOST_VERSIONS = 20


def acceptance_ids(snapshot: Snapshot) -> set[str]:
    """A broken file has none, or the change that mends it could never be merged."""
    try:
        return {entry.id for entry in read_acceptances(snapshot)}
    except UnavailableError:
        raise
    except OntodiffError:
        return set()


def is_unused(old: Snapshot, workspace: Workspace, name: str, ontology: Ontology) -> bool:
    """Whether the ontology has meant the same in every commit that had the acceptance.

    Its fingerprint alone cannot tell: mending a loss brings the earlier one back. In doubt the answer is no.
    """
    if not isinstance(old, Revision):
        return False
    repository = workspace.repository
    path, *imports = (document.name.removeprefix(old.name("")) for document in ontology.documents)
    versions = repository.earlier_versions(old, path, [*imports, ACCEPTED_FILE])
    try:
        expected = fingerprint(workspace.load_from(old, path))
        for version, former_path in islice(versions, _MOST_VERSIONS):
            if name not in acceptance_ids(version):
                return True
            if fingerprint(workspace.load_from(version, former_path)) != expected:
                return False
    except OntodiffError:
        return False
    return next(versions, None) is None and not repository.is_shallow
