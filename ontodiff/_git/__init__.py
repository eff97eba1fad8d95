"""Git as a store of bytes. Nothing here checks out, stashes or writes to the index."""
