"""Declared parameters, paths to them, and keyframe tracks."""
