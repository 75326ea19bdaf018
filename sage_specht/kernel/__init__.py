"""Integer linear algebra on NumPy and SciPy arrays. Nothing here imports Sage.

Positions, rows, columns and permutations are numbered from 0.
"""
