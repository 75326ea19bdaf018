"""Read a shape as people type it."""

from __future__ import annotations

import re
from typing import Any

from ..bridge.text import clean, integer, is_sequence, nested_lists
from ..kernel.rim_hooks import Parts, Shape

_DIGITS = re.compile(r"[0-9\s]+")
_DOT_IN_BRACKETS = re.compile(r"[\[(][^\])]*\.")
_EMPTY = ("", "-", "∅")
_LARGE_PARTS = "write parts above 9 with commas or brackets, as in '10,9.3' or '[12].[2,1]'"


def _is_partition(parts: list[int]) -> bool:
    return all(a >= b for a, b in zip(parts, [*parts[1:], 0], strict=False))


def _partition(items: Any) -> Parts:
    parts = [integer(part, "a part of a partition", least=0) for part in items]
    if not _is_partition(parts):
        raise ValueError(
            f"the parts of {parts} are out of order; a partition lists them in decreasing order, "
            f"as in {sorted(parts, reverse=True)}"
        )
    return tuple(part for part in parts if part)


def _component(text: str, whole: str) -> list[Any]:
    """Read the text between two dots."""
    if text in _EMPTY:
        return []
    if not _DIGITS.fullmatch(text):
        items = nested_lists(text)
        return items[0] if len(items) == 1 and isinstance(items[0], list) else items
    numbers = [int(token) for token in text.split()]
    digits = [int(digit) for digit in "".join(text.split())]
    if numbers == digits:
        return digits
    as_digits = _is_partition(digits) and 0 not in digits
    # Alone, "21" is the paper's (2, 1). Beside spaces or commas it could be one part.
    as_numbers = _is_partition(numbers) and (len(numbers) > 1 or "," in whole)
    if as_digits != as_numbers:
        return digits if as_digits else numbers
    if as_digits or 0 in digits:
        raise ValueError(f"{text!r} in the shape {whole!r} is ambiguous; {_LARGE_PARTS}")
    raise ValueError(f"the parts {digits} in {whole!r} are out of order; {_LARGE_PARTS}")


def _from_text(text: str) -> list[Any]:
    text = clean(text)
    if _DOT_IN_BRACKETS.search(text):
        raise ValueError(
            f"cannot read the shape {text!r}: parts are integers, and a dot belongs between "
            "components, as in '21.2' or '[[2,1],[2]]'"
        )
    components = [_component(piece.strip(), text) for piece in text.split(".")]
    return components[0] if len(components) == 1 else components


def components_of(shape: Any) -> Shape:
    """Return the components of a shape; a flat list is a single partition."""
    if isinstance(shape, str):
        shape = _from_text(shape)
    if not is_sequence(shape):
        raise TypeError(
            f"{shape!r} is not a shape; give a partition such as [3, 2], a list of partitions "
            "such as [[2, 1], [2]], or a string in quotes such as '21.2'"
        )
    items = list(shape)
    if not any(map(is_sequence, items)):
        return (_partition(items),)
    # In ((2, 1), (2)), Python has made the second component an integer.
    return tuple(_partition(item if is_sequence(item) else [item]) for item in items)
