"""A warning about the input is new or old by what it is, not by its words or by the name of a revision."""

from support.layouts import BIRDS, PENGUIN, changed, module
from support.projects import Project

from ontodiff._model.iris import OWL, RDF

STRAY = "[] owl:onProperty :{} .\n"


def obo(*lines):
    return "\n".join(
        ["format-version: 1.2", "ontology: zoo", "", "[Term]", "id: ZOO:1", *lines, "name: cat\n"]
    )


def test_an_odd_line_that_only_moved_is_no_warning(tmp_path):
    before, after = obo("is_obsolete: maybe"), obo("comment: It purrs.", "is_obsolete: maybe")
    project = changed(tmp_path, {"zoo.obo": before}, {"zoo.obo": after})
    assert project.ontodiff("check", "HEAD^..HEAD").err == ""
    whole = project.ontodiff("check", "HEAD^..HEAD", "--all").out
    assert "Not new: HEAD:zoo.obo:7: expected true or false; the line is kept as text" in whole


def test_only_the_odd_line_that_came_is_named(tmp_path):
    before, after = obo("is_obsolete: maybe"), obo("is_obsolete: maybe", "def: unquoted")
    project = changed(tmp_path, {"zoo.obo": before}, {"zoo.obo": after})
    (warning,) = project.ontodiff("check", "HEAD^..HEAD").err.splitlines()
    assert "HEAD:zoo.obo:7: expected a quoted text" in warning


def test_mending_one_of_many_odd_lines_is_no_warning(tmp_path):
    odd = [*(f"is_obsolete: maybe{number}" for number in range(20)), "def: unquoted", "synonym: unquoted"]
    project = changed(tmp_path, {"zoo.obo": obo(*odd)}, {"zoo.obo": obo(*odd[1:])})
    assert project.ontodiff("check", "HEAD^..HEAD").err == ""


def test_only_the_file_in_which_a_problem_grew_is_named(tmp_path):
    def core(*properties):
        return module("core", BIRDS + "".join(map(STRAY.format, properties)))

    zoo = module("zoo", PENGUIN + STRAY.format("eats"), ["core"])
    project = changed(
        tmp_path, {"zoo.ttl": zoo, "core.ttl": core("a", "b")}, {"core.ttl": core("a", "b", "c")}
    )
    (warning,) = project.ontodiff("diff", "HEAD^:zoo.ttl", "HEAD:zoo.ttl").err.splitlines()
    assert "HEAD:core.ttl:" in warning
    assert "3 triples" in warning


def test_a_file_that_always_needed_the_tolerant_parser_is_not_named_again(tmp_path):
    def owl(name, body, header=""):
        ontology = f'<owl:Ontology rdf:about="urn:{name}">{header}</owl:Ontology>'
        term = f'<owl:Class rdf:about="urn:{name}:A">{body}</owl:Class>'
        return f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:owl="{OWL}">{ontology}{term}</rdf:RDF>'

    imports = '<owl:imports rdf:resource="urn:core"/>'
    before = {"core.owl": owl("core", "stray text"), "zoo.owl": owl("zoo", "", imports)}
    project = changed(tmp_path, before, {"zoo.owl": owl("zoo", "<label>no namespace</label>", imports)})
    (warning,) = project.ontodiff("diff", "HEAD^:zoo.owl", "HEAD:zoo.owl").err.splitlines()
    assert "HEAD:zoo.owl:" in warning
    assert "more tolerant parser" in warning


def test_a_choice_between_two_files_is_not_new_in_another_folder(tmp_path):
    files = {
        "core.ttl": module("core", BIRDS),
        "core.n3": module("core"),
        "zoo.ttl": module("zoo", "", ["core"]),
    }
    versions = {f"{folder}/{name}": text for folder in ("1.0", "1.1") for name, text in files.items()}
    result = Project.create(tmp_path / "zoo", versions).ontodiff(
        "check", "1.0/zoo.ttl", "1.1/zoo.ttl", "--all"
    )
    assert result.err == ""
    assert "Not new: 1.1/zoo.ttl: the import" in result.out.replace("\\", "/")
