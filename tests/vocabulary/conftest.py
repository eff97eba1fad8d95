from support.vocabularies import change  # noqa: F401
