"""Lets a commit that touches no ontology through before anything else is loaded.

It only ever says "nothing to check". In any doubt, and on any error, the full check decides.
"""

import os

from ontodiff._errors import OntodiffError
from ontodiff._git.process import Git
from ontodiff._policy.names import (
    ACCEPTED_FILE,
    CONFIG_FILE,
    NOTHING_COMPARED,
    ONTOLOGY_ONLY_SUFFIXES,
    PYPROJECT,
)
from ontodiff._read.file_names import CATALOG, COMMON_SUFFIXES, TABLE_SUFFIXES, may_be_ontology

# These change neither what is compared nor how an empty result is printed.
_SWITCHES = ("--no-imports", "--no-renames", "--no-cache", "--all")
_WITH_A_VALUE = ("--preset", "--only", "--reasoner", "--timeout", "--lang", "--rename", "--rename-prefix")
_PLAIN_MODES = ("000000", "100644", "100755")


def passes_at_once(flags: list[str]) -> bool:
    if (
        not _are_harmless(flags)
        or "PRE_COMMIT_FROM_REF" in os.environ
        or "PRE_COMMIT_LOCAL_BRANCH" in os.environ
    ):
        return False
    try:
        if _may_touch_an_ontology(Git()):
            return False
        print(NOTHING_COMPARED)
    except (OntodiffError, OSError):
        return False
    return True


def _are_harmless(flags: list[str]) -> bool:
    words = iter(flags)
    for word in words:
        if word in _WITH_A_VALUE:
            if next(words, None) is None:
                return False
        elif word not in _SWITCHES and word.partition("=")[0] not in _WITH_A_VALUE:
            return False
    return True


def _may_touch_an_ontology(git: Git) -> bool:
    settings = ("--no-renames", "--no-relative", "--no-abbrev", "--ignore-submodules=none")
    fields = git.fields("diff", "--cached", "--raw", *settings)
    names, blobs = [], []
    for details, path in zip(fields[::2], fields[1::2], strict=True):
        old_mode, new_mode, old_id, new_id, status = details.lstrip(":").split()
        name = path.rpartition("/")[2]
        if name in (CONFIG_FILE, ACCEPTED_FILE, CATALOG) or name.lower().endswith(ONTOLOGY_ONLY_SUFFIXES):
            return True
        # A link or a submodule may stand for an ontology, whatever it is called.
        if status == "U" or old_mode not in _PLAIN_MODES or new_mode not in _PLAIN_MODES:
            return True
        names.append(name)
        if may_be_ontology(path) or name.lower().endswith(TABLE_SUFFIXES):
            blobs += [(path, blob) for blob in (old_id, new_id) if blob.strip("0")]
    return bool(names) and (_are_named_in_settings(git, names) or _may_be_reported(git, blobs))


def _are_named_in_settings(git: Git, names: list[str]) -> bool:
    """Whether a catalog or the configuration may name one of the files, or is among them.

    Either can make an ontology of a file with any name.
    """
    files = (":/*catalog*.xml", f":/{CONFIG_FILE}", f":/{PYPROJECT}")
    found = git.text("grep", "--cached", "--no-color", "-z", "-a", "-e", "", "--", *files, fine=(0, 1))
    settings: list[str] = []
    project: list[str] = []
    for line in found.split("\n"):
        file, _, content = line.partition("\0")
        if "\0" in content:
            # The file is in UTF-16, and only the full check decodes that.
            return True
        (project if file.endswith(PYPROJECT) else settings).append(content)
    _, header, section = "\n".join(project).partition("tool.ontodiff")
    text = "\n".join([*settings, section])
    is_next_catalog = any("catalog" in name and name.endswith(".xml") for name in names)
    return is_next_catalog or any(name in text or (header and name == PYPROJECT) for name in names)


def _may_be_reported(git: Git, blobs: list[tuple[str, str]]) -> bool:
    if not blobs:
        return False
    from ontodiff._project.bookkeeping import bookkeeping_kind

    batch = git.output("cat-file", "--batch", feed="".join(f"{blob}\n" for _, blob in blobs).encode())
    position = 0
    for path, _ in blobs:
        start = batch.index(b"\n", position) + 1
        size = batch[position:start].split()[-1]
        if not size.isdigit():
            return True
        data = batch[start : start + int(size)]
        if bookkeeping_kind(path, data) or (may_be_ontology(path) and _may_hold_one(path, data)):
            return True
        position = start + int(size) + 1
    return False


def _may_hold_one(path: str, data: bytes) -> bool:
    """Whether the file may hold an ontology.

    RDF that is no ontology is named in the report, so only other XML and JSON pass without a word.
    """
    from ontodiff._git.lfs import is_pointer
    from ontodiff._project.detection import is_ontology

    return not path.lower().endswith(COMMON_SUFFIXES) or is_pointer(data) or is_ontology(data)
