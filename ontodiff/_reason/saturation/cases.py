"""What each case of a union would add to a label: that tells which to try first, and which to leave open."""

from __future__ import annotations

from ontodiff._reason.index.rules import TOP
from ontodiff._reason.saturation.contexts import Saturation


def news_of_case(saturation: Saturation, union: int, member: int) -> set[int]:
    """The involved atoms that the member brings, and that do not hold wherever the union does.

    What an expression demands is left out where the expression has been recognised, since it is met.
    """
    rules = saturation.rules
    seen = {member, *saturation.told_closure(rules.guards.get(union, union))}
    news = [member]
    for atom in news:
        seen.add(rules.demanded_as.get(atom, atom))
        parents = [parent for parent in rules.told[atom] if parent not in seen]
        seen.update(parents)
        news += parents
    return rules.involved.intersection(news)


def ordered_cases(saturation: Saturation) -> dict[int, tuple[int, ...]]:
    """The members of each union, in the order in which a search should try them.

    An expression without a guard puts its union on everything. To be outside it takes a successor, so to
    be inside comes first, unless that would give everything a concept which then has to be refuted.
    """
    rules = saturation.rules
    cases = dict(rules.unions)
    for union in rules.unions.keys() - rules.soft_maxima.keys():
        if rules.guards.get(union) == TOP:
            *outside, inside = cases[union]
            if min(news_of_case(saturation, union, inside)) >= rules.concept_count:
                cases[union] = (inside, *outside)
    return cases


def idle_unions(saturation: Saturation) -> set[int]:
    """The unions with a case that no rule starts from. Any model of the other rules extends to them.

    They matter only where the label itself is read: at the thing asked about, and at individuals.
    """
    rules = saturation.rules
    return {
        union
        for union, members in rules.unions.items()
        if any(not any(map(rules.is_premise, news_of_case(saturation, union, member))) for member in members)
    }
