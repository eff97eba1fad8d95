"""Every limit on input. Each is far above real use; docs/syntaxes.md lists them."""

MAX_FILE_BYTES = 2 * 1024**3
"""The size of one file, after unpacking."""

MAX_COMPRESSION_RATIO = 200
"""How many times its own size a gzip file may unpack to, beyond `FREE_EXPANSION`."""

MAX_ENTITY_RATIO = 10
"""How many times its own size the entities of an XML file may expand to, beyond `FREE_EXPANSION`."""

FREE_EXPANSION = 8 * 1024**2
"""Bytes that any file may grow by, however small it is."""

MAX_NESTING = 100
"""Levels of expressions in one another, and likewise of annotations, XML entities and catalogs."""

MAX_JSON_NESTING = 4 * MAX_NESTING
"""JSON-LD takes up to three levels to write one level of an expression."""

MAX_CARDINALITY_DIGITS = 100

MAX_REUSE_RATIO = 20
"""How many times its own number of triples a file may grow to when shared blank nodes are written out."""

FREE_REUSE = 200_000
"""Triples that any file may grow by in that way."""

MAX_SEARCHED_ENTRIES = 200_000
"""Files and folders looked at in the search for an import that no catalog maps."""

MAX_SEARCHED_BYTES = 4 * 1024**2
"""How much of each file that search reads to find its ontology IRI."""

MAX_TOLERANT_BYTES = 4 * 1024**2
"""A larger file that pyoxigraph refuses is not tried with rdflib, which takes seconds for each MiB."""
