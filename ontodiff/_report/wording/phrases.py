"""A finding as one sentence in plain words."""

from __future__ import annotations

from typing import cast

from ontodiff._compare.findings import AXIOM_KINDS, CHARACTERISTICS, TERM_KINDS, Change, Finding, Kind
from ontodiff._compare.vocabulary import is_shape
from ontodiff._model import iris
from ontodiff._model.annotation_roles import EXPECTATIONS
from ontodiff._model.axioms import (
    AnnotationAssertion,
    AnnotationValue,
    DataPropertyAssertion,
    EquivalentClasses,
    ObjectPropertyAssertion,
    SameIndividual,
)
from ontodiff._model.concepts import AtLeast, Concept, Not, Some
from ontodiff._model.confusables import appearance
from ontodiff._model.expressions import Literal
from ontodiff._model.shapes import SHAPE_TYPES
from ontodiff._model.skos import CONCEPT
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.shape_phrases import shape_change
from ontodiff._report.wording.spans import Phrase, Styled, Term, listed, plain
from ontodiff._report.wording.word_diff import marked, shown_text
from ontodiff._words import counted

_TENSES: dict[Change, str] = {"lost": "no longer ", "gained": "now ", "kept": "still "}
_PROPERTY_LINKS: dict[Kind, str] = {
    "subproperty": "a subproperty of",
    "inverse": "the inverse of",
    "disjoint-property": "disjoint with",
}
_ANNOTATION_NOUNS: dict[Kind, str] = {
    **{kind: kind for kind in ("label", "definition", "synonym", "mapping", "replacement", "import")},
    "deprecation": "deprecation mark",
    "ontology-iri": "ontology IRI",
    "version-iri": "version IRI",
}
_AXIOM_NOUNS: dict[Kind, str] = {"redundant-axiom": "redundant axiom", "triple": "triple"}
_SCOPES = {
    **{f"{iris.OBO_IN_OWL}has{s}Synonym": s.lower() + " " for s in ("Exact", "Narrow", "Broad", "Related")},
    **{f"{iris.SKOS}{s}Match": s + " " for s in ("exact", "close", "narrow", "broad", "related")},
}


def sentence(finding: Finding, names: Names) -> str:
    """A finding as one line of plain text.

    >>> sentence(Finding("lost", "domain", AtLeast(1, "urn:eats"), "urn:Animal"), Names([]))
    '<urn:eats> no longer has the domain <urn:Animal>'
    """
    return plain(phrase(finding, names))


def phrase(finding: Finding, names: Names) -> Phrase:
    if finding.change in _TENSES:
        return entailment(finding, names, _TENSES[finding.change])
    if finding.change == "renamed":
        return _rename(finding, names)
    if finding.move:
        return [*term_with_kind(finding, names), " moved to ", finding.move.destination]
    if words := _outside_owl(finding, names):
        return words
    if finding.kind in TERM_KINDS.values():
        return [*term_with_kind(finding, names), f" was {finding.change}"]
    if finding.axiom is not None and finding.kind != "axiom-annotation":
        noun = _AXIOM_NOUNS.get(finding.kind, "axiom")
        return [f"{noun} {finding.change}: ", *manchester(finding.axiom, names, whole=False)]
    return [*annotated(finding, names), ": ", *annotation_change(finding, names)]


def _outside_owl(finding: Finding, names: Names) -> Phrase | None:
    if finding.shape is not None:
        return shape_change(finding, names, whole=False)
    term, now = str(finding.left), "no longer" if finding.change == "removed" else "now"
    match finding.kind, finding.before, finding.after:
        case (("broader" | "inherited-broader"), _, _):
            return [names.term(term), f" is {now} under ", names.term(str(finding.right))]
        case "restated-link", before, after if finding.property and (content := after or before):
            link = f": {names.short_id(finding.property)} "
            return [names.term(term), link, *value(content, names), f" {finding.change}"]
        case "reinstated", _, _:
            return [names.term(term), " is no longer deprecated"]
        case "term-kind", Literal(before), Literal(after):
            was, became = (kinds.replace(" ", " and ").replace("-", " ") for kinds in (before, after))
            return [names.term(term), f" changed kind from {was} to {became}"]
        case kind, before, after if kind in EXPECTATIONS and (content := after or before):
            included = [names.term(content)] if isinstance(content, str) else value(content, names)
            return [names.term(term), f": {kind.partition('-')[0]} {now} includes ", *included]
    return None


def term_with_kind(term: Finding, names: Names) -> Phrase:
    name = names.term(str(term.left))
    kind = "concept" if CONCEPT in term.parents else "shape" if is_shape(term) else term.kind
    return [name] if term.kind == "class" else [name, " ", Styled("faint", f"[{kind.replace('-', ' ')}]")]


