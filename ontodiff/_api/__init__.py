"""The public API. `ontodiff/__init__.py` hands out its names."""
