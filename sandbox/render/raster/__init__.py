"""The software Z-buffer: project, sort into tiles, find what is visible, and shade only that."""
