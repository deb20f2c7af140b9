"""A scene made ready for any renderer, and the lighting equation that the kernels share."""