def entailment(finding: Finding, names: Names, now: str = "") -> Phrase:
    """What a row says; `now` is the word that puts it in time, such as "no longer "."""
    kind, left, right = finding.kind, cast(Concept, finding.left), finding.right
    if kind == "inconsistent":
        return [f"the ontology is {now}inconsistent"]
    if kind == "chain":
        return [f"this property chain {now}holds: ", *manchester(finding.axiom, names)]
    if kind in AXIOM_KINDS:
        return _axiom(finding, names, now)
    if kind in CHARACTERISTICS:
        return [names.quoted(str(left)), f" is {now}{kind}"]
    if kind in _PROPERTY_LINKS:
        link = f" is {now}{_PROPERTY_LINKS[kind]} "
        return [*_property(left, names), link, *_property(right, names)]
    if kind == "type":
        return [*_subject(left, names), f" is {now}an instance of ", *_subject(cast(Concept, right), names)]
    if isinstance(right, Some):
        relation: Phrase = [f" {now}has the relation ", names.quoted(right.property), " to some "]
        return [*_subject(left, names), *relation, names.term(right.filler)]
    if right == iris.NOTHING:
        return _emptiness(left, names, now)
    if isinstance(right, Not):
        if kind == "disjoint":
            return [*pair(finding, names), f" are {now}disjoint"]
        return _maximum(left, right.concept, names, now)
    if isinstance(right, AtLeast):
        return _minimum(left, right, names, now)
    if isinstance(left, AtLeast) and left.minimum == 1:
        end = "range" if left.inverse else "domain"
        return [names.quoted(left.property), f" {now}has the {end} ", *_named(right, names)]
    return [*_subject(left, names), f" is {now}a kind of ", names.term(str(right))]


def axiom_noun(finding: Finding) -> str:
    if finding.kind == "chain":
        return "property chain"
    return "definition" if isinstance(finding.axiom, EquivalentClasses) else finding.kind


def _axiom(finding: Finding, names: Names, now: str) -> Phrase:
    match finding.axiom:
        case ObjectPropertyAssertion(str(name), str(source), str(target)):
            verb: Phrase = [f" {now}has the relation ", names.quoted(name), " to "]
            return [names.term(source), *verb, names.term(target)]
        case DataPropertyAssertion(name, str(source), target):
            verb = [f" {now}has the value ", *value(target, names, width=50), " for "]
            return [names.term(source), *verb, names.quoted(name)]
        case SameIndividual((str(first), str(second))):
            return [names.term(first), f" is {now}the same individual as ", names.term(second)]
    return [f"this {axiom_noun(finding)} {now}holds: ", *manchester(finding.axiom, names, whole=False)]


def pair(finding: Finding, names: Names) -> Phrase:
    """The two sides of a disjointness."""
    if not isinstance(finding.right, Not):
        return phrase(finding, names)
    sides = (cast(Concept, finding.left), finding.right.concept)
    first, second = sorted(sides, key=lambda side: isinstance(side, AtLeast))
    return [*_members(first, names), " and ", *_members(second, names)]


def _named(node: object, names: Names) -> Phrase:
    return [names.term(node)] if isinstance(node, str) else manchester(node, names)


def _property(side: object, names: Names) -> Phrase:
    return [names.quoted(side)] if isinstance(side, str) else manchester(side, names)


def _members(concept: Concept, names: Names) -> Phrase:
    if isinstance(concept, str) or concept.minimum > 1:
        return _subject(concept, names)
    return ["the values of " if concept.inverse else "the subjects of ", names.quoted(concept.property)]


def _subject(concept: Concept, names: Names) -> Phrase:
    if isinstance(concept, str):
        return ["everything" if concept == iris.THING else names.term(concept)]
    minimum, name, inverse = concept.minimum, names.quoted(concept.property), concept.inverse
    if minimum == 1:
        return ["a value of " if inverse else "a subject of ", name]
    if inverse:
        return ["a value of ", name, f" for {minimum:,} or more subjects"]
    return [f"anything with {minimum:,} or more values for ", name]


def _minimum(left: Concept, right: AtLeast, names: Names, now: str) -> Phrase:
    subject, name = _subject(left, names), names.quoted(right.property)
    if not right.inverse:
        return [*subject, f" {now}needs at least {counted(right.minimum, 'value')} for ", name]
    several = [f" for at least {right.minimum:,} subjects"] if right.minimum > 1 else []
    return [*subject, f" {now}needs to be a value of ", name, *several]


def _maximum(left: Concept, right: Concept, names: Names, now: str) -> Phrase:
    if isinstance(right, str) or right.minimum == 1:
        left, right = right, left
    limit = cast(AtLeast, right)
    start = [*_subject(left, names), f" is {now}limited to "]
    name = names.quoted(limit.property)
    if limit.inverse:
        return [*start, "being a value of ", name, f" for {counted(limit.minimum - 1, 'subject')}"]
    return [*start, f"{counted(limit.minimum - 1, 'value')} for ", name]


