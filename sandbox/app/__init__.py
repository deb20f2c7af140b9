"""The window: one event loop, and the panels that it draws."""
