"""Why a pixel has its colour, in numbers that come from the kernels that draw it."""
