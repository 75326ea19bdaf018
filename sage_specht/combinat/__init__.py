"""Shapes, words, pairs of words and tableaux, as Sage parents and elements.

Modules import in the order alphabets, shapes, words, tableaux, pairs. A method
that returns an object from later in that list imports it when it is called.
"""
