"""What each hook compares in a clone with a remote: merges, amends, rebases and forced pushes."""

import pytest
from support.projects import WITH_A_NEW_CLASS, WITHOUT_DISJOINTNESS, ZOO, turtle

LOSS = "Animal is no longer disjoint from Plant"
BROKEN = {"zoo.ttl": turtle(WITHOUT_DISJOINTNESS)}
WITH_A_TYPO = {"zoo.ttl": turtle(ZOO + ":Ottr a owl:Class ; rdfs:subClassOf :Bird .")}
MENDED = ":Otter a owl:Class ; rdfs:subClassOf :Animal ."
NOTHING = "0" * 40


@pytest.fixture
def clone(zoo):
    zoo.add_remote()
    return zoo


def push(project, target):
    """What the hook would say to pushing HEAD to that branch."""
    replaced = project.run("git", "rev-parse", "-q", "--verify", f"origin/{target}").out.strip() or NOTHING
    line = f"HEAD {project.git('rev-parse', 'HEAD').strip()} refs/heads/{target} {replaced}\n"
    return project.ontodiff("check", "--pre-push", stdin=line)


def diverge(project, on_main, on_topic):
    """Both are pushed, past any hook, and the topic is checked out."""
    project.git("branch", "topic")
    project.commit(on_main)
    project.git("checkout", "-q", "topic")
    project.commit(on_topic)
    project.git("push", "-q", "--no-verify", "origin", "main", "topic")


def shelf(body):
    return {"shelf.ttl": turtle(body, "urn:shelf")}


def test_merging_main_through_the_real_hooks_is_not_blamed_for_main(clone):
    diverge(clone, BROKEN, {"README": "Hello"})
    clone.ontodiff("install", "--hooks")
    assert "This merge is compared with" in clone.run("git", "merge", "--no-edit", "origin/main").text
    assert clone.git("rev-parse", "HEAD^2") == clone.git("rev-parse", "main")
    clone.git("push", "-q", "origin", "topic")


def test_a_local_main_is_upstream_too(zoo):
    zoo.git("branch", "topic")
    zoo.commit(BROKEN)
    zoo.git("checkout", "-q", "topic")
    zoo.git("merge", "-q", "--no-ff", "--no-commit", "main")
    assert zoo.breaches("--staged") == set()


@pytest.mark.parametrize("way", ["merge", "rebase"])
def test_neither_side_of_an_update_is_blamed_again_but_a_new_loss_is(way, clone):
    clone.commit(shelf(":Book rdfs:subClassOf :Item . :Item a owl:Class . :Book a owl:Class ."))
    diverge(clone, BROKEN, shelf(":Item a owl:Class . :Book a owl:Class ."))
    clone.git(way, "-q", "origin/main")
    result = push(clone, "topic")
    assert (result.status, "Not counted: 1 error already in" in result.out) == (0, True)
    clone.commit({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS.replace("; rdfs:subClassOf :Bird", ""))})
    result = push(clone, "topic")
    assert (result.status, "Failed: 1 error" in result.out, "Penguin" in result.out) == (1, True, True)


def test_a_merge_answers_for_what_it_drops_and_for_what_the_sides_break_together(clone):
    diverge(
        clone,
        {"zoo.ttl": turtle(":Keeper rdfs:subClassOf :Animal ." + ZOO)},
        {"zoo.ttl": turtle(ZOO + ":Keeper rdfs:subClassOf :Plant .")},
    )
    clone.git("merge", "-q", "--no-commit", "origin/main")
    assert "Keeper is now unsatisfiable" in clone.ontodiff("check", "--staged").out
    clone.git("checkout", "HEAD", "zoo.ttl")
    clone.commit()
    result = push(clone, "topic")
    assert (result.status, "no longer a kind of Animal" in result.out) == (1, True)


def test_the_default_branch_answers_for_a_branch_that_it_takes_in(clone):
    diverge(clone, {"README": "Hello"}, BROKEN)
    clone.git("checkout", "-q", "main")
    clone.git("merge", "-q", "--no-commit", "origin/topic")
    assert LOSS in clone.ontodiff("check", "--staged").out
    clone.commit()
    assert push(clone, "main").status == 1


def test_a_fork_may_catch_up_with_its_upstream(clone):
    clone.commit(BROKEN)
    clone.add_remote("upstream")
    assert push(clone, "main") == (0, "", "")


@pytest.mark.parametrize("default", ["main", "trunk"])
def test_a_forced_push_may_take_nothing_off_the_default_branch(default, clone, monkeypatch):
    replaced = clone.commit({"zoo.ttl": turtle(WITH_A_NEW_CLASS)})
    clone.git("push", "-q", "origin", f"HEAD:{default}", "HEAD:topic")
    clone.git("remote", "set-head", "origin", default)
    clone.git("reset", "-q", "--hard", "HEAD~")
    result = push(clone, default)
    assert (result.status, "Heron" in result.out) == (1, True)
    assert push(clone, "topic").status == 0

    for name, value in {
        "FROM_REF": replaced,
        "TO_REF": "HEAD",
        "REMOTE_BRANCH": f"refs/heads/{default}",
    }.items():
        monkeypatch.setenv(f"PRE_COMMIT_{name}", value)
    assert clone.ontodiff("check", "--staged").status == 1


def test_a_push_over_unknown_commits_and_a_line_that_is_no_ref_are_errors(clone):
    head = clone.git("rev-parse", "HEAD").strip()
    result = clone.ontodiff("check", "--pre-push", stdin=f"HEAD {head} refs/heads/main {'1' * 40}\n")
    assert (result.status, "git fetch" in result.err) == (2, True)
    assert "<stdin>:1:" in clone.ontodiff("check", "--pre-push", stdin="main\n").err
    assert clone.ontodiff("check", "--pre-push", stdin=f"(delete) {NOTHING} refs/heads/a {head}\n") == (
        0,
        "",
        "",
    )


def test_a_term_that_was_never_pushed_may_be_reworked(clone):
    clone.commit(WITH_A_TYPO)
    clone.stage({"zoo.ttl": turtle(ZOO + MENDED)})
    result = clone.ontodiff("check", "--staged")
    assert (result.status, "only unpushed commits had" in result.out) == (0, True)
    clone.stage({"zoo.ttl": turtle(WITHOUT_DISJOINTNESS + MENDED)})
    assert clone.breaches("--staged") == {"error lost-disjointness"}


@pytest.mark.parametrize("known", ["no remote", "pushed", "tagged"])
def test_a_term_that_others_may_have_stays_protected(known, zoo):
    if known != "no remote":
        zoo.add_remote()
    zoo.commit(WITH_A_TYPO)
    zoo.git(
        *{"no remote": ["status"], "pushed": ["push", "origin", "HEAD:draft"], "tagged": ["tag", "a"]}[known]
    )
    zoo.stage({"zoo.ttl": turtle(ZOO)})
    assert zoo.ontodiff("check", "--staged").status == 1


def test_an_unpushed_term_in_between_does_not_hide_a_loss(clone):
    indirect = ZOO.replace("subClassOf :Bird", "subClassOf :Diver") + ":Diver a owl:Class ."
    clone.commit({"zoo.ttl": turtle(indirect + " :Diver rdfs:subClassOf :Bird .")})
    clone.stage({"zoo.ttl": turtle(indirect)})
    assert clone.ontodiff("check", "--staged").status == 1
