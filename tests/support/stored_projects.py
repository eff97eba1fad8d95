"""Changes for which a release wrote an acceptance. Each maps a file to its old and its new axioms."""

_PREFIXES = "Prefix(:=<https://example.org/zoo#>) Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)"
_ZOO = """
    Declaration(Class(:Bird)) Declaration(Class(:Penguin)) Declaration(Class(:Fish)) Declaration(Class(:Cage))
    Declaration(ObjectProperty(:in)) Declaration(ObjectProperty(:near)) Declaration(ObjectProperty(:eats))
    DisjointClasses(:Bird :Fish) SubClassOf(:Emperor :Penguin) ClassAssertion(:Penguin :pingu)
    ObjectPropertyAssertion(:in :pingu :pool) ObjectPropertyAssertion(:in :pool :park)
"""
_PARENT = "SubClassOf(:Penguin :Bird)"
_FARM = "Import(<https://example.org/zoo>) SubClassOf(:Runner :Penguin)"
_PARK = "Import(<https://example.org/zoo>) SubClassOf(:Mascot :Emperor)"

CHANGES = {
    "one-file": {"zoo": (f"{_ZOO} {_PARENT} Declaration(Class(:Dodo))", _ZOO)},
    "importers": {"zoo": (f"{_ZOO} {_PARENT}", _ZOO), "farm": (_FARM, _FARM), "park": (_PARK, _PARK)},
    "facts": {"zoo": (f"{_ZOO} TransitiveObjectProperty(:in) SubObjectPropertyOf(:in :near)", _ZOO)},
    "universal": {"zoo": (f"{_ZOO} SubClassOf(:Penguin ObjectAllValuesFrom(:eats :Fish))", _ZOO)},
    "constraint": {"zoo": (_ZOO, f"{_ZOO} ObjectPropertyRange(:in :Cage) DisjointClasses(:Cage :Fish)")},
}


def files(change, new):
    return {
        f"{name}.ofn": f"{_PREFIXES}\nOntology(<https://example.org/{name}>\n{versions[new]}\n)\n"
        for name, versions in CHANGES[change].items()
    }
