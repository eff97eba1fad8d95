from support.projects import zoo  # noqa: F401
