"""An independent decision procedure for lightweight ontologies, by searching for models.

It knows the semantics and no inference rule, and shares nothing with the engine but the axiom types.

An individual is described by its classes and by how many values it has in each direction (a property
or its inverse). All descriptions are laid out side by side, so a concept is a truth table, held as one
integer. A link to a neighbour is a set of directions that respects the property hierarchy. Restrictions
are unqualified, so a tree of individuals is a model as soon as every link that it uses can be received,
reversed, by some description. Links that nothing can receive are struck out until none is left.
"""

from itertools import combinations, permutations

from ontodiff._model.concepts import AtLeast, Inclusion, Not
from ontodiff._model.iris import LITERAL, NOTHING, THING


def flipped(direction):
    name, inverse = direction
    return name, not inverse


def direction_of(expression):
    return (expression, False) if isinstance(expression, str) else (expression.property, True)


class Oracle:
    """What the axioms entail about their own basic concepts and the given ones."""

    def __init__(self, axioms, concepts=()):
        self._classes, self._numbers, self._data, self._hierarchy = set(), {}, set(), set()
        formulas = [formula for axiom in axioms for formula in self._read(axiom)]
        for concept in concepts:
            self._mention(concept)
        self._families = self._find_families()
        self._lay_out()
        self._possible = self._everything
        for formula in formulas:
            self._possible &= self._table(formula)
        self._strike_out_links()

    @property
    def concepts(self):
        counted = [AtLeast(n, *direction) for direction, numbers in self._numbers.items() for n in numbers]
        return [*sorted(self._classes), *sorted(counted)]

    @property
    def is_consistent(self):
        return bool(self._possible)

    def is_empty(self, concept):
        return not self._possible & self._table(concept)

    def entails(self, inclusion):
        left, right = inclusion
        members = self._possible & self._table(left)
        if isinstance(right, Not):
            return not members & self._table(right.concept)
        return members & self._table(right) == members

    def includes(self, sub, sup):
        """Whether one direction, a pair of a property and whether it is inverted, implies another."""
        if sub[1]:
            sub, sup = flipped(sub), flipped(sup)
        return all(sup in link for links in self._links.values() for link in links if sub in link)

    def entails_axiom(self, axiom):
        """The axiom may use only the concepts that this oracle was built for."""
        alone = Oracle([])
        formulas = list(alone._read(axiom))
        holds = all(not self._possible & ~self._table(formula) for formula in formulas)
        return holds and all(self.includes(sub, sup) for sub, sup in alone._hierarchy)

    def consequences(self, concepts):
        """The entailed members of `all_inclusions(concepts)`."""
        return {inclusion for inclusion in all_inclusions(concepts) if self.entails(inclusion)}

    # Axioms become formulas that every individual satisfies: a concept, Not, ("and" | "or", [formulas]).

    def _read(self, axiom):
        tag = axiom.tag.replace("DataPropert", "ObjectPropert")
        if tag != axiom.tag:
            self._data.update(getattr(axiom, "operands", axiom[: 2 if tag.startswith("Sub") else 1]))
            if tag == "ObjectPropertyRange":
                self._at_least(1, axiom.property)
                return
        formula = self._formula
        if tag == "SubClassOf":
            yield _implies(formula(axiom.sub), formula(axiom.sup))
        elif tag == "EquivalentClasses":
            yield from (_implies(a, b) for a, b in permutations([*map(formula, axiom.operands)], 2))
        elif tag == "DisjointClasses":
            yield from (Not(("and", pair)) for pair in combinations(map(formula, axiom.operands), 2))
        elif tag == "ObjectPropertyDomain":
            yield _implies(self._at_least(1, axiom.property), formula(axiom.domain))
        elif tag == "ObjectPropertyRange":
            yield _implies(self._at_least(1, axiom.property, flip=True), formula(axiom.range))
        elif tag.endswith("FunctionalObjectProperty"):
            yield Not(self._at_least(2, axiom.property, flip=tag.startswith("Inverse")))
        else:
            self._read_hierarchy(tag, axiom)

    def _read_hierarchy(self, tag, axiom):
        if tag == "SubObjectPropertyOf":
            pairs = [(direction_of(axiom.sub), direction_of(axiom.sup))]
        elif tag == "EquivalentObjectProperties":
            pairs = list(permutations(map(direction_of, axiom.operands), 2))
        elif tag in ("InverseObjectProperties", "SymmetricObjectProperty"):
            ends = getattr(axiom, "operands", axiom[:1])
            pairs = list(permutations([direction_of(ends[0]), flipped(direction_of(ends[-1]))]))
        else:
            raise NotImplementedError(f"{axiom.tag} is not lightweight")
        for sub, sup in pairs:
            self._mention(AtLeast(1, *sub))
            self._mention(AtLeast(1, *sup))
            self._hierarchy.update([(sub, sup), (flipped(sub), flipped(sup))])

    def _formula(self, expression):
        if isinstance(expression, str):
            return self._mention(expression)
        tag = expression.tag
        if tag == "ObjectComplementOf":
            return Not(self._formula(expression.operand))
        if tag in ("ObjectIntersectionOf", "ObjectUnionOf"):
            return "and" if "Intersection" in tag else "or", [*map(self._formula, expression.operands)]
        if tag.startswith("Data"):
            self._data.add(expression.property)
        if tag == "ObjectAllValuesFrom" and expression.filler == NOTHING:
            return Not(self._at_least(1, expression.property))
        if tag.endswith("AllValuesFrom") or expression.filler not in (THING, LITERAL):
            raise NotImplementedError(f"{expression} is not lightweight")
        number = getattr(expression, "cardinality", 1)
        bounds = []
        if "Max" not in tag and number:
            bounds.append(self._at_least(number, expression.property))
        if "Max" in tag or "Exact" in tag:
            bounds.append(Not(self._at_least(number + 1, expression.property)))
        return "and", bounds

    def _at_least(self, number, expression, flip=False):
        name, inverse = direction_of(expression)
        return self._mention(AtLeast(number, name, inverse != flip))

    def _mention(self, concept):
        if isinstance(concept, AtLeast):
            for inverse in (False, True):
                self._numbers.setdefault((concept.property, inverse), {1})
            self._numbers[concept.property, concept.inverse].add(concept.minimum)
        elif concept not in (THING, NOTHING):
            self._classes.add(concept)
        return concept

    # Directions that the hierarchy does not connect never need to share a link, so they are counted apart.

    def _find_families(self):
        families = [{direction} for direction in self._numbers]
        for pair in self._hierarchy:
            joined = [family for family in families if not family.isdisjoint(pair)]
            families = [family for family in families if family not in joined] + [set().union(*joined)]
        return sorted(tuple(sorted(family)) for family in families)

    def _all_links(self, family):
        return {
            frozenset(chosen)
            for size in range(1, len(family) + 1)
            for chosen in combinations(family, size)
            if all(sup in chosen for sub, sup in self._hierarchy if sub in chosen)
        }

    def _with_link(self, family, counts, link):
        """Counting stops at the highest number that is asked about, and alone it can skip to the next."""
        if len(family) == 1:
            return (min((n for n in self._numbers[family[0]] if n > counts[0]), default=counts[0]),)
        return tuple(
            min(count + (direction in link), self._highest[direction])
            for direction, count in zip(family, counts, strict=True)
        )

    def _reachable_counts(self, family, links):
        """For each link, the counts of an individual that has it; under None, those of any individual."""
        pending = [(0,) * len(family)]
        found = {None: set(pending), **{link: set() for link in links}}
        for counts in pending:
            for link in links:
                more = self._with_link(family, counts, link)
                found[link].add(more)
                if more not in found[None]:
                    found[None].add(more)
                    pending.append(more)
        return found

    def _lay_out(self):
        self._highest = {direction: max(numbers) for direction, numbers in self._numbers.items()}
        self._links = {family: self._all_links(family) for family in self._families}
        self._counts = {family: self._reachable_counts(family, self._links[family]) for family in self._links}
        values = {name: [False, True] for name in sorted(self._classes)}
        values.update({family: sorted(self._counts[family][None]) for family in self._families})
        self._axes, size = {}, 1
        for axis, choices in values.items():
            self._axes[axis] = (choices, size)
            size *= len(choices)
        self._size, self._everything = size, (1 << size) - 1
        self._tables = {THING: self._everything, NOTHING: 0}

    def _where(self, axis, test):
        choices, stride = self._axes[axis]
        table, length = 0, stride * len(choices)
        for position, choice in enumerate(choices):
            if test(choice):
                table |= ((1 << stride) - 1) << (position * stride)
        while length < self._size:
            table |= table << length
            length *= 2
        return table & self._everything

    def _table(self, formula):
        if isinstance(formula, Not):
            return self._everything & ~self._table(formula.concept)
        if isinstance(formula, str | AtLeast):
            if formula not in self._tables:
                self._tables[formula] = self._basic_table(formula)
            return self._tables[formula]
        connective, members = formula
        table = self._everything if connective == "and" else 0
        for member in members:
            table = table & self._table(member) if connective == "and" else table | self._table(member)
        return table

    def _basic_table(self, concept):
        if isinstance(concept, str):
            return self._where(concept, bool)
        direction = concept.property, concept.inverse
        assert concept.minimum in self._numbers[direction], f"the oracle was not built for {concept}"
        family = self._family_of(direction)
        return self._where(family, lambda counts: counts[family.index(direction)] >= concept.minimum)

    def _family_of(self, direction):
        return next(family for family in self._families if direction in family)

    def _strike_out_links(self):
        while True:
            for family in self._families:
                self._possible &= self._where(family, self._counts[family][None].__contains__)
            usable = {family: set(filter(self._is_usable, links)) for family, links in self._links.items()}
            if usable == self._links:
                return
            self._links = usable
            self._counts = {family: self._reachable_counts(family, links) for family, links in usable.items()}

    def _is_usable(self, link):
        # A literal accepts any number of links and satisfies no class axiom.
        if any(name in self._data for name, _ in link):
            return any(inverse for _, inverse in link) or self._can_have(link)
        return self._can_have(link) and self._can_have(frozenset(map(flipped, link)))

    def _can_have(self, link):
        family = self._family_of(next(iter(link)))
        return bool(self._possible & self._where(family, self._counts[family].get(link, ()).__contains__))


def _implies(condition, consequence):
    return "or", [Not(condition), consequence]


def all_inclusions(concepts):
    """Every lightweight inclusion over the concepts that is no tautology; a disjointness comes once."""
    for concept in concepts:
        yield Inclusion(concept, NOTHING)
    for left, right in permutations(concepts, 2):
        if right != THING and not _is_weaker_count(left, right):
            yield Inclusion(left, right)
    for left, right in combinations(concepts, 2):
        yield Inclusion(left, Not(right))


def _is_weaker_count(left, right):
    both_count = isinstance(left, AtLeast) and isinstance(right, AtLeast)
    return both_count and left[1:] == right[1:] and left.minimum >= right.minimum
