"""One entry for each edited term: the edit, its direct effects, and its side effects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain

from ontodiff._compare.attribution.causes import restates_a_property
from ontodiff._compare.findings import Change, Finding, subject_of
from ontodiff._model.axioms import LogicalAxiom
from ontodiff._model.locations import FileId
from ontodiff._report.model.file_report import EditEntry, is_contradiction
from ontodiff._report.model.outline import NO_LIMIT, Budget, Detail, Entry, Section
from ontodiff._report.sections.effects import Effects
from ontodiff._report.sections.fitting import Block, more, shares
from ontodiff._report.sections.reasons import Reasons
from ontodiff._report.sections.restatements import restatements
from ontodiff._report.sections.written import short_pieces, whole_pieces
from ontodiff._report.wording.commands import explain_command
from ontodiff._report.wording.spans import Phrase, Styled, clipped, joined, place

_VERBS: dict[Change, str] = {"removed": "took out", "added": "put in  "}
_HARMLESS: dict[Change, str] = {"removed": "(still holds)", "added": "(held already)"}
_STATUS_WORDS = {"added": ", a new term", "removed": ", now removed", None: ", now deprecated"}
_LINE_WIDTH = 200
_MOST_NAMED = 2
_MOST_HARMLESS = 2
_SIDE_EFFECT = Styled("side-effect", "side effect:")


def edit_section(
    key: str, title: str, edit_entries: Sequence[EditEntry], budget: Budget, alone: bool
) -> Iterator[Section]:
    """The section that lists these edits, if there are any.

    `alone` says that the report is on one file, which then need not be named again.
    """

    def entries() -> Iterator[Entry]:
        proofs = budget.proofs
        for edit_entry in edit_entries[: budget.entries]:
            yield outline_of(edit_entry, budget, proofs, alone)
            proofs = proofs if budget.every_row else max(0, proofs - len(edit_entry.effects))

    rest = edit_entries[budget.entries :]
    errors = sum(edit_entry.level == "error" for edit_entry in rest)
    names: list[Phrase] = [[edit_entry.name] for edit_entry in rest[:_MOST_NAMED]]
    if len(rest) > _MOST_NAMED:
        names.append(["..."])
    words: Phrase = [f", {errors:,} with errors: " if errors else ": ", *joined(names, "; ")]
    if edit_entries:
        yield Section(key, title, len(edit_entries), entries(), len(rest), rest=words)


def outline_of(edit_entry: EditEntry, budget: Budget, proofs: int = 0, alone: bool = True) -> Entry:
    """The entry for one edit. The first effects, as many as `proofs`, come with their proof."""
    return _Writer(edit_entry, budget, proofs).entry(alone)


class _Writer:
    """Fits one edit entry into the lines that the budget gives an edit."""

    def __init__(self, edit_entry: EditEntry, budget: Budget, proofs: int) -> None:
        self._edit_entry = edit_entry
        self._budget = budget
        self._changes = edit_entry.file_report.changes
        self._diff = edit_entry.file_report.diff
        self._effects = Effects(edit_entry.file_report, edit_entry.edit.term)
        self._reasons = Reasons(self._changes, budget)
        self._proofs = proofs

    def entry(self, alone: bool) -> Entry:
        edit_entry, room = self._edit_entry, self._budget.edit_lines - 1
        command = self._command()
        room -= len(command)
        written = self._written(room)
        direct = self._direct(room)
        groups = self._groups()
        wanted = sum(len(group) + 1 for group in groups)
        # Side effects are what the reader came for, so they get two shares.
        halves = wanted - wanted // 2, wanted // 2
        first, second, for_direct, for_written = shares([*halves, direct.wanted, written.wanted], room)
        details = [
            *written.within(for_written),
            *direct.within(for_direct),
            *self._side(groups, first + second),
            *command,
        ]
        is_broken = any(map(is_contradiction, edit_entry.effects))
        mark = "contradiction" if is_broken else "side-effect" if edit_entry.side else "changed"
        change = edit_entry.level or mark
        edit = edit_entry.edit
        findings = [
            *edit_entry.effects,
            *(Finding("removed", "axiom", axiom=axiom) for axiom in edit.removed),
            *(Finding("added", "axiom", axiom=axiom) for axiom in edit.added),
        ]
        term = Finding("changed", "axiom", edit.term)
        return Entry(change, self._heading(alone), details, term, self._changes, findings)

    def _heading(self, alone: bool) -> Phrase:
        edit, changes = self._edit_entry.edit, self._changes
        words: Phrase = [self._edit_entry.name]
        if edit.term in changes.folded:
            status = next((t.change for t in (*changes.added, *changes.removed) if t.left == edit.term), None)
            words.append(_STATUS_WORDS[status])
        location = self._diff.attribution.locate(edit)
        if location and alone and location.file == changes.file:
            words += ["   ", Styled("place", f"line {location.line}")] if location.line else []
        elif location:
            words += ["   ", Styled("place", str(location))]
            if self._is_imported(location.file):
                words += [" ", Styled("faint", f"({self._how_imported(location.file)} {changes.file})")]
        return words

    def _is_imported(self, file: FileId) -> bool:
        """Whether the file is among the imports of either version.

        The file that a term moved to need not be among the imports of the one that it left.
        """
        old, new = self._diff.old, self._diff.new
        as_context = [one.is_context for one in (*old.documents, *new.documents) if one.file == file]
        return file not in (old.file, new.file) and not (as_context and all(as_context))

    def _how_imported(self, file: FileId) -> str:
        """The words that say whether the import came, went or stayed.

        An import that comes or goes brings axioms that nobody wrote in this change.
        """
        old, new = self._diff.old.documents, self._diff.new.documents
        iri = next((document.iri for document in (*new, *old) if document.file == file), None)
        before, after = (any(document.iri == iri for document in side) for side in (old, new))
        return (
            "as imported by" if before == after else "now imported by" if after else "no longer imported by"
        )

    def _written(self, room: int) -> Block:
        edit, names, every_row = self._edit_entry.edit, self._changes.names, self._budget.every_row
        pieces = list((whole_pieces if every_row else short_pieces)(edit, names))
        is_redundant = self._diff.attribution.is_redundant
        harmless = sum(is_redundant(piece.axiom) for piece in pieces)
        if _MOST_HARMLESS < harmless < len(pieces) and not self._budget.whole:
            pieces = [piece for piece in pieces if not is_redundant(piece.axiom)]
            rest = [Detail([Styled("faint", f"... and {harmless:,} more lines that change nothing")])]
        else:
            rest = []

        def line(change: Change, axiom: LogicalAxiom, words: Phrase) -> Phrase:
            finding = Finding(change, "axiom", axiom=axiom)
            words = words if self._budget.whole else clipped(words, _LINE_WIDTH)
            if is_redundant(axiom):
                words += ["   ", Styled("faint", _HARMLESS[change])]
            where = place(self._diff.locate(finding)) if every_row else []
            return [Styled(change, _VERBS[change]), "  ", *words, *where, *self._effects.verdict(finding)]

        return Block(
            chain((Detail(line(*piece)) for piece in pieces), rest), len(pieces) + len(rest), room, "line"
        )

    def _direct(self, room: int) -> Block:
        effects, term = self._effects, self._edit_entry.edit.term

        def detail(group: list[Finding]) -> Detail:
            first, *others = group
            if others and effects.group_key(first) == effects.group_key(others[0]):
                return self._group([], group, NO_LIMIT if self._budget.proofs else 1)
            return self._detail(group, effects.sentence(*group), is_direct=True)

        groups: dict[object, list[Finding]] = {}
        for effect in self._edit_entry.direct:
            is_own = subject_of(effect) == term or restates_a_property(effect)
            groups.setdefault(effect if is_own else effects.group_key(effect), []).append(effect)
        for effect, original in () if self._budget.proofs else restatements(self._edit_entry):
            if effect in groups and original in groups:
                groups[original] += groups.pop(effect)
        return Block(map(detail, groups.values()), len(groups), room, "direct effect")

    def _detail(self, group: list[Finding], words: Phrase, is_direct: bool, room: int = NO_LIMIT) -> Detail:
        """The detail for the first of the effects, with what the others add to it."""
        lines = self._effects.consequences(group, is_direct) if room > 1 else []
        proof: list[Detail] = []
        if self._proofs:
            self._proofs -= 1
            proof = [self._reasons.cause(group[0]), *self._reasons.consequences(group[0])]
        return Detail(words, inner=list(map(Detail, lines[1 - room :])), proof=proof, finding=group[0])

    def _groups(self) -> list[list[Finding]]:
        groups: dict[object, list[Finding]] = {}
        for effect in self._edit_entry.side:
            groups.setdefault(self._effects.group_key(effect), []).append(effect)
        return list(groups.values())

    def _side(self, groups: list[list[Finding]], room: int) -> Iterator[Detail]:
        shown = groups if len(groups) <= room else groups[: max(room - 1, 1)]
        hidden = sum(map(len, groups[len(shown) :]))
        rooms = shares([len(group) + 1 for group in shown], room - bool(hidden))
        for group, lines in zip(shown, rooms, strict=True):
            if len(group) > 1:
                yield self._group([_SIDE_EFFECT, " "], group, lines)
            else:
                words = [_SIDE_EFFECT, " ", *self._effects.sentence(group[0])]
                yield self._detail(group, words, is_direct=False, room=lines)
        if hidden:
            yield more(hidden, "side effect")

    def _group(self, start: Phrase, group: list[Finding], room: int) -> Detail:
        effects, names = self._effects, self._changes.names
        terms = {effect: {str(effect.left), *effects.descendants(effect)} for effect in group}
        group = sorted(group, key=lambda effect: -len(terms[effect]))
        everyone = set().union(*terms.values())
        words = [*start, *effects.for_many(group[0], len(everyone)), ":"]
        verdict = effects.verdict(*group)
        if room < 3:
            first = names.term(str(group[0].left))
            return Detail([*words, " ", first, f" and {len(everyone) - 1:,} more", *verdict])
        shown = group if len(group) < room else group[: room - 2]
        lines = NO_LIMIT if self._budget.whole else 1
        inner = [self._detail([effect], effects.member(effect), False, lines) for effect in shown]
        if rest := len(everyone.difference(*(terms[effect] for effect in shown))):
            inner.append(Detail([Styled("faint", f"... and {rest:,} more")]))
        return Detail([*words, *verdict], inner=inner)

    def _command(self) -> list[Detail]:
        """The `explain` command for an effect that the edit itself does not show, if there is one."""
        edit_entry = self._edit_entry
        unexplained = list(dict.fromkeys((*filter(is_contradiction, edit_entry.effects), *edit_entry.side)))
        if self._budget.proofs or not unexplained:
            return []
        command = Styled("code", explain_command(self._diff, unexplained[0]))
        lead = "why:" if len(unexplained) == 1 else "why, for one of them:"
        return [Detail([Styled("faint", lead), " ", command])]
