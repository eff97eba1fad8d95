"""The record of breaking changes that were made on purpose.

Each table starts and ends with a line that no other table has. When two branches add one each, keeping
both sides of the merge conflict therefore gives a valid file.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._model.ontology import Ontology
from ontodiff._policy.earlier_keys import is_earlier_key
from ontodiff._policy.names import ACCEPTED_FILE
from ontodiff._policy.toml_files import parse_toml, toml_string, toml_text, unknown
from ontodiff._policy.verdict import Violation
from ontodiff._read.stores import Store
from ontodiff._write.functional import functional_text

_FORMAT_VERSION = 1
_HEADER = f"""\
# Breaking changes that were made on purpose, as recorded by `ontodiff accept`.
# Each number is how many findings the line covers: the change itself and its consequences.
version = {_FORMAT_VERSION}
"""
_TEXT_KEYS = ("reason", "ontology", "before")


class Acceptance(NamedTuple):
    """One entry of the record: the violations that were accepted together, and why."""

    id: str
    reason: str
    ontology: str
    """Its IRI, or empty if it has none."""
    before: str
    """The fingerprint of the version that the change was made to."""
    covers: Mapping[str, int]
    """The key of each violation, and its extent."""

    def extent_of(self, key: str) -> int:
        if key in self.covers:
            return self.covers[key]
        return max((n for stored, n in self.covers.items() if is_earlier_key(stored, key)), default=0)


class Acceptances:
    """The entries that may cover a violation. `earlier` are the ids that the old version had already.

    Such an entry only counts while the old ontology is still the one that it was recorded against, and
    `is_unused` says so of its id and that ontology. It therefore does not cover the same loss twice.
    """

    def __init__(
        self,
        entries: Sequence[Acceptance] = (),
        earlier: Collection[str] = (),
        is_unused: Callable[[str, Ontology], bool] = lambda *_: False,
    ) -> None:
        self._entries = entries
        self._earlier = earlier
        self._is_unused = cache(is_unused)
        self._fingerprint = cache(fingerprint)

    def reason_for(self, violation: Violation) -> str | None:
        """The reason of the latest entry that covers the violation, if any does.

        An entry that was recorded for an ontology also holds for the files that this one imports.
        """
        old, new = violation.diff.old, violation.diff.new
        for entry in reversed(self._entries):
            if entry.extent_of(violation.key) >= violation.extent:
                is_direct = entry.ontology in ("", old.root.iri, new.root.iri)
                recorded_for = old if is_direct else violation.importer(entry.ontology)
                if recorded_for and (
                    entry.id not in self._earlier or self._still_counts(entry, recorded_for)
                ):
                    return entry.reason
        return None

    def _still_counts(self, entry: Acceptance, old: Ontology) -> bool:
        return entry.before == self._fingerprint(old) and self._is_unused(entry.id, old)


def fingerprint(ontology: Ontology) -> str:
    return _digest(sorted(map(functional_text, ontology.logical)))


def read_acceptances(store: Store) -> list[Acceptance]:
    data = store.read(ACCEPTED_FILE)
    return [] if data is None else _parse(data, store.file_id(ACCEPTED_FILE))


def with_acceptances(
    existing: bytes | None,
    violations: Sequence[Violation],
    reason: str,
    describe: Callable[[Violation], str],
    used: Collection[str] = (),
) -> bytes:
    """The file as it was, with these violations added. `describe` gives one printable line.

    An entry that is there already is not repeated, unless its id is among the `used`.
    """
    known = {entry.id for entry in _parse(existing or b"", FileId(ACCEPTED_FILE))}
    data = existing or b""
    if b"\0" in data or not data[:1].isascii():
        # What is added is plain UTF-8, so a file in UTF-16 or with a byte-order mark becomes that too.
        data = toml_text(data, FileId(ACCEPTED_FILE)).encode()
    if b"version" not in data:
        data = _HEADER.encode() + data
    by_diff: dict[int, dict[str, Violation]] = {}
    for violation in violations:
        by_diff.setdefault(id(violation.diff), {})[violation.key] = violation
    for group in by_diff.values():
        diff = next(iter(group.values())).diff
        texts = (reason, diff.old.root.iri or diff.new.root.iri or "", fingerprint(diff.old))
        lines = [f"{key} = {toml_string(text)}" for key, text in zip(_TEXT_KEYS, texts, strict=True) if text]
        covers = [f"covers.{toml_string(key)} = {violation.extent}" for key, violation in group.items()]
        name = _digest([*lines, *covers])
        while name in used:
            name = _digest([name])
        if name not in known:
            known.add(name)
            for violation, line in zip(group.values(), covers, strict=True):
                lines += [f"# {describe(violation)}", line]
            data += (b"" if data.endswith(b"\n") else b"\n") + "\n".join(
                ["", f"[accepted.{name}]", *lines, ""]
            ).encode()
    return data


def _digest(lines: Sequence[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode("utf-8", "replace")).hexdigest()[:12]


def _parse(data: bytes, file: FileId) -> list[Acceptance]:
    table = parse_toml(data, file)
    if table and table.get("version") != _FORMAT_VERSION:
        raise OntodiffError(f"this ontodiff reads only `version = {_FORMAT_VERSION}` of this file", file)
    _check_keys(table, ("version", "accepted"), file)
    entries = table.get("accepted", {})
    if not isinstance(entries, dict) or not all(isinstance(entry, dict) for entry in entries.values()):
        raise OntodiffError("each acceptance must be a table headed [accepted.NAME]", file)
    return [_acceptance(key, entry, file) for key, entry in entries.items()]


def _acceptance(key: str, entry: dict[str, Any], file: FileId) -> Acceptance:
    _check_keys(entry, (*_TEXT_KEYS, "covers"), file)
    reason, ontology, before = texts = [entry.get(field, "") for field in _TEXT_KEYS]
    covers = entry.get("covers", {})
    if not all(isinstance(text, str) for text in texts) or not reason.strip():
        raise OntodiffError(
            f"[accepted.{key}] needs a reason, and its {', '.join(_TEXT_KEYS)} must be strings", file
        )
    if not isinstance(covers, dict) or not all(type(extent) is int for extent in covers.values()):
        raise OntodiffError(
            f'in [accepted.{key}], each finding must be a line covers."FINDING" = NUMBER', file
        )
    return Acceptance(key, reason, ontology, before, covers)


def _check_keys(table: dict[str, Any], known: Sequence[str], file: FileId) -> None:
    for key in table:
        if key not in known:
            raise OntodiffError(unknown("key", key, known), file)
