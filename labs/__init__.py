"""The labs. Each module or package here has a `LAB`, and is found by being here."""
