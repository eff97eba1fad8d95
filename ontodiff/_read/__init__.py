"""Reads files of every syntax into the model. Imports nothing here, so that `names` costs a hook nothing."""
