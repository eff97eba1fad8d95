"""Installed away from the checkout, the package must bring its templates and hooks along."""

import shutil
import sys
import sysconfig

import pytest
from support.outside import CHECKOUT
from support.projects import WITHOUT_DISJOINTNESS, Project, turtle

SHIPPED = ("ontodiff", "templates", "hooks", "pyproject.toml", "README.md", "LICENSE")


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A repository of its own, so that edits not yet committed are tested too."""
    project = Project.create(tmp_path_factory.mktemp("packaging") / "source")
    for name in SHIPPED:
        if (CHECKOUT / name).is_dir():
            shutil.copytree(
                CHECKOUT / name, project.folder / name, ignore=shutil.ignore_patterns("__pycache__")
            )
        else:
            shutil.copy(CHECKOUT / name, project.folder)
    project.commit()
    return project


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_gives_the_markdown_report_and_the_hooks(origin, source, zoo, tmp_path):
    requirement = f"git+{source.folder.as_uri()}"
    if origin == "wheel":
        built = source.run(
            sys.executable, "-m", "build", "--no-isolation", "--wheel", "--outdir", str(tmp_path)
        )
        assert built.status == 0, built.text
        requirement = str(next(tmp_path.glob("*.whl")))
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--no-compile")
    installed = zoo.run(
        sys.executable, "-m", "pip", "install", *offline, "--target", str(tmp_path / "site"), requirement
    )
    assert installed.status == 0, installed.text

    # The dependencies come from this environment; -S keeps its link to the checkout out.
    places = {"PYTHONPATH": f"{tmp_path / 'site'}:{sysconfig.get_path('purelib')}"}
    ontodiff = (sys.executable, "-S", str(tmp_path / "site" / "bin" / "ontodiff"))
    zoo.write({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    for format in ("markdown", "html"):
        result = zoo.run(*ontodiff, "diff", "--format", format, env=places)
        assert (result.status, result.err) == (0, "")
        assert "no longer disjoint" in result.out
    assert zoo.run(*ontodiff, "install", "--hooks", env=places).status == 0
    assert "check --staged" in zoo.read(".git/hooks/pre-commit")
