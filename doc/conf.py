"""Sphinx settings for the manual."""

from sage_specht import __version__

project = "sage_specht"
release = __version__
copyright = "the sage_specht developers, under the GPL, version 2 or later"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
default_role = "math"  # as in Sage's docstrings
highlight_language = "text"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
add_module_names = False
