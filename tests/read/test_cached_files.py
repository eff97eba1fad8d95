"""What the cache keeps of files: it saves parsing, and nothing that befalls it changes a result."""

import errno
import os
import pickle

import pytest

from ontodiff import _cache, _files
from ontodiff._model.locations import FileId
from ontodiff._read import files
from ontodiff._read.incremental import bases
from ontodiff._read.loader import Loader
from ontodiff._read.syntaxes.obo.reader import Reader

OBO = "ontology: zoo\n\n" + "".join(
    f"[Term]\nid: Z:{n}\nname: z{n}\nis_a: Z:{n // 2}\n\n" for n in range(2, 200)
)
TURTLE = "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n" + "".join(
    f"<urn:z:{n}> rdfs:subClassOf <urn:z:{n // 2}> .\n" for n in range(2, 200)
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("ONTODIFF_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(bases, "SHORTEST", 0)
    return tmp_path / "cache"


def load(text, cache=True):
    return Loader(cache=cache).load_bytes(text.encode(), FileId("zoo"))


def said(ontology):
    return {axiom: ontology.locate(axiom) for axiom in ontology.root.axioms()}


def test_a_version_near_a_seen_one_is_answered_without_parsing_it_whole(monkeypatch):
    load(OBO)
    monkeypatch.delattr(Reader, "read")
    edited = load(OBO.replace("name: z100\n", "! A remark.\nname: hundred\n"))
    term = "http://purl.obolibrary.org/obo/Z_"
    assert (edited.label(term + "100"), edited.label(term + "7")) == ("hundred", "z7")
    assert [edited.locate(axiom).line for axiom in edited.mentioning(term + "199")] == [992]


def test_an_rdf_file_that_was_seen_is_not_parsed_again(monkeypatch):
    expected = said(load(TURTLE))
    monkeypatch.delattr(files, "_graph")
    assert said(load(TURTLE)) == expected


@pytest.mark.parametrize("text", [OBO, TURTLE], ids=["obo", "turtle"])
class TestWhateverBefallsTheCache:
    @pytest.mark.parametrize("damage", [lambda b: b[: len(b) // 2], lambda b: b.replace(b"99", b"98")])
    def test_damage(self, text, folder, damage):
        load(text)
        for entry in folder.iterdir():
            entry.write_bytes(damage(entry.read_bytes()))
        assert said(load(text)) == said(load(text, cache=False))

    def test_an_entry_that_holds_code_under_a_good_checksum(self, text, monkeypatch, tmp_path):
        class MakesAFolder:
            def __reduce__(self):
                return os.mkdir, (str(tmp_path / "code-was-run"),)

        monkeypatch.setattr(_cache.Entry, "load", lambda _: pickle.dumps(MakesAFolder()))
        assert said(load(text)) == said(load(text, cache=False))
        assert not (tmp_path / "code-was-run").exists()

    def test_a_full_disk(self, text, folder, monkeypatch):
        def refuse(*_):
            raise OSError(errno.ENOSPC, "No space left on device")

        monkeypatch.setattr(_files.os, "replace", refuse)
        assert said(load(text)) == said(load(text, cache=False))
        assert not list(folder.iterdir())

    def test_what_a_killed_run_left_half_written(self, text, folder, monkeypatch):
        monkeypatch.setattr(_cache, "MAX_BYTES", 200_000)
        folder.mkdir()
        left = folder / ".ontodiff-0123abcd.tmp"
        left.write_bytes(b"x" * 199_000)
        os.utime(left, (0, 0))
        assert said(load(text)) == said(load(text, cache=False))
        assert not left.exists()
