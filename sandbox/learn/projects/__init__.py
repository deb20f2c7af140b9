"""The projects. Each module or folder with an EXERCISE in it is found automatically."""
