import re
from pathlib import Path

from setuptools import find_packages, setup

HERE = Path(__file__).parent
# Read, not imported: importing the package would need Sage at build time.
VERSION = re.search(r'__version__ = "(.*)"', (HERE / "sage_specht/__init__.py").read_text("utf-8"))[
    1
]
PASSAGEMATH = [
    "combinat[lrcalc]",
    "modules",
    "groups",
    "gap",
    "flint",
    "pari",
    "ntl",
    "linbox",
    "repl",
    "graphs",
]

setup(
    name="sage_specht",
    version=VERSION,
    description="Young's natural representations of generalized symmetric groups, for SageMath",
    long_description=(HERE / "README.rst").read_text("utf-8"),
    long_description_content_type="text/x-rst",
    license="GPL-2.0-or-later",
    classifiers=[
        "Intended Audience :: Science/Research",
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
    ],
    packages=find_packages(include=["sage_specht*"]),
    python_requires=">=3.10",
    install_requires=["numpy>=1.23", "scipy>=1.9", "tqdm"],
    extras_require={
        "sagemath-standard": ["sagemath-standard"],
        "passagemath": [f"passagemath-{name}~=10.8.0" for name in PASSAGEMATH],
        "plot": ["passagemath-plot~=10.8.0"],
        "test": ["pytest", "hypothesis"],
        "doc": ["sphinx"],
        "lint": ["ruff", "mypy"],
        "chevie": ["passagemath-gap3~=10.8.0"],
    },
)
