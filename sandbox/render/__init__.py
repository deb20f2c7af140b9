"""Scenes and pixel functions to pictures."""
