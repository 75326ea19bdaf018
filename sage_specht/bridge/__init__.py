"""From arrays to Sage's rings and matrices.

Importing this package first makes Sage's own modules safe to import.
"""

from . import compat

__all__ = ["compat"]
