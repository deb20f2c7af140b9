"""The dialogs. One is open at a time."""
