"""A finished project as a program that runs in the window: a renderer, or a game."""
