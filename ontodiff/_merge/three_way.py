"""The three-way merge of units, and of the statements in a unit that both sides edited.

Where a person has to choose, the result holds each version's own lines. So it is three texts: the file
as it would be if every choice went to the base, to ours, or to theirs. Without a choice they are equal.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from ontodiff._merge.clashes import Clash
from ontodiff._merge.meanings import Meanings
from ontodiff._merge.ordering import Ordering
from ontodiff._merge.parts import COMMENT, Part, Syntax, UnmergeableError
from ontodiff._merge.versions import Sides

_BOTH_EDITED = "both sides changed these lines, differently"
_EDITED_AND_REMOVED = "one side changed these lines, which the other removed"


class Choice(NamedTuple):
    """Why some lines differ between the three texts."""

    reason: str
    lines: frozenset[str]
    is_whole: bool = False
    """The lines are a term, which is not to be cut into several conflicts."""


class Passage(NamedTuple):
    """The merged text of a unit."""

    texts: Sides[str]
    choices: tuple[Choice, ...] = ()


class _Merged(NamedTuple):
    """A merged part in each of the three texts: its spellings, the best first, or none if it is absent."""

    spellings: Sides[list[Part]]
    choices: tuple[Choice, ...] = ()
    conflict_group: tuple[str, str] | None = None
    """A key that the clashing values of one slot share."""


class ThreeWayMerge:
    """Merges the texts of three versions."""

    def __init__(
        self, syntax: Syntax, units: Sides[list[Part]], meanings: Sides[Meanings], ordering: Ordering
    ):
        self._syntax = syntax
        self._units = units
        self._meanings = meanings
        self._ordering = ordering

    def passages(self) -> Iterator[Passage]:
        tables = self._tables(self._units)
        neighbours = Sides(*(dict(zip(table, (None, *table), strict=False)) for table in tables))
        previous = None
        for key, merged in self._merged(tables).items():
            gap = _gap(key, previous, tables, neighbours)
            texts = (gap + each[0].lead + each[0].text if each else "" for each in merged.spellings)
            yield Passage(Sides(*texts), merged.choices)
            previous = key if key in tables.ours or key in tables.theirs else previous

    def _tables(self, versions: Iterable[list[Part]]) -> Sides[dict[str, Part]]:
        """Each version's parts by key. Those that share one, as blocks on a subject do, get longer keys."""
        versions = list(versions)
        shared = {key for parts in versions for key, n in Counter(p.key for p in parts).items() if n > 1}
        for parts in versions:
            seen: Counter[str] = Counter()
            for part in (part for part in parts if part.key in shared):
                start = self._first_statement(part) if part.is_unit else part.value
                seen[key := f"{part.key} {start}"] += 1
                part.key, part.name = f"{key} {seen[key]}", f"{part.name} {start}"
        self._match_respellings(versions)
        return Sides(*({part.key: part for part in parts} for parts in versions))

    def _match_respellings(self, versions: list[list[Part]]) -> None:
        """Gives the spellings of one axiom the same key, since sorting its operands, say, is no edit."""
        keys = [{part.key for part in parts} for parts in versions]
        everywhere = set.intersection(*keys)
        first: dict[object, Part] = {}
        for parts, own_keys, meanings in zip(versions, keys, self._meanings, strict=True):
            for part in parts:
                if part.key not in everywhere and not part.is_unit and (meaning := meanings.of(part)):
                    same = first.setdefault(meaning, part)
                    if same.key not in own_keys:
                        part.key, part.value = same.key, same.value

    def _first_statement(self, unit: Part) -> str:
        try:
            return next((part.key for part in self._syntax.statements(unit) if part.name), "")
        except UnmergeableError:
            return unit.text

    def _merged(self, tables: Sides[dict[str, Part]]) -> dict[str, _Merged]:
        base, ours, theirs = tables
        groups = self._conflict_groups(tables)
        merged = {}
        for key in ours | theirs | base:
            parts = Sides(base.get(key), ours.get(key), theirs.get(key))
            each = self._part(parts)
            if key in groups and not each.conflict_group:
                each = _chosen(parts, _BOTH_EDITED)._replace(conflict_group=(groups[key], _BOTH_EDITED))
            if any(each.spellings):
                merged[key] = each
        # A group stays together, so that one pair of markers holds its values and the one they replace.
        places: dict[object, int] = {}
        keys = list(dict.fromkeys([*self._ordering.merged(tables, merged), *merged]))
        for place, key in enumerate(keys):
            places.setdefault(merged[key].conflict_group or key, place)
        return {
            key: merged[key]
            for key in sorted(keys, key=lambda key: places[merged[key].conflict_group or key])
        }

    def _conflict_groups(self, tables: Sides[dict[str, Part]]) -> dict[str, str]:
        """The keys of the parts that the two sides made of one part, each with the key of that one.

        No axiom shows these clashes, since one side changed only a comment or a spelling.
        """
        base, ours, theirs = tables
        groups = dict.fromkeys(_comments_rewritten(tables), COMMENT)
        for editor, remover, meanings in (
            (ours, theirs, self._meanings.theirs),
            (theirs, ours, self._meanings.ours),
        ):
            edited = {
                slot: key
                for key in base
                if key in editor and key not in remover and not base[key].is_unit
                if self._state(editor[key]) != self._state(base[key])
                for slot in self._meanings.base.slots(base[key])
            }
            for key in remover.keys() - base.keys() - editor.keys() if edited else ():
                if replaced := sorted(edited[slot] for slot in meanings.slots(remover[key]) & edited.keys()):
                    groups[key] = groups[replaced[0]] = replaced[0]
        return groups

    def _state(self, part: Part) -> Hashable:
        """What is compared of a part. Parts with the same key and state may stand for each other."""
        if part.is_unit:
            return part.text, part.lead.strip()
        tokens = self._syntax.tokens
        return part.value, *map(tokens.words, part.written), tokens.comments(part.commented)

    def _part(self, parts: Sides[Part | None]) -> _Merged:
        if parts.base and parts.ours and parts.theirs and _is_unedited(parts.base, parts.ours, parts.theirs):
            return _Merged(Sides(*([parts.ours, parts.theirs],) * 3))
        base, ours, theirs = states = Sides(*(self._state(part) if part else None for part in parts))
        if ours and ours == theirs:
            return _agreed(parts, states)
        clashes = [
            c
            for part, found in zip(parts, self._meanings, strict=True)
            if part
            for c in found.clashes_in(part)
        ]
        if not clashes and (base in (ours, theirs) or ours == theirs):
            return _agreed(parts, states)
        has_both = None not in (ours, theirs)
        reason = clashes[0].reason if clashes else _BOTH_EDITED if has_both else _EDITED_AND_REMOVED
        if all(part.is_unit for part in parts if part):
            try:
                if merged := self._unit(parts, clashes):
                    return merged
            except UnmergeableError as error:
                reason = reason if clashes else f"{reason}, and {error}"
        is_whole = any(clash.term for clash in clashes)
        chosen, part = _chosen(parts, reason, is_whole), next(filter(None, parts))
        is_grouped = clashes and not is_whole and not part.is_unit
        return chosen._replace(conflict_group=(part.slot, reason)) if is_grouped else chosen

    def _unit(self, units: Sides[Part | None], clashes: list[Clash]) -> _Merged | None:
        """A unit merged statement by statement; None if the choice is between the units as they stand."""
        statements = [self._syntax.statements(unit) if unit else [] for unit in units]
        tables = self._tables(statements)
        if units.base and not (units.ours and units.theirs):
            # What the other side only respaced or took out goes with the removal.
            is_edited = any(
                key not in tables.base or self._state(part) != self._state(tables.base[key])
                for key, part in (tables.ours | tables.theirs).items()
            )
            return None if is_edited or clashes or self._new_comments(units) else _Merged(Sides([], [], []))
        if not units.base and any(self._is_whole_term(units, clash) for clash in clashes):
            return None
        lead = self._part(Sides(*(Part("", lead=unit.lead) if unit else None for unit in units)))
        merged = self._merged(tables).values()
        known = [part for parts in statements for part in parts]
        results: list[list[Part]] = []
        for side, unit in enumerate(units):
            present = [each.spellings[side] for each in merged if each.spellings[side]]
            try:
                text = self._syntax.join(present, known)
            except UnmergeableError:
                if side:
                    raise
                # The base is only shown, so it may as well be shown as it was.
                text = unit.text if unit else ""
            comments = "".join(part.lead for part in lead.spellings[side][:1])
            results.append([Part("", lead=comments, text=text)] if text else [])
        if self._new_comments(units) - self._comments(part for side in results[1:] for part in side):
            raise UnmergeableError("a comment would be lost")
        return _Merged(Sides(*results), tuple(choice for each in (lead, *merged) for choice in each.choices))

    def _is_whole_term(self, new_units: Sides[Part | None], clash: Clash) -> bool:
        """Whether the clash is about the term that these are, and not about one that they use."""
        stated = (meanings.of(unit) for unit, meanings in zip(new_units, self._meanings, strict=True) if unit)
        is_covered = all(statement in clash.statements for each in stated for statement, _ in each)
        return bool(clash.term and (is_covered or (new_units.ours and new_units.theirs)))

    def _new_comments(self, units: Sides[Part | None]) -> set[str]:
        return self._comments(units[1:]) - self._comments(units[:1])

    def _comments(self, parts: Iterable[Part | None]) -> set[str]:
        return {comment for part in parts if part for comment in self._syntax.tokens.comments(part.whole)}


