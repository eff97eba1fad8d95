"""What the hook's shortcut shares with the full check. It must import nothing."""

CONFIG_FILE = ".ontodiff.toml"
PYPROJECT = "pyproject.toml"
ACCEPTED_FILE = ".ontodiff-accepted.toml"

# Nothing but an ontology is given such a name, so a file that has one and is none must be reported.
ONTOLOGY_ONLY_SUFFIXES = (".owl", ".owx", ".ofn", ".omn", ".obo")

NOTHING_COMPARED = "Passed: no ontology changed, so nothing was compared"
