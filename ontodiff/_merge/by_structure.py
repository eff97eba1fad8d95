"""The merge by units and statements, which counts only once it is proved on its axioms and on its text."""

from __future__ import annotations

from ontodiff._merge.axiom_proof import has_both_sides_axioms
from ontodiff._merge.inputs import Inputs
from ontodiff._merge.markers import Style
from ontodiff._merge.meanings import Meanings
from ontodiff._merge.ordering import Ordering
from ontodiff._merge.outcomes import Candidate, Outcome, conflict
from ontodiff._merge.parts import UnmergeableError
from ontodiff._merge.text_proof import has_both_sides_tokens
from ontodiff._merge.three_way import ThreeWayMerge, bare
from ontodiff._merge.versions import Sides


def merge_by_structure(inputs: Inputs, style: Style) -> Candidate:
    """The proved merge. Raises `UnmergeableError` where there is no result, or none that can be proved."""
    syntax, versions = inputs.syntax(), inputs.versions
    units = Sides(*(syntax.units(text) if text else [] for text in inputs.texts))
    prefixes = {prefix: iri for version in versions for prefix, iri in version.document.prefixes.items()}
    meanings = Sides(*(Meanings(version, inputs.clashes) for version in versions))
    passages = list(ThreeWayMerge(syntax, units, meanings, Ordering(syntax, units.ours, prefixes)).passages())
    ours, theirs = ("".join(passage.texts[side] for passage in passages) for side in (1, 2))
    if not (_has_own_lines(ours + theirs, inputs.texts) and _has_right_axioms(inputs, ours, theirs)):
        raise UnmergeableError(
            inputs.rebound_prefix() or "the merged lines would not say exactly what the two sides say"
        )
    if not has_both_sides_tokens(syntax, inputs.texts, ours, theirs):
        raise UnmergeableError("the merged lines would not keep each side's comments and spellings")
    if ours == theirs:
        return Candidate(Outcome(inputs.form.encode(ours), True), ours, theirs)
    return Candidate(conflict(passages, inputs.form, style), ours, theirs)


def _has_own_lines(text: str, texts: Sides[str]) -> bool:
    own = set((texts.ours + texts.theirs).split("\n"))
    changed = set(text.split("\n")) - own
    return not changed or set(map(bare, changed)) <= set(map(bare, own))


def _has_right_axioms(inputs: Inputs, for_ours: str, for_theirs: str) -> bool:
    clashes = inputs.clashes
    if clashes and for_ours == for_theirs:
        return False
    results = inputs.read_results(for_ours, for_theirs)
    return results is not None and has_both_sides_axioms(inputs.versions, clashes, *results)