def _is_unedited(base: Part, ours: Part, theirs: Part) -> bool:
    """Whether a part is written alike in all versions. Most are, and need not be cut into tokens."""
    return (
        base.commented == ours.commented == theirs.commented
        and base.written == ours.written == theirs.written
    )


def _agreed(parts: Sides[Part | None], states: Sides[Hashable]) -> _Merged:
    """The part as the side that edited it has it."""
    base, ours, theirs = parts
    winner, other = (theirs, ours) if states.base == states.ours else (ours, theirs)
    spellings = [winner] if winner else []
    if other and states.ours == states.theirs:
        spellings.append(other)
    if base and len(spellings) > 1 and spellings[0].text == base.text:
        spellings.reverse()
    return _Merged(Sides(spellings, spellings, spellings))


def _chosen(parts: Sides[Part | None], reason: str, is_whole: bool = False) -> _Merged:
    lines = frozenset(bare(line) for part in parts[1:] if part for line in part.whole.split("\n")) - {""}
    return _Merged(Sides(*([part] if part else [] for part in parts)), (Choice(reason, lines, is_whole),))


def bare(line: str) -> str:
    """The line without the punctuation that joins it to the next."""
    return line.rstrip(" ,;.\r\n")


def _comments_rewritten(tables: Sides[dict[str, Part]]) -> set[str]:
    """The keys of the free-standing comments that may stand in place of one that both sides dropped."""
    base, ours, theirs = ({key for key, part in table.items() if part.slot == COMMENT} for table in tables)
    own, other = ours - base - theirs, theirs - base - ours
    return own | other if len(base - ours - theirs) > len(ours & theirs - base) else set()


def _gap(
    key: str, previous: str | None, tables: Sides[dict[str, Part]], neighbours: Sides[dict[str, str | None]]
) -> str:
    """The blank lines before a unit, from a version in which it has the same neighbour if there is one."""
    base, ours, theirs = (
        table[key].gap if before.get(key, key) == previous else None
        for table, before in zip(tables, neighbours, strict=True)
    )
    for gap in (theirs, ours) if ours == base else (ours, theirs):
        if gap is not None:
            return gap
    return (tables.ours.get(key) or tables.theirs.get(key) or tables.base[key]).gap
