"""The annotation properties that the tags of OBO stand for."""

from __future__ import annotations

from sys import intern

from ontodiff._model.expressions import Literal
from ontodiff._model.iris import BOOLEAN, COMMENT, DEPRECATED, LABEL, OBO, OBO_IN_OWL

ID = OBO_IN_OWL + "id"
XREF = OBO_IN_OWL + "hasDbXref"
NAMESPACE = OBO_IN_OWL + "hasOBONamespace"
SYNONYM_TYPE = OBO_IN_OWL + "hasSynonymType"
SCOPE = OBO_IN_OWL + "hasScope"
SHORTHAND = OBO_IN_OWL + "shorthand"
SUBSET_PROPERTY = OBO_IN_OWL + "SubsetProperty"
SYNONYM_TYPE_PROPERTY = OBO_IN_OWL + "SynonymTypeProperty"
REPLACED_BY = OBO + "IAO_0100001"
OBSOLESCENCE_REASON = OBO + "IAO_0000231"
TERMS_MERGED = OBO + "IAO_0000227"
REVERSIBLE_CHAIN = OBO + "IAO_isReversiblePropertyChain"

TRUE = Literal("true", BOOLEAN)
BOOLEANS = {"true": TRUE, "false": Literal("false", BOOLEAN)}

SYNONYM_OF_SCOPE = {
    scope.upper(): f"{OBO_IN_OWL}has{scope}Synonym" for scope in ("Exact", "Narrow", "Broad", "Related")
}

_PROPERTY_OF_TAG = {
    "name": LABEL,
    "comment": COMMENT,
    "remark": COMMENT,
    "is_obsolete": DEPRECATED,
    "def": OBO + "IAO_0000115",
    "expand_expression_to": OBO + "IAO_0000424",
    "expand_assertion_to": OBO + "IAO_0000425",
    "is_anti_symmetric": OBO + "IAO_0000427",
    "replaced_by": REPLACED_BY,
    "xref": XREF,
    "namespace": NAMESPACE,
    "alt_id": OBO_IN_OWL + "hasAlternativeId",
    "subset": OBO_IN_OWL + "inSubset",
    "created_by": OBO_IN_OWL + "created_by",
    "creation_date": OBO_IN_OWL + "creation_date",
    "scope": SCOPE,
    "has_synonym_type": SYNONYM_TYPE,
    "format-version": OBO_IN_OWL + "hasOBOFormatVersion",
    "namespace-id-rule": OBO_IN_OWL + "NamespaceIdRule",
}

# The OWL API gives each of these its label once a file uses it, so an OWL release made from the file has it.
LABELS = {
    OBO + "IAO_0000115": "definition",
    OBO + "IAO_0000424": "expand expression to",
    OBO + "IAO_0000425": "expand assertion to",
    OBO + "IAO_0000427": "antisymmetric property",
    REPLACED_BY: "term replaced by",
    SUBSET_PROPERTY: "subset_property",
    SYNONYM_TYPE_PROPERTY: "synonym_type_property",
    XREF: "database_cross_reference",
    NAMESPACE: "has_obo_namespace",
    SYNONYM_TYPE: "has_synonym_type",
    SCOPE: "has_scope",
    **{iri: f"has_{scope.lower()}_synonym" for scope, iri in SYNONYM_OF_SCOPE.items()},
    OBO_IN_OWL + "hasAlternativeId": "has_alternative_id",
    OBO_IN_OWL + "hasOBOFormatVersion": "has_obo_format_version",
    OBO_IN_OWL + "NamespaceIdRule": "namespace-id-rule",
    OBO_IN_OWL + "inSubset": "in_subset",
    OBO_IN_OWL + "created_by": "created by",
    OBO_IN_OWL + "creation_date": "creation date",
    **{
        OBO_IN_OWL + tag: tag
        for tag in (
            "id",
            "consider",
            "shorthand",
            "logical-definition-view-relation",
            "treat-xrefs-as-equivalent",
            "treat-xrefs-as-genus-differentia",
            "treat-xrefs-as-has-subclass",
            "treat-xrefs-as-is_a",
            "treat-xrefs-as-relationship",
            "treat-xrefs-as-reverse-genus-differentia",
        )
    },
}


class _Properties(dict[str, str]):
    """From a tag to its annotation property."""

    def __missing__(self, tag: str) -> str:
        return intern(OBO_IN_OWL + tag)


PROPERTY_OF_TAG = _Properties(_PROPERTY_OF_TAG)
"""Any other tag, known or not, is a property of that name in the oboInOwl namespace."""
