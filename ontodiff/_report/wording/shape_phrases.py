"""A change to a SHACL shape as a person would say it: "Rake: length is now required"."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ontodiff._compare.findings import Finding
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import split_iri
from ontodiff._model.shapes import (
    QUERY_FORMS,
    SH,
    TARGETS,
    VALIDATORS,
    VIOLATION,
    Arguments,
    Constraint,
    Description,
    Members,
    NamedPath,
    Qualified,
    Query,
    Shape,
    Value,
)
from ontodiff._report.wording.manchester import manchester
from ontodiff._report.wording.names import Names
from ontodiff._report.wording.spans import Phrase, Styled, joined
from ontodiff._report.wording.word_diff import shown_text

# What a node must do; the parameter's value stands in place of the braces.
_DEMANDS = {
    "class": "be an instance of {}",
    "datatype": "have the datatype {}",
    "minCount": "have at least {} values",
    "maxCount": "have at most {} values",
    "minLength": "have at least {} characters",
    "maxLength": "have at most {} characters",
    "minInclusive": "be at least {}",
    "maxInclusive": "be at most {}",
    "minExclusive": "be above {}",
    "maxExclusive": "be below {}",
    "in": "be one of {}",
    "languageIn": "be in one of the languages {}",
    "hasValue": "have the value {}",
    "equals": "have the same values as {}",
    "disjoint": "share no value with {}",
    "lessThan": "be less than {}",
    "lessThanOrEquals": "be no more than {}",
    "closed": "have no properties but {}",
    "uniqueLang": "have at most one value in each language",
    "sparql": "pass a SPARQL constraint",
}
_NODE_KINDS = {"IRI": "an IRI", "BlankNode": "a blank node", "Literal": "a literal"}
_CONNECTIVES = {"and": " and ", "or": " or ", "xone": " or else "}
_TARGETS = dict(zip(TARGETS, ("instances of ", "", "the subjects of ", "the values of ", ""), strict=True))
_DEFINITIONS = {
    **dict.fromkeys(QUERY_FORMS, "query"),
    **dict(zip(VALIDATORS, ("validator", "node validator", "property validator"), strict=True)),
}
_PATH_MARKS = {SH + "zeroOrMorePath": "*", SH + "oneOrMorePath": "+", SH + "zeroOrOnePath": "?"}
_SETS = {"in": "", "languageIn": "the language ", "closed": "the property "}
_MOST_MEMBERS = 8
_NOTE_WIDTH = 80


def shape_change(finding: Finding, names: Names, whole: bool = True) -> Phrase:
    """A change to a shape in words. Unless it is wanted `whole`, long lists and texts are cut."""
    assert finding.shape is not None
    writer = _Writer(names, whole)
    path, pairs = finding.shape
    owner: Phrase = [names.term(finding.left)] if isinstance(finding.left, str) else ["a shape with no name"]
    if not pairs:
        return [*owner, ": the shape is written in another way"]
    clauses = joined((writer.clause(*pair) for pair in pairs), "; ")
    return [*owner, ": ", *(["it"] if path is None else writer.path(path)), " ", *clauses]


class _Writer:
    """Words the parts of shapes."""

    def __init__(self, names: Names, whole: bool) -> None:
        self._names = names
        self._whole = whole

    def clause(self, was: Constraint | None, now: Constraint | None) -> Phrase:
        either = now or was
        assert either is not None
        name, tense = either.parameter, "now" if now else "no longer"
        if name in TARGETS:
            only = " in some validators only" if either.is_disputed else ""
            if was and now and was.is_disputed:
                only = " in all validators (was: in some only)"
            return [f"{tense} applies to {_TARGETS[name]}", *self._value(either.value), only]
        if name == "deactivated":
            return [f"is {tense} deactivated"]
        if either.is_note:
            return self._note(was, now, either)
        if name == "parameter" and isinstance(either.value, Description):
            earlier = [" (was: ", *self._parameter(was.value), ")"] if was and now else []
            return [f"{tense} takes ", *self._parameter(either.value), *earlier]
        if name == "returnType":
            earlier = [" (was: ", *self._value(was.value), ")"] if was and now else []
            return [f"{tense} returns ", *self._value(either.value), *earlier]
        if name in _DEFINITIONS:
            sort = _DEFINITIONS[name]
            if was and now:
                return [f"has an edited {sort}", *_rebound(was.value, now.value, self._names)]
            return [f"{tense} has a {sort}"]
        if was is None or now is None:
            if name == "minCount" and _is_number(either.value, "1"):
                return [f"is {tense} required", *_severity(either)]
            if name == "maxCount" and _is_number(either.value, "0"):
                return [f"is {tense} forbidden", *_severity(either)]
            return ["must now " if now else "no longer has to ", *self._demand(either), *_severity(either)]
        if was == now:
            return ["must ", *self._demand(now), ", and a shape named there has changed"]
        if replace(was, severity=now.severity) == now:
            return ["must ", *self._demand(now), f", now as {_grade(now)} and not as {_grade(was)}"]
        graver = [] if was.severity == now.severity else [f", now as {_grade(now)} and not as {_grade(was)}"]
        return [*self._replacement(was, now), *(graver or _severity(now))]

    def _replacement(self, was: Constraint, now: Constraint) -> Phrase:
        if now.parameter in _SETS and isinstance(was.value, Members) and isinstance(now.value, Members):
            sides = (("no longer allows ", was.value, now.value), ("now allows ", now.value, was.value))
            parts = [
                [words + _SETS[now.parameter], *self._series(members)]
                for words, ours, theirs in sides
                if (members := [member for member in ours.members if member not in theirs.members])
            ]
            return joined(parts, " and ")
        before, after = self._demand(was), self._demand(now)
        if before == after:
            rebound = _rebound(was.value, now.value, self._names)
            if isinstance(now.value, Arguments):
                return ["must ", *after, ", whose validator was edited", *rebound]
            edited = "SPARQL constraint" if now.parameter == "sparql" else "constraint"
            return [f"has an edited {edited}", *rebound]
        is_plain = was.parameter == now.parameter and (
            now.parameter in _DEMANDS or isinstance(was.value, Arguments)
        )
        return ["must now ", *after, " (was: ", *(self._value(was.value) if is_plain else before), ")"]

    def _note(self, was: Constraint | None, now: Constraint | None, either: Constraint) -> Phrase:
        name = self._names.quoted(either.parameter) if ":" in either.parameter else either.parameter
        verb: Phrase = ["declares the prefix "] if name == "declare" else ["has the ", name, " "]
        shown = self._declaration if name == "declare" else self._value
        if was and now and shown(was.value) == shown(now.value):
            shown = self._value
        earlier = [" (was: ", *shown(was.value), ")"] if was and now else []
        return ["now " if now else "no longer ", *verb, *shown(either.value), *earlier]

    def _declaration(self, value: Value) -> Phrase:
        said = dict(value.statements) if isinstance(value, Description) else {}
        match said.get(SH + "prefix"), said.get(SH + "namespace"):
            case Literal(prefix), Literal(namespace) | str(namespace):
                return [shown_text(f"{prefix}: as <{namespace}>", None)]
        return self._value(value)

    def _parameter(self, value: Value) -> Phrase:
        said = dict(value.statements) if isinstance(value, Description) else {}
        sort = "the optional parameter " if SH + "optional" in said else "the parameter "
        order = [" with the order ", *self._value(said[SH + "order"])] if SH + "order" in said else []
        return [sort, *self._value(said.get(SH + "path", value)), *order]

    def _demand(self, constraint: Constraint) -> Phrase:
        name, value = constraint.parameter, constraint.value
        match name, value:
            case _, Arguments():
                return ["meet the constraint ", *self._value(value)]
            case _, Query() if name != "sparql":
                return ["pass a query"]
            case "maxCount", _ if _is_number(value, "0"):
                return ["have no value"]
            case "closed", Members(()):
                return ["have no properties"]
            case "nodeKind", str() if all(kind in _NODE_KINDS for kind in split_iri(value)[1].split("Or")):
                return ["be " + " or ".join(_NODE_KINDS[kind] for kind in split_iri(value)[1].split("Or"))]
            case "pattern", Members((pattern, *flags)):
                with_flags = [" with the flags ", *self._series(flags)] if flags else []
                return ["match ", *self._value(pattern), *with_flags]
            case "node", _:
                return self._fit(value)
            case "not", _:
                return ["not ", *self._fit(value)]
            case _, Members(shapes) if name in _CONNECTIVES and shapes:
                return joined(map(self._fit, shapes), _CONNECTIVES[name])
            case _, Qualified(number, shape):
                bound = Constraint("minCount" if "Min" in name else "maxCount", number)
                return [*self._demand(bound), " that must ", *self._fit(shape)]
        if name not in _DEMANDS:
            return self._demand(
                Constraint(name, Arguments(((name if ":" in name else SH + name, value),), ()))
            )
        start, place, end = _DEMANDS[name].partition("{}")
        if not place:
            return [start]
        return [start, *self._value(value), end.removesuffix("s") if _is_number(value, "1") else end]

    def _fit(self, shape: Value) -> Phrase:
        if not isinstance(shape, Shape):
            return ["fit the shape ", *self._value(shape)]
        parts = [
            self._demand(each)
            if each.path is None
            else ["let ", *self.path(each.path), " ", *self._demand(each)]
            for each in shape.constraints
        ]
        return ["(", *joined(parts, " and "), ")"] if len(parts) > 1 else next(iter(parts), ["be anything"])

    def path(self, path: Value, nested: bool = False) -> Phrase:
        """A property path in the notation of SPARQL."""
        match path:
            case Members(steps):
                words = joined((self.path(step, True) for step in steps), " / ")
            case Description(((name, Members(options)),)) if name == SH + "alternativePath":
                words = joined((self.path(option, True) for option in options), " | ")
            case Description(((name, inner),)) if name == SH + "inversePath":
                return ["inverse ", *self.path(inner, True)]
            case Description(((name, inner),)) if name in _PATH_MARKS:
                return [*self.path(inner, True), _PATH_MARKS[name]]
            case NamedPath(name, inner):
                return [*self._value(name), " (", *self.path(inner), ")"]
            case _:
                return self._value(path)
        return ["(", *words, ")"] if nested else words

    def _value(self, value: Value) -> Phrase:
        match value:
            case Members(members):
                return self._series(members) or ["nothing"]
            case NamedPath():
                return self.path(value)
            case Arguments(values):
                return joined(
                    ([self._names.quoted(name), " ", *self._value(each)] for name, each in values), " with "
                )
            case Query(((form, text),), prefixes) if form == SH + "select":
                bound = "".join(f", where {prefix}: is <{namespace}>" for prefix, namespace in prefixes)
                return ["the results of ", *self._value(text), bound]
            case Description(statements) | Query(statements):
                said = ([*self._value(name), " ", *self._value(each)] for name, each in statements)
                return ["[", *joined(said, "; "), "]"]
            case Shape() | Qualified():
                return self._demand(Constraint("node" if isinstance(value, Shape) else "qualified", value))
            case Literal(text):
                value = value._replace(text=shown_text(text, None if self._whole else _NOTE_WIDTH))
        return manchester(value, self._names)

    def _series(self, members: Sequence[Value]) -> Phrase:
        shown: Iterable[Value] = members if self._whole else members[:_MOST_MEMBERS]
        words = joined(map(self._value, shown), ", ")
        if not self._whole and len(members) > _MOST_MEMBERS:
            words.append(Styled("faint", f" and {len(members) - _MOST_MEMBERS:,} more"))
        return words


def _rebound(was: Value, now: Value, names: Names) -> Phrase:
    """The prefixes and functions that stand for something else now."""
    old, new = _merged(was), _merged(now)
    before, after = ({prefix: f"<{iri}>" for prefix, iri in query.prefixes} for query in (old, new))
    # In an edited text, a name that came or went need not have been declared or defined anew.
    is_same = old.statements == new.statements
    words: Phrase = []
    for prefix in sorted(before.keys() | after.keys() if is_same else before.keys() & after.keys()):
        earlier, later = (each.get(prefix, "undeclared") for each in (before, after))
        if earlier != later:
            words.append(f", where {prefix}: is now {later} (was: {earlier})")
    for name in sorted({*old.functions} ^ {*new.functions}) if is_same else ():
        tense = "now" if name in new.functions else "no longer"
        words += [", where the function ", names.term(name), f" is {tense} defined"]
    return words


def _merged(value: Value) -> Query:
    """The texts, prefixes and functions of all the queries in a constraint."""
    parts = value.validators if isinstance(value, Arguments) else [value]
    queries = [part for part in parts if isinstance(part, Query)]
    return Query(
        tuple(said for query in queries for said in query.statements if said[0] != SH + "prefixes"),
        tuple(pair for query in queries for pair in query.prefixes),
        tuple(name for query in queries for name in query.functions),
    )


def _is_number(value: Value, digits: str) -> bool:
    return isinstance(value, Literal) and value.text == digits


def _grade(constraint: Constraint) -> str:
    word = split_iri(constraint.severity)[1]
    return {"Violation": "a violation", "Warning": "a warning", "Info": "information"}.get(word, word)


def _severity(constraint: Constraint) -> Phrase:
    return [] if constraint.severity == VIOLATION else [f" (as {_grade(constraint)})"]
