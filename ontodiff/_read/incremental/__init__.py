"""Reads only what differs: a large file is cut into pages that can each be parsed apart from the rest.

One version, the base, is parsed whole. Any text like it is then the base and the pages that differ, whether
the base was read earlier in this run or an earlier run left its index in the cache. A text that differs in
a way that could change the meaning of other pages is parsed whole, and so is one with an error.
"""
