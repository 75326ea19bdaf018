"""Specht, permutation and simple modules, and what is computed from their matrices."""
