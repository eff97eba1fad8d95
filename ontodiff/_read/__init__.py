"""Reads files of every syntax into the model. Nothing is imported here, so a hook can afford `file_names`."""
