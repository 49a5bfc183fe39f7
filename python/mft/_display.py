"""How results show themselves, and become records."""

import html
from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import Any


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def printable(value: object) -> str:
    text = str(value)
    return text if text.isprintable() and text.strip() else repr(value)


def joined(symbols: Iterable[object], separator: str = " / ") -> str:
    return separator.join(map(printable, symbols))


class Records:
    def to_records(self) -> list[dict[str, Any]]:
        """The result as rows of a table."""
        columns, rows = self._records()
        return [dict(zip(columns, row)) for row in rows]

    def to_frame(self) -> Any:
        """The same rows as a pandas DataFrame. Only this needs pandas."""
        try:
            pandas = import_module("pandas")
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("to_frame() needs pandas; for polars, pass to_records() to "
                                      "polars.DataFrame", name=error.name) from error
        columns, rows = self._records()
        frame = pandas.DataFrame(list(rows), columns=list(columns), dtype=object)
        # Left to itself, pandas makes floats of integers beside None, and NaN of the None.
        for column in columns:
            if len(set(map(type, frame[column]))) == 1:
                frame[column] = frame[column].infer_objects()
        return frame

    def _records(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        raise NotImplementedError


class Tabular(Records):
    """Prints as a summary over a table, and shows in a notebook likewise."""

    @property
    def summary(self) -> str:
        """The result in one line."""
        raise NotImplementedError

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        raise NotImplementedError

    def _cells(self) -> list[list[str]]:
        header, rows = self._table()
        return [list(map(printable, row)) for row in (header, *rows)] if rows else []

    def __str__(self) -> str:
        rows = self._cells()
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        return "\n".join((self.summary, *lines))

    def _repr_html_(self) -> str:
        lines = ["<table>", f"<caption>{html.escape(self.summary)}</caption>"]
        for index, row in enumerate(self._cells()):
            tag = "td" if index else "th"
            cells = "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
            lines.append(f"<tr>{cells}</tr>")
        return "\n".join((*lines, "</table>"))
