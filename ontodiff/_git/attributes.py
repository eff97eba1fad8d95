"""What a project says about how its files are diffed and merged.

The blocks that `install` writes to `.git/info/attributes` win over the project's `.gitattributes`, and git
has no weaker place that is private to one clone. So the project's own wishes are looked up and kept.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path

from ontodiff._git.process import Git

_BLOCK_NAMES = {"diff": "ontodiff", "merge": "ontodiff merge"}
# A bare `merge` is "set", and asks for the same as `merge=text`.
_BUILT_IN_MERGES = ("set", "text", "binary", "union")


def block(attribute: str, lines: Iterable[str]) -> bytes:
    name = _BLOCK_NAMES[attribute]
    return os.fsencode("\n".join([f"# begin {name}", *lines, f"# end {name}", ""]))


def without_block(attribute: str, data: bytes) -> bytes:
    name = _BLOCK_NAMES[attribute]
    return re.sub(rf"(?ms)^# begin {name}\r?\n.*?^# end {name}(?:\r?\n|\Z)".encode(), b"", data)


def own_values(git: Git, attribute: str, paths: Iterable[str]) -> dict[str, str]:
    """The attribute of each path from the top, as `git check-attr` would give it without the block."""
    from tempfile import TemporaryDirectory

    top = git.text("rev-parse", "--show-toplevel")
    private = Path(git.path("--git-path", "info/attributes"))
    # No option makes git pass over that file, so it is asked with another git folder.
    with TemporaryDirectory() as scratch:
        for folder in ("objects", "refs", "info"):
            Path(scratch, folder).mkdir()
        Path(scratch, "HEAD").write_bytes(b"ref: refs/heads/main\n")
        if private.is_file():
            Path(scratch, "info", "attributes").write_bytes(without_block(attribute, private.read_bytes()))
        feed = b"".join(os.fsencode(path) + b"\0" for path in paths)
        question = (f"--git-dir={scratch}", "--work-tree=.", "check-attr", "-z", "--stdin", attribute)
        fields = os.fsdecode(Git(top).output(*question, feed=feed)).split("\0")
    return dict(zip(fields[::3], fields[2::3], strict=False))


def is_not_diffed(git: Git, top: str, path: str) -> bool:
    """Whether the project marks the file `-diff` or `binary`."""
    files = (Path(top, folder, ".gitattributes") for folder in Path(path).parents)
    is_possible = any(file.is_file() and re.search(rb"-diff|binary", file.read_bytes()) for file in files)
    return is_possible and own_values(git, "diff", [path])[path] == "unset"


def kept_values(git: Git, attribute: str, paths: Iterable[str]) -> dict[str, str]:
    """The project's own values that hold against ours: none at all, or a driver that does something."""
    if git.text("rev-parse", "--is-inside-work-tree") != "true":
        return {}
    pattern = rf"^{attribute}\..*\.(command|textconv|binary|driver)$"
    settings = git.fields("config", "--name-only", "--get-regexp", pattern, fine=(0, 1))
    drivers = {name.partition(".")[2].rpartition(".")[0] for name in settings} - {"ontodiff"}
    kept = {"unset", *drivers, *(_BUILT_IN_MERGES if attribute == "merge" else ())}
    return {path: value for path, value in own_values(git, attribute, paths).items() if value in kept}


def exceptions(git: Git, attribute: str, suffixes: Iterable[str]) -> list[str]:
    """Lines that give files back what the project set for them."""
    if git.text("rev-parse", "--is-inside-work-tree") != "true":
        return []
    paths = git.fields("ls-files", "--full-name", "--", *(f":/*{suffix}" for suffix in suffixes))
    spelled = {"set": attribute, "unset": f"-{attribute}"}
    return [
        f"{_pattern(path)} {spelled.get(value, f'{attribute}={value}')}"
        for path, value in kept_values(git, attribute, paths).items()
    ]


def _pattern(path: str) -> str:
    r"""The quoted pattern of a `.gitattributes` line that matches this one path.

    >>> print(_pattern('a "b"/[c].owl'))
    "/a \042b\042/\134[c].owl"
    """
    literal = re.sub(r"[\\*?[]", r"\\\g<0>", path)
    return '"/' + re.sub(r'["\\\x00-\x1f]', lambda found: f"\\{ord(found[0]):03o}", literal) + '"'
