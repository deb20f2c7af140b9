"""The `path` renderer: a path tracer."""
