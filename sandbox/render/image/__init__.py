"""Pictures made pixel by pixel: patterns, typed formulas, resampling and Gouraud filling."""
