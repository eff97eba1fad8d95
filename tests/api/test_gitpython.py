"""GitPython's objects as arguments of the API."""

import git
import pytest
from support.projects import WITHOUT_DISJOINTNESS, ZOO, Project, turtle

import ontodiff


@pytest.mark.parametrize("is_bare", [False, True])
def test_a_repo_and_its_commits_stand_for_a_folder_and_revisions(tmp_path, is_bare):
    zoo = Project.create(tmp_path / "project", {"zoo.ttl": turtle(ZOO)})
    zoo.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    with git.Repo.clone_from(zoo.folder, tmp_path / "clone", bare=is_bare) as repo:
        old, new = repo.commit("HEAD~"), repo.head.commit
        versions = (
            ontodiff.load("zoo.ttl", revision=old),
            ontodiff.load("zoo.ttl", revision="HEAD", repository=repo),
        )
        assert [finding.kind for finding in ontodiff.compare(*versions).lost] == ["disjoint"]
        assert not ontodiff.check(old, new)
        assert not ontodiff.check("HEAD~", "HEAD", repository=repo)
        assert is_bare or not ontodiff.check(against=old)
        assert [release.bump for release in ontodiff.notes(old, new, repository=repo)] == ["major"]
