"""Runs the Action's shell steps as a runner would, in a shallow clone and with a mock of `gh`."""

import json
import re
import shutil
import sys
from pathlib import Path

import pytest
import yaml
from support.outside import CHECKOUT
from support.projects import WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, Project, turtle

ACTION = yaml.safe_load((CHECKOUT / "action.yml").read_text())
WORKFLOWS = sorted(map(str, (CHECKOUT / ".github" / "workflows").iterdir()))
STEPS = {step["id"]: step for step in ACTION["runs"]["steps"] if "run" in step}
PULL_REQUEST = {"github.event.pull_request.number": "7", "GITHUB_BASE_REF": "main"}
MARK = "<!-- ontodiff: ontodiff-report -->"

needs_jq = pytest.mark.skipif(not shutil.which("jq"), reason="jq is not installed")


class Runner:
    def __init__(self, origin, folder):
        self.origin, self.folder, self.jobs = origin, folder, 0
        gh = folder / "bin" / "gh"
        gh.parent.mkdir(parents=True)
        gh.write_text(f'#!/bin/sh\nexec "{sys.executable}" "{Path(__file__).with_name("mock_gh.py")}" "$@"\n')
        gh.chmod(0o755)
        self.store = folder / "comments.json"
        self.store.write_text(json.dumps([{"id": 0, "user": {"login": "contributor"}, "body": MARK}]))

    @property
    def comments(self):
        return [comment["body"] for comment in json.loads(self.store.read_text())]

    def run(self, reference, given):
        """Checks out one commit as actions/checkout does, and returns the status of the job and its log."""
        self.jobs += 1
        self.clone = Project.create(self.folder / f"clone{self.jobs}")
        self.clone.git("remote", "add", "origin", self.origin.folder.as_uri())
        self.clone.git("fetch", "-q", "--depth=1", "origin", reference)
        self.clone.git("checkout", "-q", "FETCH_HEAD")
        self.summary = self.folder / f"summary{self.jobs}"
        self.values = {f"inputs.{name}": item["default"] for name, item in ACTION["inputs"].items()}
        self.values |= {"github.event.repository.default_branch": "main", **given}
        log = ""
        for name in ("base", "check", "comment", "verdict"):
            if (name == "base" and "inputs.old" in given) or (
                name == "comment" and "GITHUB_BASE_REF" not in given
            ):
                continue
            result = self._step(name)
            log += result.text
            if result.status:
                return result.status, log
        return 0, log

    def _step(self, name):
        outputs = self.folder / "outputs"
        outputs.write_text("")
        environment = {key: self._value(expression) for key, expression in STEPS[name]["env"].items()}
        environment |= {
            "GITHUB_BASE_REF": self.values.get("GITHUB_BASE_REF", ""),
            "GITHUB_OUTPUT": str(outputs),
            "GITHUB_REPOSITORY": "example/zoo",
            "GITHUB_STEP_SUMMARY": str(self.summary),
            "MOCK_COMMENTS": str(self.store),
            "RUNNER_TEMP": str(self.folder),
        }
        script = f'PATH="{self.folder / "bin"}:$PATH"\n{STEPS[name]["run"]}'
        result = self.clone.run(
            "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script, env=environment
        )
        for line in outputs.read_text().splitlines():
            key, _, value = line.partition("=")
            self.values[f"steps.{name}.outputs.{key}"] = value
        return result

    def _value(self, expression):
        choices = re.fullmatch(r"\$\{\{ (.*) \}\}", expression)[1].split(" || ")
        return next(filter(None, map(self.values.get, choices)), "")


@pytest.fixture
def runner(zoo, tmp_path):
    zoo.git("checkout", "-qb", "topic")
    return Runner(zoo, tmp_path / "runner")


def merged(project, files):
    """Commits to the topic branch, and makes the merge commit that GitHub would."""
    project.commit(files)
    project.git("checkout", "-q", "--detach", "main")
    project.git("merge", "-q", "--no-ff", "--no-edit", "topic")
    project.git("update-ref", "refs/pull/7/merge", "HEAD")
    project.git("checkout", "-q", "topic")
    return "refs/pull/7/merge"


