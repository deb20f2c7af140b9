"""Grading a class. The steps, in order:

`files` lists what was handed in; `students` tells whose it is; `sources` reads the Python in it;
`choosing` picks a file for each exercise; `marking` runs it; `sheets` and `page` write the marks.
"""
