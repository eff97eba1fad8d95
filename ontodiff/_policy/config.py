"""A project's policy, from `.ontodiff.toml` or from `[tool.ontodiff]` in `pyproject.toml`."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

from ontodiff._compare.options import Options
from ontodiff._errors import OntodiffError
from ontodiff._model.annotation_roles import NAMEABLE_ROLES, AnnotationRole
from ontodiff._model.locations import NO_FILE, FileId
from ontodiff._policy.names import CONFIG_FILE, PYPROJECT
from ontodiff._policy.rules import PRESETS, RULES, SIDE_EFFECT
from ontodiff._policy.toml_files import parse_toml, toml_text, unknown
from ontodiff._policy.verdict import LEVELS, Rule
from ontodiff._read.file_names import may_be_ontology
from ontodiff._read.stores import Store

_FORMAT_VERSION = 1
_LISTS = ("roots", "namespaces", "always", "never")
_KEYS = ("version", "preset", "levels", "annotations", "roles", "protect", *_LISTS)
_ROLES = ("source", "importer", "copy", "vendored", "example", "bookkeeping")
_PROTECTED = ("all", "released")
_LEVELLED = (*RULES, SIDE_EFFECT)
# Words that other tools use for the same thing, and that no spelling check would lead to ours.
_SYNONYMS = {"rules": "levels", "files": "roots", "ontologies": "roots", "only": "namespaces"}


@dataclass(frozen=True)
class Config:
    """The settings of one project, as its configuration file gives them."""

    preset: str = "default"
    levels: Mapping[str, str] = field(default_factory=dict)
    roots: tuple[str, ...] = ()
    namespaces: tuple[str, ...] = ()
    always: tuple[str, ...] = ()
    never: tuple[str, ...] = ()
    file: FileId = field(default=NO_FILE, compare=False)
    annotations: Mapping[str, AnnotationRole] = field(default_factory=dict)
    """The role of each annotation property that is named."""
    roles: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """For each role of a file, the patterns of the paths that have it whatever they look like."""
    protect: str | None = None
    """Which terms may not go without deprecation; None leaves that to the preset."""

    @property
    def protects_only_released(self) -> bool:
        return self.protect == "released" if self.protect else self.preset == "review"

    def applied_to(self, options: Options) -> Options:
        """The options with these settings filled in. What was asked for on the command line comes first."""
        return options._replace(only=options.only or self.namespaces, roles=self.annotations)

    def level(self, rule: Rule) -> str:
        return self.levels.get(rule.id) or PRESETS[self.preset].get(rule.id, rule.level)

    def side_effect_level(self, rule: Rule) -> str:
        """The level of a breach of this rule that is a side effect.

        A preset does not switch a rule back on that the project has switched off.
        """
        of_preset = None if self.level(rule) == "off" else PRESETS[self.preset].get(SIDE_EFFECT)
        return self.levels.get(SIDE_EFFECT) or of_preset or self.level(rule)


def matching(root: str, paths: Iterable[str]) -> set[str]:
    """The files that one entry of `roots` names. A pattern only takes files named like an ontology.

    >>> matching("src/*", ["src/zoo.ttl", "src/Makefile", "zoo.ttl"])
    {'src/zoo.ttl'}
    """
    root = posixpath.normpath(root)
    patterns = {root, root.replace("**/", "")}
    return {
        path
        for path in paths
        if path == root or (may_be_ontology(path) and any(fnmatchcase(path, pattern) for pattern in patterns))
    }


def read_config(store: Store) -> Config:
    if (data := store.read(CONFIG_FILE)) is not None:
        file = store.file_id(CONFIG_FILE)
        table = parse_toml(data, file)
        # A section copied from pyproject.toml, with its header.
        if list(table) == ["tool"] and (section := _section(table)) is not None:
            table = section
        return _ConfigReader(file, data).read(table)
    data = store.read(PYPROJECT)
    if data is None or not _mentions(data, "ontodiff"):
        return Config()
    file = store.file_id(PYPROJECT)
    section = _section(parse_toml(data, file))
    return Config() if section is None else _ConfigReader(file, data).read(section)


def has_unread_section(store: Store) -> bool:
    """Whether `[tool.ontodiff]` is ignored because `.ontodiff.toml` wins, which the user should know."""
    return store.read(CONFIG_FILE) is not None and _mentions(store.read(PYPROJECT) or b"", "[tool.ontodiff")


def _mentions(data: bytes, word: str) -> bool:
    """Whether the file has the word, in UTF-8 or, once the zeros are dropped, in UTF-16.

    The file is not decoded, since that could fail on one that has nothing to do with ontodiff.
    """
    return word.encode() in data.replace(b"\0", b"")


def _section(table: dict[str, Any]) -> Any:
    tools = table.get("tool")
    return tools.get("ontodiff") if isinstance(tools, dict) else None


class _ConfigReader:
    """Checks a TOML table and makes a `Config` of it. An error names the line of its key."""

    def __init__(self, file: FileId, data: bytes) -> None:
        self._file = file
        self._text = toml_text(data, file)

    def read(self, table: Any) -> Config:
        if not isinstance(table, dict):
            raise self._error("tool.ontodiff must be a table", "ontodiff")
        for key in table:
            if key in _SYNONYMS:
                raise self._error(f"unknown key {key!r}; did you mean {_SYNONYMS[key]!r}?", key)
            if key in _LEVELLED:
                raise self._error(f"unknown key {key!r}; a rule's level goes under [levels]", key)
            if key not in _KEYS:
                raise self._error(unknown("key", key, _KEYS), key)
        if table.get("version", _FORMAT_VERSION) != _FORMAT_VERSION:
            raise self._error(
                f"this ontodiff reads version {_FORMAT_VERSION} of the configuration", "version"
            )
        preset = table.get("preset", "default")
        if not isinstance(preset, str) or preset not in PRESETS:
            raise self._error(unknown("preset", preset, PRESETS), "preset")
        roots, namespaces, always, never = (self._strings(key, table.get(key, [])) for key in _LISTS)
        levels = self._levels(table.get("levels", {}))
        annotations = self._annotations(table.get("annotations", {}))
        roles, protect = self._roles(table.get("roles", {})), table.get("protect")
        if protect is not None and protect not in _PROTECTED:
            raise self._error(unknown("value of protect", protect, _PROTECTED), "protect")
        return Config(
            preset, levels, roots, namespaces, always, never, self._file, annotations, roles, protect
        )

    def _roles(self, table: Any) -> dict[str, tuple[str, ...]]:
        if not isinstance(table, dict):
            raise self._error('roles must be a table, with lines such as example = ["sandbox/*"]', "roles")
        for role in table:
            if role not in _ROLES:
                raise self._error(unknown("role", role, _ROLES), role)
        return {role: self._strings(role, patterns) for role, patterns in table.items()}

    def _annotations(self, table: Any) -> dict[str, AnnotationRole]:
        if not isinstance(table, dict):
            raise self._error(
                'annotations must be a table, with lines such as definition = "IRI"', "annotations"
            )
        for role in table:
            if role not in NAMEABLE_ROLES:
                raise self._error(unknown("role", role, NAMEABLE_ROLES), role)
        return {name: role for role, names in table.items() for name in self._strings(role, names)}

    def _strings(self, key: str, value: Any) -> tuple[str, ...]:
        items = [value] if isinstance(value, str) else value
        if not isinstance(items, list) or not all(isinstance(item, str) and item.strip() for item in items):
            raise self._error(f"{key} must be a list of strings, none of them empty", key)
        return tuple(items)

    def _levels(self, levels: Any) -> dict[str, str]:
        if not isinstance(levels, dict):
            raise self._error('levels must be a table, with lines such as new-constraint = "error"', "levels")
        for rule, level in levels.items():
            if rule in _KEYS:
                raise self._error(f"{rule} must come before the [levels] table", rule)
            if rule not in _LEVELLED:
                raise self._error(unknown("rule", rule, _LEVELLED), rule)
            if level not in LEVELS:
                raise self._error(unknown("level", level, LEVELS), rule)
        return levels

    def _error(self, message: str, key: str) -> OntodiffError:
        start = max(self._text.find("[tool.ontodiff"), 0)
        found = re.compile(rf"""^[^#=\n]*(?<![\w-]){re.escape(key)}["']?\s*[=\].]""", re.MULTILINE).search(
            self._text, start
        )
        return OntodiffError(
            message, self._file, self._text.count("\n", 0, found.start()) + 1 if found else None
        )
