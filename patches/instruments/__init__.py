"""The recipes of the Studio patches: one file for each category, in the order of the library."""
