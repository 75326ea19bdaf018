"""Limits, caches and progress bars. Imports nothing from Sage or from the package."""
