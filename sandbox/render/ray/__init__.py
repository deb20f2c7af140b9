"""Whitted's ray tracer, eight rays at a time."""
