"""A source may use the terms of another that it does not import."""

import pytest
from support.layouts import changed, module, violations

CORE = """
:Work a owl:Class ; rdfs:label "work" .
:Book a owl:Class ; rdfs:label "book" ; rdfs:subClassOf :Work .
:Folio a owl:Class ; rdfs:label "folio" ; rdfs:subClassOf :Book .
:Person a owl:Class ; rdfs:label "person" .
"""
LOST = "error lost-entailment maps.ttl Atlas"


def maps(*parents, declared=False, more=""):
    declarations = "".join(f"{parent} a owl:Class . " for parent in parents if declared)
    atlas = f':Atlas a owl:Class ; rdfs:label "atlas" ; rdfs:subClassOf {", ".join(parents)} .'
    return {"maps.ttl": module("maps", declarations + atlas + more)}


def with_core(files, more=""):
    return files | {"core.ttl": module("core", CORE + more)}


@pytest.mark.parametrize("declared", [False, True])
def test_a_narrower_parent_from_another_source_loses_nothing(tmp_path, declared):
    before, after = (maps(parent, declared=declared) for parent in (":Work", ":Folio"))
    project = changed(tmp_path, with_core(before), after)
    assert violations(project) == []
    assert "it is now a kind of folio" in project.ontodiff("check", "HEAD^..HEAD").out
    assert not [row for row in project.rows("HEAD^", "HEAD") if " class " in row]
    assert "bump: major" not in project.ontodiff("notes", "HEAD^..HEAD").out


def test_a_parent_that_another_source_implies_may_be_taken_out(tmp_path):
    project = changed(tmp_path, with_core(maps(":Work", ":Folio")), maps(":Folio"))
    assert violations(project) == []


@pytest.mark.parametrize("declared", [False, True])
def test_an_unrelated_parent_is_a_loss_and_no_removal(tmp_path, declared):
    before, after = (maps(parent, declared=declared) for parent in (":Work", ":Person"))
    assert violations(changed(tmp_path, with_core(before), after)) == [LOST]


def test_the_narrower_parent_may_come_in_a_new_file(tmp_path):
    chart = module("charts", ':Chart a owl:Class ; rdfs:label "chart" ; rdfs:subClassOf :Work .')
    project = changed(tmp_path, with_core(maps(":Work")), maps(":Chart") | {"charts.ttl": chart})
    assert violations(project) == []
    assert [row for row in project.rows("HEAD^", "HEAD") if row.startswith("added class")] == [
        "added class <Chart>"
    ]


def test_an_importer_of_the_file_alone_loses_nothing_either(tmp_path):
    shop = {"shop.ttl": module("shop", ":RoadAtlas a owl:Class ; rdfs:subClassOf :Atlas .", ["maps"])}
    other = " :Globe a owl:Class ; rdfs:subClassOf :Work ."
    project = changed(tmp_path, with_core(maps(":Work", more=other)) | shop, maps(":Book", more=other))
    assert violations(project) == []


def test_what_another_source_says_of_the_file_s_own_terms_does_not_count(tmp_path):
    before = with_core(maps(":Work"), ":Atlas a owl:Class ; rdfs:subClassOf :Work .")
    assert violations(changed(tmp_path, before, maps(":Person"))) == [LOST]


def test_a_term_is_removed_although_a_borrowed_one_stands_under_it(tmp_path):
    thing = ' :Artefact a owl:Class ; rdfs:label "artefact" .'
    before = with_core(maps(":Work", more=thing), ":Work rdfs:subClassOf :Artefact .")
    project = changed(tmp_path, before, maps(":Book"))
    assert violations(project) == ["error removed-term maps.ttl Artefact"]


@pytest.mark.parametrize("path", ["examples/core.ttl", "core.ttl"])
def test_neither_an_example_nor_an_importer_lends(tmp_path, path):
    other = " :Globe a owl:Class ; rdfs:subClassOf :Work ."
    lender = {path: module("core", CORE, ["maps"] if path == "core.ttl" else [])}
    project = changed(tmp_path, maps(":Work", more=other) | lender, maps(":Book", more=other))
    assert violations(project) == [LOST]


