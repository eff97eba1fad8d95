"""Which files are worth opening, going by name alone."""

SUFFIXES = (
    *(".owl", ".rdf", ".rdfs", ".xml", ".owx"),
    *(".ttl", ".turtle", ".n3", ".nt", ".nq", ".trig", ".jsonld", ".json"),
    *(".ofn", ".omn", ".obo"),
)
# Most files with these names are not ontologies.
COMMON_SUFFIXES = (".xml", ".json")
TABLE_SUFFIXES = (".tsv", ".csv", ".yaml", ".yml")
"""Templates and patterns, from which axioms are generated, have such names."""
CATALOG = "catalog-v001.xml"

# These are common enough that a commit which touches only them should not pay for a look inside.
_NEVER = (CATALOG, "package.json", "package-lock.json", "tsconfig.json", "composer.json", "pom.xml")


def may_be_ontology(path: str) -> bool:
    """Whether the file is named like an ontology.

    >>> may_be_ontology("src/Zoo.OWL.gz"), may_be_ontology("src/catalog-v001.xml")
    (True, False)
    """
    name = path.rpartition("/")[2].lower().removesuffix(".gz")
    return name.endswith(SUFFIXES) and name not in _NEVER
