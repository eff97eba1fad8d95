"""Random projects of several modules, and random commits to them."""

import random
from copy import deepcopy
from dataclasses import dataclass, field

from support.layouts import module

TOP = "zoo-edit"
MODULES = ("base", "middle", "leaf", TOP)
PARENT, DISJOINT = ":{} rdfs:subClassOf :{} .", ":{} owl:disjointWith :{} ."
_SOME = "[ a owl:Restriction ; owl:onProperty :near ; owl:someValuesFrom :{} ]"
RELATION, DEFINITION = f":{{}} rdfs:subClassOf {_SOME} .", f":{{}} owl:equivalentClass {_SOME} ."
INSTANCE = ":one_{0} a owl:NamedIndividual, :{0}, :{1} ."
CYCLE = ":{1} rdfs:subClassOf :{0} ."


@dataclass
class Modular:
    """A term is only used by its own module and by those after it, which need not import it."""

    declares_what_it_uses: bool
    imports: dict = field(default_factory=dict)
    home: dict = field(default_factory=dict)
    label: dict = field(default_factory=dict)
    deprecated: set = field(default_factory=set)
    axioms: dict = field(default_factory=dict)
    """From each pattern with its two terms to the module that states it."""

    def files(self):
        return {f"{name}.ttl": module(name, self._body([name]), self.imports[name]) for name in MODULES}

    def merged(self):
        return module(TOP, self._body(MODULES))

    def is_layered(self):
        rank = MODULES.index
        uses = ((term, place) for (_, *terms), place in self.axioms.items() for term in terms)
        return all(rank(self.home[term]) <= rank(place) for term, place in uses)

    def _body(self, modules):
        defined = [term for term, home in self.home.items() if home in modules]
        axioms = [axiom for axiom, place in self.axioms.items() if place in modules]
        used = {term for _, *terms in axioms for term in terms if self.declares_what_it_uses}
        lines = [f':{term} a owl:Class ; rdfs:label "{self.label[term]}" .' for term in defined]
        lines += [f":{term} owl:deprecated true ." for term in defined if term in self.deprecated]
        lines += [f":{term} a owl:Class ." for term in sorted(used.difference(defined))]
        lines += [':near a owl:ObjectProperty ; rdfs:label "near" .'] * (MODULES[0] in modules)
        lines += [pattern.format(*terms) for pattern, *terms in axioms]
        return "\n".join(lines) + "\n"


def random_commit(seed):
    """A project before and after a few edits. Its top module imports all the others."""
    draw = random.Random(seed)
    old = Modular(draw.random() < 0.5)
    for position, name in enumerate(MODULES):
        old.imports[name] = [other for other in MODULES[:position] if name == TOP or draw.random() < 0.6]
    old = _edited(old, draw, [_add_class] * 10 + [_add_axiom] * 5)
    return old, _edited(old, draw, draw.choices(list(_EDITS), list(_EDITS.values()), k=draw.randint(1, 3)))


def _edited(project, draw, edits):
    for edit in edits:
        for _ in range(20):
            edit(attempt := deepcopy(project), draw)
            if attempt.is_layered():
                project = attempt
                break
    return project


def _add_class(project, draw):
    term, others = f"C{len(project.label):02}", sorted(project.home)
    project.home[term], project.label[term] = draw.choice(MODULES), f"class {term}"
    for parent in draw.sample(others, min(len(others), draw.choice([0, 1, 1, 1, 2]))):
        project.axioms[PARENT, term, parent] = project.home[term]


def _remove_class(project, draw):
    term = draw.choice(sorted(project.home))
    del project.home[term]
    project.axioms = {axiom: place for axiom, place in project.axioms.items() if term not in axiom}


def _add_axiom(project, draw):
    (pattern,) = draw.choices([PARENT, DISJOINT, RELATION, DEFINITION, INSTANCE, CYCLE], [6, 4, 4, 3, 2, 1])
    right, left = sorted(draw.sample(sorted(project.home), 2))
    place = project.home[left] if draw.random() < 0.7 else draw.choice(MODULES)
    project.axioms.setdefault((pattern, left, right), place)


def _remove_axiom(project, draw):
    del project.axioms[draw.choice(sorted(project.axioms))]


def _move_axiom(project, draw):
    project.axioms[draw.choice(sorted(project.axioms))] = draw.choice(MODULES)


def _move_class(project, draw):
    """Often it is also edited on the way."""
    term = draw.choice(sorted(project.home))
    left, project.home[term] = project.home[term], draw.choice(MODULES)
    own = [axiom for axiom, place in project.axioms.items() if axiom[1] == term and place == left]
    project.axioms |= dict.fromkeys(own, project.home[term])
    if own and draw.random() < 0.25:
        del project.axioms[own[0]]
    if (others := [one for one in project.home if one < term]) and draw.random() < 0.25:
        project.axioms[PARENT, term, draw.choice(others)] = project.home[term]
    if draw.random() < 0.25:
        project.label[term] += " moved"


def _relabel(project, draw):
    project.label[draw.choice(sorted(project.home))] += " anew"


def _deprecate(project, draw):
    project.deprecated.add(draw.choice(sorted(project.home)))


_EDITS = {
    _add_axiom: 5,
    _move_class: 4,
    _add_class: 3,
    _remove_axiom: 3,
    _move_axiom: 2,
    _remove_class: 1,
    _relabel: 1,
    _deprecate: 1,
}
