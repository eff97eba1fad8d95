"""What the name and the folders of a file suggest about it.

A strong sign stands alone. A weak one is a word that a source may bear too, so the content has to agree.
"""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")
_VERSION = re.compile(r"(?:^|[-_ v])\d+(?:[.-]\d+)+|^v\d+$", re.IGNORECASE)

_EXAMPLE_FOLDERS = {"example", "examples", "test", "tests", "testdata", "fixtures", "demos", "tutorials"}
# A laboratory's ontology may well have a module on samples, or one on testing.
_EXAMPLE_WORDS = {"test", "tests", "testing", "fixture", "sample", "samples", "demo", "tutorial"}
_SIDE_FOLDERS = {"patterns", "doc", "docs", "documentation", "scripts", "tools", "utils", "migration"}
_COPY_FOLDERS = {
    "release",
    "releases",
    "dist",
    "build",
    "subsets",
    "views",
    "archive",
    "versions",
    "snapshots",
}
_PRODUCT_WORDS = {
    "merged",
    "inferred",
    "reasoned",
    "classified",
    "full",
    "base",
    "simple",
    "basic",
    "minimal",
}
_MAYBE_COPY_WORDS = _PRODUCT_WORDS | {"all", "combined", "complete", "generated", "output", "out", "public"}
_RELEASE_WORDS = {"release", "releases", "archive", "versions", "dist"}
_VENDOR_WORDS = {"import", "imports", "imported", "vendor", "vendored", "external", "externals", "mirror"}
_VENDOR_FOLDERS = {"third_party", "third-party", "dependencies", "deps", "lib"}
_COMPONENT_FOLDERS = {"components", "modules", "patterns", "templates"}
_SOURCE_FOLDERS = {"src", "source", "sources"}


class Signs(NamedTuple):
    """Each text is the folder or word that gives the sign, and is empty if there is none."""

    example: str
    maybe_example: str
    copy: str
    maybe_copy: str
    vendored: str
    is_filed_release: bool
    """It bears a version number, and stands in a folder of releases."""
    is_product: bool
    """It is named like the files that a release pipeline writes, such as `zoo-full.owl`."""
    is_component: bool
    is_edit_file: bool
    is_in_sources: bool

    @property
    def is_aside(self) -> bool:
        """Whether the file stands apart from the sources, whatever it holds."""
        return bool(self.example or self.copy)

    @property
    def rank(self) -> tuple[bool, ...]:
        """Of two files that hold the same, the one that people edit ranks higher."""
        return not self.is_aside, self.is_edit_file, not self.maybe_copy, self.is_in_sources


def words_of(name: str) -> list[str]:
    """
    >>> words_of("MergedAllCore-v1_ODKRelease")
    ['merged', 'all', 'core', 'v', '1', 'odk', 'release']
    """
    return [word.lower() for word in _WORD.findall(name)]


@cache
def signs_of(path: str) -> Signs:
    """
    >>> signs_of("docs/examples/zoo.ttl").example, signs_of("src/blood-test.owl").maybe_example
    ('examples/', 'test')
    """
    *folders, name = path.split("/")
    stem = name.removesuffix(".gz").rpartition(".")[0]
    words = words_of(stem)

    def folder(names: set[str]) -> str:
        return next((f"{one}/" for one in folders if one.lower() in names), "")

    def folder_with(names: set[str]) -> str:
        return next((f"{one}/" for one in folders if names.intersection(words_of(one))), "")

    def word(names: set[str]) -> str:
        return next((one for one in words if one in names), "")

    hidden = next((f"{one}/" for one in folders if one.startswith(".")), "")
    numbered = next((f"{one}/" for one in folders if _VERSION.search(one)), "")
    examples, copies = {"example", "examples"}, _COPY_FOLDERS | _MAYBE_COPY_WORDS
    aside = folder_with(_EXAMPLE_WORDS) or folder(_SIDE_FOLDERS)
    # Two weak signs make a strong one, as in `testing/TestCage.ttl` or `patterns/cage-data.ttl`.
    twice = aside if words[:1] == ["test"] or words[-1:] == ["data"] else ""
    is_edit_file = words[-1:] == ["edit"]
    is_numbered = bool(numbered or _VERSION.search(stem))
    return Signs(
        example=folder(_EXAMPLE_FOLDERS) or folder_with(examples) or word(examples) or hidden or twice,
        maybe_example=aside or word(_EXAMPLE_WORDS),
        copy=folder(_COPY_FOLDERS) or folder_with({"releases", "versions"}),
        maybe_copy=folder_with(copies)
        or folder(_SIDE_FOLDERS - _COMPONENT_FOLDERS)
        or numbered
        or word(copies)
        or "a version number" * is_numbered,
        vendored=folder_with(_VENDOR_WORDS)
        or folder(_VENDOR_FOLDERS)
        or word(_VENDOR_WORDS) * (not is_edit_file),
        is_filed_release=is_numbered and bool(folder_with(_RELEASE_WORDS)),
        is_product=not _PRODUCT_WORDS.isdisjoint(words[-1:]),
        is_component=bool(folder_with(_COMPONENT_FOLDERS)),
        is_edit_file=is_edit_file,
        is_in_sources=bool(folder(_SOURCE_FOLDERS)),
    )


def names_a_test(iri: str) -> bool:
    """Only the path counts: many an ontology stands at example.org.

    >>> names_a_test("https://example.org/zoo/test/1"), names_a_test("https://example.org/zoo")
    (True, False)
    """
    return not _EXAMPLE_FOLDERS.isdisjoint(iri.lower().split("/")[3:])
