"""Counts as Python and its data frames hold them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import Error, ErrorCode, InputError
from ._errors import unsigned


def is_missing(value: Any) -> bool:
    """NaN and its like, which do not equal themselves."""
    try:
        return bool(value != value)
    except TypeError:  # pandas.NA will not say
        return True


def whole(value: Any, bits: int, subject: str) -> int:
    """Takes 2.0 for 2, since one empty cell turns a whole column into floats."""
    if not isinstance(value, (int, str)) and hasattr(value, "__float__") and not is_missing(value):
        if value % 1 == 0:
            value = int(value)
    return unsigned(value, bits, subject)


def copies_in(value: Any) -> int:
    if type(value) is int:
        return unsigned(value, 32, "copies")
    return 0 if is_missing(value) else whole(value, 32, "copies")


def is_mapping(value: object) -> bool:
    # Not isinstance: a pandas Series is no Mapping, yet iterating over it would give the counts.
    return hasattr(value, "items")


def is_frame(value: object) -> bool:
    return hasattr(value, "columns")


def without_names(frame: object, column: object) -> str:
    """How to pass a frame with a column of names, in pandas or else in polars."""
    if hasattr(frame, "set_index"):
        return f"frame.set_index({column!r})"
    return f"dict(zip(frame[{column!r}], frame.drop({column!r}).fill_null(0).to_dicts()))"


def copies_in_cell(frame: object, cell: Any, row: object, column: object) -> int:
    text = cell.strip() if isinstance(cell, str) else None
    try:
        if text is not None and (not text or text.isdecimal()):
            return copies_in(int(text or 0))
        return 0 if cell is None else copies_in(cell)
    except Error as error:
        raise InputError(f"row {row!r}, column {column!r}: {error}", error.code) from None
    except TypeError:
        advice = "" if isinstance(cell, float) else (
            f"; if the column has the names, pass {without_names(frame, column)}")
        raise InputError(f"row {row!r}, column {column!r}: {cell!r} is no whole number{advice}",
                         ErrorCode.RANGE) from None


def rows_of(frame: Any) -> Iterator[tuple[Any, list[int]]]:
    """The name and the counts of each row of a pandas frame, or of one without an index."""
    columns = list(frame.columns)
    if hasattr(frame, "itertuples"):
        rows = ((row[0], row[1:]) for row in frame.itertuples(index=True, name=None))
    else:
        cells = zip(*(frame[column] for column in columns))
        rows = (row for row in zip(getattr(frame, "index", range(len(frame))), cells))
    for name, row in rows:
        yield name, [copies_in_cell(frame, cell, name, column)
                     for cell, column in zip(row, columns)]
