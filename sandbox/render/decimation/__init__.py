"""Simplifying a mesh by collapsing its edges, the cheapest first."""
