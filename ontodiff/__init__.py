"""What an edit to an OWL ontology really changed: the entailments it lost, gained and kept.

The names in `__all__` and the module `ontodiff.algebra` are the public API; the rest is private.
"""

# The commit hook loads this module, so it imports nothing until a name is used.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ontodiff._version import __version__ as __version__