def _emptiness(concept: Concept, names: Names, now: str) -> Phrase:
    if isinstance(concept, str):
        gloss = " (it can have no members)" if now == _TENSES["gained"] else ""
        return [names.term(concept), f" is {now}unsatisfiable{gloss}"]
    name, most = names.quoted(concept.property), concept.minimum - 1
    if not most:
        gloss = " (it can never be used)" if now == _TENSES["gained"] else ""
        return ["the property ", name, f" is {now}unsatisfiable{gloss}"]
    noun, other = ("subject", "value") if concept.inverse else ("value", "subject")
    limit = f"{counted(most, noun)} for each {other}"
    if most > 1:
        return [name, f" is {now}limited to {limit}"]
    return [name, f" is {now}{'inverse ' if concept.inverse else ''}functional (at most {limit})"]


def _rename(finding: Finding, names: Names) -> Phrase:
    old, new = str(finding.left), str(finding.right)
    if finding.kind == "namespace":
        return ["the namespace ", Styled("code", old), " moved to ", Styled("code", new)]
    old_id, new_id = names.short_id(old), names.short_id(new)
    if old_id == new_id:
        old_id, new_id = f"<{old}>", f"<{new}>"
    label = names.label(new)
    if label is None:
        return [Styled("code", old_id), " was renamed to ", Term(new, new_id)]
    return [Term(new, label), ": renamed from ", Styled("code", old_id), " to ", Styled("code", new_id)]


def placement(term: Finding, names: Names) -> Phrase:
    """Where an added or removed term stands in the hierarchy."""
    if term.parents == (iris.NOTHING,):
        return [", ", Styled("warning", "unsatisfiable")]
    words: Phrase = []
    if parents := [parent for parent in term.parents if parent not in (iris.THING, CONCEPT, *SHAPE_TYPES)]:
        is_instance = term.kind == "individual" and CONCEPT not in term.parents
        words += [", an instance of " if is_instance else ", under "]
        words += listed(names.terms(parents))
    if term.children:
        words += [", above ", *listed(names.terms(term.children), limit=3)]
    return words


def annotated(finding: Finding, names: Names) -> Phrase:
    """What an annotation is attached to."""
    axiom = finding.axiom
    if isinstance(axiom, AnnotationAssertion):
        name = names.quoted(axiom.property)._replace(short_id="")
        return [*_named(axiom.subject, names), ", ", name, " ", *value(axiom.value, names, width=50)]
    if axiom is not None:
        return manchester(axiom, names, whole=False)
    return ["the ontology"] if finding.left is None else _named(finding.left, names)


def annotation_name(finding: Finding, names: Names) -> Phrase:
    if finding.kind in _ANNOTATION_NOUNS or finding.property is None:
        return [_SCOPES.get(finding.property or "", "") + _ANNOTATION_NOUNS.get(finding.kind, finding.kind)]
    return [names.quoted(finding.property)._replace(short_id="")]


def annotation_change(finding: Finding, names: Names, width: int | None = None) -> Phrase:
    values = [value(side, names, width) for side in (finding.before, finding.after) if side is not None]
    if are_confusable(finding.before, finding.after):
        values = list(
            disambiguated(cast(Literal, finding.before), cast(Literal, finding.after), names, not width)
        )
    start = [*annotation_name(finding, names), f" {finding.change}"]
    if len(values) == 2:
        return [*start, " from ", *values[0], " to ", *values[1]]
    return [*start, " ", *values[0]] if values else start


def are_confusable(before: AnnotationValue | None, after: AnnotationValue | None) -> bool:
    texts = [side.text for side in (before, after) if isinstance(side, Literal)]
    return len(texts) == 2 and appearance(texts[0]) == appearance(texts[1])


def disambiguated(before: Literal, after: Literal, names: Names, whole: bool) -> tuple[Phrase, Phrase]:
    """Two values that look the same, each with what the other lacks."""
    was, now = (
        ['"', *text, '"', *manchester(side._replace(text=""), names)[1:]]
        for side, text in zip((before, after), marked(before.text, after.text, whole), strict=True)
    )
    return was, now


def value(content: AnnotationValue, names: Names, width: int | None = None) -> Phrase:
    """An annotation's value, cut to about `width` characters."""
    if isinstance(content, str):
        if names.label(content):
            return [names.term(content)]
        short_id = names.short_id(content)
        return [Styled("code", content if short_id == f"<{content}>" else short_id)]
    if not isinstance(content, Literal) or content.datatype == iris.BOOLEAN:
        return manchester(content, names)
    return [f'"{shown_text(one_line(content.text), width)}"', *language_mark(content, names)]


def one_line(text: str) -> str:
    return " ".join(text.split())


def language_mark(content: Literal, names: Names) -> Phrase:
    if content.language in ("", names.language.lower()):
        return []
    return [" ", Styled("faint", f"({content.language})")]
