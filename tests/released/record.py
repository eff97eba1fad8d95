"""Stores what a release promises, so that `test_promises.py` can hold later versions to it.

Run it with the Python that has the release installed, from a checkout of that release:

    PYTHONPATH=tests python tests/released/record.py NAME

The folder NAME must already hold the `config.toml` to write acceptances under.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from support import stored_projects, surface


def acceptance(change, config):
    with tempfile.TemporaryDirectory() as folder:

        def write(files):
            for name, text in files.items():
                Path(folder, name).write_text(text, encoding="utf-8")

        write({".ontodiff.toml": config, **stored_projects.files(change, new=False)})
        for command in (
            "init -q",
            "add -A",
            "-c user.name=test -c user.email=test@example.org commit -qm Old",
        ):
            subprocess.run(["git", *command.split()], cwd=folder, check=True)
        write(stored_projects.files(change, new=True))
        surface.run("accept", "--reason", "It is meant", folder=folder)
        verdict = surface.run("check", folder=folder)[1].splitlines()[-1]
        print(f"{change}: {verdict}")
        return Path(folder, ".ontodiff-accepted.toml").read_text(encoding="utf-8")


def main(name):
    folder = surface.RELEASED / name
    for part, read in {"api": surface.api, **surface.PARTS}.items():
        (folder / f"{part}.json").write_text(json.dumps(read(), indent=1) + "\n", encoding="utf-8")
    config = (folder / "config.toml").read_text(encoding="utf-8")
    for change in stored_projects.CHANGES:
        (folder / f"accepted-{change}.toml").write_text(acceptance(change, config), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
