"""The sections of release notes. They speak to the users of an ontology, so they name no files or lines."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ontodiff._compare.findings import DIRECTIONS, Finding, Kinds, other_term_of, subject_of
from ontodiff._model import iris
from ontodiff._model.lookups import By
from ontodiff._model.shapes import SHAPE_TYPES
from ontodiff._model.skos import CONCEPT
from ontodiff._policy import rules
from ontodiff._policy.verdict import Rule, Violation
from ontodiff._project.releases.release import Release, break_count
from ontodiff._report.model.changes import Changes
from ontodiff._report.model.neighbourhood import Neighbourhoods
from ontodiff._report.model.outline import Budget, Detail, Entry, Section, first_lines, section
from ontodiff._report.sections.reasons import with_status
from ontodiff._report.sections.statements import ANNOTATION_GROUPS, annotation_entry
from ontodiff._report.sections.summary import came_or_went, missing_imports
from ontodiff._report.sections.terms import former_name, rename_sections, replaced_by, retirement
from ontodiff._report.sections.vocabulary import bulk_edit_sections, moved, vocabulary_sections
from ontodiff._report.wording.phrases import one_line, phrase, term_with_kind
from ontodiff._report.wording.spans import Phrase, Term, listed
from ontodiff._words import counted

_BREAKS_NAMED = 5
"""How many breaking changes of each kind are named. The later sections list them all."""
_LISTED_ANNOTATIONS = ("label", "definition", "synonym", "mapping")
_HIERARCHY: Kinds = ("subclass", "subproperty")
_RELATIONS: Kinds = ("relation", "type", "fact")


class DescribedRelease:
    """A release with its changes grouped, as the printers of release notes read it."""

    def __init__(self, release: Release, language: str) -> None:
        self.name, self.since, self.date = release.name, release.since, release.date
        self.bump, self.breaking, self.warnings = release.bump, release.breaking, release.warnings
        self._remarks = release.remarks
        self.ontologies = [Changes(diff, language) for diff in release.diffs]

    @property
    def caveats(self) -> list[str]:
        diffs = [changes.diff for changes in self.ontologies]
        missing = missing_imports(sorted({iri for diff in diffs for iri in diff.missing_imports}))
        sentences = [*self._remarks, *missing, *(text for diff in diffs for text in diff.notes)]
        return list(dict.fromkeys(sentences))


def breaking_section(release: DescribedRelease, budget: Budget) -> Iterator[Section]:
    changes_of = {id(changes.diff): changes for changes in release.ontologies}

    def entry(group: tuple[Rule, list[Violation]]) -> Entry:
        rule, violations = group
        ranked = sorted(violations, key=lambda violation: -violation.extent)
        limit = min(budget.lines, _BREAKS_NAMED)
        lines = first_lines((_break(v, changes_of[id(v.diff)]) for v in ranked), len(ranked), limit)
        count = break_count(rule, violations)
        return Entry("note", [count[0].upper() + count[1:] + ":"], [Detail(line) for line in lines])

    for found in section("breaking", "Breaking changes", list(release.breaking.items()), entry, budget):
        yield found._replace(total=sum(map(len, release.breaking.values())))


def _break(violation: Violation, changes: Changes) -> Phrase:
    finding = violation.finding
    if finding is None:
        return [violation.message]
    words = phrase(finding, changes.names)
    if violation.rule == rules.LOST_DISJOINTNESS and finding.kind not in ("disjoint", "disjoint-property"):
        words.append(f", so {counted(violation.extent, 'pair is', 'pairs are')} no longer disjoint")
    elif violation.message:
        words.append(f". {violation.message}")
    return with_status(words, violation.unconfirmed)


def ontology_sections(changes: Changes, budget: Budget, every_row: bool) -> Iterator[Section]:
    """The sections on one ontology.

    Changes among imported terms are only counted, unless `every_row` is asked for.
    """
    if not every_row and (words := came_or_went(changes)):
        yield Section("whole", "Summary", 1, [Entry("note", [words[0].upper() + words[1:]])])
    else:
        yield from _Sections(changes, budget, every_row).all()


class _Sections:
    """Builds the sections on one ontology, and counts the changes among imported terms that it leaves out."""

    def __init__(self, changes: Changes, budget: Budget, every_row: bool) -> None:
        self._changes = changes
        self._diff = changes.diff
        self._names = changes.names
        self._budget = budget
        self._every_row = every_row
        self._imported = 0

    def all(self) -> Iterator[Section]:
        changes, budget = self._changes, self._budget
        merged = [term for term in changes.deprecated if changes.merged_into(term)]
        deprecated = [term for term in changes.deprecated if not changes.merged_into(term)]
        gone = [*self._own(changes.removed), *(Finding("added", "deprecation", term) for term in merged)]
        retired = set(changes.deprecated)
        roots = self._own(changes.in_order(self._diff.roots))
        roots = [root for root in roots if retired.isdisjoint((subject_of(root), other_term_of(root)))]
        moves = [root for root in roots if _is_move(root)]
        relations = [root for root in roots if root.kind in _RELATIONS]
        constraints = [root for root in roots if root.kind not in _RELATIONS and not _is_move(root)]

        yield from self._new_terms()
        yield from section("deprecated", "Deprecated terms", deprecated, self._deprecated, budget)
        yield from section("removed", "Removed and merged terms", gone, self._gone, budget)
        yield from (found._replace(title="Renamed terms") for found in rename_sections(changes, budget))
        yield from self._moves(moves)
        yield from section("constraints", "Changed constraints", constraints, self._root, budget)
        yield from section("relations", "Changed relations", relations, self._root, budget)
        yield from vocabulary_sections(changes, budget, self._every_row, self._own, located=False)
        for key, (title, kinds) in ANNOTATION_GROUPS.items():
            if self._every_row or key in _LISTED_ANNOTATIONS:
                yield from section(key, title, self._own(changes.of_kind(*kinds)), self._annotation, budget)
        yield from bulk_edit_sections(changes, budget, self._every_row)
        yield from section(
            "other", "Other changes", self._the_rest(), lambda text: Entry("note", [text]), budget
        )

    def _own(self, findings: Sequence[Finding]) -> list[Finding]:
        def is_own(finding: Finding) -> bool:
            if finding.shape is not None:
                return True  # A project's own shape may well stand under another's class.
            terms = [term for term in (subject_of(finding), other_term_of(finding)) if term]
            return not terms or any(self._diff.is_own(term) or self._is_described(term) for term in terms)

        own = [finding for finding in findings if self._every_row or is_own(finding)]
        self._imported += len(findings) - len(own)
        return own

    def _is_described(self, term: str) -> bool:
        """Whether the root file describes it in a second namespace. In OBO those are merged imports."""
        roots = (self._diff.old.root, self._diff.new.root)
        return not term.startswith(iris.OBO) and any(root.index.find(By.SUBJECT, term) for root in roots)

    def _new_terms(self) -> Iterator[Section]:
        live = [term for term in self._changes.added if term.left not in self._diff.new.deprecated]
        terms = self._own(live)
        by_parent: dict[Term | None, list[Finding]] = defaultdict(list)
        for term in terms:
            by_parent[next(iter(self._parents(term)), None)].append(term)
        parents = [
            *self._names.terms(parent.iri for parent in by_parent if parent),
            *by_parent.keys() & {None},
        ]
        new = self._diff.new

        def line(term: Finding) -> Phrase:
            words = term_with_kind(term, self._names)
            if others := self._parents(term)[1:]:
                words += [", also under ", *listed(others)]
            definition = new.text(str(term.left), new.roles.properties("definition"), self._names.language)
            return [*words, ": ", one_line(definition)] if definition else words

        def entry(parent: Term | None) -> Entry:
            members = by_parent[parent]
            lines = first_lines(map(line, members), len(members), self._budget.lines)
            return Entry("added", ["Under ", parent] if parent else ["At the top"], list(map(Detail, lines)))

        for found in section("new", "New terms", parents, entry, self._budget):
            left_out = sum(len(by_parent[parent]) for parent in parents[self._budget.entries :])
            yield found._replace(total=len(terms), left_out=left_out)

    def _parents(self, term: Finding) -> list[Term]:
        parents = (p for p in term.parents if not iris.is_built_in(p) and p not in (CONCEPT, *SHAPE_TYPES))
        return self._names.terms(parents)

    def _deprecated(self, term: str) -> Entry:
        words = [former_name(term, self._changes), *replaced_by(term, self._changes)]
        return Entry("changed", words, finding=Finding("added", "deprecation", term))

    def _gone(self, finding: Finding) -> Entry:
        term = str(finding.left)
        if self._changes.merged_into(term):
            return Entry("removed", retirement(term, self._changes), finding=finding)
        words = [*term_with_kind(finding, self._names), " was removed"]
        if term in self._diff.old.deprecated:
            words += [" after having been deprecated", *replaced_by(term, self._changes)]
        return Entry("removed", words, finding=finding)

    def _moves(self, roots: Sequence[Finding]) -> Iterator[Section]:
        by_term: dict[str, list[Finding]] = defaultdict(list)
        for root in roots:
            by_term[str(root.left)].append(root)
        hierarchy = Neighbourhoods(self._changes)

        def entry(term: str) -> Entry:
            moves = by_term[term]
            left, came = ({str(m.right) for m in moves if m.change == way} for way in DIRECTIONS)
            if not came:
                before = hierarchy.parents(term, self._diff.old_module)
                came = set(hierarchy.parents(term, self._diff.new_module)).difference(before)
            words = moved(left, came, self._names)
            unconfirmed = any(move.unconfirmed for move in moves)
            return Entry(
                "changed", with_status([self._names.term(term), *words], unconfirmed), finding=moves[0]
            )

        return section("moves", "Moves in the hierarchy", list(by_term), entry, self._budget)

    def _root(self, root: Finding) -> Entry:
        return Entry(root.change, with_status(phrase(root, self._names), root.unconfirmed), finding=root)

    def _annotation(self, finding: Finding) -> Entry:
        return annotation_entry(finding, self._names, whole=True)

    def _the_rest(self) -> list[str]:
        count = self._changes.count
        annotations = count("annotation", "deprecation", "replacement", "axiom-annotation")
        numbers = {
            "to logical axioms": count("axiom"),
            "to axioms, with no effect on what follows": count("redundant-axiom"),
            "to other annotations": 0 if self._every_row else annotations,
            "to other statements": count("annotation-axiom", "triple"),
            "among imported terms": self._imported,
        }
        return [f"{counted(number, 'edit')} {what}" for what, number in numbers.items() if number]


def _is_move(root: Finding) -> bool:
    sides = (root.left, root.right)
    return root.kind in _HIERARCHY and all(isinstance(side, str) and side != iris.THING for side in sides)
