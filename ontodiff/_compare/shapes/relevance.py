"""Whether an edit may bear on a shape, decided from the indexes so that neither version is read whole."""

from __future__ import annotations

from ontodiff._compare.syntactic.statements import EditedStatements
from ontodiff._model.axioms import Axiom, Declaration, SubClassOf
from ontodiff._model.iris import OWL
from ontodiff._model.lookups import By
from ontodiff._model.ontology import Ontology
from ontodiff._model.reachability import reachable
from ontodiff._model.shapes import DASH, METACLASSES, SH, SHAPE_TYPES
from ontodiff._read.normalise.descriptions import FIRST, REST, TYPE, as_triple

_PROPERTY_KINDS = ("AnnotationProperty", "ObjectProperty", "DataProperty")


def may_change_shapes(edited: EditedStatements) -> bool:
    """Whether an edited statement may be of a kind that the reader of shapes looks at. No is certain."""
    old, new = edited.old, edited.new
    words = _words_of_shacl(old) | _words_of_shacl(new)
    if not words:
        return False
    if _headers(old) != _headers(new):
        return True
    # Any predicate may be a parameter of a component or of a target type.
    if SH + "parameter" in words or SH + "target" in words:
        return bool(edited.removed or edited.added)
    sides = ((old, edited.removed), (new, edited.added))
    return any(_may_be_read(axiom, version) for version, axioms in sides for axiom in axioms)


def _words_of_shacl(version: Ontology) -> set[str]:
    words = {name for kind in _PROPERTY_KINDS for name in version.terms[kind] if name.startswith(SH)}
    return words.union(kind for kind in SHAPE_TYPES if kind in version.terms["Class"])


def _headers(version: Ontology) -> set[object]:
    """The imports and SHACL annotations of the headers, on which a query's prefixes may depend.

    They are not among the edited statements.
    """
    return {
        (document.iri, said)
        for document in version.documents
        for said in (*document.imports, *(a for a in document.annotations if a.property.startswith(SH)))
    }


def _may_be_read(axiom: Axiom, version: Ontology) -> bool:
    match axiom, as_triple(axiom):
        case Declaration("Class", name), _:
            return any(each.property.startswith((SH, DASH)) for each in version.find(By.SUBJECT, name))
        case SubClassOf(_, str(parent)), _:
            return _is_metaclass(parent, version)
        case _, (str(), predicate, str(kind)) if predicate == TYPE:
            return kind == OWL + "Ontology" or _is_metaclass(kind, version)
        case _, (str(), str(predicate), _):
            return predicate.startswith((SH, DASH)) or predicate in (FIRST, REST, OWL + "imports")
        case _, triple:
            return triple is not None


def _is_metaclass(name: str, version: Ontology) -> bool:
    """Whether its instances are classes, shapes or other things of SHACL."""

    def parents(below: str) -> list[str]:
        links = (axiom for axiom in version.find(By.MENTION, below) if isinstance(axiom, SubClassOf))
        return [link.sup for link in links if link.sub == below and isinstance(link.sup, str)]

    return any(each in METACLASSES or each.startswith(SH) for each in reachable([name], parents))
