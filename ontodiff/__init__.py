"""What an edit to an OWL ontology really changed: the entailments it lost, gained and kept.

The names in `__all__` and the module `ontodiff.algebra` are the public API; the rest is private.
"""

from ontodiff._version import __version__

# The commit hook loads this module, so the rest is imported only when one of its names is used.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ontodiff._api.comparison import Cause, Comparison, Counts, Finding, compare
    from ontodiff._api.gate import Verdict, Violation, check
    from ontodiff._api.history import Edit, History, LogEntry, log
    from ontodiff._api.loading import load
    from ontodiff._api.reasoning import Answer, Reason, constraint_graph, entails, explain
    from ontodiff._api.releases import Release, ReleaseNotes, notes
    from ontodiff._errors import OntodiffError
    from ontodiff._model.ontology import Ontology

__all__ = [
    "Answer",
    "Cause",
    "Comparison",
    "Counts",
    "Edit",
    "Finding",
    "History",
    "LogEntry",
    "OntodiffError",
    "Ontology",
    "Reason",
    "Release",
    "ReleaseNotes",
    "Verdict",
    "Violation",
    "__version__",
    "check",
    "compare",
    "constraint_graph",
    "entails",
    "explain",
    "load",
    "log",
    "notes",
]

_MODULES = {
    "_api.comparison": ("Cause", "Comparison", "Counts", "Finding", "compare"),
    "_api.gate": ("Verdict", "Violation", "check"),
    "_api.history": ("Edit", "History", "LogEntry", "log"),
    "_api.loading": ("load",),
    "_api.reasoning": ("Answer", "Reason", "constraint_graph", "entails", "explain"),
    "_api.releases": ("Release", "ReleaseNotes", "notes"),
    "_errors": ("OntodiffError",),
    "_model.ontology": ("Ontology",),
}

# Hidden from type checkers, which would take it to mean that any name exists.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"ontodiff.{module}"), name)
        raise AttributeError(f"module 'ontodiff' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