@pytest.mark.parametrize(("now", "warned"), [(":Work", False), (":Person", True)])
def test_shapes_are_ordered_by_the_hierarchy_of_a_source_that_they_do_not_import(tmp_path, now, warned):
    def shapes(wanted):
        shape = f":Shelf sh:targetClass :Person ; sh:property [ sh:path :holds ; sh:class {wanted} ] ."
        return {"shapes.ttl": module("shapes", "@prefix sh: <http://www.w3.org/ns/shacl#> ." + shape)}

    project = changed(tmp_path, with_core(shapes(":Folio")), shapes(now))
    assert violations(project) == ["warning new-constraint shapes.ttl Shelf"] * warned


@pytest.mark.parametrize(("now", "warned"), [("birds", False), ("plants", True)])
def test_a_concept_may_move_under_a_narrower_one_of_another_file(tmp_path, now, warned):
    def concept(name, broader=None):
        link = f" ; skos:broader :{broader}" if broader else ""
        return f':{name} a skos:Concept ; skos:prefLabel "{name}"{link} .'

    top = module("top", concept("animals") + concept("birds", "animals") + concept("plants"))
    before = {"top.ttl": top, "sea.ttl": module("sea", concept("terns", "animals"))}
    project = changed(tmp_path, before, {"sea.ttl": module("sea", concept("terns", now))})
    assert violations(project) == ["warning lost-broader sea.ttl terns"] * warned


def under_core(files, body=CORE):
    return files | {"core.ttl": module("core", body, ["maps"])}


@pytest.mark.parametrize("declared", [False, True])
def test_a_module_may_trade_its_importer_s_term_for_a_narrower_one(tmp_path, declared):
    before, after = (maps(parent, declared=declared) for parent in (":Work", ":Folio"))
    project = changed(tmp_path, under_core(before), after)
    assert violations(project) == []
    assert not [row for row in project.rows("HEAD^", "HEAD") if " class " in row]
    assert "bump: major" not in project.ontodiff("notes", "HEAD^..HEAD").out


@pytest.mark.parametrize("declared", [False, True])
@pytest.mark.parametrize("parent", [":Person", "owl:Thing"])
def test_a_module_that_gives_up_its_importer_s_term_has_a_loss_there(tmp_path, declared, parent):
    project = changed(tmp_path, under_core(maps(":Work", declared=declared)), maps(parent))
    assert violations(project) == ["error lost-entailment core.ttl Atlas"]


@pytest.mark.parametrize("imports", [[], ["maps"]])
@pytest.mark.parametrize("home", ["core", "works"])
@pytest.mark.parametrize("deprecated", [False, True])
def test_the_source_that_defined_a_term_answers_for_its_removal(tmp_path, imports, home, deprecated):
    scroll = ':Scroll a owl:Class ; rdfs:label "scroll"' + " ; owl:deprecated true" * deprecated + " ."
    before = maps(":Work", ":Scroll") | {f"{home}.ttl": module(home, CORE + scroll, imports)}
    project = changed(tmp_path, before, maps(":Work") | {f"{home}.ttl": module(home, CORE, imports)})
    assert violations(project) == [f"error removed-term {home}.ttl Scroll"] * (not deprecated)


def test_a_rename_is_no_removal_in_a_file_that_only_used_the_term(tmp_path):
    after = maps(":Tome") | {"core.ttl": module("core", CORE.replace(":Folio", ":Tome"))}
    project = changed(tmp_path, with_core(maps(":Folio")), after)
    assert violations(project) == ["error renamed-term core.ttl Folio"]


def test_an_importer_that_holds_all_the_labels_keeps_no_term_alive(tmp_path):
    before = {"maps.ttl": module("maps", ":Work a owl:Class . :Atlas a owl:Class ; rdfs:subClassOf :Work .")}
    project = changed(tmp_path, under_core(before), {"maps.ttl": module("maps", ":Atlas a owl:Class .")})
    assert "error removed-term maps.ttl Work" in violations(project)


def test_an_importer_keeps_no_term_alive_that_the_file_declared_and_did_not_use(tmp_path):
    project = changed(tmp_path, under_core(maps(":Work", more=" :Person a owl:Class .")), maps(":Work"))
    assert violations(project) == ["error removed-term maps.ttl Person"]
