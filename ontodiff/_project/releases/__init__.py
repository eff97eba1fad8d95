"""The releases of a project, and the version bump that each calls for."""
