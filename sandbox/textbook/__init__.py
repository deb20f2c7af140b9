"""Each algorithm as a lecture gives it: plain Python, one pixel or one ray at a time.

Start with `zbuffer.py` or `whitted.py`. Nothing here is tuned, and nothing here needs a library.
The tests hold the fast renderers to these.
"""
