"""Git's own merge of three versions of a file, line by line."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from tempfile import TemporaryDirectory

from ontodiff._git.process import Git


def merge_lines(
    git: Git, files: Iterable[bytes], labels: Sequence[str], marker_size: int
) -> tuple[bytes, bool]:
    """The merged file, and whether it is clean. Files and labels are those of the base, ours and theirs."""
    with TemporaryDirectory(prefix="ontodiff-") as folder:
        base, ours, theirs = paths = [os.path.join(folder, name) for name in ("base", "ours", "theirs")]
        for path, data in zip(paths, files, strict=True):
            with open(path, "wb") as stream:
                stream.write(data)
        named = ("-L", labels[1], "-L", labels[0], "-L", labels[2])
        with git.start("merge-file", f"--marker-size={marker_size}", *named, ours, base, theirs) as process:
            process.communicate()
        # Git refuses what it takes for binary, such as UTF-16, and leaves our side as it is.
        with open(ours, "rb") as stream:
            return stream.read(), process.returncode == 0
