"""Pictures that compare renderers: their pixels and their speed."""
