"""Input that may not say what was meant."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from operator import sub
from typing import Any

from . import InputWarning, RuleWarning


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    """Blames the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def warn_of_ids(series: Any) -> None:
    """An index of row numbers, or one with repeats. That of value_counts() has a name, or is
    sorted by its counts."""
    index = series.index
    if getattr(getattr(index, "dtype", None), "kind", "") != "i" or not len(index):
        return
    is_counted = index.name is not None or (
        series.is_monotonic_decreasing and not index.is_monotonic_increasing
        and (index.min(), index.max()) != (0, len(index) - 1))
    if hasattr(index, "step") or not index.is_unique or not is_counted:
        warn("a Series is read as counts of the symbols in its index, which has only numbers; if "
             "its values are the symbols, pass series.tolist(), or else series.to_dict()")


def warn_of_padding(symbols: Container[Any], starts: Sequence[int]) -> None:
    """Rows of one length, as from a table, have something in their empty cells."""
    for filler, test in (None, "is not None"), ("", "!= ''"):
        if filler in symbols and len(starts) > 2 and len(set(map(sub, starts[1:], starts))) == 1:
            warn(f"{filler!r} is taken as a symbol; if it only fills the rows, leave it out, as in "
                 f"[[cell for cell in row if cell {test}] for row in rows]")


def refuse_text(lists: object, subject: str) -> None:
    if isinstance(lists, (str, bytes)):
        raise TypeError(f"{subject} must be a collection, such as [{lists!r}], not one string")


def rule_lists(lists: Iterable[Iterable[Hashable]], subject: str, needed: set[Hashable],
               warns_of_unneeded: bool) -> Iterator[list[Hashable]]:
    """Yields each list, with a warning if it may not say what was meant."""
    refuse_text(lists, subject)
    entries = list(lists)
    for entry in entries:
        # same=["6", "9"] would otherwise pass as two lists that say nothing.
        lone_character = isinstance(entry, str) and len(entry) == 1 and subject != "groups"
        if lone_character or not isinstance(entry, Iterable):
            raise TypeError(f"{subject} holds lists of symbols, as in [(a, b)], not {entry!r}")
        symbols = list(entry)
        unneeded = [symbol for symbol in symbols if symbol not in needed]
        # A side may show a symbol that is only the same as a needed one.
        is_idle = len(unneeded) == len(symbols) if subject == "same" else bool(unneeded)
        if isinstance(entry, str) and len(entry) > 1 and (
                entry in needed or (warns_of_unneeded and len(unneeded) == len(symbols))):
            words = tuple(each for each in entries if isinstance(each, str))
            warn(f"{subject}: {entry!r} is read as a list of its characters; to name whole "
                 f"symbols, write {subject}=[{words!r}]", RuleWarning)
        elif unneeded and is_idle and warns_of_unneeded:
            warn(f"{subject}: no scenario has {', '.join(map(repr, unneeded))}; a list holds "
                 f"symbols as the scenarios have them, as in {subject}=[(a, b)]", RuleWarning)
        yield symbols
