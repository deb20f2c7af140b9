"""Runs the textbook renderers on a prepared scene."""
