"""The traces of our matrices, against tables that Sage and GAP compute without our code."""