@needs_jq
def test_a_pull_request_is_reported_and_its_one_comment_is_kept_up_to_date(runner, zoo):
    assert runner.run(merged(zoo, {"README": "Hello"}), PULL_REQUEST)[0] == 0
    assert runner.comments == [MARK]

    status, log = runner.run(merged(zoo, {"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)}), PULL_REQUEST)
    assert (status, "::error file=zoo.ttl,line=6," in log) == (1, True)
    assert "no longer disjoint" in runner.summary.read_text()
    assert "Failed" in runner.comments[1]
    assert (
        "no longer disjoint" in Path(runner.values["steps.check.outputs.reports"], "report.html").read_text()
    )

    assert (
        runner.run(merged(zoo, {"zoo.ttl": "broken"}), {**PULL_REQUEST, "inputs.fail-on-errors": "false"})[0]
        == 2
    )
    assert "could not check" in runner.comments[1]

    assert runner.run(merged(zoo, {"zoo.ttl": turtle(WITH_A_NEW_CLASS)}), PULL_REQUEST)[0] == 0
    planted, ours = runner.comments
    assert (planted, "Passed" in ours) == (MARK, True)


@needs_jq
def test_a_fork_that_cannot_comment_still_gets_the_summary(runner, zoo):
    given = {**PULL_REQUEST, "inputs.token": "read-only", "inputs.args": "--preset\nobo"}
    status, log = runner.run(merged(zoo, {"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)}), given)
    assert (status, "cannot comment" in log, "Passed" in runner.summary.read_text()) == (0, True, True)


@pytest.mark.parametrize("start", ["before", "new branch", "forced", "base input"])
def test_a_push_finds_its_base_however_far_back(start, runner, zoo):
    before = zoo.git("rev-parse", "HEAD").strip()
    zoo.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)})
    for _ in range(6):
        zoo.commit()
    given = {
        "before": {"github.event.before": before},
        "new branch": {"github.event.before": "0" * 40},
        "forced": {"github.event.before": "1" * 40},
        "base input": {"inputs.base": "origin/main"},
    }
    status, log = runner.run("topic", given[start])
    assert (status, "Failed: 1 error" in log) == (1, True)


def test_our_own_workflow_gets_the_status_that_it_expects_from_the_examples(runner, zoo):
    steps = yaml.safe_load(Path(WORKFLOWS[0]).read_text())["jobs"]["action"]["steps"]
    inputs = next(step["with"] for step in steps if step.get("uses") == "./")
    zoo.commit({inputs[side]: (CHECKOUT / inputs[side]).read_bytes() for side in ("old", "new")})
    assert runner.run("topic", {f"inputs.{name}": value for name, value in inputs.items()})[0] == 0
    assert runner.values["steps.check.outputs.status"] == "1"


def test_the_workflows_the_action_and_the_jobs_in_the_manual_fit_their_schemas(tmp_path):
    project = Project(tmp_path)
    github, gitlab = re.findall(r"```yaml\n(.*?)```", (CHECKOUT / "docs" / "ci.md").read_text(), re.DOTALL)
    project.write({"github.yml": github, "gitlab.yml": gitlab})
    for schema, files in {
        "github-workflows": [*WORKFLOWS, "github.yml"],
        "github-actions": [str(CHECKOUT / "action.yml")],
        "gitlab-ci": ["gitlab.yml"],
    }.items():
        result = project.run("check-jsonschema", "--builtin-schema", f"vendor.{schema}", *files)
        assert result.status == 0, result.text


@pytest.mark.skipif(not shutil.which("actionlint"), reason="actionlint is not installed")
def test_the_workflows_pass_actionlint():
    assert Project(CHECKOUT).run("actionlint", *WORKFLOWS) == (0, "", "")


def test_every_script_passes_shellcheck_and_has_no_expression_in_its_text(tmp_path):
    project = Project(tmp_path)
    project.write({name: f"#!/bin/bash\nset -e\n{step['run']}" for name, step in STEPS.items()})
    assert not any("${{" in step["run"] for step in STEPS.values())
    assert project.run("shellcheck", *STEPS, *map(str, (CHECKOUT / "hooks").iterdir())) == (0, "", "")
